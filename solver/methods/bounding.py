"""The bounding row: a start for the methods that need optimal reduced costs.

Where some columns improve the objective, their sum is held to at most M. The best of them then
enters on that row, and no column improves any more. M is a round number, so that each step has a
point to draw. A run that ends leaning on the row either has found a ray or raises M and goes on.
"""

from dataclasses import dataclass, replace

from solver.names import Names
from solver.numbers import ONE, ZERO, Q, Vector
from solver.standard_form import Equation, StandardForm
from solver.tableau import Tableau


@dataclass(frozen=True)
class BoundingRow:
    """Σ `columns` + `slack` = `size`."""

    name: str
    columns: tuple[str, ...]
    slack: str
    size: Q

    @staticmethod
    def over(tableau: Tableau) -> "BoundingRow":
        """For the improving columns, with an M beyond the point where any one of them empties a row."""
        form, columns = tableau.form, tuple(tableau.improving())
        reaches = (
            abs(tableau.rhs[row] / a) for name in columns for row, a in tableau.column(name).items() if a
        )
        # With this much the row keeps a positive right side when it is written in the form's own terms.
        least = sum(
            (abs(row.rhs) for row, n in zip(form.equations, form.start, strict=True) if n in columns), ZERO
        )
        names = Names([*form.columns, *form.problem.names, *form.problem.row_names])
        slack = names.fresh(next(iter(form.slacks), "s").rstrip("0123456789") + "0")
        return BoundingRow(names.fresh("bound"), columns, slack, round_above(max([least, *reaches])))

    def raised(self, by: Q) -> "BoundingRow":
        """With M more than `by` larger, and at least doubled."""
        return replace(self, size=round_above(self.size + max(by, self.size)))

    def added_to(self, form: StandardForm) -> StandardForm:
        """The form with this row last, rid of the starting columns so that they stay an identity matrix."""
        terms, rhs = dict.fromkeys((*self.columns, self.slack), ONE), self.size
        for row, basic in zip(form.equations, form.start, strict=True):
            if basic in self.columns:
                terms.update((name, terms.get(name, ZERO) - a) for name, a in row.terms.items())
                rhs -= row.rhs
        row = Equation(self.name, terms, rhs, is_bound=True, slack=self.slack)
        return replace(
            form,
            equations=(*form.equations, row),
            columns=(*form.real_columns, self.slack, *form.artificials),
            start=(*form.start, self.slack),
        )


def room(values: Vector, rates: Vector) -> Q | None:
    """How much M can grow, at these rates, before a value falls below 0. None is for ever."""
    return min((values[name] / -rate for name, rate in rates.items() if rate < 0), default=None)


def round_above(value: Q) -> Q:
    """The least of 10, 20, 50, 100, … that exceeds `value`.

    >>> round_above(Q(9)), round_above(Q(20)), round_above(Q(501))
    (10, 50, 1000)
    """
    power = Q(10) ** max(1, len(str(value.floor())) - 1)
    return next(size for factor in (1, 2, 5, 10) if (size := factor * power) > value)
