"""Recent readings, runs and pictures, so that a step does not solve its problem again."""

import unicodedata
from dataclasses import replace

from app.address import Address
from app.present.notation import CHOICES, Notation, Voice
from app.present.pictures.choice import Pictures
from app.shelf import Shelf
from solver.formats import Reading, read
from solver.methods.options import Options
from solver.problem import Problem
from solver.solution import Solution, run
from solver.standard_form import standard_form

_RUN_KEYS = ("method", "rule", "basis", "point", "pivots", "gamma", "theta")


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
    text, unsigned, relax = key = address.text, address.unsigned, address.relax
    return _readings.get(key, lambda: read(text, unsigned=unsigned, relax=relax))


def run_at(address: Address) -> Run:
    key = address.text, address.unsigned, address.relax, *map(address.query.get, _RUN_KEYS)
    return _runs.get(key, lambda: Run(run(reading_at(address).problem, options_at(address))))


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


def _weight(problem: Problem, steps: int = 0) -> int:
    """Roughly the bytes that a problem takes, with so many steps."""
    lines = len(problem.constraints) + len(problem.variables)
    return 100 * sum(len(row.terms) for row in problem.constraints) + 300 * lines * (1 + steps)


# There is room for a class's textbook problems, and for a few of any size.
_readings = Shelf[Reading](lambda reading: 2000 + _weight(reading.problem), room=5_000_000, least=4)
_runs = Shelf[Run](
    lambda run: 50_000 + _weight(run.solution.problem, len(run.solution.steps)), room=40_000_000, least=4
)
