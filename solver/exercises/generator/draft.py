"""A problem built backwards from its answer.

Choose a vertex and the rows through it. A positive combination of those rows is an objective for
which that vertex is optimal; each further row is laid across what is left of the region, so that it
is not idle. An unbounded problem keeps every row clear of a chosen ray, and an infeasible one gets a
last row that asks for more than the optimum.
"""

from dataclasses import dataclass, replace
from math import gcd
from operator import mul

from flint import fmpq_mat, fmpz_mat

from solver.exercises.generator.dice import Dice
from solver.exercises.options import Spec
from solver.numbers import Q
from solver.problem import OP_SIGN, SENSE_SIGN, Constraint, Op, Problem, Sense, Variable

Ints = tuple[int, ...]
_TRIES = 30


def inner(a: Ints, b: Ints) -> int:
    return sum(map(mul, a, b))


@dataclass(frozen=True)
class Row:
    op: Op
    terms: Ints
    # The right side, less the left side at the draft's vertex.
    room: int = 0
    # The row's weight in the objective.
    price: int = 0

    @property
    def side(self) -> int:
        return OP_SIGN[self.op] or 1


@dataclass(frozen=True)
class Draft:
    """Held relative to its vertex, so that a small change to one number leaves the rest in place."""

    sense: Sense
    vertex: Ints
    rows: tuple[Row, ...]
    # What the objective has beyond its combination of the rows.
    reduced_costs: Ints

    @property
    def gradient(self) -> Ints:
        """The direction of improvement."""
        return tuple(
            d + sum(row.price * row.side * row.terms[j] for row in self.rows)
            for j, d in enumerate(self.reduced_costs)
        )

    def rhs(self, row: Row) -> int:
        return inner(row.terms, self.vertex) + row.room

    def problem(self) -> Problem:
        names = [f"x{j + 1}" for j in range(len(self.vertex))]

        def terms(numbers: Ints, factor: int = 1) -> dict[str, Q]:
            return {name: Q(factor * a) for name, a in zip(names, numbers, strict=True) if a}

        rows = (
            Constraint(f"c{i}", terms(row.terms), row.op, Q(self.rhs(row)))
            for i, row in enumerate(self.rows, 1)
        )
        objective = terms(self.gradient, SENSE_SIGN[self.sense])
        return Problem(self.sense, objective, tuple(map(Variable, names)), tuple(rows))

    def nudged(self, dice: Dice) -> "Draft":
        """The draft with one number changed a little. Zeros that give it its shape mostly stay."""
        i, j = dice.below(len(self.rows)), dice.below(len(self.vertex))
        row, step = self.rows[i], dice.pick((-1, 1))

        def moved(numbers: Ints) -> Ints:
            return (*numbers[:j], numbers[j] + step, *numbers[j + 1 :])

        match dice.below(5):
            case 0 | 1:
                row = replace(row, terms=moved(row.terms))
            case 2 if row.price and not dice.one_in(4):
                row = replace(row, price=row.price + step)
            case 2:
                row = replace(row, room=row.room + step * dice.between(1, 2))
            case 3 if self.vertex[j]:
                return replace(self, vertex=moved(self.vertex))
            case _:
                return replace(self, reduced_costs=moved(self.reduced_costs))
        return replace(self, rows=(*self.rows[:i], row, *self.rows[i + 1 :]))

    def shuffled(self, dice: Dice) -> "Draft":
        order = dice.shuffled(range(len(self.vertex)))

        def arranged(numbers: Ints) -> Ints:
            return tuple(numbers[j] for j in order)

        rows = tuple(replace(row, terms=arranged(row.terms)) for row in dice.shuffled(self.rows))
        return Draft(self.sense, arranged(self.vertex), rows, arranged(self.reduced_costs))


