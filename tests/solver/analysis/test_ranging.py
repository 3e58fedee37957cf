"""Every range, one-sided price and piece is checked by solving the changed problem again."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from solver.analysis.parametric import moved, parametric
from solver.analysis.sensitivity import other_optimum, sensitivity
from solver.errors import InputError
from solver.numbers import Q
from solver.problem import Constraint
from solver.solution import run
from tests.cases import TEXTBOOK, case, random_problem

TINY, FAR = Q(1, 10**9), Q(10**6)
PROBLEMS = [*map(case, TEXTBOOK), *map(random_problem, range(200))]
SOLVABLE = [problem for problem in PROBLEMS if run(problem).status == "optimal"]


def optimum(problem, kind, direction, t):
    return run(moved(problem, kind, direction, t)).objective


def test_shutters():
    report = sensitivity(case("shutters"))
    assert (report.costs["x1"].lower, report.costs["x1"].upper) == (0, 75)
    assert (report.rhs["c2"].lower, report.rhs["c2"].upper) == (6, 18)
    assert report.unique_primal and report.unique_dual
    pieces = parametric(case("shutters"), "rhs", {"c2": Q(1)})
    assert [(p.start, p.end, p.slope) for p in pieces] == [
        (None, -12, None),
        (-12, -6, 25),
        (-6, 6, 15),
        (6, None, 0),
    ]
    assert pieces[2].value(Q(1)) == 375


def test_each_rate_holds_on_its_range_and_no_further_and_each_slope_is_true():
    kinks = 0
    for problem in SOLVABLE:
        report = sensitivity(problem)
        for kind, ranges in ("rhs", report.rhs), ("costs", report.costs):
            for name, found in ranges.items():
                kinks += not found.is_smooth
                for side, end, slope in (-1, found.lower, found.left), (1, found.upper, found.right):
                    reach = side * FAR if end is None else end - found.value
                    at, past, near = (
                        optimum(problem, kind, {name: Q(1)}, t)
                        for t in (reach, reach + side * TINY, side * TINY)
                    )
                    assert at == report.objective + found.rate * reach
                    assert end is None or past != at + found.rate * side * TINY
                    assert near == (None if slope is None else report.objective + slope * side * TINY)
    assert kinks > 100


def test_the_optimum_is_unique_exactly_when_no_variable_can_move_on_the_optimal_face():
    verdicts = set()
    for problem in SOLVABLE:
        best = run(problem)
        level = Constraint("level", problem.objective, "=", best.objective - problem.constant)
        face = replace(problem, constraints=(*problem.constraints, level), constant=Q(0))
        unique = all(
            run(replace(face, sense=sense, objective={name: Q(1)})).objective == x
            for name, x in best.certificate.values.items()
            for sense in ("min", "max")
        )
        other = other_optimum(problem)
        verdicts.add(unique)
        assert unique == (other is None)
        assert unique or (face.is_feasible(other) and other != best.certificate.values)
    assert verdicts == {True, False}


def test_a_repeated_equality_has_no_price_on_either_side():
    problem = case("primal-dual")
    twin = replace(problem.constraints[0], name="twin")
    report = sensitivity(replace(problem, constraints=(*problem.constraints, twin)))
    found = report.rhs["twin"]
    assert (found.lower, found.upper, found.left, found.right) == (3, 3, None, None)
    assert not report.unique_dual


@pytest.mark.parametrize(("name", "word"), [("empty-region", "infeasible"), ("mixed-signs", "unbounded")])
def test_a_problem_without_an_optimum_is_refused_with_the_reason(name, word):
    with pytest.raises(InputError, match=word):
        sensitivity(case(name))


@pytest.mark.parametrize("kind", ["rhs", "costs"])
def test_the_pieces_cover_the_line_and_agree_with_solving_again(kind):
    shapes = set()
    for seed, problem in enumerate(PROBLEMS):
        rng = random.Random(seed)
        names = problem.row_names if kind == "rhs" else problem.names
        direction = {name: Q(rng.choice([-2, -1, 0, 0, 1, 3]), rng.choice([1, 2])) for name in names}
        pieces = parametric(problem, kind, direction)
        shapes.add(tuple(sorted({piece.status for piece in pieces})))
        assert pieces[0].start is None and pieces[-1].end is None
        for a, b in pairwise(pieces):
            assert a.end == b.start and (a.status, a.slope) != (b.status, b.slope)
        for piece in pieces:
            closed = piece.status == "optimal" or (piece.status, kind) == ("unbounded", "rhs")
            inset = 0 if closed else TINY
            start = -FAR if piece.start is None else piece.start + inset
            end = FAR if piece.end is None else piece.end - inset
            assert start <= end
            for t in start, (start + end) / 2, end:
                again = run(moved(problem, kind, direction, t))
                assert again.status == piece.status
                assert piece.status != "optimal" or again.objective == piece.value(t)
    assert len(shapes) >= 4


def test_a_direction_must_use_the_problems_names():
    with pytest.raises(InputError, match="no constraint “x1”"):
        parametric(case("shutters"), "rhs", {"x1": Q(1)})
