"""A starting point that the user gives."""

from solver.errors import InputError
from solver.numbers import Q, Vector
from solver.problem import Problem


def complete_point(problem: Problem, point: Vector) -> dict[str, Q]:
    """The point in the variables' order, if it gives a value to each of them and to nothing else."""
    if unknown := point.keys() - problem.names:
        known = ", ".join(problem.names[:30])
        raise InputError(f"The starting point names “{min(unknown)}”, which is not one of: {known}.")
    if missing := [name for name in problem.names if name not in point]:
        raise InputError(f"The starting point needs a value for {', '.join(missing[:30])}.")
    return {name: point[name] for name in problem.names}
