"""Read one side of a row, by recursive descent."""

from solver import limits
from solver.errors import ParseError
from solver.formats.source import shown
from solver.formats.typed.keywords import FUNCTIONS
from solver.formats.typed.markup import NO_MATRICES
from solver.formats.typed.tokens import CLOSERS, OPERAND_STARTS, SENSES, SIGNS, Text, Token
from solver.linearise import Expression, Kind, extreme
from solver.numbers import ONE, Q

_HINTS = {
    "≠": "“Not equal” is not linear: the points that satisfy it do not form a convex set.",
    "√": "A square root is not linear.",
    "∑": "Sums with ∑ are not read. Write the terms out.",
    "or": "A choice between constraints (“or”) is not linear.",
    "?": "There is a “?” here, perhaps where ≤ or ≥ was lost in copying. Type <= or >=.",
    "�": "A character here was lost in copying, or is not one that can be read. Type it again.",
    "each": "A row is not repeated for each index. Write the rows out.",
    "infinity": "Infinity can only be a bound on one variable, as in -inf <= x <= 4.",
    "call": "Put the cases in brackets, as in max(x, y).",
    "in": "This set is not one that can be read. Use R, R+, Z, {0, 1} or an interval such as [0, 4].",
    ",": "A comma cannot stand here. If it ends a constraint, that constraint needs <=, >= or =.",
}


def read_expression(text: Text, tokens: list[Token], neighbour: Token) -> Expression:
    """`neighbour` is the token to point at if there are none."""
    if not tokens:
        raise text.error(f"Something is missing beside {text.quote(neighbour)}.", neighbour)
    parser = _Parser(text, tokens)
    result = parser.sum()
    if parser.next.kind:
        raise parser.unexpected()
    return result


