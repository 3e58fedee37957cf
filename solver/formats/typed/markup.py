"""Strip comments, Unicode variants, LaTeX and Markdown, and remember where each character came from."""

import html
import json
import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial

from solver.formats.draft import Draft
from solver.formats.numerals import CURRENCIES, DASHES, VULGAR
from solver.formats.source import shown

NO_MATRICES = "Matrices are not read. Write each row out, or fill in the grid."
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ"

# The private-use characters are what Word's Symbol font leaves on the clipboard.
_VARIANTS = {
    "≤": "⩽≦⪕\uf0a3",
    "≥": "⩾≧⪖\uf0b3",
    "-": DASHES + "\uf02d",
    "+": "➕\uf02b\u2064",
    "=": "≔\uf03d",
    "*": "×⋅∙∗✕⨯\u2062\uf0b4\uf0d7",
    "/": "÷∕",
    "|": "∣│",
    "'": "′’´ʹ",
    "…": "⋯",
    "∈": "∊ϵ\uf0ce",
    "→": "⟶⇒⟹➔\uf0ae",
    "•": "◦▪▫‣⁃●○■□►▶➢➤✓\uf0b7\uf0a7",
    ",": "、\u2063",
    ".": "。",
    "{": "⎧⎨⎩⎪",
    # Pieces of a tall brace in a PDF.
    " ": "`\uf020\uf8f1\uf8f2\uf8f3\uf8f4\uf8fc\uf8fd\uf8fe⎫⎬⎭",
    # Marks that Word's equations keep for their own layout.
    "": "〖〗█┤├",
}
_CHARACTERS = {variant: plain for plain, variants in _VARIANTS.items() for variant in variants}
_KEPT = SUBSCRIPTS + SUPERSCRIPTS + VULGAR + "⁺⁻₊₋…"

# For each such font: what gives it away, what the text would have without it, and its signs.
_INEQUALITY = rf"[<>≤≥{_VARIANTS['≤']}{_VARIANTS['≥']}]|\\[lg]e"
_MISPRINTED = [
    (r"(?<![^\W\d])[^\W\d]\d* [£³] ", _INEQUALITY, {"£": "≤", "³": "≥"}),
    (" Ú ", _INEQUALITY, {"…": "≤", "Ú": "≥"}),
    (" þ ", r"\+", {"þ": "+", "¼": "="}),
]

_QUOTED = r'(?<![^\W\d])(?<![\\\'])(?:"(?>[^"\\\n]|\\.)*+"|“[^“”\n]*+”)'
_COMMENT = (
    r"/\*(?s:.*?)(?:\*/|\Z)|//.*|(?<![^\W\d])(?<![\\&])#(?![0-9]+ ?[:.)]).*"
    r"|^[ \t]*+(?:!|\\[ *]).*|(?<=[ \t;])!(?!=).*"
)
_HIDDEN = re.compile(rf"{_QUOTED}|{_COMMENT}|(?<!\\)%.*", re.MULTILINE)
# After a number, % means per cent unless prose follows it.
_PER_CENT = re.compile(
    r"%[ \t]*+(?:$|[^\w\s%]|(?:of|de|di|von)\b|[^\W\d]\w*+[ \t]*[-+<>=≤≥]|[^\W\d]_?\d*[ \t]*$)", re.M
)
_IS_LATEX = re.compile(r"\\(?:[A-Za-z]{2}|\\)")

