"""The two-phase simplex method."""

from collections import deque
from collections.abc import Generator, Iterator, Sequence

from solver.errors import InputError
from solver.methods.options import Options
from solver.methods.simplex import Script, Walk, primal_simplex, require_exchange
from solver.methods.step import DriveOut, Feasible, Infeasible, Optimal, Redundant, Step
from solver.problem import Problem
from solver.standard_form import StandardForm, standard_form
from solver.tableau import Tableau


def run(problem: Problem, options: Options) -> Iterator[Step]:
    """Find a feasible basis, then an optimal one."""
    form, script = standard_form(problem), deque(options.pivots)
    if options.basis is None:
        tableau = yield from phase_one(form, options.rule, script)
    else:
        tableau = feasible_start(form, options.basis)
    if tableau and (tableau := (yield from primal_simplex(tableau, options.rule, script))):
        yield Optimal(tableau)


def phase_one(form: StandardForm, rule: str, script: Script | None = None) -> Walk:
    """Minimise the sum of the artificials, and return phase II's first tableau if it reaches 0."""
    if not form.artificials:
        return Tableau.at(form)
    tableau = yield from primal_simplex(Tableau.at(form, objective=form.infeasibility), rule, script, phase=1)
    assert tableau, "the sum of the artificials cannot fall below 0"
    if tableau.value > 0:
        yield Infeasible(tableau, phase=1)
        return None
    tableau = yield from drive_out(tableau, script)
    yield Feasible(tableau, phase=1)
    return tableau.with_objective(form.objective, barred=form.artificials)


def drive_out(
    tableau: Tableau, script: Script | None = None, phase: int = 1
) -> Generator[Step, None, Tableau]:
    """Remove the artificials that are basic at zero, or find that their rows are redundant."""
    artificials = tableau.form.artificials
    while script and script[0][1] in artificials:
        entering, leaving = script.popleft()
        require_exchange(tableau, entering, leaving)
        yield DriveOut(tableau, entering, leaving, phase=phase)
        tableau = tableau.pivot(entering, leaving)
    for artificial in [name for name in tableau.basis if name in artificials]:
        real = (n for n in tableau.nonbasic if n not in artificials and tableau.entry(artificial, n))
        if (column := next(real, None)) is None:
            yield Redundant(tableau, artificial, phase=phase)
        else:
            yield DriveOut(tableau, column, artificial, phase=phase)
            tableau = tableau.pivot(column, artificial)
    return tableau


def feasible_start(form: StandardForm, basis: Sequence[str]) -> Tableau:
    tableau = Tableau.at(form, basis, barred=form.artificials)
    if not tableau.is_feasible or set(basis) & form.artificials.keys():
        raise InputError("This basis is not feasible, so the primal simplex method cannot start from it.")
    return tableau
