"""Sends queued scores through Assignment and Grade Services."""

import json
import logging
import secrets
import time
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from urllib.parse import urlsplit

from pydantic import BaseModel, Field

from app.lti.errors import Unreachable
from app.lti.messages import SCORE_SCOPE
from app.lti.storage import platforms, queue
from app.lti.storage.platforms import Platform
from app.lti.storage.queue import Score, State
from app.lti.tool import Tool
from app.lti.web import Reply
from solver.numbers import Q

_LONGEST_WAIT = 900

log = logging.getLogger("pivotwise.lti")


class _Grant(BaseModel):
    access_token: str = Field(pattern=r"^[!-~]+$")
    expires_in: float = 300


def deliver(tool: Tool, clock: Callable[[], float] = time.time) -> Iterator[State]:
    """Try each score that is due, and yield what became of it."""
    # One platform that is down must not hold up the others with a time-out for each of its scores.
    down: set[int] = set()
    while True:
        now = clock()
        with tool.engine.begin() as db:
            if not (score := queue.lease(db, now, down)):
                return
            [platform] = platforms.find(db, id=score.platform_id)
        wait = min(2 ** min(score.tries + 1, 10), _LONGEST_WAIT)
        try:
            reply = _send(tool, platform, score, now)
            state, error = _state(reply), "" if reply.ok else reply.summary
            if (asked := reply.headers.get("retry-after", "")).isdecimal():
                wait = max(wait, min(int(asked[:9]), _LONGEST_WAIT))
        except Unreachable as failure:
            state, error = "waiting", str(failure)
            down.add(platform.id)
        if error and error != score.error:
            log.warning("A score for platform %d is %s: %s", platform.id, state, error)
        with tool.engine.begin() as db:
            queue.settle(db, score, state, error, clock() + wait)
        yield state


def scores_url(line_item: str) -> str:
    """
    >>> scores_url("https://lms.example/services.php/2/lineitems/7/lineitem?type_id=1")
    'https://lms.example/services.php/2/lineitems/7/lineitem/scores?type_id=1'
    """
    parts = urlsplit(line_item)
    return parts._replace(path=parts.path.rstrip("/") + "/scores").geturl()


def iso_time(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")


def _state(reply: Reply) -> State:
    if reply.ok:
        return "sent"
    # Moodle answers 409 to a score within a second of the last. Canvas answers 400 to one that its clock
    # finds old, and 403 when it is asked too often.
    passing = reply.status in (401, 408, 409, 423, 425, 429) or (
        reply.status in (400, 403)
        and any(word in reply.body.lower() for word in (b"timestamp", b"rate limit"))
    )
    return "refused" if 400 <= reply.status < 500 and not passing else "waiting"


def _send(tool: Tool, platform: Platform, score: Score, leased: float) -> Reply:
    body = {
        "userId": score.user_id,
        "scoreGiven": round(float(Q(score.given)), 5),
        "scoreMaximum": float(Q(score.maximum)),
        "activityProgress": "Completed",
        "gradingProgress": "FullyGraded",
        # Leases come one after another, so a platform can tell a late request from the newest.
        "timestamp": iso_time(leased),
        "submission": {"submittedAt": iso_time(score.submitted)},
    }
    headers = {
        "Authorization": f"Bearer {_access_token(tool, platform)}",
        "Content-Type": "application/vnd.ims.lis.v1.score+json",
        "Accept": "*/*",
    }
    reply = tool.web.request(
        "POST", scores_url(score.line_item or ""), content=json.dumps(body), headers=headers
    )
    if reply.status == 401:
        tool.access_tokens.pop(platform, None)
    return reply


def _access_token(tool: Tool, platform: Platform) -> str:
    token, expires = tool.access_tokens.get(platform, ("", 0))
    if expires < time.time():
        client = platform.client_id
        assertion = {"iss": client, "sub": client, "aud": platform.audience, "jti": secrets.token_hex(16)}
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": tool.keys.sign(assertion),
            "scope": SCORE_SCOPE,
        }
        grant = tool.web.read(_Grant, "an access token", "POST", platform.token_url, data=form)
        token = grant.access_token
        tool.access_tokens[platform] = token, time.time() + grant.expires_in - 60
    return token
