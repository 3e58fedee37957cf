"""From drafts to problems that meet every option.

Construction settles the size, the rows and the outcome. The path of the simplex method, and so the
number of pivots and the denominators, shows only in solving: a draft that misses is repaired one
number at a time. Effort is counted in drafts, never in seconds, so a seed gives the same set everywhere.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, reduce
from operator import and_

from solver import limits
from solver.exercises.generator.construct import construct
from solver.exercises.generator.dice import Dice
from solver.exercises.generator.draft import Draft
from solver.exercises.generator.settle import ruled_out, settled
from solver.exercises.generator.verify import CHECKS, shortfalls, solve
from solver.exercises.options import Spec, UnmetOptions, conflict
from solver.problem import Problem

# Drafts tried before the options are refused; fresh ones in a round; repairs in a row without progress.
_EFFORT = 2500
_FRESH = 6
_PATIENCE = 60
# A construction that leads nowhere has cost as much as this many drafts.
_FAILED = 8
# Where the options are hard to meet, later variants are up to this many changes away from earlier ones.
_CHANGES = 4

# The first check that fails, counted from the last, and by how much. Less is better.
Distance = tuple[int, int]
_MET: Distance = (0, 0)


def problems(spec: Spec, dice: Dice, outcomes: Sequence[str] = ()) -> Iterator[Problem]:
    """Problems without end that meet `spec`. A `mixed` outcome takes each of `outcomes` in turn."""
    if spec.outcome != "mixed":
        specs = [settled(spec)]
    else:
        # The same rows for every outcome, so that they give nothing away.
        spec = replace(spec, rows=spec.rows or "mixed")
        possible = (o for o in outcomes if not ruled_out(replace(spec, outcome=o)))
        specs = [settled(replace(spec, outcome=outcome)) for outcome in possible]
    trials = [_trial(one) for one in specs]
    if spec.method and spec.pivots is None:
        usual = [Counter(pivots for _, pivots in trial) for trial in trials]
        shared = reduce(and_, usual)
        specs = [
            replace(one, pivots=_commonest(shared or own)) for one, own in zip(specs, usual, strict=True)
        ]
    searches = [
        _Search(one, dice, [draft for draft, pivots in trial if one.pivots in (None, pivots)])
        for one, trial in zip(specs, trials, strict=True)
    ]
    return (search.next().problem() for search in dice.deal(searches))


@lru_cache(maxsize=256)
def _trial(spec: Spec) -> tuple[tuple[Draft, int], ...]:
    """A few drafts that meet the options, each with its number of pivots.

    The seed is fixed. So whether options can be met, and how hard their sets are, is the same for all seeds.
    """
    search = _Search(spec, Dice("trial"), [])
    drafts = [search.next() for _ in range(9 if spec.method and spec.pivots is None else 1)]
    return tuple((draft, solve(draft.problem(), spec).moves) for draft in drafts)


def _commonest(lengths: Counter[int]) -> int:
    """A run of a single pivot teaches little, so it is the last resort."""
    return max(lengths, key=lambda pivots: (min(pivots, 2), lengths[pivots]))


class _Search:
    def __init__(self, spec: Spec, dice: Dice, reserve: list[Draft]) -> None:
        """`reserve` has drafts that meet `spec`, to set out from if these dice find none."""
        self.spec, self.dice, self.reserve = spec, dice, reserve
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
            if self.reserve and self.effort > _EFFORT // 4:
                draft = self.dice.pick(self.reserve)
                for _ in range(_CHANGES):
                    draft = self._varied(draft)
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
                self.effort += _FAILED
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
        if name == "numbers" or (name == "pivots" and spec.pivots is None):
            name = "rows"
        reason = f"No problem in small numbers, with {size}, was found to have it with the other options."
        if name != "outcome" and spec.outcome != "optimal":
            return conflict(reason, spec, name, "outcome")
        return conflict(reason, spec, name)
