"""The many ways to state an objective: “max z = …”, “Maximise profit: …”, “z = … → max”."""

import re
from dataclasses import dataclass
from itertools import takewhile

from solver.formats.typed.statements import Statement
from solver.formats.typed.tokens import OPERATORS, RELATIONS, SENSES, Text, Token, split
from solver.problem import Sense

_TAGGED = re.compile(r"(?i)([zfpcw])_?(max|min)|(max|min)_?([zfpcw])")
_GOALS = re.compile(r"(?i)the|total|net|daily|weekly|profits?|costs?|revenue|function")
_HEADINGS = re.compile(
    r"(?i)obj|f\.? ?o\.?|.*\b(?:objecti(?:ve|f)|objetivo|obiettivo|zielfunktion|problem[ae]?)\b.*|[a-z]|lp"
)


@dataclass
class Objective:
    sense: Sense
    word: Token
    tokens: list[Token]
    name: str | None = None
    # Whether the name came with “=”, which says more than a label does.
    is_equation: bool = False


def as_objective(text: Text, statement: Statement) -> Objective | None:
    tokens = _untag(statement.tokens)
    at = next((i for i, token in enumerate(tokens) if token.kind in SENSES), None)
    if at is None:
        if tokens[0].kind == "call" and not statement.has(RELATIONS):
            raise text.error("Say what to do with this, as in min max(x, y) or max min(x, y).", tokens[0])
        return None
    word = tokens[at]
    before, after = tokens[:at], tokens[at + 1 :]
    if inequality := next((token for token in tokens if token.kind in ("<=", ">=")), None):
        if at:
            return None
        cause = "The objective cannot hold an inequality. Put the constraints on a new line, or after “subject to”."
        raise text.error(cause, inequality)
    while after and after[0].kind in (":", "=", ",", "!", "and", "."):
        after = after[1:]
    after = _titled(after)
    if not after:
        after = before[:-1] if before and before[-1].kind in ("→", "=", "is") else before
    elif any(token.kind in OPERATORS - {"*"} for token in before):
        return None
    elif before and before[-1].kind == "=":
        after = [*before, *after]
    elif before:
        text.note(f"{text.quote(before[0], before[-1])} is read as a remark, and left out.")
    sense: Sense = "max" if word.kind == "max" else "min"
    label = None if _HEADINGS.fullmatch(statement.label or "") else statement.label
    objective = Objective(sense, word, after, label)
    _take_name(text, objective)
    return objective


def _titled(tokens: list[Token]) -> list[Token]:
    """“the total profit 5x + 4y” is “the total profit: 5x + 4y”."""
    words = list(takewhile(lambda token: _GOALS.fullmatch(token.text), tokens))
    rest = tokens[len(words) :]
    if words and words[-1].kind == "name" and [t.kind for t in rest[:2]] == ["number", "name"]:
        return [*words, Token(":", ":", words[-1].end, words[-1].end), *rest]
    return tokens


def _untag(tokens: list[Token]) -> list[Token]:
    """“Zmax = …” and “MaxZ = …” are “max Z = …”."""
    first = tokens[0]
    is_formula = len(tokens) > 2 and tokens[1].kind == "=" and any(t.kind == "name" for t in tokens[2:])
    if is_formula and not first.quoted and (match := _TAGGED.fullmatch(first.text)):
        sense = Token((match[2] or match[3]).lower(), first.text, first.start, first.end)
        return [sense, Token("name", match[1] or match[4], first.start, first.end), *tokens[1:]]
    return tokens


def _take_name(text: Text, objective: Objective) -> None:
    parts, marks = split(objective.tokens, frozenset(":="))
    if not marks:
        return
    if len(parts) == 2 and marks[0].kind == "=" and _is_formula(parts[0]) and len(parts[1]) == 1:
        parts.reverse()
    *titles, objective.tokens = parts
    for title, mark in zip(titles, marks, strict=True):
        words = [token for token in title if token.text[:1].isalpha() or token.quoted]
        if not words or _is_formula(title):
            raise text.error(
                "The objective is one formula, with at most a name before it, as in max z = 3x + 2y.", mark
            )
        # f(x, y) is named f, and “total profit Z” is named Z.
        is_call = len(title) > 1 and title[0].kind == "name" and title[-1].kind == ")"
        objective.name = (words[0] if is_call else words[-1]).text
        objective.is_equation = mark.kind == "="
        if any(token.kind == "-" for token in title[:2]) and len(words) == 1:
            objective.name = None


def _is_formula(tokens: list[Token]) -> bool:
    return any(t.kind == "+" or (t.kind == "-" and t.gap) for t in tokens[1:]) or (
        bool(tokens) and tokens[0].kind == "number"
    )
