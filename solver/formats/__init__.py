"""Read a problem in any format, recognised by its content."""

from solver.formats import text as typed
from solver.formats.draft import Reading, Unsigned
from solver.problem import Problem

__all__ = ["Reading", "Unsigned", "parse", "read"]


def parse(text: str, *, unsigned: Unsigned = "nonnegative", relax: bool = False) -> Problem:
    """The problem that `text` states. What had to be assumed is in its `notes`."""
    return read(text, unsigned=unsigned, relax=relax).problem


def read(data: bytes | str, *, unsigned: Unsigned = "nonnegative", relax: bool = False) -> Reading:
    """Read typed text or a file's bytes."""
    return typed.read(data if isinstance(data, str) else data.decode("utf-8-sig", "replace"), unsigned)
