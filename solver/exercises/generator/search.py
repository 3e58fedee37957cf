"""From drafts to problems that meet every option.

Construction settles the size, the rows and the outcome. The path of the simplex method, and so the
number of pivots and the denominators, shows only in solving: a draft that misses is repaired one
number at a time. Effort is counted in drafts, never in seconds, so a seed gives the same set everywhere.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, reduce
from itertools import islice
from operator import and_

from solver import limits
from solver.exercises.generator.dice import Dice
from solver.exercises.generator.draft import Draft, construct
from solver.exercises.generator.verify import CHECKS, pivot_count, shortfalls, solve
from solver.exercises.options import Spec, UnmetOptions, conflict
from solver.problem import Problem

# Drafts tried before the options are refused; fresh ones in a round; repairs in a row without progress.
_EFFORT = 2500
_FRESH = 6
_PATIENCE = 60
# Where the options are hard to meet, later variants are up to this many changes away from earlier ones.
_CHANGES = 4

# The first check that fails, counted from the last, and by how much. Less is better.
Distance = tuple[int, int]
_MET: Distance = (0, 0)


def problems(spec: Spec, dice: Dice, outcomes: Sequence[str] = ()) -> Iterator[Problem]:
    """Problems without end that meet `spec`. A `mixed` outcome takes each of `outcomes` in turn."""
    if spec.outcome != "mixed":
        specs = [_settled(spec)]
    else:
        # The same rows for every outcome, so that they give nothing away.
        spec = replace(spec, rows=spec.rows or "mixed")
        possible = (o for o in outcomes if (o, spec.rows) != ("infeasible", "<="))
        specs = [_settled(replace(spec, outcome=outcome)) for outcome in possible]
    if spec.method and spec.pivots is None:
        usual = [_usual_pivots(one) for one in specs]
        shared = reduce(and_, usual)
        specs = [
            replace(one, pivots=_commonest(shared or own)) for one, own in zip(specs, usual, strict=True)
        ]
    return map(next, dice.deal([_problems(one, dice) for one in specs]))


def _settled(spec: Spec) -> Spec:
    """The options with the open choices made."""
    has_optimum = spec.outcome in ("optimal", "multiple")
    usual = "<=" if spec.sense == "max" else ">="
    spec = replace(spec, rows=spec.rows or (usual if has_optimum else "mixed"))
    _refuse_conflicts(spec)
    if spec.max_denominator is None:
        small = spec.variables * spec.constraints <= 9 and (spec.pivots or 0) <= 3
        spec = replace(spec, max_denominator=3 if spec.drawn else 6 if small else 12)
    return replace(spec, integer=True) if spec.integer is None and has_optimum else spec


@lru_cache(maxsize=256)
def _usual_pivots(spec: Spec) -> Counter[int]:
    """The lengths of a trial set's runs. Its seed is fixed, so that all sets are equally hard."""
    trial = islice(_problems(spec, Dice("trial")), 9)
    return Counter(pivot_count(solve(problem, spec)) for problem in trial)


def _commonest(lengths: Counter[int]) -> int:
    """A run of a single pivot teaches little, so it is the last resort."""
    return max(lengths, key=lambda pivots: (min(pivots, 2), lengths[pivots])) or 1


def _refuse_conflicts(spec: Spec) -> None:
    has_optimum = spec.outcome in ("optimal", "multiple")
    if spec.outcome == "infeasible" and spec.rows == "<=":
        raise conflict("With ≤ rows alone the origin is feasible.", spec, "outcome", "rows")
    if spec.integer is False and spec.max_denominator == 1 and has_optimum:
        raise conflict("A fractional optimum needs a denominator.", spec, "integer", "max_denominator")
    if spec.idle + spec.degenerate + (spec.outcome == "infeasible") >= spec.constraints:
        cause = "idle" if spec.idle else "degenerate"
        raise conflict("Too few constraints are left to shape the region.", spec, cause, "constraints")
    if not spec.pivots:
        return
    if spec.method == "two-phase" and has_optimum and spec.pivots < sum(op != "<=" for op in spec.ops):
        raise conflict("Each artificial variable takes a pivot to leave.", spec, "pivots", "rows")
    if spec.variables == 2 and spec.rows == "<=" and spec.pivots > spec.constraints - spec.idle:
        reason = "In two variables, the path takes at most one pivot for each constraint that it can meet."
        raise conflict(reason, spec, "pivots", "constraints")


def _problems(spec: Spec, dice: Dice) -> Iterator[Problem]:
    search = _Search(spec, dice)
    while True:
        yield search.next().problem()


class _Search:
    def __init__(self, spec: Spec, dice: Dice) -> None:
        self.spec, self.dice = spec, dice
        self.found: list[Draft] = []
        self.effort = self.varied = 0
        self.nearest: Distance = (len(CHECKS), 0)

    def next(self) -> Draft:
        while True:
            distance, draft = self._fresh()
            if distance != _MET and self.found:
                return self._varied(self.dice.pick(self.found))
            if draft and (draft := self._repaired(draft, distance)):
                self.found.append(draft)
                return draft
            if self.effort > _EFFORT:
                raise self._refusal()

    def _distance(self, draft: Draft) -> Distance:
        limits.checkpoint()
        self.effort += 1
        missed = enumerate(shortfalls(draft.problem(), self.spec))
        distance = next(((len(CHECKS) - i, int(by)) for i, by in missed if by), _MET)
        self.nearest = min(self.nearest, distance)
        return distance

    def _fresh(self) -> tuple[Distance, Draft | None]:
        """The best of a few new drafts."""
        best: tuple[Distance, Draft | None] = (len(CHECKS) + 1, 0), None
        # Where new drafts seldom meet the options, most of the time is better spent on varying.
        for _ in range(1 if 4 * self.varied > 3 * len(self.found) else _FRESH):
            if not (draft := construct(self.spec, self.dice)):
                self.effort += 1
            elif (distance := self._distance(draft)) < best[0]:
                best = distance, draft
                if distance == _MET:
                    break
        return best

    def _repaired(self, draft: Draft, distance: Distance) -> Draft | None:
        stalled = 0
        while distance != _MET:
            if (stalled := stalled + 1) > _PATIENCE:
                return None
            other = draft.nudged(self.dice)
            if (reached := self._distance(other)) <= distance:
                stalled *= reached == distance
                draft, distance = other, reached
        return draft

    def _varied(self, draft: Draft) -> Draft:
        changes = 0
        for tries in range(_PATIENCE):
            other = draft.nudged(self.dice).shuffled(self.dice)
            if self._distance(other) == _MET:
                draft, changes = other, changes + 1
            if changes + tries // 8 >= _CHANGES and changes:
                break
        self.found.append(draft)
        self.varied += 1
        return draft

    def _refusal(self) -> UnmetOptions:
        spec, name = self.spec, CHECKS[-self.nearest[0]]
        size = f"{spec.variables} variables and {spec.constraints} constraints"
        if name == "picture":
            message = (
                f"No problem with {size} and these options makes a clear drawing. Try fewer constraints."
            )
            return UnmetOptions(message, "constraints")
        name = "rows" if name == "numbers" else name
        reason = f"No problem in small numbers, with {size}, was found to have it with the other options."
        if name != "outcome" and spec.outcome != "optimal":
            return conflict(reason, spec, name, "outcome")
        return conflict(reason, spec, name)
