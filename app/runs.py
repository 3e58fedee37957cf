"""Recent readings, runs and pictures, so that a step does not solve its problem again."""

import unicodedata
from dataclasses import replace
from functools import lru_cache

from app.address import Address
from app.present.notation import CHOICES, Notation, Voice
from app.present.picture import Pictures
from solver.formats import Reading, Unsigned, read
from solver.methods.options import Options
from solver.solution import Solution, run
from solver.standard_form import standard_form

_RUN_KEYS = ("method", "rule", "basis", "point", "pivots", "gamma", "theta")
# Many small problems are kept, for a class; few large ones, for the memory.
_SMALL_TEXT, _MANY, _FEW = 400, 512, 4


class Run:
    """A solved problem with its pictures."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self._pictures: tuple[Notation, Pictures] | None = None

    def pictures(self, notation: Notation) -> Pictures:
        if self._pictures is None or self._pictures[0] != notation:
            self._pictures = notation, Pictures(self.solution, notation)
        return self._pictures[1]


def reading_at(address: Address) -> Reading:
    cache = _many_readings if len(address.text) <= _SMALL_TEXT else _few_readings
    return cache(address.text, address.unsigned, address.relax)


def run_at(address: Address) -> Run:
    cache = _many_runs if len(address.text) <= _SMALL_TEXT else _few_runs
    options = tuple((key, address.query[key]) for key in _RUN_KEYS if key in address.query)
    return cache(address.text, address.unsigned, address.relax, options)


def options_at(address: Address) -> Options:
    """A basis may name its slacks in any notation, so that the address outlives a change of notation."""
    options = address.options
    if not options.basis or options.method == "cones":
        return options
    form = standard_form(problem := reading_at(address).problem)
    voices = [Voice(problem, Notation(slack=letter), form) for letter in CHOICES["slack"]]
    own = {shown: name for voice in voices for name, shown in voice.slack_names.items()}
    own |= {name: name for name in form.columns}
    basis = (own.get(name) or own.get(unicodedata.normalize("NFKC", name), name) for name in options.basis)
    return replace(options, basis=tuple(basis))


def _read(text: str, unsigned: Unsigned, relax: bool) -> Reading:
    return read(text, unsigned=unsigned, relax=relax)


def _run(text: str, unsigned: Unsigned, relax: bool, options: tuple[tuple[str, str], ...]) -> Run:
    address = Address("", {"problem": text, "unsigned": unsigned, "relax": str(int(relax)), **dict(options)})
    return Run(run(reading_at(address).problem, options_at(address)))


_many_readings, _few_readings = lru_cache(_MANY)(_read), lru_cache(_FEW)(_read)
_many_runs, _few_runs = lru_cache(_MANY)(_run), lru_cache(_FEW)(_run)
