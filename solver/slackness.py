"""Complementary slackness between a point and a set of multipliers."""

from dataclasses import dataclass
from typing import Literal

from solver.numbers import ZERO, Q, Vector
from solver.problem import OP_SIGN, Problem, Variable


@dataclass(frozen=True)
class Pair:
    """A row with its multiplier, or a variable's distance from its bound with its reduced cost."""

    name: str
    kind: Literal["constraint", "variable"]
    slack: Q
    multiplier: Q
    feasible: bool
    # The multiplier has the sign that the dual asks for. For a variable, this is its dual constraint.
    dual_feasible: bool

    @property
    def holds(self) -> bool:
        return not (self.slack and self.multiplier)


def slackness(problem: Problem, point: Vector, duals: Vector) -> list[Pair]:
    """A pair for each row, then for each variable. If all are feasible, the products add up to the gap."""
    pairs = []
    for row in problem.constraints:
        y = duals.get(row.name, ZERO)
        allowed = problem.sign * OP_SIGN[row.op] * y >= 0
        pairs.append(Pair(row.name, "constraint", row.slack(point), y, row.holds(point), allowed))
    costs = problem.reduced_costs(duals)
    return pairs + [_variable_pair(v, point[v.name], costs[v.name], problem.sign) for v in problem.variables]


def _variable_pair(v: Variable, value: Q, cost: Q, sign: int) -> Pair:
    below = None if v.lower is None else value - v.lower
    above = None if v.upper is None else v.upper - value
    # A reduced cost is the multiplier of the bound that it pushes against.
    pushed = above if sign * cost > 0 else below
    nearest = min((room for room in (below, above) if room is not None), default=value)
    slack = pushed if cost and pushed is not None else nearest
    return Pair(v.name, "variable", slack, cost, v.admits(value), not cost or pushed is not None)
