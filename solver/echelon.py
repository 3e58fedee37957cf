"""Small exact linear algebra, by sympy."""

from collections.abc import Sequence

from solver.numbers import Q


def echelon(rows: Sequence[Sequence[Q]]) -> dict[int, list[Q]]:
    """The non-zero rows of the reduced row echelon form, each under the index of its leading column.

    >>> echelon([[Q(0), Q(2), Q(1)], [Q(0), Q(4), Q(2)]])
    {1: [0, 1, 1/2]}
    """
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    if not rows:
        return {}
    # QQ is FLINT's rational only if the host program has not chosen another, so go through integers.
    entries = [[QQ(int(a.p), int(a.q)) for a in row] for row in rows]
    reduced, leads = DomainMatrix(entries, (len(rows), len(rows[0])), QQ).rref()
    return {
        lead: [Q(int(a.numerator), int(a.denominator)) for a in row]
        for lead, row in zip(leads, reduced.to_list(), strict=False)
    }
