"""The logarithmic barrier of a region in the plane: its central path and its contours. Floats, for drawing."""

from collections.abc import Sequence
from itertools import pairwise
from math import hypot

import numpy as np

from solver.geometry.halfspaces import HalfSpace, Point
from solver.geometry.plane import clip
from solver.methods.newton import Array, floats
from solver.numbers import Q, to_float, total

XY = tuple[float, float]

_RAYS = 48
# In widths of the box: the longest chord of a contour, and how far it may stray when points are left out.
_CHORD, _STRAY = 0.03, 0.0002
# How far a contour is followed, in widths of the box.
_REACH = 2.0


class Barrier:
    """cᵀx − μ Σ ln(slack), to be minimised. Inside, the box from `low` to `high` is the unit square.

    Where the region is a segment, the sides that hold it to its line are equations and leave the sum.
    """

    def __init__(self, sides: Sequence[HalfSpace], costs: Point, low: Point, high: Point) -> None:
        size = high[0] - low[0], high[1] - low[1]
        self._low, self._size = floats(list(low)), floats(list(size))
        corners = clip([low, (high[0], low[1]), high, (low[0], high[1])], sides)
        inside = tuple(total(p[k] for p in corners) / max(len(corners), 1) for k in (0, 1))
        walls = [side for side in sides if any(side.normal) and side.slack(inside) > 0]
        # Scaling a side only adds a constant to its logarithm.
        scales = [max(abs(side.normal[k]) * size[k] for k in (0, 1)) for side in walls]
        pairs = list(zip(walls, scales, strict=True))
        self._a = floats([s.normal[k] * size[k] / q for s, q in pairs for k in (0, 1)]).reshape(-1, 2)
        self._b = floats([side.slack(low) / scale for side, scale in pairs])
        self._c = floats([costs[k] * size[k] for k in (0, 1)])
        self._inside, *units = (
            floats([(p[k] - low[k]) / size[k] for k in (0, 1)]) for p in (inside, *corners)
        )
        self._corners = np.array(units).reshape(-1, 2)
        # The directions in which a point of the region can move, as columns.
        self._moves = np.eye(2) if len(units) > 2 else (self._corners[1:] - self._corners[:1]).T
        # A μ of this size puts the minimum well away from the boundary.
        self.scale = to_float(total(abs(costs[k]) * size[k] for k in (0, 1)) or Q(1))

    def centre(self, mu: float) -> XY | None:
        """x(μ), if the barrier has a minimum."""
        return None if (u := self._minimum(mu)) is None else self._outside(u)

    def path(self) -> list[XY]:
        """x(μ) as μ falls: from the analytic centre, or from far out in an unbounded region, to the optimum."""
        points, u = [], self._inside
        for mu in self.scale * np.logspace(1.5, -4.5, 49):
            if (found := self._minimum(mu, u)) is None:
                break
            points.append(self._outside(u := found))
        return points

    def contours(self, mu: float, rises: Sequence[float]) -> list[list[XY]]:
        """The closed curves on which the barrier is these multiples of μ above its minimum."""
        if self._moves.shape[1] < 2 or (u := self._minimum(mu)) is None:
            return []
        to_corners = np.arctan2(*(self._corners - u).T[::-1])
        angles = np.sort(np.concatenate([np.linspace(-np.pi, np.pi, _RAYS), to_corners]))
        curves = self._crossings(u, mu, rises, angles)
        # Rays that graze a side land far apart, so more are cast between them.
        for _ in range(7):
            gaps = np.flatnonzero(abs(np.diff(curves, axis=1)).max(axis=(0, 2)) > _CHORD)
            between = (angles[gaps] + angles[gaps + 1]) / 2
            angles = np.insert(angles, gaps + 1, between)
            curves = np.insert(curves, gaps + 1, self._crossings(u, mu, rises, between), axis=1)
        return [[self._outside(p) for p in _thinned(curve)] for curve in curves.tolist()]

    def _crossings(self, u: Array, mu: float, rises: Sequence[float], angles: Array) -> Array:
        """Where each ray from the minimum meets each contour, by bisection."""
        rays = np.column_stack([np.cos(angles), np.sin(angles)])
        closing, slope = rays @ self._a.T / (self._b - self._a @ u), rays @ self._c / mu
        near = np.zeros((len(rises), len(rays)))
        far = near + 1 / closing.max(axis=1, initial=1 / _REACH)
        for _ in range(13):
            t = (near + far) / 2
            is_within = t * slope - np.log1p(-t[:, :, None] * closing).sum(axis=2) < np.array(rises)[:, None]
            near, far = np.where(is_within, t, near), np.where(is_within, far, t)
        return np.asarray(u + near[:, :, None] * rays)

    def _minimum(self, mu: float, start: Array | None = None) -> Array | None:
        """Damped Newton steps, which never leave the region. From afar, μ is lowered by stages."""
        if start is None:
            start = self._minimum(8 * mu) if 1e-9 * self.scale < mu < self.scale else self._inside
        if start is None or not self._moves.size:
            return None
        u, moves = start, self._moves
        with np.errstate(all="ignore"):
            for _ in range(100):
                scaled = self._a @ moves / (self._b - self._a @ u)[:, None]
                gradient = self._c @ moves / mu + scaled.sum(axis=0)
                try:
                    step = np.linalg.solve(scaled.T @ scaled, -gradient)
                except np.linalg.LinAlgError:
                    return None
                decrement = np.sqrt(abs(gradient @ step))
                u = u + moves @ step / (1 + decrement)
                if not (self._a @ u < self._b).all() or abs(u).max() > 1e6:
                    return None
                if decrement < 1e-3:
                    return np.asarray(u)
        return None

    def _outside(self, u: Array | list[float]) -> XY:
        x, y = (self._low + u * self._size).tolist()
        return x, y


def _thinned(curve: list[list[float]]) -> list[list[float]]:
    """A convex curve without the points that lie almost on a line with their neighbours."""
    kept = curve[:1]
    for (x, y), (x1, y1) in pairwise(curve[1:]):
        x0, y0 = kept[-1]
        if abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > _STRAY * hypot(x1 - x0, y1 - y0):
            kept.append([x, y])
    return [*kept, curve[-1]]
