"""A problem laid out as a table: variables across, then a relation and a right side."""

import re
import unicodedata
from dataclasses import replace

from solver import limits
from solver.errors import InputError, IntegerError, LimitError, ParseError, ParseLimitError
from solver.formats.cells import Cell, Sheet, relation
from solver.formats.draft import Draft, Format, Reading, Unsigned
from solver.formats.numerals import Numerals, is_number, numerals_in
from solver.formats.source import Source, shown
from solver.formats.typed.keywords import ATTRIBUTES, UNACCENTED, keyword
from solver.names import Names
from solver.numbers import ZERO, Q
from solver.problem import Op, Sense

Row = dict[int, Cell]


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{pattern})s?:?")


_LOWER = _words(
    r"lower(?:[ _](?:bound|limit))?|lb|min(?:imum)? value|borne inf\w*|(?:cota|limite) inferiore?|untergrenze"
)
_UPPER = _words(
    r"upper(?:[ _](?:bound|limit))?|ub|max(?:imum)? value|borne sup\w*|(?:cota|limite) superiore?|obergrenze"
)
_VALUES = _words(
    r"(?:optimal )?(?:solution|value|decision(?: variable)?|variable(?: value)?)|changing cell|solucion|losung"
)
_TOTALS = _words(r"total.*|lhs|left.*|used|usage|.* used|sum(?:me|product)?")
_LABELS = _words(
    r"name|label|row|constraint|resource|#|no\.?|nr\.?|id|contrainte|restriccion(?:e)?|nom|nombre"
)
_OBJECTIVE = re.compile(r"\b(?:obj\w*|obiettivo|ziel\w*|z|f|c|cj|c_j)\b")
_PROFIT = re.compile(
    r"\b(?:profit|revenue|margin|contribution|benefic|ganancia|lucro|gewinn|deckungsbeitrag)"
)
_COST = re.compile(r"\b(?:cost|cout|custo|kosten)")


def read(sheet: Sheet, format: Format, unsigned: Unsigned, relax: bool, decimal_mark: str | None) -> Reading:
    """`decimal_mark` is the one to expect where the numbers themselves give no clue."""
    table = _Table(sheet, Draft(Source(""), format), decimal_mark)
    try:
        return table.read().finish(unsigned, relax)
    except IntegerError as error:
        raise table.integers[0].error(error.cause, IntegerError) from None


def _fold(text: str) -> str:
    return text.translate(UNACCENTED).lower()


def _sense(text: str) -> Sense | None:
    words = re.finditer(r"(?i)(?<![^\W\dz_])m[aái][xns]", text)
    kinds = {found[0] for word in words if (found := keyword(text, word.start()))}
    return None if kinds >= {"max", "min"} else "max" if "max" in kinds else "min" if "min" in kinds else None


def _is_numeric(cell: Cell) -> bool:
    return cell.value is not None or is_number(cell.text)


