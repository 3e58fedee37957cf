"""A worker process: it reads its settings and then jobs from standard input, and writes replies."""

import asyncio
import os
import pickle
import signal
import sys
from contextlib import suppress

from app.main import routes
from app.settings import Settings
from app.workers.job import Job
from solver import limits


def main() -> None:
    # Only replies may reach the pipe, whatever a library prints.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    settings: Settings = pickle.load(sys.stdin.buffer)
    _restrain(settings.worker_megabytes)
    app = routes(settings)
    with suppress(EOFError, BrokenPipeError):
        while True:
            job: Job = pickle.load(sys.stdin.buffer)
            with limits.applied(settings.limits):
                pickle.dump(asyncio.run(job.answered_by(app)), replies)
            replies.flush()


def _restrain(megabytes: int) -> None:
    """Yield the processor to the server, and fail rather than take the machine's memory."""
    if sys.platform != "win32":
        import resource

        os.nice(10)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))


if __name__ == "__main__":
    main()
