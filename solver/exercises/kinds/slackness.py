"""Test a point for optimality by complementary slackness."""

from collections.abc import Iterator
from dataclasses import replace

from solver.analysis.check import PointCheck
from solver.certificate import Optimum
from solver.errors import InputError
from solver.exercises import facts, options
from solver.exercises.exercise import RIGHT, Exercise, Finding, Kind, Mark, Question, wrong
from solver.exercises.generator.dice import Dice
from solver.exercises.generator.search import problems
from solver.exercises.generator.verify import is_tidy_vertex
from solver.exercises.grading import marks, questions, rounding
from solver.exercises.grading.rounding import Given
from solver.exercises.options import Option, Spec, conflict
from solver.methods.step import Optimal
from solver.numbers import ZERO, Q, Vector, dot
from solver.problem import Problem, Variable
from solver.solution import run

OUTCOMES = ("optimal", "not-optimal")
_TRIES = 300


def variants(spec: Spec, dice: Dice) -> Iterator[Exercise]:
    supply = problems(replace(spec, outcome="optimal"), dice)
    for outcome in dice.deal(OUTCOMES if spec.outcome == "mixed" else (spec.outcome,)):
        for _, problem in zip(range(_TRIES), supply, strict=False):
            if spec.degenerate and outcome == "not-optimal":
                problem, point = _repriced(problem, dice)
            else:
                point = _vertex(problem, spec, dice, outcome)
            if point is not None:
                yield Exercise("slackness", problem, point=point)
                break
        else:
            raise conflict(
                "No problem was found with such a vertex beside its optimum.",
                replace(spec, outcome=outcome),
                "outcome",
                "degenerate",
            )


def _vertex(problem: Problem, spec: Spec, dice: Dice, outcome: str) -> Vector | None:
    """The optimum, or a neighbour that looks as plausible. Either leaves two or more equations to solve."""
    last = run(problem).steps[-1]
    assert isinstance(last, Optimal)
    best = last.tableau
    neighbours = (best.pivot(n, rows[0]) for n in dice.shuffled(best.nonbasic) if (rows := best.blocking(n)))
    for tableau in [best] if outcome == "optimal" else neighbours:
        point = tableau.point
        is_optimal = tableau.value == best.value
        worth_asking = sum(map(bool, point.values())) >= min(
            2, spec.constraints - spec.idle - spec.degenerate
        )
        if is_optimal == (outcome == "optimal") and worth_asking and is_tidy_vertex(tableau, spec):
            return point
    return None


def _repriced(problem: Problem, dice: Dice) -> tuple[Problem, Vector | None]:
    """Few problems have two degenerate vertices. So keep the one, and deal the costs again to move the optimum."""
    point = run(problem).steps[-1].point
    costs = dict(zip(problem.names, dice.shuffled(problem.objective.values()), strict=True))
    problem = replace(problem, objective=costs)
    return problem, point if run(problem).objective not in (None, problem.value(point)) else None


def point_check(exercise: Exercise) -> PointCheck:
    if exercise.point is None:
        raise InputError("A slackness exercise needs a point.")
    return PointCheck(exercise.problem, exercise.point)


def ask(exercise: Exercise) -> list[Question]:
    problem, test = exercise.problem, point_check(exercise)
    active = facts.binding(problem, test.values)

    def complementary(given: Given) -> Mark:
        if test.optimal and marks.optimal_duals(exercise.solution, given).share == 1:
            return RIGHT
        free = tuple(Variable(n, *((None, None) if n in active else (ZERO, ZERO))) for n in problem.row_names)
        duals = rounding.point(Problem("max", {}, free, test.equations), given)
        findings = [Finding("not-zero", name) for name, y in duals.items() if y and name not in active]
        findings += [
            Finding("not-tight", row.name, (found,))
            for row in test.equations
            if (found := dot(problem.column(row.name), duals)) != row.rhs
        ]
        if findings:
            conditions = len(problem.constraints) - len(active) + len(test.equations)
            return wrong(*findings, share=Q(conditions - len(findings), 2 * conditions) * any(duals.values()))
        # At a degenerate optimum, only some of the complementary multipliers are a proof.
        return wrong(Finding("no-proof"), share=marks.HALF) if test.optimal else RIGHT

    return [
        questions.subset("binding", 1, problem.row_names, lambda _: [active]),
        Question(
            "duals",
            "vector",
            3,
            lambda given, _: marks.in_any_signs(problem, given, complementary),
            test.duals,
            not test.elimination.free,
            problem.row_names,
        ),
        questions.outcome(OUTCOMES, OUTCOMES[not test.optimal], 2),
    ]


def complete(exercise: Exercise) -> Exercise:
    if exercise.point is not None:
        return exercise
    if not isinstance(proof := exercise.solution.certificate, Optimum):
        raise InputError(f"This problem is {proof.status}, so it has no optimum to test. Give a point.")
    return replace(exercise, point=proof.values)


def check(exercise: Exercise) -> None:
    test = point_check(exercise)
    if test.faults:
        raise InputError(f"The point to test must be feasible, and this one fails at {test.faults[0].name}.")
    if test.duals is None:
        raise InputError(
            "No multipliers are complementary to this point. Give a vertex, or an optimal point."
        )


KIND = Kind(
    (
        *options.size(3, 3),
        options.SENSE,
        options.ROWS,
        Option("outcome", (*OUTCOMES, "mixed"), "mixed"),
        *options.NUMBERS,
    ),
    variants,
    ask,
    complete,
    check,
)
