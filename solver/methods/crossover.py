"""From the last floating-point iterate to an exact, certified answer."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from math import log

from solver.methods.iterates import Iterate, LastIterate
from solver.methods.simplex import primal_simplex
from solver.methods.step import Optimal, Step, TableauStep
from solver.methods.warm_start import made_feasible
from solver.tableau import Tableau


@dataclass(frozen=True, eq=False)
class Crossover(TableauStep):
    """The exact tableau of the basis that `last` points to."""

    kind = "crossover"
    last: LastIterate


def crossover(last: LastIterate, rule: str) -> Iterator[Step]:
    """The iterate only chooses where to start. Exact pivots mend whatever it got wrong."""
    yield Crossover(start := _nearest_basis(last.at), last)
    tableau = yield from made_feasible(start, rule, deque())
    if tableau and (tableau := (yield from primal_simplex(tableau, rule))):
        yield Optimal(tableau)


def _nearest_basis(at: Iterate) -> Tableau:
    """Independent columns by falling x/s, which tends to ∞ if x stays positive and to 0 if s does."""
    x, s = at.named(at.x), at.named(at.s)
    # Rounded, so that a tie goes to the first column on every machine.
    ranked = sorted(at.data.columns, key=lambda name: round(log(s[name]) - log(x[name]), 4))
    tableau = Tableau.at(at.data.form)
    unsettled = list(tableau.basis)
    for name in ranked:
        # A column that is still basic from the start has its own row, and no other entry.
        if (row := next((row for row in unsettled if tableau.entry(row, name)), None)) is not None:
            unsettled.remove(row)
            tableau = tableau if row == name else tableau.pivot(name, row)
    # Artificials that are left hold dependent rows, which the exact steps deal with in the open.
    return tableau if unsettled else tableau.with_objective(tableau.objective, tableau.form.artificials)
