"""Fits a table to a page: prose wraps, a wide table goes on in panels, and what is left is scaled.

Widths here are estimates, in ems. They only choose the cuts: the typesetter measures, and scales to fit.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import ceil

from app.export.document import is_stacked
from app.present.blocks import Cell, Row, Table
from app.present.render.plain import number, plain
from app.present.text import Formula, Inline, Link, Strong, Symbol, Text
from solver.numbers import Q

PAGE_WIDTH = 45
# A table is cut into panels rather than scaled below this.
_SMALLEST = 0.68
_CHARACTER = 0.52
# The room on each side of a cell, by the table's style.
PADDING = {"data": 0.6, "tableau": 0.6, "algebra": 0.15}
# A cell up to this wide stays on one line.
_SHORT = 13
# No tableau has more rows. A longer table goes on over pages, this many rows at a time.
_MOST_ROWS, _ROWS_A_PAGE = 56, 30
_LONGEST_WORD = 24


@dataclass(frozen=True)
class Panel:
    """Some of a table's columns. One with a width wraps its text. The first `titles` rows are the head."""

    rows: Sequence[Row]
    titles: int
    widths: Sequence[float | None]


def pages(table: Table, decimals: bool) -> Iterator[list[Panel]]:
    """Each list of panels stays together on one page."""
    step = _ROWS_A_PAGE if len(table.body) > _MOST_ROWS else _MOST_ROWS
    for start in range(0, len(table.body) or 1, step):
        yield _panels(replace(table, body=table.body[start : start + step]), decimals)


def scale(table: Table, decimals: bool) -> float:
    """By how much a table must shrink to fit uncut and unwrapped."""
    columns = zip_longest(*(row.cells for row in [*table.head, *table.body]), fillvalue=Cell())
    widths = [max(width(cell.text, decimals) for cell in column) for column in columns]
    padding = 2 * PADDING[table.style]
    return PAGE_WIDTH / max(PAGE_WIDTH, sum(1.15 * w + padding for w in widths))


def width(text: Text, decimals: bool) -> float:
    return sum(_inline_width(piece, decimals) for piece in text)


def is_short(formula: Formula, decimals: bool) -> bool:
    """Whether a formula is kept on one line."""
    return width(formula.text, decimals) <= _SHORT


def breakable(words: str) -> list[str]:
    """Text cut inside its overlong words, where a line may then end.

    >>> [len(part) for part in breakable("a " + "b" * 50 + " c")]
    [26, 12, 12, 4]
    """
    half = _LONGEST_WORD // 2
    cuts = [
        cut
        for word in re.finditer(rf"\S{{{_LONGEST_WORD + half},}}", words)
        for cut in range(word.start() + _LONGEST_WORD, word.end(), half)
    ]
    return [words[start:end] for start, end in zip([0, *cuts], [*cuts, len(words)], strict=True)]


def _inline_width(piece: Inline, decimals: bool) -> float:
    match piece:
        case Q() if is_stacked(piece, decimals):
            return 0.4 * max(len(str(abs(piece.p))), len(str(piece.q))) + 0.3 + 0.7 * (piece < 0)
        case Q():
            return _CHARACTER * len(number(piece, decimals=True))
        case Symbol(stem, sub, sup):
            return _CHARACTER * len(stem) + 0.4 * max(len(sub), len(sup))
        case Strong(inner) | Formula(inner) | Link(inner):
            return width(inner, decimals)
    return _CHARACTER * len(plain((piece,)))


def _panels(table: Table, decimals: bool) -> list[Panel]:
    rows = [*table.head, *table.body]
    columns = [
        c for c in zip_longest(*(row.cells for row in rows), fillvalue=Cell()) if any(x.text for x in c)
    ]
    if not columns:
        return []
    natural = [max(width(cell.text, decimals) for cell in column) for column in columns]
    wrapped = _wrapped(table, columns, natural, decimals)
    taken = [w + 2 * PADDING[table.style] for w in wrapped]
    # Every panel repeats the columns up to the one that names the rows.
    named = next((j + 1 for j, column in enumerate(columns[:2]) if column[-1].is_head), 0)
    return [
        Panel(
            [replace(row, cells=[columns[j][i] for j in chosen]) for i, row in enumerate(rows)],
            len(table.head),
            [wrapped[j] if wrapped[j] < natural[j] else None for j in chosen],
        )
        for chosen in _cut(columns, taken, named)
    ]


def _wrapped(
    table: Table, columns: Sequence[Sequence[Cell]], natural: list[float], decimals: bool
) -> list[float]:
    """The columns' widths, with the widest narrowed until the table fits or none can give more."""
    room = PAGE_WIDTH - 2 * PADDING[table.style] * len(columns)
    if sum(natural) <= room:
        return natural

    def least(cell: Cell, is_title: bool) -> float:
        whole = width(cell.text, decimals)
        if whole <= _SHORT and not (is_title and table.style == "data"):
            return whole
        words = [word for part in breakable(plain(cell.text, decimals)) for word in part.split()]
        formulas = [
            width(p.text, decimals) for p in cell.text if isinstance(p, Formula) and is_short(p, decimals)
        ]
        unbroken = 1.15 * max([0, *formulas, *(_CHARACTER * len(word) for word in words)])
        return min(whole, max(unbroken, whole / 3 if is_title and whole < 3 * _SHORT else _SHORT))

    floors = [max(least(cell, i < len(table.head)) for i, cell in enumerate(column)) for column in columns]
    for cap in range(PAGE_WIDTH, 0, -1):
        widths = [max(floor, min(cap, whole)) for floor, whole in zip(floors, natural, strict=True)]
        if sum(widths) <= room:
            break
    return widths


def _cut(columns: Sequence[Sequence[Cell]], taken: list[float], named: int) -> Iterator[list[int]]:
    """The columns of each panel, about equally wide."""
    rest = sum(taken[named:])
    count = ceil(rest / max(PAGE_WIDTH / _SMALLEST - sum(taken[:named]), PAGE_WIDTH / 2))
    chosen: list[int] = []
    done, panel = 0.0, 1
    for j in range(named, len(columns)):
        # A sign stays with its term.
        follows_sign = all(cell.text in ((), ("+",), ("−",)) for cell in columns[j - 1])
        if chosen and not follows_sign and panel < count and done + taken[j] / 2 > rest * panel / count:
            yield [*range(named), *chosen]
            chosen, panel = [], panel + 1
        chosen.append(j)
        done += taken[j]
    yield [*range(named), *chosen]