class _Table:
    def __init__(self, sheet: Sheet, draft: Draft, decimal_mark: str | None) -> None:
        self.sheet = sheet
        self.draft = draft
        self.integers: list[Cell] = []
        written = (c.text for row in sheet for c in row.values() if c.value is None and not c.text.isdigit())
        numerals = (n for text in written if is_number(text.lstrip("<>=≤≥")) for n in numerals_in(text))
        self.numerals = Numerals(numerals, decimal_mark, draft.note)
        self.constraints = {i: row for i, row in enumerate(sheet) if self._is_constraint(row)}
        if not self.constraints:
            raise ParseError(
                "No row has a relation (<=, >= or =) in a cell of its own, and a right side after it."
            )
        limits.require(len(self.constraints), limits.current().rows, "constraints")
        self.relations = self._relation_column()
        self.header = self._find_header()
        self.columns = self._variable_columns()
        self.first = min(self.columns)

    def _is_constraint(self, row: Row) -> bool:
        """A header has no numbers, and a row of signs has a relation under every variable."""
        found = [(cell, rhs[1]) for cell in row.values() if (rhs := relation(cell))]
        has_number = any(map(_is_numeric, row.values()))
        is_signs = all(rhs for _, rhs in found) and not has_number
        return (
            bool(found)
            and has_number
            and not is_signs
            and not any(_sense(c.text) for j, c in row.items() if j > found[0][0].column and len(c.text) < 10)
        )

    def _relation_column(self) -> int:
        cells = [next(cell for cell in row.values() if relation(cell)) for row in self.constraints.values()]
        columns = [cell.column for cell in cells]
        usual = max(dict.fromkeys(columns), key=columns.count)
        if odd := next((cell for cell in cells if cell.column != usual), None):
            raise odd.error(
                "This relation is not in the same column as the others. The row has a cell too many or too few, "
                "perhaps from a comma inside a number."
            )
        return usual

    def _find_header(self) -> Row:
        """The last row of words above the constraints that has a word over every column of numbers."""
        numeric = {
            j
            for row in self.constraints.values()
            for j, c in row.items()
            if j < self.relations and _is_numeric(c)
        }
        best: Row = {}
        for row in self.sheet[: min(self.constraints)]:
            over = [row[j] for j in numeric if j in row]
            is_words = not any(_is_numeric(c) or _attribute(c) for j, c in row.items() if j in numeric)
            if is_words and over and len(over) > sum(j in best for j in numeric) - (len(best) == 1):
                best = row if len(row) > 1 or len(numeric) == 1 else best
        return best

    def _variable_columns(self) -> dict[int, str]:
        rows = list(self.constraints.values())
        used = sorted({j for row in (self.header, *rows) for j in row if j < self.relations})
        cells = {j: [row[j] for row in rows if j in row] for j in used}
        # Labels come first: the columns that hold words, and any that the header or the objective marks as such.
        while len(used) > 1 and self._holds_labels(used[0], cells[used[0]]):
            used.pop(0)
        last = used[-1] if used else 0
        title = _fold(self.header[last].text) if last in self.header else ""
        is_total = bool(cells.get(last)) and all(cell.is_formula for cell in cells[last]) and not title
        if len(used) > 1 and (_TOTALS.fullmatch(title) or is_total):
            self.draft.note(
                f"The column before the relations ({title or 'formulas'}) is read as totals, and left out."
            )
            used.pop()
        if not used:
            raise rows[0][self.relations].error("The coefficients go to the left of the relation.")
        limits.require(len(used), limits.current().columns, "variables")
        if not self.header:
            self.draft.note("The table has no header, so its variables are named x1, x2, ….")
            return dict(zip(used, Names().family("x", range(1, len(used) + 1)), strict=True))
        names: dict[str, int] = {}
        for j in used:
            if j not in self.header:
                raise cells[j][0].error("This column has no variable's name above it.")
            name = self._name(self.header[j])
            if names.setdefault(name, j) != j:
                raise self.header[j].error(f"Two columns are named {shown(name)}.")
        return {j: name for name, j in names.items()}

    def _holds_labels(self, j: int, cells: list[Cell]) -> bool:
        if cells and sum(map(_is_numeric, cells)) * 2 < len(cells) + (
            j not in self.header and bool(self.header)
        ):
            return True
        title = self.header.get(j)
        others = [row[j] for row in self.sheet if j in row and row is not self.header]
        is_marked = any(
            _sense(cell.text) or _OBJECTIVE.match(_fold(cell.text))
            for cell in others
            if not _is_numeric(cell)
        )
        is_first = all(k >= j for row in self.sheet for k in row)
        if title is None:
            return is_first and (bool(self.header) or (is_marked and self._has_objective_label(j)))
        return bool(
            _LABELS.fullmatch(_fold(title.text))
            or (is_marked and self._has_objective_label(j))
            or (not any(map(_is_numeric, others)) and is_first)
        )

    def _has_objective_label(self, j: int) -> bool:
        rows = (
            row for i, row in enumerate(self.sheet) if i not in self.constraints and row is not self.header
        )
        return any(
            j in row and not _is_numeric(row[j]) and any(map(_is_numeric, row.values())) for row in rows
        )

    def _name(self, cell: Cell) -> str:
        if len(cell.text) > limits.current().name_length:
            raise cell.error(
                f"This name is past the limit of {limits.current().name_length} characters.", ParseLimitError
            )
        return unicodedata.normalize("NFKC", cell.text) if re.fullmatch(r"\w+", cell.text) else cell.text

    def number(self, cell: Cell | None) -> Q:
        if cell is None or cell.text in ("-", "–", "—"):
            return ZERO
        try:
            # Accountants put a negative number in brackets.
            text = re.sub(r"^\((.*)\)$", r"-\1", cell.text.removeprefix("'"))
            if text != cell.text.removeprefix("'"):
                self.draft.note("A number in brackets is read as negative.")
            return self.draft.source.bounded(
                self.numerals.read(text) if cell.value is None else cell.value, 0
            )
        except InputError as error:
            cause = error.cause if isinstance(error, ParseError) else str(error)
            raise cell.error(
                cause, ParseLimitError if isinstance(error, LimitError) else ParseError
            ) from None

    def terms(self, row: Row) -> dict[str, Q]:
        return {self.columns[j]: self.number(cell) for j, cell in row.items() if j in self.columns}

    def label(self, row: Row) -> str:
        words = [cell for j, cell in row.items() if j < self.first]
        words = [
            cell
            for cell in words
            if (keyword(cell.text) or ("", False, 0))[::2]
            not in (("subject", len(cell.text)), ("rows", len(cell.text)))
        ]
        return " ".join(self._name(cell) for cell in words).rstrip(":")[: limits.current().name_length]

    def read(self) -> Draft:
        self.draft.variables = dict.fromkeys(self.columns.values(), 0)
        candidates: list[Row] = []
        titles: list[Cell] = []
        for i, row in enumerate(self.sheet):
            limits.checkpoint()
            inside = [cell for j, cell in row.items() if j in self.columns]
            label = _fold(self.label(row))
            if i in self.constraints:
                self._constraint(row)
            elif row is self.header:
                titles += (cell for j, cell in row.items() if j not in self.columns and j < self.first)
            elif _LOWER.fullmatch(label) or _UPPER.fullmatch(label):
                self._bounds(inside, ">=" if _LOWER.fullmatch(label) else "<=")
            elif inside and all(_attribute(cell) or (relation(cell) or "  ")[1].strip() for cell in inside):
                self._signs(inside)
            elif not any(map(_is_numeric, inside)):
                self._remark(row)
                titles += row.values()
            elif _VALUES.fullmatch(label):
                self.draft.note(f"The row {shown(self.label(row))} is read as trial values, and left out.")
            else:
                candidates.append(row)
        self._objective(candidates, titles)
        self.draft.lift_negatives()
        return self.draft

    def _remark(self, row: Row) -> None:
        """A row of words is a title, unless it says something about the problem that would be lost."""
        for cell in row.values():
            found = keyword(cell.text)
            if re.search("[<>≤≥]", cell.text) or (
                found and found[0] in ("integer", "binary", "free") and found[2] == len(cell.text)
            ):
                raise cell.error(
                    "This row has no coefficients. Signs go in a row of their own, under each variable."
                )

    def _constraint(self, row: Row) -> None:
        mark = row[self.relations]
        op, shared = relation(mark) or ("=", "")
        after = [cell for j, cell in row.items() if j > self.relations]
        if shared:
            after.insert(0, replace(mark, text=shared))
        if not after or (not shared and after[0].column != self._rhs_column()):
            raise mark.error("There is no right side after this relation.")
        for extra in filter(_is_numeric, after[1:]):
            if extra.column not in self.header:
                raise extra.error(
                    "This number is beyond the right side, perhaps from a comma inside a number."
                )
            self.draft.note(f"The column {shown(self.header[extra.column].text)} is left out.")
        if mark.text[:2].strip() in ("<", ">"):
            self.draft.note("< and > are read as ≤ and ≥: a linear program has no strict inequalities.")
        label = self.label(row)
        self.draft.add_row(
            f"c{label}" if label.isdigit() else label or None, self.terms(row), op, self.number(after[0]), 0
        )

    def _rhs_column(self) -> int:
        if not hasattr(self, "_rhs"):
            self._rhs: int = min(j for row in self.constraints.values() for j in row if j > self.relations)
        return self._rhs

    def _bounds(self, cells: list[Cell], op: Op) -> None:
        for cell in cells:
            side = "[-−]" if op == ">=" else r"\+?"
            is_open = re.fullmatch(rf"(?i){side}(?:inf(?:inity)?|∞|1e\+?30)|none|free", cell.text)
            if cell.text not in ("-", "–", "—"):
                self.draft.tighten(self.columns[cell.column], op, None if is_open else self.number(cell))

    def _signs(self, cells: list[Cell]) -> None:
        for cell in cells:
            name, kind = self.columns[cell.column], _attribute(cell)
            if found := relation(cell):
                value = self.number(replace(cell, text=found[1]))
                self.draft.tighten(name, found[0], value)
            elif kind in ("integer", "binary"):
                self.integers.append(cell)
                self.draft.make_integer(name, 0, binary=kind == "binary")
            elif kind == "free":
                self.draft.tighten(name, ">=", None)
            elif kind not in ("real", "continuous"):
                self.draft.tighten(name, ">=" if kind in ("nonnegative", "positive") else "<=", ZERO)

    def _objective(self, candidates: list[Row], titles: list[Cell]) -> None:
        if not candidates:
            self.draft.note(
                "There is no objective row, so the only question is whether the constraints can be met."
            )
            return
        row = max(candidates, key=lambda row: any(_sense(cell.text) for cell in row.values()))
        if stray := next((other for other in candidates if other is not row), None):
            cause = (
                "This row has numbers but no relation (<=, >= or =), and only one row can be the objective."
            )
            raise next(iter(stray.values())).error(cause)
        label = self.label(row)
        senses = {_sense(cell.text) for cell in row.values()} - {None} or {_sense(c.text) for c in titles} - {
            None
        }
        if not senses and bool(_PROFIT.search(_fold(label))) != bool(_COST.search(_fold(label))):
            senses = {"max" if _PROFIT.search(_fold(label)) else "min"}
            self.draft.note(
                f"The table says neither max nor min, so {shown(label)} is {'/'.join(map(str, senses))}imised."
            )
        if len(senses) != 1:
            raise next(iter(row.values())).error(
                "Write max or min in this row if it is the objective, or give it a relation."
            )
        self.draft.sense, self.draft.objective = senses.pop() or "min", self.terms(row)
        words = [
            word
            for word in re.findall(r"\w+", label)
            if not _sense(word) and not word.lower().startswith("obj")
        ]
        self.draft.objective_name = words[0] if len(words) == 1 else None
        for j, cell in row.items():
            if j == self.relations and _is_numeric(cell):
                raise cell.error("The objective has a number under the relations, so it has a cell too many.")
            if (
                j not in self.columns
                and j > self.first
                and _is_numeric(cell)
                and not cell.is_formula
                and self.number(cell)
            ):
                self.draft.note(
                    f"The {cell.text} at the end of the objective row ({cell.address}) is left out."
                )
            elif (
                j < self.first
                and _is_numeric(cell)
                and not any(j in other for other in self.constraints.values())
            ):
                raise cell.error("This column has no variable's name above it.")


def _attribute(cell: Cell) -> str | None:
    found = keyword(cell.text)
    return found[0] if found and found[0] in ATTRIBUTES and found[2] == len(cell.text) else None
