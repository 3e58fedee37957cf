"""Words in the margins of a row, as textbooks print them: “Labour 2x + y ≤ 40” or “2x + y ≤ 40  Oak and pine”.

They are given a colon or brackets here, and are then labels like any other.
"""

import re
from itertools import takewhile

from solver.formats.typed.keywords import ATTRIBUTES, MULTIPLIERS, ROMAN, UNITS
from solver.formats.typed.tokens import RELATIONS, SENSES, WIDE, Text, Token, split

# Words that say something about the mathematics are never passed over as a label.
_MEANINGFUL = ATTRIBUTES | SENSES | RELATIONS | {"or", "each", "all", "infinity", "subject", "end"}

_OPERATIONS = re.compile(
    r"Not|Either|Unless|When|Minus|Plus|Twice|Double|Triple|Half|Two|Three|Four|Five|Ten|Abs"
)


def mark_margins(text: Text, tokens: list[Token]) -> list[Token]:
    lines = [line for line in split(tokens, frozenset("\n"))[0] if any(t.kind in RELATIONS for t in line)]
    heads, tails = list(filter(None, map(_head, lines))), list(filter(None, map(_tail, lines)))
    margins = {token for words in heads + tails for token in words}
    used = {t.text.lower() for t in tokens if t.kind == "name" and t not in margins}
    heads, tails = (
        [words for words in found if all(t.text.lower() not in used for t in words)]
        for found in (heads, tails)
    )
    # One such line alone may be “Twice x ≤ y”.
    heads = heads if len(heads) > 1 else []
    for words in heads + tails:
        text.note(f"{text.quote(words[0], words[-1])} is read as the name of its row.")
    before = {words[0]: "(" for words in tails}
    after = {words[-1]: ")" for words in tails} | {words[-1]: ":" for words in heads}
    marked = []
    for token in tokens:
        if token in before:
            marked.append(Token("(", "(", token.start, token.start))
        marked.append(token)
        if mark := after.get(token):
            marked.append(Token(mark, mark, token.end, token.end, 0))
    return marked


def _is_title(token: Token) -> bool:
    return token.kind == "name" and not token.quoted and len(token.text) > 2 and token.text.istitle()


def _head(line: list[Token]) -> list[Token]:
    """One word, straight before a term. A number that stands apart may belong to it, as in “Plant 2 x ≤ 4”."""
    if len(line) < 4 or not (_is_title(line[0]) or ROMAN.fullmatch(line[0].text)):
        return []
    word, first, second = line[:3]
    if _OPERATIONS.fullmatch(word.text):
        return []
    is_term = first.kind == "name" or (first.kind == "number" and second.kind == "name" and not second.gap)
    is_sum = second.kind in RELATIONS | {"+", "-"} or first.kind == "number"
    is_word = len(first.text) > 2 and first.text.isalpha()
    return (
        [word] if word.text.isalpha() and word.kind == "name" and is_term and is_sum and not is_word else []
    )


def _tail(line: list[Token]) -> list[Token]:
    """The words after the right side, if a capital or a wide space sets them apart from it."""
    words = list(takewhile(lambda t: t.text[:1].isalpha() and not t.quoted, reversed(line)))[::-1]
    row = line[: len(line) - len(words)]
    if not words or len(row) < 3 or row[-1].kind != "number" or row[-2].kind not in RELATIONS:
        return []
    first = words[0]
    is_apart = _is_title(first) or (first.gap == WIDE and first.kind == "name" and len(first.text) > 2)
    if not (first.gap and is_apart and first.text.isalpha()) or UNITS.fullmatch(first.text.lower()):
        return []
    says_more = any(
        t.kind in _MEANINGFUL or MULTIPLIERS.fullmatch(t.text) or re.match("(?i)per ?cent", t.text)
        for t in words
    )
    return [] if says_more or any(t.kind in SENSES for t in row) else words
