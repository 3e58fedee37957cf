"""The set of all optimal points, and a pair of optima from the middle of both sets."""

from dataclasses import replace

from solver.analysis.dual import dual
from solver.certificate import Optimum, Ray
from solver.numbers import Vector, total
from solver.problem import OP_SIGN, Problem, Variable
from solver.solution import answer


def complementary_face(problem: Problem, duals: Vector) -> Problem:
    """The feasible points that are tight wherever these dual feasible multipliers are not 0."""
    costs = problem.reduced_costs(duals)

    def held(v: Variable) -> Variable:
        bound = v.upper if problem.sign * costs[v.name] > 0 else v.lower
        return Variable(v.name, bound, bound) if costs[v.name] else v

    rows = (replace(row, op="=") if duals.get(row.name) else row for row in problem.constraints)
    return Problem("max", {}, tuple(map(held, problem.variables)), tuple(rows))


def strictly_complementary(problem: Problem, optimum: Optimum) -> Optimum:
    """An optimal pair in which every inequality has either slack or a non-zero multiplier."""
    pairing = dual(problem)
    prices = {link.row.name: optimum.values[link.variable.name] for link in pairing.columns}
    values = _middle(complementary_face(problem, optimum.duals), optimum.values)
    duals = _middle(complementary_face(pairing.problem, prices), pairing.point(optimum.duals))
    return Optimum(values, pairing.duals(duals))


def _middle(region: Problem, start: Vector) -> Vector:
    """An average of points, which leaves slack in every inequality that any point leaves slack in."""
    points, tight = [start], [row for row in region.constraints if row.op != "="]
    tight += [row for v in region.variables for row in v.bound_rows]
    while tight := [row for row in tight if not row.slack(points[-1])]:
        room = {n: -total(OP_SIGN[r.op] * r.terms[n] for r in tight if n in r.terms) for n in region.names}
        found = answer(replace(region, objective=room)).certificate
        assert isinstance(found, Optimum | Ray), "the region holds the starting point"
        point = found.values
        if isinstance(found, Ray):
            point = {name: x + found.direction[name] for name, x in point.items()}
        if not any(row.slack(point) for row in tight):
            break
        points.append(point)
    return {name: total(point[name] for point in points) / len(points) for name in region.names}