class _Parser:
    def __init__(self, text: Text, tokens: list[Token]) -> None:
        self.text = text
        self.source = text.draft.source
        self.rest = iter(tokens)
        self.end = Token("", "", tokens[-1].start, tokens[-1].end)
        self.last = self.next = next(self.rest)
        # What will close each bracket that is open.
        self.closers: list[str] = []

    def take(self) -> Token:
        self.last, self.next = self.next, next(self.rest, self.end)
        return self.last

    def unexpected(self) -> ParseError:
        token, last = self.next, self.last
        if not token.kind:
            return self.text.error(f"Something is missing after {self.text.quote(last)}.", last)
        if token.kind in _HINTS:
            cause = _HINTS[token.kind]
        elif token.kind in CLOSERS.values():
            cause = f"This “{token.text}” closes nothing, or closes too early."
        elif token.kind in SENSES:
            cause = f"{shown(token.text)} cannot stand here. Write max(x, y) for the larger of two things."
        elif token.text[:1].isalpha():
            cause = f"{shown(token.text)} is a keyword. To use it as a name, put it in double quotes."
        else:
            cause = f"{shown(token.text)} cannot stand here."
        return self.text.error(cause, token)

    def sum(self) -> Expression:
        total = Expression()
        while True:
            sign = self.signs()
            start = self.next
            factor, term = self.product()
            total.add(term, factor * sign)
            self.source.bounded(total.constant, self.text.at(start))
            for key in term.terms:
                self.source.bounded(total.terms[key], self.text.at(start))
            if self.next.kind not in SIGNS:
                return total

    def signs(self) -> int:
        sign, first = 1, self.next
        while self.next.kind in SIGNS:
            sign *= -1 if self.take().kind == "-" else 1
        if first.kind == "-" and self.last is not first and self.last.kind == "-":
            self.text.note("Two minus signs in a row are read as a plus.")
        return sign

    def product(self) -> tuple[Q, Expression]:
        """A number, and the one factor that holds variables (or else 1)."""
        start = self.next
        factor, varying = ONE, None
        divide = False
        while True:
            first = self.next
            value = self.power()
            if value.terms and (divide or varying):
                what = "a division by a variable" if divide else "a product of variables"
                raise self.text.error(
                    f"{self.text.quote(start, self.last)} is {what}, which is not linear.", start
                )
            if value.terms:
                varying = value
            elif divide and not value.constant:
                raise self.text.error(f"{self.text.quote(start, self.last)} is a division by zero.", first)
            else:
                factor = factor / value.constant if divide else factor * value.constant
                self.source.bounded(factor, self.text.at(first))
            divide = self.next.kind == "/"
            if self.next.kind in ("*", "/"):
                self.take()
                factor *= self.signs()
            elif not self.multiplies():
                return factor, varying or Expression({}, ONE)

    def multiplies(self) -> bool:
        """Whether the next token is a factor with no sign before it, as in 3x or 2(x + y)."""
        last, token = self.last, self.next
        if token.kind not in OPERAND_STARTS or (token.kind == "|" and self.closers[-1:] == ["|"]):
            return False
        both = self.text.quote(last, token)
        if token.kind == "number":
            raise self.text.error(f"A sign is missing in {both}: +, -, *, <=, >= or =.", token)
        if token.kind == last.kind == "name":
            cause = f"A sign is missing in {both}. A name has no spaces, and a product of variables is not linear."
            raise self.text.error(cause, token)
        return True

    def power(self) -> Expression:
        start = self.next
        base = self.atom()
        if self.next.kind == "%" and not base.terms:
            self.take()
            if self.next.text in ("of", "de", "di", "von"):
                self.take().kind = "%"
            self.text.note(f"{shown(start.text + '%')} is read as {base.constant / 100}.")
            return base.times(Q(1, 100))
        if self.next.kind not in ("^", "power"):
            return base
        if self.take().kind == "power":
            digits = self.last.text.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"))
            exponent = Expression(
                {}, ONE if base.terms else self.source.number(digits, self.text.at(self.last))
            )
        else:
            sign = self.signs()
            exponent = self.atom().times(Q(sign))
        written = self.text.quote(start, self.last)
        if base.terms and self.last.text == "T":
            raise self.text.error(NO_MATRICES, start)
        if base.terms or exponent.terms:
            raise self.text.error(f"{written} is a power, which is not linear.", start)
        if exponent.constant.q != 1 or (not base.constant and exponent.constant <= 0):
            raise self.text.error(f"{written} is not a rational number. Write it as a decimal.", start)
        times = int(exponent.constant.p)
        self.source.require(abs(times), limits.current().exponent, "as an exponent", self.text.at(start))
        return Expression({}, self.source.bounded(base.constant**times, self.text.at(start)))

    def atom(self) -> Expression:
        token = self.next
        if token.kind not in OPERAND_STARTS or token.kind == "infinity":
            raise self.unexpected()
        self.take()
        if token.kind == "number":
            return Expression({}, token.value)
        if token.kind == "name":
            word = "" if token.quoted else token.text.lower()
            if word in FUNCTIONS and self.next.kind in OPERAND_STARTS:
                raise self.text.error(f"The function {token.text} is not linear.", token)
            if word == "abs" and self.next.kind in CLOSERS:
                return self.extreme("abs", token, self.bracket(self.take()))
            return Expression({self.text.draft.mention(token.text, self.text.at(token)): ONE})
        if token.kind == "frac":
            return self.fraction(token)
        if token.kind == "call":
            kind: Kind = "max" if token.text.lower().startswith("ma") else "min"
            return self.extreme(kind, token, self.bracket(self.take(), several=True))
        inside = self.bracket(token)
        return self.extreme("abs", token, inside) if token.kind == "|" else inside[0]

    def bracket(self, opener: Token, several: bool = False) -> list[Expression]:
        self.closers.append(CLOSERS.get(opener.kind, "|"))
        self.source.require(
            len(self.closers), limits.current().nesting, "levels of brackets", self.text.at(opener)
        )
        parts = [self.sum()]
        while several and self.next.kind in (",", ";"):
            self.take()
            parts.append(self.sum())
        if self.next.kind != self.closers.pop():
            raise (
                self.unexpected()
                if self.next.kind
                else self.text.error(f"This “{opener.text}” is never closed.", opener)
            )
        self.take()
        return parts

    def fraction(self, token: Token) -> Expression:
        parts = []
        for _ in range(2):
            if self.next.kind != "{":
                raise self.text.error("\\frac needs two groups in braces, as in \\frac{x}{2}.", token)
            parts += self.bracket(self.take())
        top, bottom = parts
        if bottom.terms or not bottom.constant:
            what = "by a variable, which is not linear" if bottom.terms else "by zero"
            raise self.text.error(f"This fraction is a division {what}.", token)
        return top.times(1 / bottom.constant)

    def extreme(self, kind: Kind, start: Token, arguments: list[Expression]) -> Expression:
        source = self.text.between(start, self.last).replace("⌿", "\\frac")
        return extreme(kind, arguments, source, self.text.at(start))
