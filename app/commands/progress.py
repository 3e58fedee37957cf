"""Progress in the terminal, for work that turns out to be long."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console

from solver import limits

_QUIET_SECONDS = 0.5


@contextmanager
def progress(doing: str) -> Iterator[None]:
    """Counts the solver's checkpoints, which are its pivots or iterations, on standard error."""
    status, start, rounds = Console(stderr=True).status(doing), time.monotonic(), 0

    def watch(is_heavy: bool) -> None:
        nonlocal rounds
        rounds += 1
        if (elapsed := time.monotonic() - start) > _QUIET_SECONDS or is_heavy:
            status.update(f"{doing}: {rounds:,} steps in {elapsed:.0f} s")
            status.start()

    try:
        with limits.applied(limits.current(), watch):
            yield
    finally:
        status.stop()
