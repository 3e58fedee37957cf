"""The pivot kernel.

The tableau is held as integers over one common denominator: B⁻¹[N | b], with the reduced costs
and −z as its last row. The denominator is the basis's determinant, so a pivot is one rank-one
update and one exact division, with no gcd (Edmonds and Bareiss). Fractions are made on request.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import prod
from typing import Any, Self, TypeVar

from flint import fmpq_mat, fmpz, fmpz_mat

from solver import limits
from solver.errors import InputError
from solver.numbers import ONE, ZERO, Q, common_denominator
from solver.problem import SENSE_SIGN
from solver.standard_form import Objective, StandardForm

# A larger tableau gives up its integers once it has been pivoted, and rebuilds them from its
# basis if it is asked again. So a run's memory does not grow as steps × tableau.
_KEPT_CELLS = 400
# Reading through a run rebuilds one tableau after another, so only the last few of these stay.
_MOST_REBUILT = 8
_rebuilt: deque["Tableau"] = deque()

Kind = TypeVar("Kind", bound="Tableau")


class SingularBasis(InputError):
    """Columns that do not form a basis."""


@dataclass(frozen=True, eq=False)
class Tableau:
    """A standard form solved for one basis. Rows and columns go by their variables' names."""

    form: StandardForm = field(repr=False)
    objective: Objective = field(repr=False)
    # The variables of the matrix's rows and columns, barred ones included.
    row_order: tuple[str, ...]
    column_order: tuple[str, ...]
    # Artificials after phase I: out of sight and never entering, but kept for the multipliers.
    barred: frozenset[str] = frozenset()

    @staticmethod
    def at(
        form: StandardForm,
        basis: Sequence[str] | None = None,
        objective: Objective | None = None,
        barred: Iterable[str] = (),
    ) -> "Tableau":
        """The tableau of a basis, by default the form's starting one, with rows in that order."""
        rows = form.start if basis is None else tuple(basis)
        basic = set(rows)
        if not basic <= form.index.keys():
            known = ", ".join(form.columns[:30])
            raise InputError(f"“{min(basic - form.index.keys())}” is not one of the columns: {known}.")
        if not len(rows) == len(basic) == len(form.equations):
            raise InputError(f"A basis has {len(form.equations)} different variables here, one for each row.")
        columns = tuple(name for name in form.columns if name not in basic)
        tableau = Tableau(form, objective or form.objective, rows, columns, frozenset(barred))
        tableau._integers  # noqa: B018 - a singular basis is refused here, not at its first use
        return tableau

    def pivot(self, entering: str, leaving: str) -> "Tableau":
        """Exchange two variables. Any non-zero element will do, feasible or not."""
        limits.checkpoint()
        matrix, denominator = self._integers
        r, k = self._row_of[leaving], self._column_of[entering]
        height, width = matrix.nrows(), matrix.ncols()
        column = list(self._column(k))
        row = [matrix[r, j] for j in range(width)]
        element = row[k]
        if not element:
            raise SingularBasis(f"{entering} cannot replace {leaving}: the pivot element would be 0.")
        # These two changes make the same update also write the pivot row and the leaving column.
        column[r] -= denominator
        row[k] += denominator
        update = matrix * element - fmpz_mat(height, 1, column) * fmpz_mat(1, width, row)
        after = Tableau(
            self.form,
            self.objective,
            (*self.row_order[:r], entering, *self.row_order[r + 1 :]),
            (*self.column_order[:k], leaving, *self.column_order[k + 1 :]),
            self.barred,
        )
        after.__dict__["_integers"] = update / (denominator if element > 0 else -denominator), abs(element)
        self.release()
        return after

    def release(self) -> None:
        """Let go of a large tableau's integers."""
        if self._is_large:
            for cache in "_integers", "_columns", "_row_of", "_column_of":
                self.__dict__.pop(cache, None)

    def with_objective(self, objective: Objective, barred: Iterable[str] = ()) -> Self:
        """The same basis, priced for another objective."""
        return replace(self, objective=objective, barred=frozenset(barred))

    def recast(self, kind: type[Kind], **fields: Any) -> Kind:
        """The same numbers, as a subclass that reads them in its own way."""
        other = kind(self.form, self.objective, self.row_order, self.column_order, self.barred, **fields)
        other.__dict__["_integers"] = self._integers
        return other

    # What a student sees.

    @cached_property
    def basis(self) -> tuple[str, ...]:
        """The basic variables, in row order. A redundant row, still held by its artificial, is left out."""
        return tuple(n for n in self.row_order if n not in self.barred) if self.barred else self.row_order

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(name for name in self.form.columns if name not in self.barred)

    @property
    def nonbasic(self) -> tuple[str, ...]:
        """The variables that could enter, in column order."""
        basic = set(self.row_order)
        return tuple(name for name in self.columns if name not in basic)

    def entry(self, basic: str, name: str) -> Q:
        if name in self._row_of:
            return ONE if name == basic else ZERO
        matrix, denominator = self._integers
        return Q(matrix[self._row_of[basic], self._column_of[name]], denominator)

    def row(self, basic: str) -> dict[str, Q]:
        return {name: self.entry(basic, name) for name in self.columns}

    def column(self, name: str) -> dict[str, Q]:
        return {basic: self.entry(basic, name) for basic in self.basis}

    @cached_property
    def rhs(self) -> dict[str, Q]:
        """The values of the basic variables."""
        numerators, denominator = self._rhs
        return {name: Q(b, denominator) for name, b in zip(self.row_order, numerators, strict=False)}

    @property
    def value(self) -> Q:
        """The value of this tableau's own objective."""
        numerators, denominator = self._rhs
        return Q(-numerators[-1], denominator)

    @cached_property
    def reduced_costs(self) -> dict[str, Q]:
        """c_j − z_j of every column: what one unit of it adds to the objective."""
        numerators, denominator = self._costs
        costs = dict.fromkeys(self.form.columns, ZERO)
        costs.update((n, Q(d, denominator)) for n, d in zip(self.column_order, numerators, strict=True))
        return costs

    @property
    def multipliers(self) -> list[Q]:
        """y = c_B B⁻¹, one for each equation, read under the columns of the starting basis."""
        return [self.objective.costs.get(name, ZERO) - self.reduced_costs[name] for name in self.form.start]

    @property
    def point(self) -> dict[str, Q]:
        """The basic solution, in the user's variables."""
        return self.form.point(self.rhs)

    def edge(self, entering: str) -> dict[str, Q]:
        """How the columns move for each unit of `entering`."""
        return {entering: ONE} | {basic: -a for basic, a in self.column(entering).items()}

    # What the rules ask. These compare integers, and make no fraction that they do not return.

    def gains(self) -> dict[str, fmpz]:
        """The improving columns, each with its rate of improvement times one positive factor."""
        pairs = zip(self.column_order, self._costs[0], strict=True)
        if SENSE_SIGN[self.objective.sense] > 0:
            return {name: d for name, d in pairs if d > 0 and name not in self.barred}
        return {name: -d for name, d in pairs if d < 0 and name not in self.barred}

    def improving(self) -> list[str]:
        """The columns that have a gain, in column order."""
        return sorted(self.gains(), key=self.form.index.__getitem__)

    def ratios(self, entering: str) -> dict[str, Q]:
        """How far each row lets `entering` grow. A row that sets no limit is left out."""
        rows = zip(self.row_order, self._column(self._column_of[entering]), self._rhs[0], strict=False)
        return {name: Q(b, a) for name, a, b in rows if a > 0 and name not in self.barred}

    def blocking(self, entering: str) -> list[str]:
        """The rows that tie for the least ratio, in row order."""
        tied: list[str] = []
        least_a = least_b = fmpz(0)
        rows = zip(self.row_order, self._column(self._column_of[entering]), self._rhs[0], strict=False)
        for name, a, b in rows:
            if a > 0 and name not in self.barred:
                excess = b * least_a - least_b * a if tied else -1
                if excess < 0:
                    tied, least_a, least_b = [name], a, b
                elif not excess:
                    tied.append(name)
        return tied

    @property
    def is_feasible(self) -> bool:
        return all(b == 0 if name in self.barred else b >= 0 for name, b in self.rhs.items())

    @property
    def is_dual_feasible(self) -> bool:
        return not self.gains()

    @property
    def is_degenerate(self) -> bool:
        return any(self.rhs[name] == 0 for name in self.basis)

    # The integers.

    @property
    def _is_large(self) -> bool:
        return len(self.row_order) * len(self.column_order) > _KEPT_CELLS

    @cached_property
    def _row_of(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.row_order)}

    @cached_property
    def _column_of(self) -> dict[str, int]:
        return {name: j for j, name in enumerate(self.column_order)}

    @cached_property
    def _columns(self) -> dict[int, list[fmpz]]:
        return {}

    def _column(self, k: int) -> list[fmpz]:
        if k not in (columns := self._columns):
            matrix, _ = self._integers
            columns[k] = [matrix[i, k] for i in range(matrix.nrows())]
        return columns[k]

    @cached_property
    def _rhs(self) -> tuple[list[fmpz], fmpz]:
        return self._column(len(self.column_order)), self._integers[1]

    @cached_property
    def _costs(self) -> tuple[list[fmpz], fmpz]:
        matrix, denominator = self._integers
        last = len(self.row_order)
        return [matrix[last, j] for j in range(len(self.column_order))], denominator

    @cached_property
    def _integers(self) -> tuple[fmpz_mat, fmpz]:
        """Solve the equations, with the objective as one more row, for this basis."""
        rows = [(row.terms, row.rhs) for row in self.form.equations]
        rows.append((self.objective.costs, -self.objective.constant))
        size, width = len(rows), len(self.column_order) + 1
        cells = [x for terms, b in rows for x in (*[terms.get(n, ZERO) for n in self.column_order], b)]
        table = fmpq_mat(size, width, cells)
        # Scaled by these factors the rows would be integers, and so would every minor.
        determinant = Q(prod(common_denominator([*terms.values(), b]) for terms, b in rows))
        if self.row_order != self.form.start or any(self.objective.costs.get(n) for n in self.row_order):
            cells = [x for terms, _ in rows for x in (*[terms.get(n, ZERO) for n in self.row_order], ZERO)]
            cells[-1] = ONE
            basis = fmpq_mat(size, size, cells)
            determinant *= abs(basis.det())
            if not determinant:
                names = ", ".join(self.row_order[:30])
                raise SingularBasis(f"The basis {names} is singular: its columns are linearly dependent.")
            table = basis.solve(table)
        if self._is_large:
            _rebuilt.append(self)
            if len(_rebuilt) > _MOST_REBUILT:
                _rebuilt.popleft().release()
        return (table * determinant).numer_denom()[0], determinant.p
