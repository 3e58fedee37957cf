"""What a window on the plane and a box in space share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from solver.geometry.halfspaces import HalfSpace, Point
from solver.geometry.plane import along
from solver.numbers import ONE, Q, to_float


@dataclass(frozen=True)
class Extent:
    """The points from `low` to `high`. Its corners are exact, so what is clipped to it stays exact."""

    low: Point
    high: Point

    @cached_property
    def size(self) -> Point:
        return along(self.high, self.low, -ONE)

    @cached_property
    def sides(self) -> list[HalfSpace]:
        axes = range(len(self.low))
        return [
            HalfSpace(tuple(Q(sign * (j == k)) for j in axes), sign * end[k], "")
            for sign, end in ((-1, self.low), (1, self.high))
            for k in axes
        ]

    @property
    def is_drawable(self) -> bool:
        """Whether floats can tell its sides apart."""
        ends = zip(map(to_float, self.low), map(to_float, self.high), strict=True)
        return all(max(1e-9 * max(abs(low), abs(high)), 1e-150) < high - low < 1e150 for low, high in ends)

    def holds(self, point: Point) -> bool:
        return all(low <= x <= high for low, x, high in zip(self.low, point, self.high, strict=True))

    def padded(self, share: Q) -> Self:
        return type(self)(along(self.low, self.size, -share), along(self.high, self.size, share))
