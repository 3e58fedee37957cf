"""A problem's rows and bounds as one list of half-spaces, each with its outward gradient."""

from dataclasses import dataclass
from typing import Literal

from solver.numbers import ONE, ZERO, Q, total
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
