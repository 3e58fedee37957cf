"""What a run cost, for comparing it with others."""

from dataclasses import dataclass
from itertools import groupby, pairwise

from solver.methods.step import Cycle
from solver.numbers import Q
from solver.solution import Solution


@dataclass(frozen=True)
class Tally:
    # Pivots, flips or iterations.
    moves: int
    # Of these, the ones in phase I, and the ones after which the point is where it was.
    preparing: int
    stalled: int
    # The points passed through, with none twice in a row.
    path: tuple[tuple[Q, ...], ...]
    cycled: bool


def tally(solution: Solution) -> Tally:
    steps = solution.steps
    points = [tuple(step.point[name] for name in solution.problem.names) for step in steps]
    return Tally(
        moves=solution.moves,
        preparing=sum(step.moves and step.phase == 1 for step in steps),
        stalled=sum(step.moves and a == b for step, (a, b) in zip(steps, pairwise(points), strict=False)),
        path=tuple(point for point, _ in groupby(points)),
        cycled=any(isinstance(step, Cycle) for step in steps),
    )
