"""Loads the LMS link when it is first needed, and keeps its scores moving."""

import logging
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING

from starlette.concurrency import run_in_threadpool

from app.settings import Settings

if TYPE_CHECKING:
    from app.lti.tool import Tool

POLL_SECONDS = 2.0

log = logging.getLogger("pivotwise.lti")


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._tool: Tool | None = None
        # Held for every late import of the link: two threads that enter SQLAlchemy's circular imports by
        # different modules can each get the other's half-made one.
        self.loading = threading.Lock()
        self._woken = threading.Event()
        self._stopping = threading.Event()

    def tool(self) -> "Tool":
        with self.loading:
            if self._tool is None:
                from app.lti.tool import Tool

                self._tool = Tool(self.settings, wake=self._woken.set)
            return self._tool

    def run(self) -> None:
        """Send what is due, whichever replica queued it and whenever."""
        failing = False
        while not self._stopping.is_set():
            self._woken.clear()
            try:
                self._deliver()
                failing = False
            except Exception:
                if not failing:
                    log.exception("Scores cannot be sent for now. They stay in the queue.")
                failing = True
            if not self._stopping.is_set():
                self._woken.wait(POLL_SECONDS)
        if self._tool:
            self._tool.close()

    def stop(self) -> None:
        self._stopping.set()
        self._woken.set()

    def _deliver(self) -> None:
        # Another process may make the file at any time.
        if self.settings.database_url or self.settings.sqlite_file.exists():
            with self.loading:
                from app.lti.grades import deliver

            for _ in deliver(self.tool()):
                if self._stopping.is_set():
                    return


@asynccontextmanager
async def sending_scores(service: Service) -> AsyncIterator[None]:
    courier = threading.Thread(target=service.run, name="lti-scores", daemon=True)
    courier.start()
    try:
        yield
    finally:
        service.stop()
        await run_in_threadpool(courier.join, 5)
