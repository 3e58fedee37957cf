from dataclasses import replace
from itertools import product

import pytest

from solver.analysis.check import DualCheck
from solver.analysis.conflict import minimal_conflict
from solver.analysis.dual import dual, dual_status
from solver.analysis.spaces import multiplier_space, requirements_space
from solver.certificate import faults
from solver.numbers import Q
from solver.problem import Constraint, Problem, Variable
from solver.solution import run
from tests.cases import TEXTBOOK, case, random_problem


def test_the_dual_has_the_matching_outcome_and_value():
    seen = set()
    for problem in [*map(case, TEXTBOOK), *map(random_problem, range(200))]:
        pairing, primal = dual(problem), run(problem)
        other = run(pairing.problem)
        seen.add((primal.status, other.status))
        assert other.status == dual_status(primal)
        assert other.objective == primal.objective
        if primal.status == "optimal":
            point = pairing.point(primal.certificate.duals)
            assert pairing.problem.is_feasible(point)
            assert pairing.problem.value(point) == primal.objective
    assert len(seen) == 4


@pytest.mark.parametrize("name", TEXTBOOK)
def test_the_dual_of_the_dual_is_the_primal_with_its_names(name):
    assert dual(dual(case(name)).problem).problem == case(name)


@pytest.mark.parametrize(
    ("variables", "rows", "expected"),
    [
        (["x", "y"], ["wood", "c2"], ("u_wood", "u2")),
        (["y1", "y2"], ["c1", "c2"], ("u1", "u2")),
        (["chairs", "tables"], ["wood", "time"], ("y_wood", "y_time")),
    ],
)
def test_multipliers_keep_clear_of_the_primal_names(variables, rows, expected):
    terms = dict.fromkeys(variables, Q(1))
    problem = Problem(
        "max", terms, tuple(map(Variable, variables)), tuple(Constraint(r, terms, "<=", Q(1)) for r in rows)
    )
    assert dual(problem).problem.names == expected
    assert dual(dual(problem).problem).problem == problem


def test_each_bound_other_than_a_sign_has_a_multiplier():
    variables = Variable("a", Q(0), Q(3)), Variable("b", Q(-1), Q(2)), Variable("c", Q(-4), Q(0))
    pairing = dual(Problem("max", {"a": Q(1)}, variables))
    assert [(link.row.name, link.kind) for link in pairing.rows] == [
        ("a", "upper"),
        ("b", "lower"),
        ("b", "upper"),
        ("c", "lower"),
    ]
    assert [row.op for row in pairing.problem.constraints] == [">=", "=", "<="]


def test_crossed_bounds_make_the_dual_unbounded():
    problem = Problem("max", {"x": Q(1)}, (Variable("x", Q(2), Q(1)),))
    assert run(dual(problem).problem).status == dual_status(run(problem)) == "unbounded"


def test_a_conflict_needs_every_one_of_its_rows():
    infeasible = [s for seed in range(400) if (s := run(random_problem(seed, rows=7))).status == "infeasible"]
    assert len(infeasible) > 40
    for solution in infeasible:
        problem = solution.problem
        proof = minimal_conflict(problem, solution.certificate)
        assert not faults(problem, proof)
        rows = [row for row in problem.constraints if proof.multipliers[row.name]]
        for dropped in rows:
            rest = tuple(row for row in rows if row is not dropped)
            assert run(replace(problem, constraints=rest)).status != "infeasible"


def test_the_requirements_space_holds_exactly_the_right_sides_that_can_be_met():
    for seed in range(60):
        problem = random_problem(seed, variables=1 + seed % 3, rows=2)
        space = requirements_space(problem)
        for b in product([Q(-3), Q(0), Q(1, 2)], repeat=2):
            rows = tuple(replace(row, rhs=x) for row, x in zip(problem.constraints, b, strict=True))
            met = run(replace(problem, objective={}, constraints=rows)).status == "optimal"
            assert space.is_feasible(dict(zip(problem.row_names, b, strict=True))) == met


def test_the_multiplier_space_holds_exactly_the_multipliers_that_prove_a_bound():
    for seed in range(100):
        problem = random_problem(seed, rows=2)
        space = multiplier_space(problem)
        for y in product([Q(-3), Q(0), Q(1)], repeat=2):
            duals = dict(zip(problem.row_names, y, strict=True))
            bound = DualCheck(problem, duals).bound
            assert space.is_feasible(duals) == (bound is not None)
            assert bound is None or not space.objective or space.value(duals) == bound
