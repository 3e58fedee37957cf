r"""Debian 12 has Python 3.11.2, whose `re` keeps part of a failed round of `(?:…)*+`.

There `(?:a|b(?!c))*+` takes all of “abc”, and not just a. The atomic `(?>…)*+` means the same, and works.
"""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PIECE = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]|(?P<open>\((?:\?>)?)|(?P<close>\)(?:[*+?]\+)?)")


def unsafe_groups(line):
    """Where each group starts that is repeated possessively, but is not atomic."""
    opened = []
    for piece in PIECE.finditer(line):
        if piece["open"]:
            opened.append(piece)
        elif piece["close"]:
            start = opened.pop() if opened else piece
            if piece[0] != ")" and start[0] != "(?>":
                yield start.start()


def test_a_group_that_repeats_possessively_is_atomic():
    assert list(unsafe_groups(r"(?>a|[)])*+(?:b|(c)\))++(d)*")) == [11]
    found = [
        f"{path.relative_to(ROOT)}:{number}"
        for package in ("app", "solver")
        for path in (ROOT / package).rglob("*.py")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if re.search(r"\)[*+?]\+", line) and any(True for _ in unsafe_groups(line))
    ]
    assert found == []
