"""One method a file. Each has `run(problem, options)`, which yields its steps."""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Literal, get_args

from solver.methods.options import Options
from solver.methods.step import Step
from solver.problem import Problem

MethodName = Literal[
    "two-phase",
    "big-m",
    "dual",
    "revised",
    "bounded",
    "primal-dual",
    "cones",
    "interior",
    "homogeneous",
]
METHODS: tuple[str, ...] = get_args(MethodName)
# The methods that iterate in floating point: they take γ and θ, and no basis or pivots.
INTERIOR = ("interior", "homogeneous")

Method = Callable[[Problem, Options], Iterator[Step]]


def method(name: str) -> Method:
    """Loaded on first use, since some methods need numpy."""
    run: Method = import_module(f"{__name__}.{name.replace('-', '_')}").run
    return run
