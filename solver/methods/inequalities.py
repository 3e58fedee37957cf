"""A problem as max cx, Ax ≤ b in free variables, and its auxiliary problem. Equalities stay as they are."""

from dataclasses import dataclass, replace
from functools import cached_property

from solver.names import Names
from solver.numbers import ONE, ZERO, Q, Vector, dot
from solver.problem import OP_SIGN, Constraint, Problem, Variable


@dataclass(frozen=True, eq=False)
class Inequalities:
    """The user's rows keep their names and come first. A bound is a row named like `x>=0`."""

    original: Problem
    c: Vector
    variables: tuple[str, ...]
    rows: dict[str, Constraint]
    # The variable that each row of a bound belongs to.
    bounds: dict[str, str]
    # In the auxiliary problem: each v, with the row that it relaxes.
    relaxed: dict[str, str]

    @staticmethod
    def of(problem: Problem) -> "Inequalities":
        rows = {row.name: _as_at_most(row) for row in problem.constraints}
        bounds = {_add_bound(rows, row): v.name for v in problem.variables for row in _bound_rows(v)}
        c = {name: problem.sign * problem.objective.get(name, ZERO) for name in problem.names}
        return Inequalities(problem, c, problem.names, rows, bounds, {})

    def auxiliary(self) -> tuple["Inequalities", Vector]:
        """Give each row that the origin breaks a v ≥ 0, and maximise −Σv. Returns a feasible point too."""
        broken = [row for row in self.rows.values() if not row.holds({})]
        helpers = Names([*self.variables, *self.rows]).family("vwu", range(1, len(broken) + 1))
        rows, bounds, point = dict(self.rows), dict(self.bounds), dict.fromkeys(self.variables, ZERO)
        for v, row in zip(helpers, broken, strict=True):
            point[v] = abs(row.rhs)
            rows[row.name] = Constraint(row.name, {**row.terms, v: row.rhs / point[v]}, row.op, row.rhs)
            bounds |= {_add_bound(rows, bound): v for bound in _bound_rows(Variable(v))}
        c = dict.fromkeys(self.variables, ZERO) | dict.fromkeys(helpers, -ONE)
        relaxed = {v: row.name for v, row in zip(helpers, broken, strict=True)}
        return Inequalities(self.original, c, tuple(point), rows, bounds, relaxed), point

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.rows)}

    def is_equality(self, name: str) -> bool:
        return self.rows[name].op == "="

    def slacks(self, point: Vector) -> dict[str, Q]:
        return {name: row.slack(point) for name, row in self.rows.items()}

    def rates(self, direction: Vector) -> dict[str, Q]:
        """Aξ."""
        return {name: dot(row.terms, direction) for name, row in self.rows.items()}

    def own(self, vector: Vector) -> dict[str, Q]:
        """Without the auxiliary variables."""
        return {name: vector[name] for name in self.original.names}

    def multipliers(self, eta: Vector, sign: int) -> dict[str, Q]:
        """η as multipliers of the rows as the user wrote them."""
        rows = self.original.constraints
        return {row.name: sign * (OP_SIGN[row.op] or 1) * eta.get(row.name, ZERO) for row in rows}


def _as_at_most(row: Constraint) -> Constraint:
    if row.op != ">=":
        return row
    return Constraint(row.name, {name: -a for name, a in row.terms.items()}, "<=", -row.rhs)


def _bound_rows(v: Variable) -> list[Constraint]:
    return [_as_at_most(replace(row, name=f"{v.name}{row.op}{row.rhs}")) for row in v.bound_rows]


def _add_bound(rows: dict[str, Constraint], row: Constraint) -> str:
    name = row.name
    while name in rows:
        name += "'"
    rows[name] = Constraint(name, row.terms, row.op, row.rhs)
    return name
