"""Regions and cones in two dimensions, exactly."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from solver import limits
from solver.geometry.halfspaces import HalfSpace, Point, inner
from solver.numbers import Q


def cross(u: Point, v: Point) -> Q:
    return u[0] * v[1] - u[1] * v[0]


def along(point: Point, direction: Point, length: Q) -> Point:
    return tuple(p + length * d for p, d in zip(point, direction, strict=True))


def foot(side: HalfSpace, point: Point) -> Point:
    """The point of a side's line that is nearest to `point`."""
    return along(point, side.normal, side.slack(point) / inner(side.normal, side.normal))


def meet(first: HalfSpace, second: HalfSpace) -> Point | None:
    """Where two sides' lines cross."""
    if not (determinant := cross(first.normal, second.normal)):
        return None
    (a, b), (c, d) = first.normal, second.normal
    return (first.rhs * d - b * second.rhs) / determinant, (a * second.rhs - first.rhs * c) / determinant


@dataclass(frozen=True)
class Edge:
    """The points base + t × direction with t from `start` to `end`; None is no end."""

    base: Point
    direction: Point
    start: Q | None
    end: Q | None

    @property
    def ends(self) -> list[Point]:
        return [along(self.base, self.direction, t) for t in (self.start, self.end) if t is not None]

    @property
    def rays(self) -> list[Point]:
        backward = tuple(-d for d in self.direction)
        return [ray for ray, t in ((backward, self.start), (self.direction, self.end)) if t is None]


def edge(side: HalfSpace, others: Iterable[HalfSpace]) -> Edge | None:
    """The part of a side's line that satisfies the others."""
    base, direction = foot(side, (Q(0), Q(0))), (-side.normal[1], side.normal[0])
    start = end = None
    for other in others:
        a, b = other.normal
        rate, room = a * direction[0] + b * direction[1], other.rhs - a * base[0] - b * base[1]
        if rate > 0:
            end = room / rate if end is None else min(end, room / rate)
        elif rate < 0:
            start = room / rate if start is None else max(start, room / rate)
        elif room < 0:
            return None
    return (
        None if start is not None and end is not None and start > end else Edge(base, direction, start, end)
    )


def clip(polygon: Sequence[Point], sides: Iterable[HalfSpace]) -> list[Point]:
    """The part of a convex polygon within the sides. It may be a segment, a point or nothing."""
    corners = list(polygon)
    for side in sides:
        rooms = [side.slack(corner) for corner in corners]
        kept = []
        for i, (here, room) in enumerate(zip(corners, rooms, strict=True)):
            before, room_before = corners[i - 1], rooms[i - 1]
            if room * room_before < 0:
                kept.append(along(before, along(here, before, Q(-1)), room_before / (room_before - room)))
            if room >= 0:
                kept.append(here)
        corners = list(dict.fromkeys(kept))
    return corners


def in_cone(vector: Point, generators: Sequence[Point]) -> bool:
    """Whether `vector` is a non-negative combination of the generators. In the plane, two suffice."""
    if not any(vector) or any(cross(g, vector) == 0 and inner(g, vector) > 0 for g in generators):
        return True
    return any(
        (turn := cross(g, h)) and cross(g, vector) * turn >= 0 and cross(vector, h) * turn >= 0
        for g, h in combinations(generators, 2)
    )


@dataclass(frozen=True)
class Region:
    """The intersection of half-planes."""

    halfplanes: Sequence[HalfSpace]

    @cached_property
    def sides(self) -> list[HalfSpace]:
        """The half-planes that have a line: all but the zero rows."""
        return [side for side in self.halfplanes if any(side.normal)]

    @cached_property
    def edges(self) -> list[Edge]:
        found = []
        for side in self.sides:
            limits.checkpoint()
            if part := edge(side, self.halfplanes):
                found.append(part)
        return found

    @cached_property
    def vertices(self) -> list[Point]:
        return list(dict.fromkeys(end for part in self.edges for end in part.ends))

    @property
    def rays(self) -> list[Point]:
        """The directions of the edges that have no end."""
        return [ray for part in self.edges for ray in part.rays]

    @property
    def is_empty(self) -> bool:
        return not self.edges if self.sides else any(side.rhs < 0 for side in self.halfplanes)

    @property
    def is_bounded(self) -> bool:
        return self.is_empty or (bool(self.sides) and not self.rays)

    def active(self, point: Point) -> list[HalfSpace]:
        return [side for side in self.sides if side.slack(point) == 0]

    def broken(self, point: Point) -> list[HalfSpace]:
        return [side for side in self.halfplanes if side.slack(point) < 0]
