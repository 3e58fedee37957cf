"""Pasted lines as cells, however they are separated. Each cell knows its place, for messages."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from solver import limits
from solver.errors import InputError, ParseError, placed
from solver.formats.numerals import Numerals, is_number, numerals_in
from solver.names import UNSEEN
from solver.numbers import Q

_UNSEEN = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\xad\x1a"))
_QUOTED = re.compile(r"""(?<![\w"'])(?:"(?>[^"]|"")*+"|'[^']*+'|“[^”]*+”)(?![\w"'])""")
_COMMENT = re.compile(r"(?:^|(?<=\s))(?:#(?!\w)|//).*|^\s*[#%].*|\\\\.*|\\(?:hline|\w+rule|begin|end)\b.*")
_NOTHING = re.compile(
    r"(?i)[\s,;|&\[\](){}]*|[\s|:+=_]*[-=_─]{2}[-\s|:+=_─]*|\|(?:[ :]*-[ :-]*\|)+|\s*sep=.\s*|\s*```\w*"
)
_SPACE = r"[ \t|]+"
# Two numbers with only spaces between them, which are not 12 000 or 1 1/2.
_TWO_NUMBERS = re.compile(r"(?:^|[\s|])[-+]?[\d.,/]*\d +(?!\d{3}\b|\d/\d)[-+]?\d")
# A line of a table is never this long, and the limit keeps the patterns quick.
_LONGEST = 4000


@dataclass(frozen=True)
class Cell:
    """A stretch of a line: the whole of it, or one field."""

    raw: str
    line: int
    column: int = 1

    @property
    def text(self) -> str:
        text = " ".join(self.raw.split())
        return text[1:-1].replace('""', '"').strip() if _QUOTED.fullmatch(text) else text

    @property
    def word(self) -> str:
        """The first word, for comparing with keywords: “Capacity (t)” gives “capacity”."""
        return next(iter(re.findall(r"\w+", self.text.casefold())), "")

    @property
    def is_number(self) -> bool:
        return is_number(self.text)

    @property
    def has_figures(self) -> bool:
        """Two numbers in a row: such a line is data, however badly written, and never a title."""
        return bool(self.find(r"(?<![\w.])[\d.]++[,;\s]++[-+]?\.?\d"))

    @property
    def name(self) -> str:
        if not self.text:
            raise self.error("A name is missing here.")
        if odd := UNSEEN.search(self.text.replace("\t", " ")):
            raise self.error(f"This name holds the unseen character U+{ord(odd[0]):04X}. Type it again.")
        with self.blamed():
            limits.require(len(self.text), limits.current().name_length, "characters in one name")
        return self.text

    def error(self, cause: str) -> ParseError:
        return ParseError(cause, self.line, self.column)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this place to an error that has none."""
        try:
            yield
        except ParseError:
            raise
        except InputError as error:
            raise placed(error, self.line, self.column) from None

    def part(self, start: int, end: int | None = None) -> "Cell":
        raw = self.raw[start:end]
        return Cell(raw.strip(" "), self.line, self.column + start + len(raw) - len(raw.lstrip(" ")))

    def find(self, pattern: str) -> list[re.Match[str]]:
        """The matches outside quotes."""
        limits.checkpoint()
        return list(re.finditer(pattern, self._masked()))

    def split(self, separator: str) -> list["Cell"]:
        edges = [0, *(edge for match in self.find(separator) for edge in match.span()), len(self.raw)]
        return [self.part(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]

    def without(self, pattern: str) -> "Cell":
        """With blanks in place of the matches, so that the columns stay right."""
        letters = list(self.raw)
        for match in self.find(pattern):
            letters[match.start() : match.end()] = " " * len(match[0])
        return Cell("".join(letters), self.line, self.column).part(0)

    @property
    def separator(self) -> str:
        """A comma between digits belongs to the number, unless the line is plainly a list with commas."""
        bare = self._masked().strip().rstrip(",;")
        if hard := re.search(r"\t", bare) or re.search(r"[;|]|\s&\s|&(?=.*&)", bare):
            mark = hard[0].strip(" ")
            return _SPACE if mark in "\t|" and _TWO_NUMBERS.search(bare) else re.escape(mark)
        if re.search(r"(?<!\d),(?!\s)|,(?![\d\s])", bare):
            return ","
        if re.search(r",\s", bare):
            return r",(?!\d)"
        is_list = " " not in bare or re.fullmatch(r"\D+\d+(?:,[\d./]+){2,}", bare)
        return "," if is_list and "," in bare else _SPACE

    @property
    def is_spaced(self) -> bool:
        return self.separator == _SPACE

    def cells(self) -> list["Cell"]:
        """The fields, less the empty ones at either end."""
        cells = self.without(r"[,;]\s*$").split(self.separator)
        filled = [k for k, cell in enumerate(cells) if cell.text]
        return cells[filled[0] : filled[-1] + 1] if filled else []

    def _masked(self) -> str:
        return _QUOTED.sub(lambda match: "q" * len(match[0]), self.raw)


def joined(cells: list[Cell]) -> Cell:
    """Words that make one name."""
    return Cell(" ".join(cell.text for cell in cells), cells[0].line, cells[0].column)


def unpaired(cells: list[Cell], count: int) -> list[Cell]:
    """In “1,2 5”, one field short, the comma can only be a separator."""
    is_pair = len(cells) == count - 1 and re.fullmatch(r"[-−]?[\d.]+,[-−]?[\d.]+", cells[0].raw)
    return [*cells[0].split(","), *cells[1:]] if is_pair else cells


def quoted(name: str) -> str:
    return name if name.isalnum() else '"' + name.replace('"', '""') + '"'


def lines_of(text: str) -> list[Cell]:
    """The lines that say something, without comments, rules and invisible characters."""
    limits.require(len(text.encode(errors="replace")), limits.current().text_bytes, "bytes")
    text = re.sub(r"[^\S\t\n]", " ", "\n".join(unicodedata.normalize("NFC", text).splitlines()))
    lines: list[Cell] = []
    for k, raw in enumerate(text.translate(_UNSEEN).split("\n"), 1):
        line = Cell(raw, k)
        with line.blamed():
            limits.require(len(raw), _LONGEST, "characters on one line")
            limits.require(len(lines), limits.current().columns, "lines")
        if odd := re.search(r"[\0-\x08\x0e-\x1f\ufffd]", raw):
            raise line.part(odd.start()).error(
                "This character is not text. Copy the data again as plain text."
            )
        if not _NOTHING.fullmatch((line := line.without(_COMMENT.pattern)).raw):
            lines.append(line)
    return lines


class Numbers:
    """Reads the numbers of one document, so that 1,250 is understood in the light of the others."""

    def __init__(self, cells: Iterable[Cell], notes: list[str]) -> None:
        def note(sentence: str) -> None:
            if sentence not in notes and len(notes) < 8:
                notes.append(sentence)

        numerals = [numeral for cell in cells if cell.is_number for numeral in numerals_in(cell.text)]
        self._numerals = Numerals(numerals, None if any("," in n for n in numerals) else ".", note)

    def read(self, cell: Cell, what: str) -> Q:
        if not cell.text:
            raise cell.error(f"The {what} is missing here.")
        with cell.blamed():
            return self._numerals.read(cell.text)
