"""The tool's secrets, made on first need. Where replicas race to make one, all keep the first."""

import secrets
import time
from collections.abc import Callable
from functools import cached_property
from hashlib import sha256
from typing import Any

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from jwt.algorithms import RSAAlgorithm
from sqlalchemy import Engine, select

from app.lti.storage.database import upsert
from app.lti.storage.tables import keys


class Keys:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    @cached_property
    def session(self) -> str:
        """Signs what only the tool itself reads."""
        return self._kept("session", lambda: secrets.token_hex(32))

    @cached_property
    def public(self) -> dict[str, Any]:
        numbers = RSAAlgorithm.to_jwk(self._private.public_key(), as_dict=True)
        kid = sha256(numbers["n"].encode()).hexdigest()[:24]
        return {"kty": "RSA", "alg": "RS256", "use": "sig", "kid": kid, "n": numbers["n"], "e": numbers["e"]}

    def sign(self, claims: dict[str, Any]) -> str:
        """A short-lived message to a platform."""
        # A few seconds early, since platforms refuse a message from their future.
        now = int(time.time())
        claims = claims | {"iat": now - 5, "exp": now + 295}
        return jwt.encode(claims, self._private, "RS256", {"kid": self.public["kid"]})

    @cached_property
    def _private(self) -> rsa.RSAPrivateKey:
        key = serialization.load_pem_private_key(self._kept("rsa", _new_key).encode(), None)
        assert isinstance(key, rsa.RSAPrivateKey)
        return key

    def _kept(self, name: str, make: Callable[[], str]) -> str:
        stored = select(keys.c.secret).filter_by(name=name)
        with self._engine.begin() as db:
            if db.scalar(stored) is None:
                db.execute(upsert(db, keys).values(name=name, secret=make()).on_conflict_do_nothing())
            return str(db.scalar(stored))


def _new_key() -> str:
    key = rsa.generate_private_key(65537, 2048)
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    ).decode()
