"""Cut plain text into numbers, names, keywords and signs."""

import re
import unicodedata
from dataclasses import dataclass

from solver import limits
from solver.errors import ParseError
from solver.formats.draft import Draft
from solver.formats.numerals import VULGAR
from solver.formats.source import shown
from solver.formats.typed.keywords import keyword
from solver.formats.typed.markup import SUPERSCRIPTS, Plain
from solver.numbers import ZERO, Q

RELATIONS = frozenset(["<=", ">=", "="])
SENSES = frozenset(["max", "min"])
SIGNS = frozenset("+-")
OPERATORS = frozenset("+-*/^")
CLOSERS = {"(": ")", "[": "]", "{": "}"}
OPERAND_STARTS = frozenset(["number", "name", "(", "[", "{", "|", "frac", "call", "infinity"])
OPERAND_ENDS = frozenset(["number", "name", ")", "]", "}", "|", "%", "infinity"])
BREAKS = frozenset(["\n", ";"])
WIDE = 2

_WORD = rf"[^\W{SUPERSCRIPTS}{VULGAR}_]|[\u0300-\u036f]"
_INDEX = r" *+\w++(?> *+, *+\w++)*+ *+"
_NAME = (
    rf"(?!\d)(?:{_WORD})(?>{_WORD}|'|_\{{{_INDEX}\}}|_(?!\{{)|(?<=[₀-₉]),(?=[₀-₉]))*+"
    rf"(?:\[{_INDEX}\]|\(\d++(?>,\d++)*+\))?(?:[⁺⁻]|\^[+-](?![\w(])|\^\{{[+-]\}})?"
)
_TOKEN = re.compile(
    r"([ \t]*+)(?:"
    rf"(?P<fraction>[{VULGAR}]|[0-9]++⁄[0-9]++|[⁰¹²³⁴-⁹]++[⁄/][₀-₉]++)"
    r"|(?P<dots>\.\.++|…|\. \. \.)"
    r"|(?P<number>[0-9]++(?>\.[0-9]++|'[0-9]{3}(?![0-9]))*+|\.[0-9]++)"
    rf"|(?P<power>[{SUPERSCRIPTS}⁻]++)"
    rf"|(?P<name>{_NAME})"
    r"|(?P<sign>--?>|[<>] ?=|[≤≥]=|= ?[<>]|==|!=|<>|><|:=|\*\*|[\s\S]))"
)
_SIGNS = {
    "<=": ["≤", "<", "=<", "= <", "< =", "≤="],
    ">=": ["≥", ">", "=>", "= >", "> =", "≥="],
    "=": ["==", ":="],
    "≠": ["!=", "<>"],
    "≷": ["≶", "⋛", "⋚", "><"],
    "→": ["->", "-->"],
    "^": ["**"],
    "*": ["·"],
    "/": ["⁄"],
    "and": ["&", "∧"],
    "in": ["∈"],
    "for": ["∀"],
    "infinity": ["∞"],
    "frac": ["⌿"],
}
_KINDS = {sign: kind for kind, signs in _SIGNS.items() for sign in signs}
_BEFORE_VARIABLE = re.compile(r"(?:[+*/]|\S *-|(?<![<>=≤≥\d.,] )(?<![<>=≤≥\w.,])[\d.]+) ?$|\d$")
_AFTER_VARIABLE = re.compile(r" *(?:[<>=≤≥*/]|\+ )|[+]")
_NEVER_VARIABLES = SENSES | RELATIONS | {"infinity"}
_SUBJECTS = frozenset(["all", "variables"])


@dataclass(slots=True, eq=False)
class Token:
    kind: str
    # A name as it will be known; anything else as it was typed.
    text: str
    start: int
    end: int
    # The space before it: 0 for none, 1 for one, WIDE for more.
    gap: int = 1
    value: Q = ZERO
    quoted: bool = False
    # For “j = 1, …, 4”: each letter with its values, if they are given.
    indices: dict[str, list[int] | None] | None = None


