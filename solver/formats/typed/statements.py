"""Find where each statement starts and ends, whatever parts the rows and however they are wrapped."""

from collections import Counter
from dataclasses import dataclass

from solver.formats.typed.keywords import ATTRIBUTES
from solver.formats.typed.tokens import (
    BREAKS,
    CLOSERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    OPERATORS,
    RELATIONS,
    SENSES,
    SIGNS,
    WIDE,
    Text,
    Token,
    partners,
)

_ENDS = BREAKS | {"subject"}
_HEADINGS = frozenset(["rows", "bounds", "end"])
_UNFINISHED = OPERATORS | RELATIONS | SENSES | {":", "→", "from", "to"}
_LISTS = ATTRIBUTES | {"variables", "let"}


@dataclass
class Statement:
    tokens: list[Token]
    in_bounds: bool = False
    # Whether it is on the same line as the statement before it.
    runs_on: bool = False
    label: str | None = None
    number: str | None = None

    def has(self, kinds: frozenset[str]) -> bool:
        return any(token.kind in kinds for token in self.tokens)


def unwrap(tokens: list[Token]) -> list[Token]:
    """Tell max(…) the function from max the sense, and open up brackets that hold whole rows."""
    pairs = partners(tokens)
    holds_rows: set[int] = set()
    holds_cases: set[int] = set()
    opens: list[int] = []
    for i, token in enumerate(tokens):
        if token.kind in CLOSERS and i in pairs:
            opens.append(i)
        elif opens and pairs[opens[-1]] == i:
            opens.pop()
        elif opens and token.kind in RELATIONS and token.text[0].isalpha():
            token.kind = "name"
        elif opens and (token.kind in RELATIONS or token.kind == "subject"):
            holds_rows.add(opens[-1])
        elif opens and token.kind in (",", ";"):
            holds_cases.add(opens[-1])
    moved: list[Token] = []
    for i, token in enumerate(tokens):
        before = tokens[i - 1]
        if token.kind == "{" and i in pairs and before.kind == "_" and tokens[i - 2].kind in SENSES:
            # What stands under max is either just the variables, or a statement of its own.
            under = tokens[i + 1 : pairs[i]]
            if any(t.kind in RELATIONS or t.kind in ATTRIBUTES for t in under):
                moved += [Token(t.kind, t.text, t.start, t.end, t.gap, t.value) for t in under] + tokens[-1:]
            for t in tokens[i - 1 : pairs[i] + 1]:
                t.kind = ""
        elif token.kind and i in holds_rows:
            token.kind, tokens[pairs[i]].kind = "\n", "\n"
            if before.kind in SENSES:
                _end_objective(tokens, i, pairs[i])
        elif token.kind in ("{", "}") and i not in pairs:
            token.kind = ""
        elif token.kind in SENSES and i + 1 in holds_cases and i + 1 not in holds_rows:
            token.kind = "call"
        elif token.kind == "name" and token.text in ("y", "e") and _is_conjunction(tokens, i):
            token.kind = "and"
    return [token for token in tokens if token.kind] + moved + tokens[-1:] * 3


def _end_objective(tokens: list[Token], start: int, end: int) -> None:
    """In max {3x : x ≤ 4}, a colon or a bar ends the objective."""
    for i in range(start, end):
        if tokens[i].kind in RELATIONS:
            return
        if tokens[i].kind in (":", "|"):
            tokens[i].kind = ";"
            return


def _is_conjunction(tokens: list[Token], i: int) -> bool:
    """Spanish “y” and Italian or Portuguese “e”, where a variable could not stand."""
    before, word, after = tokens[i - 1 : i + 2]
    follows = after.kind in ("name", "number") or (
        after.kind in ATTRIBUTES - {"free"} and before.kind != "name"
    )
    ends_row = before.kind == "name" or (before.kind == "number" and tokens[i - 2].kind in RELATIONS)
    return ends_row and follows and bool(word.gap and after.gap) and not word.quoted


