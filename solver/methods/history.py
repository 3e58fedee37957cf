"""Noticing that a run has come round to a state that it has met."""

from collections.abc import Hashable


class History:
    """The states met since the objective last moved. No earlier one can come round again."""

    def __init__(self) -> None:
        self._value: object = None
        self._seen: dict[Hashable, int] = {}

    def cycle(self, state: Hashable, value: object) -> int:
        """Record a state, and return how many moves ago it was met, or 0 if it is new."""
        if value != self._value:
            self._value, self._seen = value, {}
        if state in self._seen:
            length, self._seen = len(self._seen) - self._seen[state], {}
            return length
        self._seen[state] = len(self._seen)
        return 0
