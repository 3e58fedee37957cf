"""A problem's rows and bounds as one list of half-spaces, each with its outward gradient."""

from dataclasses import dataclass
from typing import Literal

from solver.numbers import ONE, ZERO, Q, Vector, total
from solver.problem import Problem

Point = tuple[Q, ...]


@dataclass(frozen=True)
class HalfSpace:
    """normal · x ≤ rhs, from the row or the variable called `name`. An equality gives two."""

    normal: Point
    rhs: Q
    name: str
    source: Literal["row", "lower", "upper"] = "row"

    def slack(self, point: Point) -> Q:
        return self.rhs - inner(self.normal, point)


def inner(u: Point, v: Point) -> Q:
    return total(a * b for a, b in zip(u, v, strict=True))


def halfspaces(problem: Problem) -> list[HalfSpace]:
    found = []
    for row in problem.constraints:
        normal = tuple(row.terms.get(name, ZERO) for name in problem.names)
        if row.op != ">=":
            found.append(HalfSpace(normal, row.rhs, row.name))
        if row.op != "<=":
            found.append(HalfSpace(tuple(-a for a in normal), -row.rhs, row.name))
    for v in problem.variables:
        unit = tuple(ONE if name == v.name else ZERO for name in problem.names)
        if v.lower is not None:
            found.append(HalfSpace(tuple(-a for a in unit), -v.lower, v.name, "lower"))
        if v.upper is not None:
            found.append(HalfSpace(unit, v.upper, v.name, "upper"))
    return found


def ascent(problem: Problem) -> Point:
    """The direction in which the objective improves fastest: c for a maximum, −c for a minimum."""
    return tuple(problem.sign * problem.objective.get(name, ZERO) for name in problem.names)


def in_conflict(problem: Problem, multipliers: Vector) -> list[HalfSpace]:
    """The half-spaces that Farkas's multipliers add up to a contradiction."""
    terms, _ = problem.combine(multipliers)

    def takes_part(side: HalfSpace) -> bool:
        if side.source == "row":
            row = problem.constraint(side.name)
            normal = tuple(row.terms.get(name, ZERO) for name in problem.names)
            as_written = side.normal == normal and side.rhs == row.rhs
            return multipliers[side.name] * (1 if as_written else -1) > 0
        a = terms[side.name]
        return problem.variable(side.name).is_empty or (a > 0 if side.source == "lower" else a < 0)

    return [side for side in halfspaces(problem) if takes_part(side)]
