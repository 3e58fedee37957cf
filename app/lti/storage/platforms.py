"""Registered platforms, the invitations to register, and the logins that are under way."""

import secrets
import time
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from hashlib import sha256

from sqlalchemy import Connection, delete, insert, select

from app.lti.storage.database import upsert
from app.lti.storage.tables import deployments, invitations, logins, platforms

LOGIN_SECONDS = 600
INVITATION_SECONDS = 7 * 24 * 3600


@dataclass(frozen=True)
class Platform:
    issuer: str
    client_id: str
    auth_url: str
    token_url: str
    jwks_url: str
    # Whom the tool addresses when it asks for an access token.
    audience: str
    id: int = 0


@dataclass(frozen=True)
class Login:
    state: str
    platform_id: int
    nonce: str
    # Known only to the browser that began the login: the state travels in addresses, and this does not.
    proof: str
    request: dict[str, str]
    expires: float


def save(db: Connection, platform: Platform, deployed: Iterable[str] = ()) -> int:
    """Add a platform, or give new addresses to the one with this issuer and client id."""
    values = asdict(platform)
    del values["id"]
    saving = (
        upsert(db, platforms)
        .values(values)
        .on_conflict_do_update(index_elements=["issuer", "client_id"], set_=values)
    )
    number: int = db.execute(saving.returning(platforms.c.id)).scalar_one()
    for deployment in deployed:
        deploy(db, number, deployment)
    return number


def deploy(db: Connection, platform_id: int, deployment: str) -> None:
    db.execute(
        upsert(db, deployments)
        .values(platform_id=platform_id, deployment=deployment)
        .on_conflict_do_nothing()
    )


def deployed(db: Connection, platform_id: int) -> list[str]:
    return sorted(db.scalars(select(deployments.c.deployment).filter_by(platform_id=platform_id)))


def find(db: Connection, **where: object) -> list[Platform]:
    rows = db.execute(select(platforms).filter_by(**where).order_by(platforms.c.id))
    return [Platform(**row._asdict()) for row in rows]


def remove(db: Connection, platform_id: int) -> None:
    db.execute(delete(platforms).filter_by(id=platform_id))


def invite(db: Connection) -> str:
    token = secrets.token_urlsafe(24)
    keep_invitation(db, token, time.time() + INVITATION_SECONDS)
    return token


def keep_invitation(db: Connection, token: str, expires: float) -> None:
    db.execute(insert(invitations).values(digest=_digest(token), expires=expires))


def is_invited(db: Connection, token: str) -> bool:
    return (db.scalar(select(invitations.c.expires).filter_by(digest=_digest(token))) or 0) > time.time()


def take_invitation(db: Connection, token: str) -> float | None:
    """When it would have expired; None for all but the first to ask."""
    taking = delete(invitations).filter_by(digest=_digest(token)).where(invitations.c.expires > time.time())
    expires: float | None = db.scalar(taking.returning(invitations.c.expires))
    return expires


def _digest(token: str) -> str:
    return sha256(token.encode(errors="replace")).hexdigest()


def begin_login(db: Connection, platform: Platform, request: dict[str, str]) -> Login:
    state, nonce, proof = (secrets.token_hex(16) for _ in range(3))
    login = Login(state, platform.id, nonce, proof, request, time.time() + LOGIN_SECONDS)
    db.execute(delete(logins).where(logins.c.expires < time.time()))
    db.execute(insert(logins).values(asdict(login)))
    return login


def find_login(db: Connection, state: str) -> Login | None:
    row = db.execute(select(logins).filter_by(state=state).where(logins.c.expires > time.time())).first()
    return Login(**row._asdict()) if row else None


def end_login(db: Connection, login: Login) -> bool:
    """True for only one of any number of launches with this login's nonce."""
    return db.execute(delete(logins).filter_by(state=login.state)).rowcount == 1