_COMMANDS = {
    "≤": "le leq leqslant leqq",
    "≥": "ge geq geqslant geqq",
    "<": "lt",
    ">": "gt",
    "≠": "ne neq",
    "≷": "gtrless lessgtr",
    "*": "cdot times ast",
    "/": "div",
    "…": "dots ldots cdots dotsc dotsb",
    "∞": "infty",
    "∈": "in",
    "∀": "forall",
    "∑": "sum",
    "√": "sqrt",
    "→": "to rightarrow longrightarrow Rightarrow",
    "|": "vert lvert rvert mid",
    "{": "lbrace {",
    "}": "rbrace }",
    "%": "%",
    "_": "_",
    ":": "colon",
    ",": "land wedge",
    "'": "prime",
    " R": "R Reals",
    " Z": "Z",
    " N": "N",
    " s.t. ": "st",
    "\t": "quad qquad hfill",
    "\n": "\\ cr newline item par [ ]",
    " ": ", ; : > & ( ) enspace thinspace space",
    "": "! $ euro pounds left right big Big bigg Bigg bigl bigr Bigl Bigr middle displaystyle textstyle "
    "limits nolimits nonumber notag hline noindent centering rm bf it",
}
_LATEX = {command: plain for plain, commands in _COMMANDS.items() for command in commands.split()}
_LATEX |= {word: f" {word}" for word in ("max", "min", "log", "ln", "exp", "sin", "cos", "tan")}
_GROUP = r"\{(?>[^{}]|\{[^{}]*+\})*+\}"
_ENVIRONMENT = re.compile(
    rf"\\begin\{{(?:array|tabular|align(?:ed)?at\*?)\}}(?:\[\w\])?\s*+{_GROUP}|\\(?:begin|end)\{{[\w*]++\}}(?:\[\w\])?"
    rf"|\\(?:documentclass|usepackage)(?:\[[^\]\\]*+\])?{_GROUP}|\\\\\[[-\d.]+ ?[a-z]{{2}}\]"
)
_FONT = re.compile(
    r"(_\{?)?\\(?:(text(?:rm|bf|it|sf|tt|normal)?|mbox|emph)|math(?:rm|bf|it|sf|bb|op)|operatorname\*?|bm|boldsymbol)"
    r"\s*+\{([^{}]*+)\}"
)


