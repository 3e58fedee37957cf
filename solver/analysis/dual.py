"""The dual of a problem in any form, and which of the four outcomes the two have together."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from solver import limits
from solver.certificate import Status
from solver.names import Names
from solver.numbers import ONE, ZERO, Q, Vector
from solver.problem import OP_SIGN, Constraint, Op, Problem, Variable
from solver.solution import Solution, answer

_LETTERS = "yuvw"
_NUMBERED_ROW = re.compile(r"c([0-9]+)")
_MULTIPLIER = re.compile(rf"[{_LETTERS}](?:([0-9]+)|_(.+))")
_OPS: dict[int, Op] = {side: op for op, side in OP_SIGN.items()}

Source = Literal["constraint", "lower", "upper", "filler"]


@dataclass(frozen=True)
class RowLink:
    """A primal row, or a bound written as one, with the dual variable that multiplies it."""

    # A bound's row carries its variable's name. The filler 0 ≤ 0 stands in where there is no row at all.
    kind: Source
    row: Constraint
    multiplier: Variable


@dataclass(frozen=True)
class ColumnLink:
    """A primal variable, with only its sign for a bound, and the dual row that it gives."""

    variable: Variable
    row: Constraint


@dataclass(frozen=True)
class Dual:
    primal: Problem
    problem: Problem
    rows: tuple[RowLink, ...]
    columns: tuple[ColumnLink, ...]

    @property
    def names(self) -> dict[str, str]:
        """The dual variable of each of the primal's constraints."""
        return {link.row.name: link.multiplier.name for link in self.rows if link.kind == "constraint"}

    def duals(self, point: Vector) -> dict[str, Q]:
        """A point of the dual problem, as multipliers of the primal's constraints."""
        return {row: point[name] for row, name in self.names.items()}

    def point(self, duals: Vector) -> dict[str, Q]:
        """Multipliers of the constraints as a point of the dual problem: bounds take up the reduced costs."""
        costs, point = self.primal.reduced_costs(duals), {}
        for link in self.rows:
            if link.kind in ("lower", "upper"):
                cost = costs[link.row.name]
                point[link.multiplier.name] = cost if link.multiplier.admits(cost) else ZERO
            else:
                point[link.multiplier.name] = duals.get(link.row.name, ZERO)
        return point


def dual(problem: Problem) -> Dual:
    """One variable for each row and each bound other than a sign, and one row for each variable.

    A dual variable is the optimum's rate of change with its right side, in a minimisation too.
    """
    sources = _rows(problem)
    limits.require(len(problem.variables), limits.current().rows, "constraints in its dual")
    limits.require(len(sources), limits.current().columns, "variables in its dual")
    multipliers, row_names = _names(problem, len(sources))
    rows = tuple(
        RowLink(kind, row, _signed(name, problem.sign * OP_SIGN[row.op]))
        for (kind, row), name in zip(sources, multipliers, strict=True)
    )
    transposed: dict[str, dict[str, Q]] = {name: {} for name in problem.names}
    for link in rows:
        for name, a in link.row.terms.items():
            if a:
                transposed[name][link.multiplier.name] = a
    columns = tuple(
        ColumnLink(
            _signed(v.name, _side(v)),
            Constraint(
                name, transposed[v.name], dual_op(problem, _side(v)), problem.objective.get(v.name, ZERO)
            ),
        )
        for v, name in zip(problem.variables, row_names, strict=True)
    )
    result = Problem(
        "min" if problem.sense == "max" else "max",
        {link.multiplier.name: link.row.rhs for link in rows if link.row.rhs},
        tuple(link.multiplier for link in rows),
        tuple(link.row for link in columns),
        problem.constant,
    )
    return Dual(problem, result, rows, columns)


def dual_op(problem: Problem, side: int) -> Op:
    """The relation in the dual row of a variable that can only rise (1), only fall (−1) or do both (0)."""
    return _OPS[-problem.sign * side]


def multiplier_names(problem: Problem) -> dict[str, str]:
    """The dual variable of each constraint, without building the dual."""
    return dict(zip(problem.row_names, _names(problem, len(_rows(problem)))[0], strict=False))


def is_dual_feasible(problem: Problem) -> bool:
    """The dual has a point exactly when no direction that every row allows improves the objective."""
    return answer(homogeneous(problem)).status == "optimal"


def homogeneous(problem: Problem) -> Problem:
    """The problem with every right side and finite bound at 0: its points are the region's directions."""
    return replace(
        problem,
        variables=tuple(
            Variable(v.name, None if v.lower is None else ZERO, None if v.upper is None else ZERO)
            for v in problem.variables
        ),
        constraints=tuple(replace(row, rhs=ZERO) for row in problem.constraints),
        constant=ZERO,
    )


def dual_status(solution: Solution) -> Status:
    if solution.status == "infeasible":
        return "unbounded" if is_dual_feasible(solution.problem) else "infeasible"
    return "optimal" if solution.status == "optimal" else "infeasible"


def _side(v: Variable) -> int:
    """1 where a bound says x ≥ 0, −1 where one says x ≤ 0, and otherwise 0."""
    return 1 if v.lower == 0 else -1 if v.upper == 0 else 0


def _signed(name: str, side: int) -> Variable:
    return Variable(name, ZERO if side > 0 else None, ZERO if side < 0 else None)


def _rows(problem: Problem) -> list[tuple[Source, Constraint]]:
    rows: list[tuple[Source, Constraint]] = [("constraint", row) for row in problem.constraints]
    for v in problem.variables:
        if v.lower is not None and _side(v) != 1:
            rows.append(("lower", Constraint(v.name, {v.name: ONE}, ">=", v.lower)))
        if v.upper is not None and _side(v) != -1:
            rows.append(("upper", Constraint(v.name, {v.name: ONE}, "<=", v.upper)))
    return rows or [("filler", Constraint("", {}, "<=", ZERO))]


def _names(problem: Problem, count: int) -> tuple[list[str], list[str]]:
    """Names for the dual's variables and rows, such that dualising twice gives the first names back.

    Row c2 gets y2 and row wood gets y_wood, and each dual row is named after its variable. A problem
    whose names already follow this pattern is mapped the other way.
    """
    numbered = [_NUMBERED_ROW.fullmatch(name) for name in problem.row_names]
    matches = [match for name in problem.names if (match := _MULTIPLIER.fullmatch(name))]
    if len(matches) == len(problem.names) and count == len(numbered) and not any(numbered):
        rows = [match[2] or f"c{match[1]}" for match in matches]
        if len(set(rows)) == len(rows) and not set(problem.row_names) & set(problem.names):
            return list(problem.row_names), rows
    tails = [m[1] if m else f"_{name}" for m, name in zip(numbered, problem.row_names, strict=True)]
    tails += [str(i + 1) for i in range(len(tails), count)]
    taken = Names([*problem.names, problem.objective_name or ""])
    letter = next((c for c in _LETTERS if c not in taken and all(c + t not in taken for t in tails)), "y")
    return [taken.fresh(letter + tail) for tail in tails], list(problem.names)
