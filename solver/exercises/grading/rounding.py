"""What rounded decimals stand for.

Where many answers are right, there is no key to compare a rounded one with. The decimals mark out a
small box, and the best vector in that box, found exactly, is what the checker is then given.
"""

from collections.abc import Mapping
from dataclasses import replace

from solver.analysis.dual import dual, homogeneous
from solver.certificate import Optimum
from solver.exercises.grading.reading import Typed
from solver.numbers import ZERO, Q, Vector
from solver.problem import Problem, Variable
from solver.solution import run

Given = Mapping[str, Typed]

# The tolerance is strict, and an LP's bounds are not.
_INSIDE = Q(999_999, 1_000_000)


def as_typed(given: Given) -> dict[str, Q]:
    return {name: number.value for name, number in given.items()}


def best_within(problem: Problem, given: Given) -> Vector | None:
    """The problem's best point that the given numbers can stand for. Other variables are not held."""

    def boxed(v: Variable) -> Variable:
        if v.name not in given:
            return v
        value, room = given[v.name].value, given[v.name].tolerance * _INSIDE
        lower, upper = value - room, value + room
        return Variable(
            v.name,
            lower if v.lower is None else max(lower, v.lower),
            upper if v.upper is None else min(upper, v.upper),
        )

    found = run(replace(problem, variables=tuple(map(boxed, problem.variables)))).certificate
    return found.values if isinstance(found, Optimum) else None


def point(problem: Problem, given: Given) -> Vector:
    return (_is_rounded(given) and best_within(problem, given)) or as_typed(given)


def duals(problem: Problem, given: Given) -> Vector:
    if not _is_rounded(given):
        return as_typed(given)
    pairing = dual(problem)
    found = best_within(pairing.problem, {pairing.names[row]: number for row, number in given.items()})
    return pairing.duals(found) if found else as_typed(given)


def ray(problem: Problem, given: Given) -> Vector:
    return point(homogeneous(problem), _to_scale(given))


def farkas(problem: Problem, given: Given) -> Vector:
    """Farkas's vectors are the improving points of the dual of a problem with no objective."""
    return duals(replace(problem, sense="max", objective={}, constant=ZERO), _to_scale(given))


def _is_rounded(given: Given) -> bool:
    return any(number.tolerance for number in given.values())


def _to_scale(given: Given) -> Given:
    """Any multiple of a direction is as good, so (0.01, 0.01) must not stand for every direction."""
    most = max(abs(number.value) for number in given.values()) / 50
    return {name: Typed(number.value, min(number.tolerance, most)) for name, number in given.items()}
