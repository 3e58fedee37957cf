"""Proofs of each outcome, and their checker. It knows the problem and no method."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from solver.numbers import ZERO, Q, Vector, dot
from solver.problem import OP_SIGN, Problem

Status = Literal["optimal", "unbounded", "infeasible"]


@dataclass(frozen=True)
class Optimum:
    """A feasible point, and multipliers whose bound it meets."""

    status: ClassVar[Status] = "optimal"
    values: Vector
    duals: Vector


@dataclass(frozen=True)
class Ray:
    """A feasible point, and a direction that stays feasible and improves for ever."""

    status: ClassVar[Status] = "unbounded"
    values: Vector
    direction: Vector


@dataclass(frozen=True)
class Farkas:
    """Multipliers, ≥ 0 on ≤ rows and ≤ 0 on ≥ rows, with yᵀAx > yᵀb for every x within the bounds."""

    status: ClassVar[Status] = "infeasible"
    multipliers: Vector

    @staticmethod
    def of(problem: Problem, multipliers: Vector) -> "Farkas":
        """Crossed bounds are the proof by themselves, so there every multiplier is 0."""
        return Farkas(dict.fromkeys(problem.row_names, ZERO) if problem.has_crossed_bounds else multipliers)


Certificate = Optimum | Ray | Farkas


@dataclass(frozen=True)
class Fault:
    """One reason why a claimed proof fails, at the row or variable called `name`."""

    kind: Literal[
        "row",  # the point breaks this row
        "bound",  # the point breaks this variable's bounds
        "sign",  # this row's multiplier has the wrong sign
        "uncovered",  # the combined row sets no limit in this variable: its dual constraint fails
        "gap",  # the multipliers' bound is not the point's value
        "ray-row",  # the direction leaves this row
        "ray-bound",  # the direction leaves this variable's bounds
        "flat",  # the direction does not improve
        "no-conflict",  # the combined row can be met
    ]
    name: str = ""


def faults(problem: Problem, certificate: Certificate) -> list[Fault]:
    """Everything that is wrong with a certificate. An empty list is a proof."""
    match certificate:
        case Optimum(values, duals):
            found = [*point_faults(problem, values), *dual_faults(problem, duals)]
            if not found and dual_bound(problem, duals) != problem.value(values):
                return [Fault("gap")]
            return found
        case Ray(values, direction):
            return [*point_faults(problem, values), *direction_faults(problem, direction)]
        case Farkas(multipliers):
            return list(farkas_faults(problem, multipliers))


def point_faults(problem: Problem, values: Vector) -> Iterator[Fault]:
    yield from (Fault("row", row.name) for row in problem.constraints if not row.holds(values))
    yield from (Fault("bound", v.name) for v in problem.variables if not v.admits(values.get(v.name, ZERO)))


def dual_faults(problem: Problem, duals: Vector) -> Iterator[Fault]:
    yield from _sign_faults(problem, duals, problem.sign)
    yield from _uncovered(problem, problem.reduced_costs(duals), problem.sign)


def dual_bound(problem: Problem, duals: Vector) -> Q | None:
    """The dual objective: yᵀb plus the best that the reduced costs can add within the bounds."""
    best = box_extreme(problem, problem.reduced_costs(duals), problem.sign)
    rhs = dot({row.name: row.rhs for row in problem.constraints}, duals)
    return None if best is None else problem.constant + rhs + best


def direction_faults(problem: Problem, direction: Vector) -> Iterator[Fault]:
    for row in problem.constraints:
        rate = dot(row.terms, direction)
        if rate and OP_SIGN[row.op] * rate >= 0:
            yield Fault("ray-row", row.name)
    for v in problem.variables:
        if (rate := direction.get(v.name, ZERO)) and (v.upper if rate > 0 else v.lower) is not None:
            yield Fault("ray-bound", v.name)
    if problem.sign * dot(problem.objective, direction) <= 0:
        yield Fault("flat")


def farkas_faults(problem: Problem, multipliers: Vector) -> Iterator[Fault]:
    yield from _sign_faults(problem, multipliers, 1)
    if problem.has_crossed_bounds:
        return
    terms, rhs = problem.combine(multipliers)
    least = box_extreme(problem, terms, -1)
    if least is None:
        yield from _uncovered(problem, terms, -1)
    elif least <= rhs:
        yield Fault("no-conflict")


def box_extreme(problem: Problem, terms: Vector, sign: int) -> Q | None:
    """The greatest (sign 1) or least (sign −1) value of `terms` within the bounds, if it has one."""
    value = ZERO
    for v in problem.variables:
        if a := terms.get(v.name):
            if (bound := v.upper if sign * a > 0 else v.lower) is None:
                return None
            value += a * bound
    return value


def _sign_faults(problem: Problem, multipliers: Vector, sign: int) -> Iterator[Fault]:
    for row in problem.constraints:
        if sign * OP_SIGN[row.op] * multipliers.get(row.name, ZERO) < 0:
            yield Fault("sign", row.name)


def _uncovered(problem: Problem, terms: Vector, sign: int) -> Iterator[Fault]:
    for v in problem.variables:
        if (a := terms[v.name]) and (v.upper if sign * a > 0 else v.lower) is None:
            yield Fault("uncovered", v.name)
