"""Progress for a browser that waits on a page: it is sent as the page's opening, and hidden by its end."""

import time

from starlette.requests import Request
from starlette.types import Send

from app.address import Address
from app.pages.render import TABS, render, templates
from app.workers.job import Job, Reply
from app.workers.pool import Ticket

# Routes that always answer with a page, never with a redirect or a file.
_PAGES = (*TABS, "/compare", "/what-if", "/embed")


class Progress:
    def __init__(self, request: Request, send: Send, limit: float | None) -> None:
        self.request, self.send, self.limit = request, send, limit
        self.is_wanted = (
            request.method == "GET"
            and request.headers.get("sec-fetch-dest") in ("document", "iframe")
            and Address.of(request).path in _PAGES
        )
        self.has_begun = False

    def prepared(self, job: Job) -> Job:
        """A page that may follow an opening must come uncompressed."""
        if not self.is_wanted:
            return job
        headers = [pair for pair in job.scope["headers"] if pair[0] != b"accept-encoding"]
        return Job(job.scope | {"headers": headers}, job.body)

    async def show(self, ticket: Ticket) -> None:
        if not self.is_wanted:
            return
        if not self.has_begun:
            self.has_begun = True
            headers = {
                "content-type": "text/html; charset=utf-8",
                "cache-control": "no-store",
                "x-accel-buffering": "no",
            }
            raw = [(name.encode(), value.encode()) for name, value in headers.items()]
            await self.send({"type": "http.response.start", "status": 200, "headers": raw})
            await self._write(bytes(render(self.request, "working.html").body))
        seconds = None if ticket.started is None else round(time.monotonic() - ticket.started)
        await self._write(
            templates.get_template("working-tick.html").render(seconds=seconds, limit=self.limit).encode()
        )

    async def finish(self, reply: Reply) -> None:
        if self.has_begun:
            # A browser merges the second head into the first, so the page can follow whole.
            await self.send({"type": "http.response.body", "body": reply.body})
        else:
            await reply.deliver(self.send)

    async def _write(self, markup: bytes) -> None:
        await self.send({"type": "http.response.body", "body": markup, "more_body": True})
