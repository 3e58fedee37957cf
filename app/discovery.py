"""Finds the modules of a package, so that a new route or command is one new file."""

from collections.abc import Iterator
from importlib import import_module
from pkgutil import iter_modules
from typing import Any


def offered(package: str, name: str) -> Iterator[Any]:
    """The attribute called `name` of each module in `package` that has one."""
    for found in iter_modules(import_module(package).__path__):
        if (value := getattr(import_module(f"{package}.{found.name}"), name, None)) is not None:
            yield value
