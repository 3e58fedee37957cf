"""Whether a problem in two non-negative variables can be read off a hand drawing."""

from itertools import combinations

from solver.geometry.halfspaces import halfspaces
from solver.geometry.plane import Region
from solver.numbers import ONE, ZERO, Q, Vector
from solver.problem import Problem

# A drawing is at most this many units each way, so that a sheet of squared paper holds it.
LARGEST_COORDINATE = 20

Line = tuple[Q, Q, Q]


def _lines(problem: Problem) -> list[Line]:
    x, y = problem.names
    return [(row.terms.get(x, ZERO), row.terms.get(y, ZERO), row.rhs) for row in problem.constraints]


def plane_vertices(problem: Problem) -> list[Vector]:
    return [dict(zip(problem.names, p, strict=True)) for p in Region(halfspaces(problem)).vertices]


def picture_flaws(problem: Problem, corners: list[Vector]) -> int:
    """Lines that nearly coincide or lie off the sheet, vertices that crowd, and a sliver of a region."""
    lines = _lines(problem)
    # Less than about 11° apart: the tangent of the angle is below 1/5.
    flaws = sum(
        5 * abs(a * d - b * c) < abs(a * c + b * d) for (a, b, _), (c, d, _) in combinations(lines, 2)
    )
    flaws += sum(rhs > LARGEST_COORDINATE * max(a, b) for a, b, rhs in lines)
    if not corners:
        return flaws
    x, y = problem.names
    width, height = max(p[x] for p in corners), max(p[y] for p in corners)
    extent = max(width, height)
    flaws += not 4 <= extent <= LARGEST_COORDINATE or 3 * min(width, height) < extent
    return flaws + sum(
        max(abs(p[x] - q[x]), abs(p[y] - q[y])) < max(ONE, extent / 8) for p, q in combinations(corners, 2)
    )
