import pytest

from solver.certificate import Farkas, Optimum, Ray, faults
from solver.numbers import number
from tests.cases import TEXTBOOK, case


def exact(values):
    return {name: number(value) for name, value in values.items()}


def x(*values):
    return exact({f"x{j}": value for j, value in enumerate(values, 1)})


def y(*values):
    return exact({f"c{i}": value for i, value in enumerate(values, 1)})


@pytest.mark.parametrize("name", [name for name, known in TEXTBOOK.items() if "one_optimum" in known])
def test_printed_optima_are_accepted(name):
    known = TEXTBOOK[name]["one_optimum"]
    assert faults(case(name), Optimum(exact(known["values"]), exact(known["duals"]))) == []


@pytest.mark.parametrize(
    ("name", "claim", "fault"),
    [
        ("shutters", Optimum(x(2, 7), y(0, 15, 10)), "row"),
        ("shutters", Optimum(x(-1, 6), y(0, 15, 10)), "bound"),
        ("shutters", Optimum(x(4, 3), y(-45, 0, 25)), "sign"),
        ("shutters", Optimum(x(0, 6), y(0, 25, 0)), "uncovered"),
        ("shutters", Optimum(x(4, 3), y(0, 15, 10)), "gap"),
        ("shutters", Ray(x(0, 0), x(1, 0)), "ray-row"),
        ("unbounded-equality", Ray(x(1, 0), x(1, 2)), "ray-row"),
        ("unbounded-equality", Ray(x(1, 0), x(0, -1)), "ray-bound"),
        ("unbounded-equality", Ray(x(1, 0), x(0, 0)), "flat"),
        ("both-infeasible", Farkas(y(0, 0)), "no-conflict"),
        ("both-infeasible", Farkas(y(1, 2)), "uncovered"),
        ("both-infeasible", Farkas(y(-1, -1)), "sign"),
    ],
)
def test_false_proofs_are_refused(name, claim, fault):
    assert faults(case(name), claim)[0].kind == fault
