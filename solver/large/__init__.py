"""Large problems without steps: HiGHS proposes a basis, and exact arithmetic verifies or repairs it."""

from solver.certificate import Certificate, Farkas
from solver.large.basis import Basis, Model
from solver.large.proposal import propose
from solver.large.repair import repair
from solver.numbers import ZERO
from solver.problem import Problem

# Up to this many cells, pivoting from the start is quicker than loading HiGHS.
_SMALL = 150


def is_large(problem: Problem) -> bool:
    boxed = sum(v.lower is not None and v.upper is not None for v in problem.variables)
    return (len(problem.constraints) + boxed) * len(problem.variables) > _SMALL


def certify(problem: Problem) -> Certificate:
    """The outcome's proof. A float chooses where to start and nothing else."""
    if any(variable.is_empty for variable in problem.variables):
        return Farkas(dict.fromkeys(problem.row_names, ZERO))
    model = Model(problem)
    proposal = propose(model)
    return repair(Basis.near(model, proposal.basic, proposal.at_upper), proposal.culprit)
