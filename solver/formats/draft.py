"""What every reader gives back."""

from dataclasses import dataclass
from typing import Literal

from solver.problem import Problem

Unsigned = Literal["nonnegative", "free"]


@dataclass(frozen=True)
class Reading:
    problem: Problem
    format: str
    # The variables that are ≥ 0 only because nothing said otherwise.
    assumed_nonnegative: tuple[str, ...] = ()
