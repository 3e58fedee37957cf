"""Problems with known answers, seeded random ones, and HiGHS as a second opinion."""

import json
import random
from pathlib import Path

import highspy

from solver.formats.json import from_object
from solver.numbers import Q
from solver.problem import Constraint, Problem, Variable

DATA = Path(__file__).parent / "data"
TEXTBOOK = {case["name"]: case for case in json.loads((DATA / "textbook.json").read_text())}
PITFALLS = {case["name"]: case for case in json.loads((DATA / "pitfalls.json").read_text())}
CASES = TEXTBOOK | PITFALLS


def case(name):
    return from_object(CASES[name]["problem"])


def random_problem(seed, variables=None, rows=None):
    """Small coefficients and many zeros, so that ties, dependent rows and all three outcomes are common."""
    rng = random.Random(seed)
    names = [f"x{j + 1}" for j in range(variables or rng.randint(1, 5))]

    def coefficient():
        return Q(rng.choice([-2, -1, -1, 0, 0, 0, 1, 1, 2, 3]), rng.choice([1, 1, 1, 1, 2, 3]))

    def terms():
        return {name: a for name in names if (a := coefficient())}

    bounds = [(0, None)] * 8 + [(None, None), (None, 0), (-2, None), (0, 3), (-1, 2), (1, 1), (None, 2)]
    columns = [Variable(n, *(None if b is None else Q(b) for b in rng.choice(bounds))) for n in names]
    inside = {v.name: next((b for b in (v.lower, v.upper) if b is not None), Q(0)) for v in columns}
    inside = {
        v.name: x + 1 if v.admits(x + 1) and rng.random() < 0.5 else x
        for v in columns
        for x in [inside[v.name]]
    }
    feasible = rng.random() < 0.75
    constraints = []
    for i in range(rng.randint(0, 6) if rows is None else rows):
        op = rng.choice(["<=", "<=", "<=", ">=", ">=", "="])
        row = dict(rng.choice(constraints).terms) if constraints and rng.random() < 0.15 else terms()
        room = rng.choice([0, 0, 1, 2]) * {"<=": 1, ">=": -1, "=": 0}[op]
        rhs = sum((a * inside[n] for n, a in row.items()), Q(room)) if feasible else coefficient()
        constraints.append(Constraint(f"c{i + 1}", row, op, rhs))
    return Problem(rng.choice(["max", "min"]), terms(), tuple(columns), tuple(constraints), coefficient())


def highs(problem):
    """HiGHS's status and objective."""
    inf = highspy.kHighsInf
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("presolve", "off")
    for v in problem.variables:
        model.addVar(-inf if v.lower is None else float(v.lower), inf if v.upper is None else float(v.upper))
    for row in problem.constraints:
        lower = -inf if row.op == "<=" else float(row.rhs)
        upper = inf if row.op == ">=" else float(row.rhs)
        indices = [problem.names.index(name) for name in row.terms]
        model.addRow(lower, upper, len(indices), indices, [float(a) for a in row.terms.values()])
    # Feasibility is asked first, because HiGHS may answer "unbounded or infeasible".
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return "infeasible", None
    for name, cost in problem.objective.items():
        model.changeColCost(problem.names.index(name), -problem.sign * float(cost))
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return "unbounded", None
    return "optimal", -problem.sign * model.getObjectiveValue() + float(problem.constant)
