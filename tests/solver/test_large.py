"""The path for large problems: a proposed basis, verified and repaired."""

import random
import subprocess
import sys

import pytest

from solver import large, limits
from solver.certificate import faults
from solver.errors import InputError, LimitError
from solver.large.basis import Basis, Model
from solver.large.proposal import propose
from solver.large.repair import repair
from solver.methods.options import Options
from solver.numbers import ONE, Q
from solver.problem import Constraint, Problem, Variable
from solver.solution import answer, run
from tests.cases import CASES, case, random_problem


@pytest.fixture
def pivots(monkeypatch):
    """The pivots that the repair makes."""
    made, exchange = [], Basis.exchange
    monkeypatch.setattr(Basis, "exchange", lambda *args: made.append(args) or exchange(*args))
    return made


def dense(size, scale=ONE):
    rng = random.Random(size)
    names = [f"x{j}" for j in range(size)]
    rows = [
        Constraint(
            f"c{i}", {n: scale * (rng.randint(1, 9) + 40 * (n == names[i])) for n in names}, "<=", scale
        )
        for i in range(size)
    ]
    return Problem("max", dict.fromkeys(names, ONE), tuple(map(Variable, names)), tuple(rows))


def test_known_problems_give_their_answers():
    for name, expected in CASES.items():
        certificate = large.certify(case(name))
        assert certificate.status == expected["status"], name
        assert faults(case(name), certificate) == [], name


def test_any_proposal_is_repaired_even_a_singular_one():
    for seed in range(400):
        rng, model = random.Random(seed), Model(random_problem(seed))
        everything = range(len(model.lower))
        basic = rng.sample(everything, len(model.rows) if seed % 4 else rng.choice(everything))
        start = Basis.near(model, set(basic), {k for k in everything if rng.random() < 0.5})
        assert faults(model.problem, repair(start, rng.choice(everything))) == [], seed


def test_a_right_proposal_needs_no_pivot(pivots):
    problems = [dense(30), *(random_problem(seed, 14, 14) for seed in range(40))]
    statuses = set()
    for problem in problems:
        pivots.clear()
        solution = answer(problem)
        assert solution.objective == run(problem).objective
        assert solution.status == "unbounded" or not pivots
        statuses.add(solution.status)
    assert len(statuses) == 3


def test_a_basis_that_is_optimal_only_to_rounding_is_repaired(pivots):
    names = [f"x{j}" for j in range(200)]
    costs = {name: 1 + Q(j * 37 % 200, 10**30) for j, name in enumerate(names)}
    row = Constraint("one", dict.fromkeys(names, ONE), "<=", ONE)
    assert answer(Problem("max", costs, tuple(map(Variable, names)), (row,))).objective == max(costs.values())
    assert pivots


def test_a_problem_that_is_feasible_only_to_rounding_is_infeasible():
    base = dense(15)
    beyond = Constraint("more", base.objective, ">=", run(base).objective + Q(1, 10**30))
    problem = Problem("max", base.objective, base.variables, (*base.constraints, beyond))
    assert answer(problem).status == "infeasible"


@pytest.mark.parametrize("power", [100, -100, 400])
def test_numbers_that_highs_cannot_take_still_get_the_answer(power, pivots):
    problem = dense(15, Q(10) ** power)
    model = Model(problem)
    assert propose(model).basic == model.rows.keys()
    assert answer(problem).objective == run(dense(15)).objective
    assert len(pivots) >= 15


def test_highs_is_silent_and_held_to_the_time_limit(capfd):
    answer(dense(15))
    assert capfd.readouterr() == ("", "")
    with limits.applied(limits.Limits(seconds=1e-9)), pytest.raises(LimitError):
        answer(dense(15))


@pytest.mark.parametrize("options", [Options("guess"), Options(rule="guess"), Options(basis=("x0",))])
def test_bad_options_are_refused_for_large_problems_too(options):
    with pytest.raises(InputError):
        answer(dense(15), options)


def test_a_small_problem_does_not_load_highs():
    script = (
        "import sys; from solver.formats.json import from_object; from solver.solution import answer;"
        f"answer(from_object({CASES['shutters']['problem']!r})); sys.exit('highspy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
