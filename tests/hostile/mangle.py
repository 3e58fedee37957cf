"""Seeded damage to text, and names that mean something to HTML, LaTeX, Typst, a spreadsheet or a template."""

NAMES = [
    "<img src=x onerror=alert(1)>",
    "</script><marquee>",
    "\"'><marquee a='",
    "</textarea><marquee>",
    "<b>x</b>&lt;",
    "\\input{x}",
    '#read("x")',
    "=1+1",
    "{x}",
    "%{x}",
    "{{7*7}}",
    "**x**",
    "$x$",
    "a:b,c%41",
]
INVISIBLE = ["a\u202eb", "a\u2067b", "a\x1b[31mb", "a\x00b", "a\x7fb", "a\u2028b", "a\uffffb"]
NUMBERS = [
    *("0", "-1", "1/0", "1e100", "-1e-100", "1e999999999", "nan", "inf", "0.5", "7/3", "²", "٣", "①", "1_0"),
    *("9" * 19, "9" * 200 + "e100", "1/" + "9" * 200, "9" * 4400, "1e" + "9" * 4400, "0" * 4400 + "1"),
]
SCRAPS = [*NAMES, *INVISIBLE, *NUMBERS, *",:;|()[]{}=<>-+*/^%#\"'\\\n\t ", "", "...", "last", "x", "s1", "M"]


def mangled(text, rng):
    """`text` with one to three slips: a piece lost, doubled or replaced."""
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(text))
        end = min(len(text), start + rng.choice([0, 1, 1, 2, 8, 40]))
        text = text[:start] + rng.choice(["", text[start:end] * 2, *rng.sample(SCRAPS, 3)]) + text[end:]
    return text