def construct(spec: Spec, dice: Dice) -> Draft | None:
    """A draft with the size, rows and outcome of `spec`, or None if these throws lead nowhere."""
    draft = _infeasible(spec, dice) if spec.outcome == "infeasible" else _Builder(spec, dice).build(spec.ops)
    return draft and draft.shuffled(dice)


def _infeasible(spec: Spec, dice: Dice) -> Draft | None:
    *ops, last = spec.ops
    if not (draft := _Builder(spec, dice).build(ops)):
        return None
    # The gradient is greatest at the vertex, so no feasible point gives it more.
    terms = tuple(-OP_SIGN[last] * a // (gcd(*draft.gradient) or 1) for a in draft.gradient)
    beyond = -OP_SIGN[last] * dice.between(1, 3) * max(map(abs, terms))
    rows = (*(replace(row, price=0) for row in draft.rows), Row(last, terms, beyond))
    sign = -1 if spec.method == "dual" else SENSE_SIGN[spec.sense]
    return Draft(spec.sense, draft.vertex, rows, tuple(sign * dice.between(1, 7) for _ in terms))


class _Builder:
    def __init__(self, spec: Spec, dice: Dice) -> None:
        self.spec, self.dice = spec, dice
        n = spec.variables
        self.cap = spec.max_denominator or 12
        # Rows of one sign alone cannot leave a ray open between them, or be in conflict.
        signed = (
            "<=" in spec.ops
            if spec.outcome == "unbounded"
            else (spec.outcome, spec.rows) == ("infeasible", ">=")
        )
        positive = [1, 1, 1, 2, 2, 3, 3, 4, 5] if n == 2 else [1, 1, 1, 1, 2, 2, 2, 3, 4]
        self.coefficients = [a for a in positive if a <= max(self.cap, 2)]
        self.coefficients += [0] * (n - 1) + ([-1, -1, -1, -2, -2, -3] if signed else [-1])
        self.ray: Ints = ()
        if spec.outcome == "unbounded":
            self.ray = tuple(dice.shuffled([1, dice.between(1, 2), *(dice.below(2) for _ in range(n - 2))]))

    def build(self, ops: list[Op]) -> Draft | None:
        spec, dice, n = self.spec, self.dice, self.spec.variables
        most = min(n, len(ops) - spec.idle - spec.degenerate, spec.pivots or n)
        if self.ray:
            most = min(most, n - 1) if spec.rows == "<=" else most
        binding = max(1, most - (most > 2 and dice.one_in(2)))
        if dice.one_in(3) and spec.outcome != "infeasible":
            ops = sorted(dice.shuffled(ops), key=lambda op: op != "=")
        vertex = tuple(dice.between(1, 8 if n == 2 else 6) if j < binding else 0 for j in range(n))
        if not (corner := self._corner(vertex, ops[:binding])):
            return None
        rows, edges = corner
        draft = self._priced(vertex, rows)
        witnesses: list[tuple[Ints, int]] = []
        for i, op in enumerate(ops[binding:], binding):
            if spec.degenerate and i == binding:
                row: Row | None = Row(op, self._terms(op, vertex))
            elif i >= len(ops) - spec.idle:
                row = self._idle(draft, op)
            else:
                row = self._cut(draft, op, edges, witnesses)
            if row is None:
                return None
            draft = replace(draft, rows=(*draft.rows, row))
        if spec.integer is False:
            first = replace(draft.rows[0], room=dice.pick((-1, 1)))
            draft = replace(draft, rows=(first, *draft.rows[1:]))
        return draft

    def _terms(self, op: Op, vertex: Ints, through: bool = True) -> Ints:
        """A row that does not cross the ray, and has a positive right side if it goes through the vertex."""
        for _ in range(_TRIES):
            terms = tuple(self.dice.pick(self.coefficients) for _ in vertex)
            along = inner(terms, self.ray)
            crosses = along and OP_SIGN[op] * along >= 0
            positive = inner(terms, vertex) > 0 if through or op != "<=" else max(terms) > 0
            if positive and gcd(*terms) == 1 and not crosses:
                break
        return terms

    def _corner(self, vertex: Ints, ops: list[Op]) -> tuple[list[Row], list[Ints]] | None:
        """Rows through the vertex whose determinant is a small denominator, and the edges between them."""
        n = len(vertex)
        bounds = [[-int(j == k) for j in range(n)] for k in range(len(ops), n)]
        for _ in range(_TRIES):
            rows = [Row(op, self._terms(op, vertex)) for op in ops]
            normals = fmpz_mat([[row.side * a for a in row.terms] for row in rows] + bounds)
            if (self.spec.integer is False) < abs(normals.det()) <= self.cap:
                inverse = fmpq_mat(normals).inv().numer_denom()[0]
                loose = [k for k in range(n) if k >= len(ops) or ops[k] != "="]
                return rows, [tuple(-int(inverse[j, k]) for j in range(n)) for k in loose]
        return None

    def _priced(self, vertex: Ints, rows: list[Row]) -> Draft:
        """The draft with an objective that gives the outcome."""
        spec, dice = self.spec, self.dice
        if self.ray:
            sign = 1 if spec.sense == "max" or spec.rows == "<=" else dice.pick((1, -1))
            costs = tuple(dice.between(1, 6) * (1 if d == max(self.ray) else sign) for d in self.ray)
            return Draft(spec.sense, vertex, tuple(rows), costs)
        top = 1 if spec.outcome == "infeasible" else 3 if len(rows) < 4 else 2
        weights = [dice.between(1, top) for _ in vertex]
        if spec.outcome == "multiple":
            weights[-1] = 0
        priced = tuple(replace(row, price=y) for row, y in zip(rows, weights, strict=False))
        return Draft(spec.sense, vertex, priced, (0,) * len(rows) + tuple(-d for d in weights[len(rows) :]))

    def _idle(self, draft: Draft, op: Op) -> Row:
        """A weaker copy of another row, tilted so that it does not show at a glance."""
        dice = self.dice
        model = dice.pick([row for row in draft.rows if row.op == op] or draft.rows)
        k = dice.below(len(draft.vertex))
        terms = tuple(a - OP_SIGN[op] * (j == k) for j, a in enumerate(model.terms))
        rhs = draft.rhs(model) + OP_SIGN[op] * dice.between(1, 3)
        return Row(op, terms, rhs - inner(terms, draft.vertex))

    def _cut(self, draft: Draft, op: Op, edges: list[Ints], witnesses: list[tuple[Ints, int]]) -> Row | None:
        """A row that cuts off a point of the region, and spares the points that earlier rows cut off.

        Such a witness is kept as its offset from the vertex, in integers over a denominator.
        """
        dice, side = self.dice, OP_SIGN[op]
        for _ in range(_TRIES):
            weights = tuple(dice.pick((0, 0, 1, 2)) for _ in edges)
            way = tuple(inner(weights, column) for column in zip(*edges, strict=True))
            if not any(way):
                continue
            limits = [Q(x, -d) for x, d in zip(draft.vertex, way, strict=True) if d < 0]
            limits += [Q(r.room, rate) for r in draft.rows if (rate := inner(r.terms, way)) * r.side > 0]
            length = min([*limits, Q(9, max(map(abs, way)))])
            offset, denominator = tuple(int(length.p) * d for d in way), int(length.q)
            terms = self._terms(op, draft.vertex, through=False)
            reach = side * inner(terms, offset) // denominator
            least = max([1, reach // 3, *(-(-side * inner(terms, w) // q) for w, q in witnesses)])
            most = reach - max(1, reach // 4)
            if op == ">=":
                most = min(most, inner(terms, draft.vertex) - 1)
            else:
                least = max(least, 1 - inner(terms, draft.vertex))
            if least <= most and all(terms != row.terms for row in draft.rows):
                witnesses.append((offset, denominator))
                return Row(op, terms, side * dice.between(least, most))
        return None
