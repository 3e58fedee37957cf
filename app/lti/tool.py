"""One process's hold on the database and the platforms."""

from collections.abc import Callable
from typing import Any

from app.lti.keys import Keys
from app.lti.storage.database import connect
from app.lti.web import Web
from app.settings import Settings


class Tool:
    def __init__(self, settings: Settings, wake: Callable[[], None] = lambda: None) -> None:
        self.engine = connect(settings)
        self.keys = Keys(self.engine)
        self.web = Web()
        # Tells this process's sender that a score is due.
        self.wake = wake
        # What platforms gave, with its expiry. Any replica can ask for these again.
        self.key_sets: dict[str, tuple[list[dict[str, Any]], float]] = {}
        self.access_tokens: dict[object, tuple[str, float]] = {}

    def close(self) -> None:
        self.web.close()
        self.engine.dispose()
