"""Right answers that take another road than the key's, each beside a wrong one that looks like it."""

import pytest

from solver.exercises import from_problem, generate, grade
from solver.formats import parse

PRIMAL = "max 2x + 3y\nx + y <= 4\nx - 2y >= 1\n3x + y = 7\nx >= 0\ny free"
FORM = "max 2x + 3P - 3M\nx + P - M + s = 4\nx - 2P + 2M - t = 1\n3x + P - M = 7\nx, P, M, s, t >= 0"
BLEND = "min 3a + 5b\ntotal: a + b = 500\nrich: 0.1a + 0.3b >= 100"


def marked(kind, problem, key, answer):
    exercise = from_problem(kind, parse(problem), text="A story.")
    return grade(exercise, {key: answer}).feedback[key]


@pytest.mark.parametrize(
    ("plus", "minus"),
    [
        ("y+", "y-"),
        ("x2+", "x2−"),
        ("y(+)", "y(-)"),
        ("y'", 'y"'),
        ("y′", "y″"),
        ('"y+"', '"y-"'),
        ("u", "y-"),
    ],
)
@pytest.mark.parametrize("space", [" ", ""])
def test_the_halves_of_a_split_variable_as_they_are_typed(plus, minus, space):
    answer = FORM.replace(" ", space).replace("max", "max ").replace("P", plus).replace("M", minus)
    assert marked("standard-form", PRIMAL, "form", answer).verdict == "right"
    assert marked("standard-form", PRIMAL, "form", answer.replace("7", "8")).verdict == "partial"


def test_a_sum_with_a_negative_term_is_still_a_sum():
    answer = "max 2x+ 3u- 3v\nx+ -v+u+s = 4\nx+ -2u+2v-t = 1\n3x+\n u-v = 7"
    assert marked("standard-form", PRIMAL, "form", answer).verdict == "right"


def test_a_line_that_records_the_substitution_costs_nothing():
    assert marked("standard-form", PRIMAL, "form", FORM + "\nwhere y = P - M").verdict == "right"
    assert marked("standard-form", PRIMAL, "form", FORM + "\nx = P - M").verdict == "partial"


@pytest.mark.parametrize(
    ("answer", "slip"),
    [
        # By way of the canonical form: c is split, and the equation is two rows.
        ("min 4a - b + 7c - 7d\na - b + 3c - 3d >= 2\na + 2b + c - d >= 3\n-a - 2b - c + d >= -3", "-3>-2"),
        ("min 4a - b + 7c - 7d\na - b + 3c - 3d >= 2\na + 2b + c - d = 3", "7d>6d"),
        ("min 4a - b + 7c - 7e\na - b + 3c - 3e - d = 2\na + 2b + c - e = 3\ne >= 0", "- d>+ d"),
        # The primal's first row was doubled.
        ("min 8a - b + 7c - 7d\n2a - b + 3c - 3d >= 2\n2a + 2b + c - d = 3", "8a>4a"),
    ],
)
def test_the_dual_of_the_same_problem_written_another_way(answer, slip):
    answer += "\na, b, c, d >= 0"
    assert marked("write-dual", PRIMAL, "dual", answer).verdict == "right"
    assert marked("write-dual", PRIMAL, "dual", answer.replace(*slip.split(">"))).verdict == "partial"


@pytest.mark.parametrize(
    ("answer", "slip"),
    [
        ("min 3p + 5q\nT = p + q\nT = 500\n0.1p + 0.3q >= 0.2T", "0.2T>0.3T"),
        ("min c\nc = 3p + 5q\np + q = 500\n0.1p + 0.3q >= 100", "5q>6q"),
        ("min 3p + 5q\np + q = 1\n10p + 30q >= 20", "20>100"),
        ("min 15p + 25q\np + q = 100\n0.1p + 0.3q >= 20", "20>100"),
    ],
)
def test_a_model_with_a_total_or_in_shares(answer, slip):
    assert marked("modelling", BLEND, "model", answer).verdict == "right"
    assert marked("modelling", BLEND, "model", answer.replace(*slip.split(">"))).verdict == "partial"


def test_feedback_counts_the_rows_that_have_no_name():
    answer = "min 3p + 5q\n0.1p + 0.3q >= 100\np + q = 500\n{}q <= 300"
    names = [marked("modelling", BLEND, "model", answer.format(n)).findings[0].name for n in ("", "c3: ")]
    assert names == ["no. 3", "c3"]


@pytest.mark.parametrize("answer", ["z = 2000", "z* = 2000", "Total cost = $2,000", "2000 dollars", "4000÷2"])
def test_a_value_with_its_name_or_its_money(answer):
    assert marked("modelling", BLEND, "objective", answer).verdict == "right"
    assert marked("modelling", BLEND, "objective", answer.replace("000", "001")).verdict == "wrong"


def test_no_equation_gives_a_variable_away():
    made = generate("write-dual", 60, 4, {}) + generate("two-phase", 20, 4, {"rows": "with-equality"})
    assert min(len(row.terms) for e in made for row in e.problem.constraints if row.op == "=") == 2


@pytest.mark.parametrize(("op", "verdict"), [("=", "right"), (">=", "right"), ("<=", "partial")])
def test_a_variable_with_a_positive_lower_bound_is_free_or_not_in_the_dual(op, verdict):
    answer = f"min 4a + b + 3c\na + b + c {op} 3\na >= 2\na, c >= 0\nb <= 0"
    assert marked("write-dual", "max 3x + 2y\nx + y <= 4\n1 <= x <= 3", "dual", answer).verdict == verdict


def test_a_problem_to_classify_by_pivoting_keeps_to_the_options_on_the_way():
    for exercise in generate("classify", 12, 8, {"variables": 3, "max_denominator": 4}):
        tableaux = [step.tableau for step in exercise.solution.steps]
        assert not any(tableau.is_degenerate for tableau in tableaux)
        assert max(t.entry(row, n).q for t in tableaux for row in t.basis for n in t.nonbasic) <= 4