class Plain:
    """The text without its markup. `origin[i]` is where `text[i]` was in what the user gave."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.text = draft.source.text
        self.origin: Sequence[int] = range(len(self.text) + 1)
        # Each quoted name is cut down to its opening quote, and kept here under that quote's place.
        self.quoted: dict[int, str] = {}
        self.is_latex = bool(_IS_LATEX.search(re.sub(_QUOTED, "", re.sub(r"#.*", "", self.text))))
        self._hide_comments()
        if "&" in self.text:
            self._replace(r"&(?:lt|gt|le|ge|leq|geq|minus|nbsp|amp|#\d{2,5});", lambda m: html.unescape(m[0]))
        if not self.text.isascii() or "`" in self.text:
            self._mend_fonts()
            self._strip_word()
            self._replace(r"[^\x00-\x7f]|`", self._character)
        if self.is_latex:
            self._strip_latex()
        self._replace(r"(?<![\w)*])\*\*(?=\w)([^*\n]++)\*\*", lambda m: m[1])
        self._replace(r"\$[ \t]+\$|&+|~" if self.is_latex else r"&(?=[ \t]*[-+<>=≤≥&])", lambda m: "\t")
        self._replace(r"(?<=[≥=]) ?\(0(?>, ?0)++\)", lambda m: " 0")
        self._replace(r"\b([a-z])(\d(?>,\d)++)(?= ?(?:≥|>=) ?0(?![.,]?\d))", lambda m: f"{m[1]}_{{{m[2]}}}")
        self._replace(rf"\b(?:R\$|US\$|Rs\.?)(?= ?\d)|[{CURRENCIES}]", lambda m: "")

    def _replace(self, pattern: str | re.Pattern[str], by: Callable[[re.Match[str]], str]) -> None:
        pieces: list[str] = []
        origin: list[int] = []
        done = 0
        for match in re.finditer(pattern, self.text):
            new = by(match)
            pieces += self.text[done : match.start()], new
            origin += self.origin[done : match.start()]
            # What is kept of the match keeps its own places.
            kept = match.start() + match[0].find(new)
            origin += (
                self.origin[kept : kept + len(new)]
                if kept >= match.start()
                else [self.origin[match.start()]] * len(new)
            )
            done = match.end()
        if pieces:
            self.text = "".join(pieces) + self.text[done:]
            self.origin = origin + list(self.origin[done:])

    def _hide_comments(self) -> None:
        if "%" in self.text and not self.is_latex:
            self._replace(rf"{_QUOTED}|(?<=[0-9]) ?%", self._per_cent)
        self._replace(_HIDDEN, self._hidden)
        if "％" in self.text:
            self.text = self.text.replace("％", "%")

    def _per_cent(self, match: re.Match[str]) -> str:
        """Set a per cent sign apart from the % that starts a comment."""
        if match[0] == "%" or (match[0] == " %" and _PER_CENT.match(self.text, match.end() - 1)):
            return "％"
        if match[0] == " %":
            self.draft.note("A % with a space before it and words after it starts a comment.")
        return match[0]

    def _hidden(self, match: re.Match[str]) -> str:
        found, at = match[0], self.origin[match.start()]
        if found[0] in '"“':
            try:
                name = json.loads(found, strict=False) if found[0] == '"' else found[1:-1]
                name.encode()
            except ValueError:
                raise self.draft.source.error("In a quoted name, write a backslash as \\\\.", at) from None
            if not name:
                raise self.draft.source.error("There is no name between these quotes.", at)
            self.quoted[at] = name
            return '"'
        if found.startswith("/*") and not found[2:].endswith("*/"):
            raise self.draft.source.error("This comment is never closed with */.", at)
        return "\n" if "\n" in found else " "

    def _mend_fonts(self) -> None:
        """Give back the signs that a PDF's mathematics font turns into other characters."""
        for clue, absent, signs in _MISPRINTED:
            if re.search(clue, self.text) and not re.search(absent, self.text):
                self._replace(rf"(?<=[^\s,+] )[{''.join(signs)}](?= [^\s,+])", partial(self._mended, signs))

    def _mended(self, signs: dict[str, str], match: re.Match[str]) -> str:
        self.draft.note(
            f"“{match[0]}” is read as {signs[match[0]]}, which it often stands for in text from a PDF."
        )
        return signs[match[0]]

    def _strip_word(self) -> None:
        """Word writes what stands under max after ┬, and parts the rows of a stack with @."""
        self._replace(r"┬(?:\(([^()]*+)\)|\w)", lambda m: f" _{{{m[1] or ''}}} ")
        if "█" in self.text:
            self._replace("@", lambda m: "\n")

    def _character(self, match: re.Match[str]) -> str:
        c = match[0]
        if c in _CHARACTERS or c in _KEPT:
            return _CHARACTERS.get(c, c)
        if unicodedata.category(c) == "Cf" or c in "\ufe0e\ufe0f":
            return ""
        if "①" <= c <= "⑳":
            return f"({unicodedata.normalize('NFKC', c)}) "
        if c.isdecimal():
            return str(int(c))
        # Other raised and lowered characters would join their neighbours and change a number or a name.
        raised = unicodedata.decomposition(c).startswith(("<super>", "<sub>", "<circle>"))
        return "�" if raised and c not in "ºª" else unicodedata.normalize("NFKC", c)

    def _strip_latex(self) -> None:
        if matrix := re.search(r"\\begin\{[pbvB]matrix\}", self.text):
            raise self.draft.source.error(NO_MATRICES, self.origin[matrix.start()])
        self._replace(_ENVIRONMENT, lambda m: "\n")
        self._replace(
            rf"\\(?:label|[hv]?phantom|[hv]space\*?){_GROUP}|\\(?:left|right)\s*+\.",
            lambda m: " ",
        )
        self._replace(rf"\\multicolumn\{{\d+\}}{_GROUP}({_GROUP})", lambda m: m[1][1:-1])
        self._replace(r"\{,\}", lambda m: ",")
        self._replace(r"(?<![_^])\{\}", lambda m: " ")
        for _ in range(2):
            self._replace(_FONT, _font)
        self._replace(r"\\tag\*?\{([^{}]*+)\}", lambda m: f" ({m[1]})")
        self._replace(rf"\\underset({_GROUP})\{{\s*+\\?(\w++)\s*+\}}", lambda m: f" {m[2]}_{m[1]}")
        self._replace(
            r"\\(?:[dtcs]|nice)?frac *+(?:\{ *(\d++) *\}|(\d)) *+(?:\{ *(\d++) *\}|(\d))",
            lambda m: f" {m[1] or m[2]}⁄{m[3] or m[4]} ",
        )
        self._replace(r"\\([A-Za-z]+|.)", self._command)
        self._replace(
            r"(?i)\b((?:max|min)(?:imi[sz]e)?) *+_(?:(\{)|\w)", lambda m: m[1] + (" _{" if m[2] else " ")
        )

    def _command(self, match: re.Match[str]) -> str:
        name = match[1]
        if name.isspace():
            return " "
        if name in _LATEX:
            return _LATEX[name]
        if name.endswith("frac"):
            return "⌿"
        try:
            letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
            return unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {letter}")
        except KeyError:
            cause = f"The LaTeX command {shown(match[0])} is not one that can be read in a linear program."
            raise self.draft.source.error(cause, self.origin[match.start()]) from None


def _font(match: re.Match[str]) -> str:
    subscript, is_text, content = match.groups()
    if subscript:
        return f"_{{{content}" + ("" if subscript == "_{" else "}")
    followed = match.string[match.end() : match.end() + 1] in ("_", "^")
    return f" {content}" + (" " if is_text and not followed else "")
