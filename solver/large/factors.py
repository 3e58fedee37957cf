"""Exact solutions of a sparse square system."""

from collections.abc import Mapping

from flint import fmpq_mat

from solver import limits
from solver.numbers import ZERO, Q

Sparse = dict[int, Q]


class Factors:
    """Gaussian elimination, singletons first. What is left once rows fill in goes to FLINT as one block.

    With `dense` off the elimination runs to its end, so `pivots` is a largest non-singular part.
    Otherwise a singular matrix raises ZeroDivisionError, here or at its first solve.
    """

    def __init__(self, rows: dict[int, Sparse], dense: bool = True) -> None:
        # Row, column, element, the rest of the row, and the multiple of it that each other row lost.
        self.pivots: list[tuple[int, int, Q, Sparse, Sparse]] = []
        columns: dict[int, set[int]] = {}
        for i, row in rows.items():
            for j in row:
                columns.setdefault(j, set()).add(i)
        singles = [(i, j) for i, row in rows.items() for j in row if len(row) == 1 or len(columns[j]) == 1]
        while columns:
            if singles:
                i, j = singles.pop()
                if j not in rows.get(i, ()):
                    continue
            else:
                limits.checkpoint()
                j = min(columns, key=lambda j: len(columns[j]))
                if not columns[j]:
                    del columns[j]
                    continue
                i = min(columns[j], key=lambda i: len(rows[i]))
                if dense and (len(rows[i]) - 1) * (len(columns[j]) - 1) > 3 * len(rows):
                    break
            singles += self._eliminate(rows, columns, i, j)
        if dense and len(rows) != len(columns):
            raise ZeroDivisionError("singular matrix")
        self._rows, self._columns = list(rows), list(columns)
        cells = [row.get(j, ZERO) for row in rows.values() for j in columns]
        self._block = fmpq_mat(len(rows), len(columns), cells)

    def _eliminate(
        self, rows: dict[int, Sparse], columns: dict[int, set[int]], i: int, j: int
    ) -> list[tuple[int, int]]:
        """Clear column j with row i, and return the singletons that this leaves."""
        rest = rows.pop(i)
        element = rest.pop(j)
        multiples = {k: rows[k].pop(j) / element for k in columns.pop(j) if k != i}
        for column, a in rest.items():
            holders = columns[column]
            holders.remove(i)
            for k, multiple in multiples.items():
                if value := rows[k].get(column, ZERO) - multiple * a:
                    rows[k][column] = value
                    holders.add(k)
                else:
                    del rows[k][column]
                    holders.remove(k)
        self.pivots.append((i, j, element, rest, multiples))
        in_rows = [(k, column) for k in multiples if len(rows[k]) == 1 for column in rows[k]]
        return in_rows + [
            (k, column) for column in rest if len(columns[column]) == 1 for k in columns[column]
        ]

    def solve(self, rhs: Mapping[int, Q]) -> Sparse:
        """The non-zeros of x with Ax = rhs."""
        b = dict(rhs)
        for i, _, _, _, multiples in self.pivots:
            subtract(b, b.get(i), multiples)
        x = _solve_block(self._block, b, self._rows, self._columns)
        for i, j, element, rest, _ in reversed(self.pivots):
            if value := b.get(i, ZERO) - inner(rest, x):
                x[j] = value / element
        return x

    def solve_transposed(self, rhs: Mapping[int, Q]) -> Sparse:
        """The non-zeros of y with yᵀA = rhs."""
        c, y = dict(rhs), {}
        for i, j, element, rest, _ in self.pivots:
            if value := c.get(j):
                y[i] = value / element
                subtract(c, y[i], rest)
        y |= _solve_block(self._block.transpose(), c, self._columns, self._rows)
        for i, _, _, _, multiples in reversed(self.pivots):
            if multiples:
                y[i] = y.get(i, ZERO) - inner(multiples, y)
        return {i: value for i, value in y.items() if value}


def inner(terms: Sparse, values: Sparse) -> Q:
    return sum([a * values[k] for k, a in terms.items() if k in values], ZERO)


def subtract(target: Sparse, factor: Q | None, terms: Sparse) -> None:
    """Take `factor` × `terms` from `target`, in place."""
    if factor:
        for k, a in terms.items():
            target[k] = target.get(k, ZERO) - factor * a


def _solve_block(block: fmpq_mat, rhs: Sparse, given: list[int], wanted: list[int]) -> Sparse:
    if not given:
        return {}
    solution = block.solve(fmpq_mat(len(given), 1, [rhs.get(k, ZERO) for k in given]))
    return {k: value for k, value in zip(wanted, solution.entries(), strict=True) if value}
