"""Take bullets, numbering, labels and units off the statements, and nothing that is mathematics."""

import re
from collections import Counter
from itertools import pairwise

from solver.formats.typed.bullets import note_counting, strip_bullets
from solver.formats.typed.keywords import ATTRIBUTES, MULTIPLIERS, ROMAN, UNACCENTED, UNITS
from solver.formats.typed.statements import Statement
from solver.formats.typed.tokens import (
    CLOSERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    OPERATORS,
    RELATIONS,
    SENSES,
    SIGNS,
    Text,
    Token,
    partners,
)

_ARITHMETIC = OPERATORS | RELATIONS | SENSES | {"|"}
_INEQUALITIES = frozenset(["<=", ">="])
_COUNTING = re.compile(rf"{ROMAN.pattern}|[a-h]|[CR]\d+|[Cc]onstraint \d+")
_ANSWER = re.compile(
    r"(?i)ans(?:wer)?|(?:optimal )?solution|r[eé]ponse|respuesta|soluci[oó]n|resposta|l[oö]sung"
)


def strip_labels(text: Text, statements: list[Statement]) -> None:
    strip_bullets(text, statements)
    variables = _variables(statements)
    numbered: list[tuple[Token, Token]] = []
    for statement in statements:
        if doubt := _numbering(statement, numbered, variables):
            numbered.append(doubt)
        _leading(text, statement)
        _trailing(text, statement, variables)
        _units(text, statement, variables)
        if [t.kind for t in statement.tokens[-3:]] == ["name", "=", "free"]:
            del statement.tokens[-2]
        # What is left of a full stop is that of 3.x or 3. x.
        pairs = pairwise([statement.tokens[0], *statement.tokens]) if statement.tokens else ()
        statement.tokens = [t for before, t in pairs if t.kind != "." or before.kind != "number"]
    for line in _lines(statements):
        _unname_signs(line)
        _drop_answer(text, line)
    _refuse_dashed_words(text, statements)
    note_counting(text, statements)
    values = {mark.value for mark, _ in numbered}
    for mark, after in numbered:
        in_sequence = mark.value - 1 in values or mark.value + 1 in values or not mark.text.isdigit()
        if after.kind != "number" and mark.value != 1 and not (in_sequence and mark.text.isdigit()):
            text.note(
                f"The {mark.text} before {text.quote(after)} is read as the row's number, not as a coefficient."
            )


def _lines(statements: list[Statement]) -> list[list[Statement]]:
    lines: list[list[Statement]] = []
    for statement in statements:
        if not (statement.runs_on and lines):
            lines.append([])
        lines[-1].append(statement)
    return lines


def _unname_signs(line: list[Statement]) -> None:
    """A name makes a row of x ≥ 0. The “(iii)” of a numbered line does not, nor one name for a line of signs."""
    if all(len(s.tokens) == 3 and s.tokens[1].kind != "=" and s.tokens[2].text == "0" for s in line):
        named = [s for s in line if s.label]
        if len(named) == 1 and (len(line) > 1 or _COUNTING.fullmatch(named[0].label or "")):
            named[0].label = None


def _drop_answer(text: Text, line: list[Statement]) -> None:
    """“Answer: x = 3, y = 1” is copied along with the exercise, and is no part of it."""
    is_values = all(
        [t.kind for t in s.tokens[:2]] == ["name", "="] and all(t.kind != "name" for t in s.tokens[2:])
        for s in line
    )
    if is_values and _ANSWER.fullmatch(line[0].label or ""):
        text.note(
            f"{text.quote(line[0].tokens[0], line[-1].tokens[-1])} is read as the answer, and left out."
        )
        for statement in line:
            statement.tokens = []


def _refuse_dashed_words(text: Text, statements: list[Statement]) -> None:
    """The dash of “Labour - 2x ≤ 40” or “2x ≤ 40 - labour” may be a minus sign, or set off a label."""
    counts = Counter(t.text.lower() for statement in statements for t in statement.tokens)
    words = []
    for tokens in (s.tokens for s in statements if len(s.tokens) > 4 and s.has(_INEQUALITIES)):
        ends = [(tokens[0], tokens[1], tokens[2])]
        if tokens[-4].kind in RELATIONS and tokens[-3].kind == "number":
            ends.append((tokens[-1], tokens[-2], tokens[-1]))
        words += [
            word
            for word, dash, after in ends
            if dash.kind == "-" and dash.gap and after.gap and counts[word.text.lower()] == 1
            if word.kind == "name" and len(word.text) > 2 and word.text.isalpha() and not word.quoted
        ]
    if len(words) > 1 or any(word.text.istitle() for word in words):
        cause = (
            f"{text.quote(words[0])} is in no other formula. If it is a label, put it before the row with a "
            "colon and no dash; if it is a variable, state its sign."
        )
        raise text.error(cause, words[0])


