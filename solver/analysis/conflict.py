"""A minimal set of rows that cannot all hold."""

from dataclasses import replace
from functools import reduce

from flint import fmpz

from solver.certificate import Farkas
from solver.numbers import ZERO, Q, Vector, common_denominator
from solver.problem import Problem
from solver.solution import answer


def minimal_conflict(problem: Problem, proof: Farkas) -> Farkas:
    """A proof whose non-zero multipliers mark rows that conflict, within the bounds, only all together.

    Each row in turn is dropped for good if the others still conflict without it.
    """
    for name in problem.row_names:
        if proof.multipliers.get(name):
            rows = tuple(r for r in problem.constraints if r.name != name and proof.multipliers.get(r.name))
            if isinstance(
                found := answer(replace(problem, objective={}, constraints=rows)).certificate, Farkas
            ):
                proof = found
    multipliers = {name: proof.multipliers.get(name, ZERO) for name in problem.row_names}
    return Farkas(simplest(multipliers))


def simplest(vector: Vector) -> dict[str, Q]:
    """The positive multiple of a vector that has the smallest whole numbers."""
    scale = common_denominator(vector.values())
    factor = reduce(fmpz.gcd, ((x * scale).p for x in vector.values()), fmpz(0)) or 1
    return {name: x * scale / factor for name, x in vector.items()}
