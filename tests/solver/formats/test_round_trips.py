"""What is written reads back the same, and nothing that is read raises anything but a located error."""

import random
from dataclasses import replace

import highspy
import pytest

from solver.errors import ParseError
from solver.formats import cplex, mps, parse, read, text
from solver.numbers import Q
from solver.problem import Constraint, Problem
from solver.solution import answer
from tests.cases import CASES, case, random_problem
from tests.solver.formats import test_files, test_tables, test_typed

NEAR_NAMES = "x X y e E j i x1 x_1 X1 x2 x1x2 x1_2 xy xj x_ij e1 e2 c1 c2 t1 z x' x+ x⁺ x₁ х α é ﬁ 1 2e3 a.b"
WORDS = "max Min st s.t. sc free end bounds inf int all is and abs log hours k signs nn zmax variables RHS"
NAMES = [
    *NEAR_NAMES.split(),
    *WORDS.split(),
    *[
        "<img src=x>",
        "=1+1",
        "a b",
        " a",
        '"',
        "\\",
        "\\le",
        "“q”",
        "#",
        "%",
        "1%",
        "/*",
        "a;b",
        "a,<=,1",
        "<=",
    ],
    *["a\nb", "\0", "\u2028", "\u200b", "😀", "$", "&lt;", "â‰¤", "1,5", "x" * 255, "ROWS\n N x", "a|1|<=|2"],
]


def renamed(problem, rng):
    columns = dict(zip(problem.names, rng.sample(NAMES, len(problem.names)), strict=True))
    labels = rng.sample(NAMES, len(problem.constraints))

    def terms(given):
        return {columns[name]: a for name, a in given.items()}

    return Problem(
        problem.sense,
        terms(problem.objective),
        tuple(replace(v, name=columns[v.name]) for v in problem.variables),
        tuple(
            Constraint(
                label, terms(row.terms), row.op, row.rhs * rng.choice([1, 1000, Q(1001, 1000), Q(1, 10**30)])
            )
            for label, row in zip(labels, problem.constraints, strict=True)
        ),
        problem.constant,
        rng.choice([None, *NAMES]),
    )


def assert_reads_back(problem):
    written = text.write(problem)
    for unsigned in "nonnegative", "free":
        again = parse(written, unsigned=unsigned)
        assert (again, again.objective_name, again.notes) == (problem, problem.objective_name, ()), written


def test_text_reads_back():
    for name in CASES:
        assert_reads_back(case(name))
    for seed in range(200):
        assert_reads_back(random_problem(seed))
        assert_reads_back(renamed(random_problem(seed), random.Random(seed)))


@pytest.mark.parametrize(("writer", "suffix"), [(cplex, "lp"), (mps, "mps")])
def test_highs_and_our_reader_find_the_same_optimum(writer, suffix, tmp_path):
    path = tmp_path / f"problem.{suffix}"
    optima = 0
    for seed in range(80):
        problem = random_problem(seed)
        names = renamed(problem, random.Random(seed))
        rows = zip(names.constraints, problem.constraints, strict=True)
        problem = replace(names, constraints=tuple(replace(new, rhs=old.rhs) for new, old in rows))
        path.write_text(writer.write(problem), encoding="ascii")
        expected, again = answer(problem), answer(read(path.read_bytes()).problem)
        assert (again.status, again.objective) == (expected.status, expected.objective)
        model = highspy.Highs()
        model.setOptionValue("output_flag", False)
        assert model.readModel(str(path)) != highspy.HighsStatus.kError, path.read_text()
        model.run()
        assert (model.getModelStatus() == highspy.HighsModelStatus.kOptimal) == (expected.status == "optimal")
        if expected.status == "optimal":
            optima += 1
            assert model.getObjectiveValue() == pytest.approx(float(expected.objective))
    assert optima > 20


def test_thirds_are_scaled_and_not_rounded():
    problem = parse("max x; wood: x/3 + y/2 <= 1; 0 <= y <= 1/7")
    assert " wood: + 1 x + 1.5 y <= 3\n y_up: + 7 y <= 1\n" in cplex.write(problem)


SEEDS = [
    *(case["text"] for case in test_typed.TYPED),
    *(
        f"{objective}\n{rows}"
        for objective, rows in zip(test_typed.OBJECTIVES, test_typed.CONSTRAINTS * 2, strict=False)
    ),
    *(f"max x + y\n{signs}" for signs in test_typed.SIGNS),
    *test_typed.LATEX,
    *(sample for _, sample in test_files.SAMPLES * 3),
    *(test_tables.CSV.replace(",", mark) for mark in ",;\t| " * 3),
    "min max(x1, 2|x2 - 1|) + abs(x3)\nmin{x1, x2} >= 1\nx_j >= 0, j = 1, ..., 3",
]
PIECES = [
    *'()[]{}|,;:.+-*/^=<>%#"\\_ \t\n0½²₁∈∞…é\0\ud800',
    "max",
    "free",
    "all",
    "st",
    "1e",
    "...",
    "\\frac",
    "int",
]


def mangle(rng):
    sample = rng.choice(SEEDS)
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        at, other = rng.randrange(len(sample) + 1), rng.choice(SEEDS)
        start = rng.randrange(len(other))
        piece = rng.choice(["", rng.choice(PIECES), other[start : start + rng.randrange(12)]])
        sample = sample[:at] + piece + sample[at + rng.choice([0, 0, 1, 2, 5, 20, 999]) :]
    return sample


def test_mangled_input_is_read_or_refused_with_a_place():
    rng = random.Random(0)
    refused = 0
    for i in range(2500):
        sample = (
            mangle(rng) if i % 10 else "".join(rng.choices([*PIECES, "x", "y", "1"], k=rng.randrange(12)))
        )
        try:
            read(sample if i % 7 else sample.encode("cp1252", "replace"), relax=True)
        except ParseError as error:
            refused += 1
            assert 1 <= error.line <= len(sample.splitlines()) + 1 and error.column >= 1
            assert str(error).encode()
    assert 600 < refused < 2400