def _variables(statements: list[Statement]) -> set[str]:
    """The names that are surely variables, since arithmetic is done with them outside any bracket."""
    found = set()
    for statement in statements:
        tokens, depth = statement.tokens, 0
        for i, token in enumerate(tokens):
            depth += (token.kind in CLOSERS) - (token.kind in CLOSERS.values() and depth > 0)
            if token.kind == "name" and not depth:
                before = tokens[i - 1].kind if i else ""
                after = tokens[i + 1].kind if i + 1 < len(tokens) else ""
                is_term = before == "number" and (i < 2 or tokens[i - 2].kind not in RELATIONS)
                if is_term or before in _ARITHMETIC or after in _ARITHMETIC | ATTRIBUTES | {",", "and"}:
                    found.add(token.text)
    return found


def _numbering(
    statement: Statement, numbered: list[tuple[Token, Token]], variables: set[str]
) -> tuple[Token, Token] | None:
    """Take off “(1)”, “1)”, “1.”, “a)” or “(wood)”. Gives back a number, with the token after it."""
    tokens = statement.tokens
    kinds = [token.kind for token in tokens[:3]]
    if kinds[0] in ("(", "[") and (close := partners(tokens).get(0)) and close + 1 < len(tokens):
        inside, rest = tokens[1:close], tokens[close + 1 :]
        if [t.kind for t in inside] in (["max"], ["min"]):
            statement.tokens = inside + rest
            return None
    elif kinds[0] in ("number", "name") and kinds[1:2] in ([")"], ["."]) and len(tokens) > 2:
        inside, rest = tokens[:1], tokens[2:]
        if kinds[1] == "." and (not rest[0].gap or _repeats(rest, "number", ".")):
            return None
    else:
        return None
    if (
        not inside
        or rest[0].kind in RELATIONS | {"*", "/", "^", "power", ")"}
        or not _is_prose(inside, variables)
    ):
        return None
    mark = inside[0]
    if len(inside) == 1 and mark.kind == "number":
        if kinds[0] in CLOSERS and rest[0].kind in ("name", "("):
            is_next = mark.value == (numbered[-1][0].value + 1 if numbered else 1)
            is_fraction = mark.value.q != 1 and (mark.value < 1 or "." not in mark.text)
            if is_fraction or _repeats(rest, "(", "number", ")") or not (rest[0].gap or is_next):
                return None
        statement.number = mark.text
    elif mark.text in variables and len(inside) == 1 and kinds[0] in CLOSERS and rest[0].kind in SIGNS:
        return None
    else:
        statement.label = " ".join(t.text for t in inside).replace(" - ", "-")
    statement.tokens = rest[1:] if rest[0].kind == ":" else rest
    return (mark, rest[0]) if statement.number and kinds[1] != ")" else None


def _repeats(tokens: list[Token], *kinds: str) -> bool:
    """Whether another coefficient in the row is written the same way."""
    return any(
        tuple(t.kind for t in tokens[i : i + len(kinds) + 1]) == (*kinds, "name") for i in range(len(tokens))
    )


def _is_prose(tokens: list[Token], variables: set[str]) -> bool:
    """Whether what stands in a bracket is a label rather than a sum."""
    if len(tokens) == 1:
        return tokens[0].kind == "number" or tokens[0].text[:1].isalpha() or tokens[0].quoted
    words = [t.kind == "name" or (t.text[:1].isalpha() and t.kind != "call") for t in tokens]
    if any(a and (b or t.kind == "number") for (a, b), t in zip(pairwise(words), tokens[1:], strict=True)):
        return True
    names = [t for t in tokens if t.kind == "name"]
    spaced_sign = any(t.kind == "+" or (t.kind in OPERATORS and t.gap) for t in tokens)
    is_equation_number = [t.kind for t in tokens] == ["number", "name"] and tokens[1].text in "abcd"
    is_wordy = any(w and len(t.text) > 2 and t.text.isalpha() for w, t in zip(words, tokens, strict=True))
    return (
        (is_wordy or is_equation_number) and not spaced_sign and not any(t.text in variables for t in names)
    )


