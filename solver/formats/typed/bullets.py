"""Marks that may be a list's and may be the mathematics': a leading dash, and rows that count 1, 2, 3."""

import re

from solver.formats.typed.keywords import ATTRIBUTES
from solver.formats.typed.statements import Statement
from solver.formats.typed.tokens import (
    RELATIONS,
    SENSES,
    SIGNS,
    Text,
    Token,
)


def strip_bullets(text: Text, statements: list[Statement]) -> None:
    """A dash before a row is a minus sign, unless the rows are plainly a list."""
    for statement in statements:
        if statement.tokens[0].kind in ("•", "*") and len(statement.tokens) > 1:
            del statement.tokens[0]
    lines = [s for s in statements if not s.runs_on]
    dashed = [s for s in lines if _is_dashed(text, s.tokens)]
    if not dashed:
        return
    rows = [s for s in lines if s.has(RELATIONS) and not s.has(SENSES)]
    undashed = [s for s in rows if not _is_dashed(text, s.tokens)]
    is_list = any(s.has(SENSES | ATTRIBUTES | {":", ",", "and"}) or s.tokens[1].kind in SIGNS for s in dashed)
    is_list |= not undashed and len(dashed) > 1 and any(_is_sign(s.tokens[1:]) for s in dashed)
    if is_list:
        text.note("The dashes that start the lines are read as bullets, not as minus signs.")
        for statement in dashed:
            del statement.tokens[0]
    elif all(_is_sign(s.tokens) for s in undashed):
        if len(dashed) > 1 and not any(t.kind == "-" for s in dashed for t in s.tokens[1:]):
            cause = (
                "Every row starts with a dash, which could be a bullet or a minus sign. Remove the "
                "bullets, or write each minus sign against its term, as in -x."
            )
            raise text.error(cause, dashed[0].tokens[0])
        text.note("A dash that starts a row is read as a minus sign, not as a bullet.")


def _is_dashed(text: Text, tokens: list[Token]) -> bool:
    if tokens[0].kind != "-" or len(tokens) < 2 or not tokens[1].gap or text.plain.is_latex:
        return False
    return text.draft.source.text[text.at(tokens[0])] != "−"


def _is_sign(tokens: list[Token]) -> bool:
    kinds = [token.kind for token in tokens]
    return kinds[-2:] == [">=", "number"] and not tokens[-1].value and set(kinds[:-2]) <= {"name", ",", "and"}


def note_counting(text: Text, statements: list[Statement]) -> None:
    """Rows that start “1 - …”, “2 - …” or “1.3x”, “2.5x” may be numbered, and a lone “40 (60)” may be a product."""
    rows = [s for s in statements if s.has(RELATIONS) and not s.has(SENSES) and not _is_sign(s.tokens)]
    starts = (text.plain.text[s.tokens[0].start : s.tokens[0].start + 8] for s in rows)
    if len(rows) > 1 and all(
        re.match(rf"{i}(?: ?-|\.| [^\W\d])", start) for i, start in enumerate(starts, 1)
    ):
        text.note(
            "The rows start with 1, 2, …, and these are read as part of the sums. To number a row, write 1) or (1)."
        )
    numbers = {s.number for s in statements if s.number}
    for number in sorted(n for n in numbers if n.isdigit() and len(n) < 9):
        if int(number) > len(statements) and not numbers & {str(int(number) - 1), str(int(number) + 1)}:
            text.note(f"({number}) is read as a row's number, not as a factor.")
