"""The pivot rules, mirrored for the dual simplex: which row leaves, and which tied column enters."""

from solver.numbers import ZERO, Q, total
from solver.problem import SENSE_SIGN
from solver.tableau import Tableau


def dual_ratios(tableau: Tableau, leaving: str, side: int = -1) -> dict[str, Q]:
    """What each column costs for each unit that it mends of the row, over the entries of sign `side`."""
    sense, artificials = SENSE_SIGN[tableau.objective.sense], tableau.form.artificials
    entries = ((n, side * tableau.entry(leaving, n)) for n in tableau.nonbasic if n not in artificials)
    return {name: -sense * tableau.reduced_costs[name] / a for name, a in entries if a > 0}


def least(ratios: dict[str, Q]) -> list[str]:
    """The names that tie for the least ratio."""
    best = min(ratios.values(), default=None)
    return [name for name, ratio in ratios.items() if ratio == best]


def negative_rows(tableau: Tableau) -> list[str]:
    return [name for name in tableau.basis if tableau.rhs[name] < 0]


class DualRule:
    """Dantzig's rule: the most negative row. Ties go to the first row and the lowest column."""

    name = "dantzig"

    def __init__(self, start: Tableau) -> None:
        pass

    def score(self, tableau: Tableau, row: str) -> Q:
        return -tableau.rhs[row]

    def leaving(self, tableau: Tableau) -> str | None:
        return max(negative_rows(tableau), key=lambda row: self.score(tableau, row), default=None)

    def entering(self, tableau: Tableau, leaving: str) -> str | None:
        return next(iter(least(dual_ratios(tableau, leaving))), None)


class DualBland(DualRule):
    """The lowest index, to leave and to enter. It cannot cycle."""

    name = "bland"

    def score(self, tableau: Tableau, row: str) -> Q:
        return Q(-tableau.form.index[row])


class DualLexicographic(DualRule):
    """The most negative row, with ratio ties carried on down the columns. It cannot cycle.

    That needs every column to start lexicographically positive. Where one does not, the columns
    are continued by the rates of the starting nonbasic variables instead, which always are.
    """

    name = "lexicographic"

    def __init__(self, start: Tableau) -> None:
        self.start = start.nonbasic
        free = (name for name in start.nonbasic if not start.reduced_costs[name])
        self.by_rows = all(next(filter(None, start.column(name).values()), ZERO) >= 0 for name in free)

    def entering(self, tableau: Tableau, leaving: str) -> str | None:
        def continued(name: str) -> list[Q]:
            edge = tableau.edge(name)
            rest = tableau.column(name).values() if self.by_rows else (edge.get(n, ZERO) for n in self.start)
            return [a / edge[leaving] for a in rest]

        tied = least(dual_ratios(tableau, leaving))
        return min(tied, key=continued) if len(tied) > 1 else next(iter(tied), None)


class DualSteepestEdge(DualRule):
    """The most negative row for each unit of distance that y moves, compared by its square."""

    name = "steepest-edge"

    def score(self, tableau: Tableau, row: str) -> Q:
        return tableau.rhs[row] ** 2 / total(tableau.entry(row, name) ** 2 for name in tableau.form.start)


class DualGreatestImprovement(DualRule):
    """The row that tightens the bound most. A row that proves infeasibility beats all others."""

    name = "greatest-improvement"

    def score(self, tableau: Tableau, row: str) -> Q:
        return -tableau.rhs[row] * min(dual_ratios(tableau, row).values())

    def leaving(self, tableau: Tableau) -> str | None:
        endless = (row for row in negative_rows(tableau) if not dual_ratios(tableau, row))
        return next(endless, None) or super().leaving(tableau)


DUAL_RULES: dict[str, type[DualRule]] = {
    rule.name: rule
    for rule in (DualRule, DualBland, DualLexicographic, DualSteepestEdge, DualGreatestImprovement)
}