class Text:
    """The plain text, with the means to quote its tokens and to point at them."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.plain = Plain(draft)
        self.note = draft.note
        # Whether a keyword belongs to a language that writes 1.000 for a thousand.
        self.is_continental = False
        self._implied = 0

    def imply(self, count: int, token: Token) -> None:
        """Account for names that dots stand for, so that a short text cannot ask for a vast one."""
        most = limits.current().name_range
        self._implied += count
        self.draft.source.require(count, most, "names in one range", self.at(token))
        self.draft.source.require(self._implied, 20 * most, "names in ranges, or more", self.at(token))

    def at(self, token: Token) -> int:
        return self.plain.origin[token.start]

    def error(self, cause: str, token: Token) -> ParseError:
        return self.draft.source.error(cause, self.at(token))

    def between(self, first: Token, last: Token) -> str:
        def name(quote: re.Match[str]) -> str:
            return self.plain.quoted.get(self.plain.origin[first.start + quote.start()], '"')

        return " ".join(re.sub('"', name, self.plain.text[first.start : last.end]).split())

    def quote(self, first: Token, last: Token | None = None) -> str:
        return shown(self.between(first, last or first))

    def tokens(self) -> list[Token]:
        """All the tokens, between two line ends."""
        text = self.plain.text.rstrip()
        tokens = [Token("\n", "", 0, 0)]
        words: list[tuple[Token, bool]] = []
        variables: set[str] = set()
        at = 0
        while match := _TOKEN.match(text, at):
            kind = match.lastgroup or ""
            start, at = match.span(kind)
            token = Token(
                kind, match[kind], start, at, WIDE if "\t" in match[1] else min(len(match[1]), WIDE)
            )
            if kind == "sign":
                self._sign(token)
            elif kind == "name":
                if found := self._keyword(text, token):
                    token.kind, foreign, at = found
                    token.text, token.end = text[start:at], at
                    words.append((token, foreign))
                    if _is_used_as_variable(text, token):
                        variables.add(token.text)
                else:
                    token.text = self._name(token.text)
            if token.kind != "\n" or tokens[-1].kind != "\n":
                tokens.append(token)
            if not len(tokens) % 1024:
                limits.checkpoint()
        for token, foreign in words:
            if token.text in variables:
                token.kind = "name"
            elif foreign and token.kind in ("max", "min", "subject", "rows"):
                self.is_continental = True
        return [*tokens, *[Token("\n", "", len(text), len(text))] * 3]

    def _sign(self, token: Token) -> None:
        token.kind = _KINDS.get(token.text, token.text)
        if token.text == '"' and self.at(token) in self.plain.quoted:
            token.kind, token.text, token.quoted = "name", self.plain.quoted[self.at(token)], True

    def _keyword(self, text: str, token: Token) -> tuple[str, bool, int] | None:
        word = token.text
        if len(word) == 1 and text[token.end : token.end + 1] not in (".", "/"):
            return None
        # “Max3x” starts with a keyword, though it looks like a name.
        if re.fullmatch(r"(?i:max|min)[0-9]+[a-zA-Z][0-9]*", word):
            return word[:3].lower(), False, token.start + 3
        return None if word[-1].isdigit() else keyword(text, token.start)

    def _name(self, word: str) -> str:
        """x₁, x_{1} and x[1] are all x1. A typed x_1 keeps its spelling, but is the same variable."""
        if word.isascii() and word.isalnum():
            return word
        word = word.replace("^", "").replace("{+}", "+").replace("{-}", "-")
        raised = {"+": "⁺", "⁺": "⁺", "-": "⁻", "⁻": "⁻"}.get(word[-1], "")
        word = unicodedata.normalize("NFKC", word[: -1 if raised else None])
        if self.plain.is_latex or re.search(r"[{\[(,]", word):
            word = re.sub(r"_?[{\[(]|,", "_", re.sub(r"[ }\])]", "", word))
            word = re.sub(r"(?<=[^\W\d])_(?=\d)", "", word)
        # A prime goes after the index, wherever it was typed.
        if re.fullmatch(r"\w'+\d+", word):
            word = word.replace("'", "") + "'" * word.count("'")
        return word + raised


def _is_used_as_variable(text: str, token: Token) -> bool:
    """A word such as “free” or “sc” is an ordinary name in a problem that does arithmetic with it."""
    if token.kind in _NEVER_VARIABLES or not token.text.isalpha() or token.text == "and":
        return False
    if _BEFORE_VARIABLE.search(
        text[max(0, token.start - 16) : token.start].rpartition("\n")[2].lstrip("*- ")
    ):
        return token.kind != "and"
    return token.kind not in _SUBJECTS and bool(_AFTER_VARIABLE.match(text, token.end))


def partners(tokens: list[Token]) -> dict[int, int]:
    """The position of each bracket's partner. A bracket that is not there has none."""
    found: dict[int, int] = {}
    unclosed: list[int] = []
    for i, token in enumerate(tokens):
        if token.kind in CLOSERS:
            unclosed.append(i)
        elif unclosed and token.kind == CLOSERS[tokens[unclosed[-1]].kind]:
            found[i] = unclosed.pop()
            found[found[i]] = i
    return found


def split(tokens: list[Token], kinds: frozenset[str]) -> tuple[list[list[Token]], list[Token]]:
    """The parts between tokens of these kinds, and those tokens."""
    parts: list[list[Token]] = [[]]
    separators = []
    for token in tokens:
        if token.kind in kinds:
            separators.append(token)
            parts.append([])
        else:
            parts[-1].append(token)
    return parts, separators
