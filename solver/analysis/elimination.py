"""Linear equations solved as by hand, one unknown at a time, with every line kept."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver import limits
from solver.numbers import ZERO, Q, Vector
from solver.problem import Constraint


@dataclass(frozen=True)
class Affine:
    constant: Q
    terms: Vector


@dataclass(frozen=True)
class Line:
    """An equation after the earlier lines were put into it, solved for `unknown` if it still has one."""

    equation: Constraint
    unknown: str | None = None
    value: Affine | None = None


@dataclass(frozen=True)
class Elimination:
    lines: tuple[Line, ...]
    # Each unknown in terms of the free ones; None if the last line is a contradiction.
    solution: dict[str, Affine] | None
    free: tuple[str, ...] = ()

    def reduced(self, row: Constraint) -> Constraint:
        """A further condition on the unknowns, in terms of the free ones."""
        side = Affine(-row.rhs, row.terms)
        for name, value in (self.solution or {}).items():
            side = _put(side, name, value)
        return Constraint(row.name, side.terms, row.op, -side.constant)


def eliminate(equations: Sequence[Constraint], unknowns: Sequence[str]) -> Elimination:
    """Always take the equation with the fewest unknowns next, as a person would."""
    waiting, lines = list(equations), []
    solved: dict[str, Affine] = {}
    while waiting:
        limits.checkpoint()
        row = waiting.pop(min(range(len(waiting)), key=lambda i: len(waiting[i].terms)))
        if not row.terms:
            lines.append(Line(row))
            if row.rhs:
                return Elimination(tuple(lines), None)
            continue
        name, a = min(row.terms.items(), key=lambda term: abs(term[1]) != 1)
        value = Affine(row.rhs / a, {n: -b / a for n, b in row.terms.items() if n != name})
        lines.append(Line(row, name, value))
        solved = {n: _put(known, name, value) for n, known in solved.items()} | {name: value}
        sides = [(other.name, _put(Affine(-other.rhs, other.terms), name, value)) for other in waiting]
        waiting = [Constraint(label, side.terms, "=", -side.constant) for label, side in sides]
    solution = {name: solved.get(name) or Affine(ZERO, {name: Q(1)}) for name in unknowns}
    return Elimination(tuple(lines), solution, tuple(name for name in unknowns if name not in solved))


def _put(target: Affine, name: str, value: Affine) -> Affine:
    if not (factor := target.terms.get(name)):
        return target
    terms = {n: a for n, a in target.terms.items() if n != name}
    for n, a in value.terms.items():
        terms[n] = terms.get(n, ZERO) + factor * a
    return Affine(target.constant + factor * value.constant, {n: a for n, a in terms.items() if a})
