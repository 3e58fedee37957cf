"""max(…), min(…) and |…| become linear rows, or are refused with the reason."""

import itertools
import random

import pytest

from solver.errors import ParseError
from solver.formats import parse
from solver.numbers import Q
from solver.problem import Rewriting
from solver.solution import answer


@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        ("min max(x, y); x + y >= 3", Q(3, 2)),
        ("min max{x - 5, y - 5}; x + y >= 3", Q(-7, 2)),
        ("minimize z = max(0,2x - 1); x >= 1", 1),
        ("max min(2x, y); x + y <= 3", 2),
        (r"\max \min\{2x, y\} \\ x + y \le 3", 2),
        ("min |x - 3| + 2|y + 1|; x + y = 0; x, y free", 2),
        (r"\min \left| x - 3 \right| + \lvert x \rvert", 3),
        ("max x - 2 abs(x - 1)", 1),
        ("max x + y; |x - 1| <= 2; max(y, 2y - x) <= 4", Q(13, 2)),
        ("max x + 2y; |x| + |y| <= 1; x, y free", 2),
        ("min x + y; min(x, 2y) >= 2", 3),
        ("max x; |x - y| <= min(1, 3 - y)", 3),
        ("min max(|x - 4|, |x|, max(1, x))", 2),
        ("min t1 + |t1 - 1| + |-3| + max(1, 2)", 6),
    ],
)
def test_optimum(text, optimum):
    assert answer(parse(text)).objective == optimum


def test_the_rewriting_is_recorded():
    problem = parse("min 2 max(x, y) + max(x, y); gap: |x - y| <= 1; x + y >= 3")
    assert problem.objective == {"t1": 3}
    assert problem.variable("t1").is_free
    assert problem.rewritings == (
        Rewriting("abs", "|x - y|", None, ("gap_1", "gap_2")),
        Rewriting("max", "max(x, y)", "t1", ("c4", "c5")),
    )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("max |x|; x <= 1", "|x| is maximised"),
        ("max max(x, y)", "max(x, y) is maximised"),
        ("min min(x, y)", "min(x, y) is minimised"),
        ("min x - |y|", "|y| is maximised"),
        ("min x; |x| >= 1", "kept above"),
        ("min x; min(x, y) <= 1", "kept below"),
        ("min x; |x| = 1", "in an equation"),
        ("min x; |x| <= |y|", "|y| is kept above"),
        ("min ||x| - 1|", "|x| is pushed up"),
    ],
)
def test_a_use_that_is_not_convex_is_refused(text, reason):
    with pytest.raises(ParseError, match="not convex") as refusal:
        parse(text)
    assert reason in refusal.value.cause


def test_the_rewritten_problem_has_the_formula_s_value_at_each_point():
    for seed, (x, y) in enumerate(itertools.product(range(-2, 3), repeat=2)):
        a, b, c, d = (random.Random(seed * 4 + k).randint(1, 5) for k in range(4))
        formula = f"max({a}x - y, |y - {b}|) - {c} min(x, {d} - |x + y|)"
        value = max(a * x - y, abs(y - b)) - c * min(x, d - abs(x + y))
        assert answer(parse(f"min {formula}; x = {x}; y = {y}; x, y free")).objective == value
