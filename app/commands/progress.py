"""Progress in the terminal, for work that turns out to be long."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console

from solver import limits

_QUIET_SECONDS = 0.5


@contextmanager
def progress(doing: str, counts_steps: bool = False) -> Iterator[None]:
    """Shows the time so far on standard error. A method's checkpoints are its steps, and can be counted."""
    status, start, rounds = Console(stderr=True).status(doing), time.monotonic(), 0

    def watch(is_heavy: bool) -> None:
        nonlocal rounds
        rounds += 1
        if (elapsed := time.monotonic() - start) > _QUIET_SECONDS or is_heavy:
            steps = f"{rounds:,} steps in " if counts_steps else ""
            status.update(f"{doing}: {steps}{elapsed:.0f} s")
            status.start()

    try:
        with limits.applied(limits.current(), watch):
            yield
    finally:
        status.stop()
