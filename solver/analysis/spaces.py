"""Two more views of a problem, each with one coordinate for every row."""

from solver.analysis.dual import dual_op
from solver.certificate import box_extreme
from solver.numbers import ONE, ZERO, Q, Vector
from solver.problem import OP_SIGN, Constraint, Problem, Sense, Variable


def multiplier_space(problem: Problem) -> Problem:
    """The dual in the rows' multipliers alone. Its variables and rows bear the primal's names.

    A variable with one bound still gives one inequality, and shifts the objective. A variable with two
    gives none, since one of its bounds can take up any reduced cost; the objective then has kinks, so
    it is left out.
    """
    signs = {row.name: problem.sign * OP_SIGN[row.op] for row in problem.constraints}
    variables = tuple(Variable(n, ZERO if s > 0 else None, ZERO if s < 0 else None) for n, s in signs.items())
    rows, corner = [], {}
    for v in problem.variables:
        if v.lower is None or v.upper is None:
            corner[v.name] = next((bound for bound in (v.lower, v.upper) if bound is not None), ZERO)
            op = dual_op(problem, (v.lower is not None) - (v.upper is not None))
            cost = problem.objective.get(v.name, ZERO)
            rows.append(Constraint(v.name, problem.column(v.name), op, cost))
    sense: Sense = "min" if problem.sense == "max" else "max"
    if len(corner) < len(problem.variables):
        return Problem(sense, {}, variables, tuple(rows))
    costs = {row.name: row.slack(corner) * (OP_SIGN[row.op] or 1) for row in problem.constraints}
    return Problem(sense, costs, variables, tuple(rows), problem.value(corner))


def requirements_space(problem: Problem) -> Problem:
    """The right sides that a problem of two rows can meet, as a region with the rows' names for axes.

    Where every bound is a sign this is the cone of the columns, slack columns included.
    """
    first, second = problem.row_names
    edges = [(ONE, ZERO), (ZERO, ONE)]
    edges += [(c.get(first, ZERO), c.get(second, ZERO)) for c in map(problem.column, problem.names) if c]
    # Each side of the region runs along a column. Where it is flat, its ends are cut off along an axis.
    normals = {(s * b / (abs(a) + abs(b)), -s * a / (abs(a) + abs(b))) for a, b in edges for s in (1, -1)}
    rows: list[Constraint] = []
    for normal in sorted(normals):
        y = dict(zip(problem.row_names, normal, strict=True))
        if (level := least_requirement(problem, y)) is not None:
            rows.append(Constraint(f"c{len(rows) + 1}", y, ">=", level))
    return Problem("min", {}, (Variable(first, None, None), Variable(second, None, None)), tuple(rows))


def least_requirement(problem: Problem, y: Vector) -> Q | None:
    """The least yᵀb over the right sides that can be met. For Farkas's y it places the separating line."""
    if any(OP_SIGN[row.op] * y[row.name] < 0 for row in problem.constraints):
        return None
    return box_extreme(problem, problem.combine(y)[0], -1)