def _leading(text: Text, statement: Statement) -> None:
    """Take off “wood:”, which may be any words. “max profit:” is left for the objective to read."""
    while True:
        tokens = statement.tokens
        colon = next((i for i, t in enumerate(tokens[:30]) if t.kind == ":" or t.kind in RELATIONS), None)
        if not colon or tokens[colon].kind != ":":
            return
        head, rest = tokens[:colon], Statement(tokens[colon + 1 :])
        is_row = rest.has(_INEQUALITIES) or (
            rest.has(RELATIONS) and rest.tokens[-2:][0].kind == "=" and rest.tokens[-1].kind == "number"
        )
        if any(t.kind in SENSES for t in head) and not is_row:
            return
        if any(t.kind == "+" for t in head) and head[0].kind in SENSES:
            raise text.error("Put the constraints on a new line, or after “subject to”.", tokens[colon])
        if any(t.kind == "+" for t in head):
            raise text.error("What comes before a colon is a label. To divide, write /.", tokens[colon])
        is_declaration = all(t.kind in ATTRIBUTES | {"variables"} for t in head) and not rest.has(RELATIONS)
        if is_declaration or (rest.tokens and all(t.kind in ATTRIBUTES for t in rest.tokens)):
            statement.tokens = head + rest.tokens
            return
        if len(head) == 1 and head[0].kind == "number":
            statement.number = head[0].text
            if (
                rest.tokens
                and rest.tokens[0].kind == "number"
                and not rest.tokens[0].gap
                and not head[0].value
            ):
                cause = "A PDF can turn a decimal point into a colon. Write the point, or a space after a row's number."
                raise text.error(cause, tokens[colon])
        elif any(t.kind == "nonnegative" for t in head) and rest.tokens and rest.tokens[-1].text == "0":
            statement.label = None
        else:
            statement.label = head[0].text if len(head) == 1 else text.between(head[0], head[-1])
        statement.tokens = rest.tokens
        if not any(t.kind == ":" for t in rest.tokens[:30]) or len(tokens) > 5000:
            return


def _trailing(text: Text, statement: Statement, variables: set[str]) -> None:
    """Take off the “(wood)” or “(3)” after a row."""
    for _ in range(2):
        tokens = statement.tokens
        if not tokens or tokens[-1].kind not in (")", "]"):
            return
        start = partners(tokens).get(len(tokens) - 1)
        if not start or not (inside := tokens[start + 1 : -1]):
            return
        head, last = tokens[:start], tokens[start - 1]
        if all(t.kind in ATTRIBUTES | SENSES for t in inside) and not (
            inside[0].kind in SENSES and Statement(head).has(_INEQUALITIES)
        ):
            statement.tokens = head + inside
            return
        if last.kind == "dots":
            head.pop()
        elif last.kind not in OPERAND_ENDS | ATTRIBUTES | {"each"} or last.text == "abs":
            return
        if not any(t.kind in ("name", "all") for t in head) or not _is_prose(inside, variables):
            return
        if not tokens[start].gap and last.kind != "dots":
            is_word = (
                inside[0].kind != "number" and len(inside[0].text) > 1 and inside[0].text not in variables
            )
            if last.kind != "number" or not is_word:
                return
        said = {t.kind for t in inside} & ATTRIBUTES
        if said & {"integer", "binary"} or (said and any(t.text in variables for t in inside)):
            raise text.error(
                "This would be taken for a label. Say it on a line of its own, as in “x free”.", inside[0]
            )
        if any(MULTIPLIERS.fullmatch(t.text) for t in inside):
            text.note(
                f"{text.quote(inside[0], inside[-1])} is read as a label. It does not scale any number."
            )
        only = inside[0].text
        if (
            len(inside) == 1
            and only in variables
            and last.kind == "number"
            and all(t.text != only for t in head)
        ):
            cause = (
                f"“({only})” could be this row's label or a factor. Write “{only}:” before the row, or use *."
            )
            raise text.error(cause, tokens[start])
        if len(inside) == 1 and inside[0].kind == "number":
            statement.number = only
            if not Statement(head).has(RELATIONS):
                text.note(f"The ({only}) that ends the objective is read as its number, not as a factor.")
        elif statement.label is None:
            statement.label = text.between(inside[0], inside[-1])
        statement.tokens = head


def _units(text: Text, statement: Statement, variables: set[str]) -> None:
    """“≤ 40 hours” is a limit of 40, not of 40 times a variable named hours."""
    tokens = statement.tokens
    start = len(tokens)
    while (
        start
        and tokens[start - 1].text[:1].isalpha()
        and tokens[start - 1].kind not in ATTRIBUTES | RELATIONS | {"each", "infinity"}
    ):
        start -= 1
    words = tokens[start:]
    if (
        not words
        or start < 3
        or tokens[start - 1].kind != "number"
        or tokens[start - 2].kind not in RELATIONS
    ):
        return
    if any(t.text in variables or t.quoted for t in words) or Statement(tokens[:start]).has(SENSES):
        return
    if not any(t.kind in OPERAND_STARTS - {"number"} for t in tokens[: start - 2]):
        return
    phrase = text.quote(words[0], words[-1])
    if any(MULTIPLIERS.fullmatch(t.text) for t in words):
        cause = f"Write the number before {phrase} in full. If {phrase} is a variable, state its sign."
        raise text.error(cause, words[0])
    if any(UNITS.fullmatch(t.text.translate(UNACCENTED).lower()) for t in words):
        text.note(f"{phrase} is read as a unit, and left out.")
        del tokens[start:]
    elif len(words) > 1 or re.fullmatch(r"[^\W\d_]{3,}", words[0].text):
        cause = (
            f"{phrase} is in no other formula. If it is a unit or a label, put it in brackets; "
            "if it is a variable, state its sign."
        )
        raise text.error(cause, words[0])
    else:
        text.note(f"{phrase} is read as a variable, though it appears only on a right side.")
