"""B: independent active rows, held as a tableau of Ax + s = b.

A row is in B when its slack is nonbasic. The reduced cost of that slack is −η, and its column gives ξ.
The columns of A that B does not need are the variables that are still nonbasic.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from solver.methods.inequalities import Inequalities
from solver.names import Names
from solver.numbers import ONE, ZERO, Q
from solver.standard_form import Equation, Objective, StandardForm
from solver.tableau import Tableau


@dataclass(frozen=True, eq=False)
class ActiveBasis:
    system: Inequalities
    tableau: Tableau
    slack: dict[str, str]

    @staticmethod
    def empty(system: Inequalities) -> "ActiveBasis":
        slacks = Names(system.variables).family("s", range(len(system.rows)))
        slack = dict(zip(system.rows, slacks, strict=True))
        equations = tuple(Equation(n, {**r.terms, slack[n]: ONE}, r.rhs) for n, r in system.rows.items())
        objective, columns = Objective("max", system.c), (*system.variables, *slacks)
        form = StandardForm(system.original, (), equations, objective, columns, tuple(slacks))
        return ActiveBasis(system, Tableau.at(form), slack)

    @cached_property
    def rows(self) -> tuple[str, ...]:
        nonbasic = set(self.tableau.column_order)
        return tuple(row for row, slack in self.slack.items() if slack in nonbasic)

    def extended(self, rows: Iterable[str]) -> "ActiveBasis":
        """With each of these rows that is independent of those before it."""
        tableau = self.tableau
        spare = [name for name in tableau.column_order if name in self.system.c]
        for slack in (self.slack[row] for row in rows):
            if spare and slack in tableau.row_order:
                if (column := next((x for x in spare if tableau.entry(slack, x)), None)) is None:
                    continue
                tableau = tableau.pivot(column, slack)
                spare.remove(column)
        return replace(self, tableau=tableau)

    def exchange(self, entering: str, leaving: str) -> "ActiveBasis":
        # A row enters B as its slack leaves the tableau's basis.
        return replace(self, tableau=self.tableau.pivot(self.slack[leaving], self.slack[entering]))

    def eta(self) -> dict[str, Q] | None:
        """The solution of ηA_B = c, if there is one."""
        costs = self.tableau.reduced_costs
        if any(costs[name] for name in self.system.variables):
            return None
        return {row: -costs[self.slack[row]] for row in self.rows}

    def away_from(self, row: str) -> dict[str, Q]:
        """ξ with A_B ξ = −u_h."""
        return self._direction(self.slack[row], ONE)

    def along(self) -> dict[str, Q]:
        """ξ with A_B ξ = 0 and cξ = 1, which exists exactly when η does not."""
        costs = self.tableau.reduced_costs
        column = next(name for name in self.system.variables if costs[name])
        return self._direction(column, 1 / costs[column])

    def vertex(self) -> dict[str, Q]:
        return {name: self.tableau.rhs.get(name, ZERO) for name in self.system.variables}

    def _direction(self, column: str, scale: Q) -> dict[str, Q]:
        edge = self.tableau.edge(column)
        return {name: scale * edge.get(name, ZERO) for name in self.system.variables}
