import random
from dataclasses import replace

from solver.analysis.check import check
from solver.analysis.faces import strictly_complementary
from solver.certificate import Optimum, faults
from solver.numbers import Q, total
from solver.problem import Constraint
from solver.slackness import slackness
from solver.solution import run
from tests.cases import TEXTBOOK, case, random_problem

SOLVED = [run(problem) for problem in (*map(case, TEXTBOOK), *map(random_problem, range(180)))]
OPTIMAL = [solution for solution in SOLVED if solution.status == "optimal"]


def feasible_points(problem, seed):
    """Vertices found with other objectives, and a point between them."""
    rng = random.Random(seed)
    objectives = [problem.objective, *({n: Q(rng.randint(-2, 2)) for n in problem.names} for _ in range(2))]
    points = [run(replace(problem, objective=c)).certificate.values for c in objectives]
    return [*points, {name: (points[0][name] + points[1][name]) / 2 for name in problem.names}]


def test_shutters_rejects_4_3_with_its_multipliers():
    result = check(case("shutters"), {"x1": Q(4), "x2": Q(3)})
    assert result.feasible and not result.optimal
    assert result.duals == {"c1": -45, "c2": 0, "c3": 25}
    assert result.point.move.rows == ("c2",)


def test_every_feasible_point_gets_a_proof_or_a_better_point():
    for seed, solution in enumerate(s for s in SOLVED if s.status != "infeasible"):
        problem = solution.problem
        for point in feasible_points(problem, seed):
            result = check(problem, point)
            assert result.feasible
            assert result.optimal == (problem.value(point) == solution.objective)
            assert all(pair.holds for pair in result.slackness if pair.kind == "constraint")
            if result.optimal:
                assert not faults(problem, Optimum(point, result.duals))
                continue
            move = result.point.move
            there = move.end or {n: x + 1000 * move.direction[n] for n, x in point.items()}
            past = {n: x + move.direction[n] / 10**6 for n, x in there.items()}
            assert problem.is_feasible(there)
            assert problem.is_feasible(past) == (move.end is None)
            assert problem.sign * (problem.value(there) - problem.value(point)) > 0


def test_a_degenerate_optimum_is_proved_though_the_first_multipliers_fail():
    problem = case("shutters")
    extra = Constraint("c4", {"x1": Q(1), "x2": Q(1)}, "<=", Q(8))
    problem = replace(problem, objective={"x1": Q(1), "x2": Q(2)}, constraints=(*problem.constraints, extra))
    result = check(problem, {"x1": Q(2), "x2": Q(6)})
    first = {name: y.constant for name, y in result.point.elimination.solution.items()}
    assert min(first.values()) < 0
    assert result.optimal


def test_an_infeasible_point_names_what_it_breaks():
    result = check(case("shutters"), {"x1": Q(5), "x2": Q(-1)})
    assert [(fault.kind, fault.name) for fault in result.point.faults] == [("row", "c1"), ("bound", "x2")]
    assert (result.feasible, result.optimal, result.duals, result.direction) == (False, False, None, None)


def test_multipliers_are_optimal_when_their_bound_is_the_optimum_and_the_products_sum_to_the_gap():
    gaps = 0
    for seed, solution in enumerate(OPTIMAL):
        problem, rng = solution.problem, random.Random(seed)
        best = solution.certificate.duals
        for duals in best, {name: y + rng.randint(-1, 1) for name, y in best.items()}:
            alone = check(problem, duals=duals)
            assert alone.optimal == (alone.multipliers.bound == solution.objective)
            if alone.feasible:
                both = check(problem, feasible_points(problem, seed)[-1], duals)
                assert both.gap == total(abs(pair.slack * pair.multiplier) for pair in both.slackness)
                assert both.optimal == (both.gap == 0)
                gaps += both.gap > 0
    assert gaps > 30


def test_a_strictly_complementary_pair_leaves_no_inequality_with_two_zeros():
    for solution in OPTIMAL:
        problem = solution.problem
        pair = strictly_complementary(problem, solution.certificate)
        assert not faults(problem, pair)
        exempt = {("constraint", row.name) for row in problem.constraints if row.op == "="}
        exempt |= {("variable", v.name) for v in problem.variables if v.lower == v.upper}
        for found in slackness(problem, pair.values, pair.duals):
            assert found.slack or found.multiplier or (found.kind, found.name) in exempt