class Splitter:
    def __init__(self, text: Text, tokens: list[Token]) -> None:
        self.text = text
        self.tokens = tokens
        self.pairs = partners(tokens)
        self.statements: list[Statement] = []
        self.current: list[Token] = []
        self.kinds: set[str] = set()
        self.in_bounds = self.runs_on = False
        # For each token: the next thing that surely ends a row, and the next relation.
        self.next_end = self._next(_ENDS)
        self.next_relation = self._next(RELATIONS)
        self.next_colon = self._next(frozenset(":"))
        self.counts = Counter(token.text for token in tokens)

    def _next(self, kinds: frozenset[str]) -> list[int]:
        found = [len(self.tokens)] * (len(self.tokens) + 1)
        for i in range(len(self.tokens) - 1, -1, -1):
            found[i] = i if self.tokens[i].kind in kinds else found[i + 1]
        return found

    def _relation_ahead(self, i: int) -> bool:
        return self.next_relation[i] < self.next_end[i]

    def split(self) -> list[Statement]:
        i = 0
        while i < len(self.tokens) - 2:
            if self.tokens[i].kind in CLOSERS and i in self.pairs:
                self._start_new_row(i)
                self.current += [t for t in self.tokens[i : self.pairs[i] + 1] if t.kind != "\n"]
                i = self.pairs[i]
            else:
                self._take(i)
            i += 1
        self._close()
        return self.statements

    def _close(self, runs_on: bool = False) -> None:
        if self.current:
            self.statements.append(Statement(self.current, self.in_bounds, self.runs_on))
            self.runs_on = runs_on
        self.runs_on &= runs_on
        self.current, self.kinds = [], set()

    def _take(self, i: int) -> None:
        token, after = self.tokens[i : i + 2]
        kind = token.kind
        is_label = self.next_colon[i] < min(self.next_end[i], self.next_relation[i])
        if kind == "\n":
            if not self._wraps(i):
                self._close()
        elif kind == ";" and after.kind == "name" and self.kinds and self.kinds <= {"name", ","}:
            # Where the comma is the decimal mark, names are listed as x; y ≥ 0.
            self.current.append(Token(",", ";", token.start, token.end))
        elif kind == ";" or (kind == "." and self._is_full_stop(i)):
            self._close(runs_on=True)
        elif kind == "subject" or (kind in _HEADINGS and self._is_heading(i)):
            if not self.kinds & (RELATIONS | SENSES | OPERATORS) and all(
                t.kind != "name" for t in self.current
            ):
                self.current = []
            self._close()
            self.in_bounds = kind == "bounds"
        elif kind == "where" and (self._is_complete() or not is_label):
            self._close()
        elif kind in (",", "and") and self._is_complete() and not self._list_goes_on(i):
            self._close(runs_on=True)
        elif (kind in (",", "and", ":", ".") and not self.current) or (
            kind in (",", "and") and after.kind in (",", "and")
        ):
            pass
        else:
            self._start_new_row(i)
            self.current.append(token)
            if kind == ":" and not self.kinds & RELATIONS and self._relation_ahead(i):
                self.kinds &= SENSES if self.tokens[self.next_relation[i]].kind == "=" else set()
            self.kinds.add(kind)

    def _is_heading(self, i: int) -> bool:
        after = self.tokens[i + 1]
        alone = after.kind in BREAKS or (after.kind in (":", ".") and self.tokens[i].kind != "end")
        starts_rows = self.tokens[i].kind != "end" and self.next_colon[i] > self.next_end[i]
        return not self.kinds - {"*", "-", "•", "number", "."} and (alone or starts_rows)

    def _is_full_stop(self, i: int) -> bool:
        """Not the dot of “1. x + y ≤ 4”, nor that of 3.x."""
        after = self.tokens[i + 1]
        is_spaced = after.gap > 0 or after.kind in BREAKS
        in_number = self.tokens[i - 1].kind == "number" and not self.kinds & RELATIONS
        return after.kind in BREAKS or (is_spaced and self._is_complete() and not in_number)

    def _is_complete(self) -> bool:
        if not self.current or self.current[-1].kind in _UNFINISHED:
            return False
        if self.kinds & RELATIONS or self.kinds & SENSES or "to" in self.kinds:
            return True
        # “x free” is complete, but “free x” may have more names to come.
        return bool(self.kinds & ATTRIBUTES) and self.current[-1].kind in ATTRIBUTES | {"each"}

    def _list_goes_on(self, i: int) -> bool:
        """Whether this comma is inside “0 ≤ x, y ≤ 4”."""
        head = [token.kind for token in self.current[:6] if token.kind not in SIGNS]
        if head[:1] != ["number"] or len(head) < 3 or head[1] not in RELATIONS or head[2] != "name":
            return False
        if self.current[-1].kind not in ("name", "dots") or self.current[-2].kind not in (
            head[1],
            ",",
            "and",
        ):
            return False
        item, after = self.tokens[i + 1 : i + 3]
        if item.kind in ("name", "dots") and after.kind == head[1]:
            self.text.note(
                f"In {self.text.quote(self.current[0], after)}, both limits hold for every name listed."
            )
        return item.kind in ("name", "dots") and after.kind in BREAKS | {",", "and", head[1]}

    def _start_new_row(self, i: int) -> None:
        """Part two rows that have only space between them, where that is the one way to read them."""
        token = self.tokens[i]
        is_statement = self._relation_ahead(i) or self.tokens[i + 1].kind == "free"
        if not (token.gap and self.current and token.kind in OPERAND_STARTS and is_statement):
            return
        last = self.current[-1]
        if not (self.kinds & RELATIONS and "name" in self.kinds and last.kind in OPERAND_ENDS - {"|"}):
            return
        after_limit = last.kind == "number" and self.current[-2].kind in RELATIONS and not self.kinds & SENSES
        is_label = token.kind == "name" and self.tokens[i + 1].kind == ":"
        is_clear = token.kind == "number" or last.text == "0" or is_label or token.gap == WIDE
        if after_limit and is_clear and token.kind != "|":
            if token.kind == "name" and not is_label and last.text != "0":
                self.text.note(
                    f"A new constraint is taken to start after {self.text.quote(self.current[0], last)}."
                )
            if token.kind not in CLOSERS:
                self._close(runs_on=True)

    def _wraps(self, i: int) -> bool:
        """Whether the statement goes on after this line end."""
        after = self.tokens[i + 1]
        if not self.current or after.kind == "subject":
            return False
        last = self.current[-1]
        if last.kind in SENSES:
            return not self.kinds & (RELATIONS | {"→"}) or (
                self.current[-2].kind == "=" and len(self.current) == 3
            )
        if after.kind == "\n":
            return last.kind in _UNFINISHED
        if last.kind == ":":
            return after.kind not in _HEADINGS
        if last.kind in _UNFINISHED or last.kind in (",", "and"):
            # A row that stops at its relation is not finished by the whole of the next row.
            return not (
                last.kind in ("<=", ">=", "=") and self._relation_ahead(i + 1) and not self.kinds & SENSES
            )
        if (
            after.kind in RELATIONS
            or after.kind == "→"
            or (after.kind == "," and self.kinds <= {"name", ","})
        ):
            return True
        if self.kinds <= _LISTS and self.kinds & (ATTRIBUTES | {"variables"}):
            return after.kind == "name" and not self._relation_ahead(i + 1) and not self.runs_on
        if self.kinds & SENSES and self.kinds <= SENSES | {"name", "is"} and self.counts[last.text] == 1:
            # “Maximise profit” is a title if the formula comes next.
            relation = self.tokens[self.next_relation[i + 1]] if self._relation_ahead(i + 1) else None
            if after.kind in OPERAND_STARTS and (relation is None or relation is self.tokens[i + 2]):
                if relation is None:
                    self.current.append(Token(":", ":", last.end, last.end))
                return relation is None or relation.kind == "="
        return after.kind in SIGNS and self._sign_continues(i)

    def _sign_continues(self, i: int) -> bool:
        """A line that starts with + or − may be a new row, or the rest of the one above."""
        end = self.next_end[i + 1]
        is_row = (
            self._relation_ahead(i + 1) or self.tokens[min(end + 1, len(self.tokens) - 1)].kind in RELATIONS
        )
        if any(token.kind in SENSES | ATTRIBUTES | {":"} for token in self.tokens[i + 1 : end]):
            return False
        if self.kinds & SENSES:
            wraps = not is_row
        elif self.kinds & RELATIONS:
            wraps = not is_row and self.tokens[min(end + 1, len(self.tokens) - 1)].kind not in SIGNS
        else:
            # A number on a line of its own is more likely a page number than the start of a row.
            wraps = not self.kinds & ATTRIBUTES and [t.kind for t in self.current[:2]] != ["number"]
        if wraps and (self.tokens[i + 1].kind == "-" or self.kinds & RELATIONS):
            line = self.text.quote(self.tokens[i + 1], self.tokens[end - 1])
            self.text.note(f"{line} is read as the rest of the line above it.")
        return wraps
