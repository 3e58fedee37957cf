"""A tableau whose variables keep their own bounds: the nonbasic ones rest at a bound, not at 0."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from flint import fmpz

from solver import limits
from solver.methods.artificials import with_artificials
from solver.methods.dual_rules import least, row_ratios, violations
from solver.numbers import ZERO, Q, Vector, dot, total
from solver.problem import SENSE_SIGN, Problem, Variable
from solver.standard_form import StandardForm, Substitution, standard_form
from solver.tableau import Tableau


def resting_place(v: Variable, upper: bool = False) -> Q:
    """The bound that is asked for, or else the other one, or else 0."""
    bounds = (v.upper, v.lower) if upper else (v.lower, v.upper)
    return next((bound for bound in bounds if bound is not None), ZERO)


def bounded_form(problem: Problem) -> StandardForm:
    """Ax = b in the user's own variables. The starting basis is feasible with the others at rest."""
    rest = {v.name: resting_place(v) for v in problem.variables}
    rows = tuple(replace(row, rhs=row.rhs - dot(row.terms, rest)) for row in problem.constraints)
    form = standard_form(replace(problem, variables=tuple(map(Variable, problem.names)), constraints=rows))
    fitting = [
        name
        for name, row in zip(form.start, form.equations, strict=True)
        if name not in rest or problem.variable(name).admits(rest[name] + row.rhs)
    ]
    equations = tuple(replace(row, rhs=row.rhs + dot(row.terms, rest)) for row in form.equations)
    unchanged = tuple(Substitution(v, ZERO, {v.name: 1}) for v in problem.variables)
    return with_artificials(
        replace(form, problem=problem, substitutions=unchanged, equations=equations), fitting
    )


@dataclass(frozen=True, eq=False)
class BoundedTableau(Tableau):
    # The values of the user's nonbasic variables. The other nonbasic columns are 0.
    resting: Vector = field(default_factory=dict, repr=False)

    def bounds(self, name: str) -> Variable:
        return self._variables.get(name) or Variable(name)

    def is_fixed(self, name: str) -> bool:
        return self.bounds(name).is_fixed

    def heading(self, name: str) -> int:
        """The way in which a nonbasic variable can move. A free one takes the way that improves."""
        if (v := self.bounds(name)).is_free:
            return -1 if SENSE_SIGN[self.objective.sense] * self.reduced_costs[name] < 0 else 1
        return 1 if self.resting.get(name, ZERO) == v.lower else -1

    @cached_property
    def rhs(self) -> dict[str, Q]:
        """B⁻¹(b − N x_N)."""
        numerators, denominator = self._rhs
        away = [(name, x) for name, x in self.resting.items() if x]
        return {
            basic: Q(b, denominator) - total(self.entry(basic, name) * x for name, x in away)
            for basic, b in zip(self.row_order, numerators, strict=False)
        }

    @property
    def value(self) -> Q:
        return super().value + dot(self.resting, self.reduced_costs)

    @property
    def point(self) -> dict[str, Q]:
        return self.form.point({**self.resting, **self.rhs})

    def edge(self, entering: str) -> dict[str, Q]:
        heading = self.heading(entering)
        return {name: heading * rate for name, rate in super().edge(entering).items()}

    def gains(self) -> dict[str, fmpz]:
        sense, costs = SENSE_SIGN[self.objective.sense], zip(self.column_order, self._costs[0], strict=True)
        gains = ((n, sense * self.heading(n) * d) for n, d in costs if n not in self.barred)
        return {name: gain for name, gain in gains if gain > 0 and not self.is_fixed(name)}

    def targets(self, entering: str) -> dict[str, Q]:
        """The bound that each moving variable heads for, where it has one. `entering` comes first."""
        moving = ((self.bounds(name), rate) for name, rate in self.edge(entering).items() if rate)
        ahead = ((v.name, v.upper if rate > 0 else v.lower) for v, rate in moving)
        return {name: bound for name, bound in ahead if bound is not None}

    def ratios(self, entering: str) -> dict[str, Q]:
        edge, values = self.edge(entering), {entering: ZERO, **self.resting, **self.rhs}
        return {name: (bound - values[name]) / edge[name] for name, bound in self.targets(entering).items()}

    def blocking(self, entering: str) -> list[str]:
        return least(self.ratios(entering))

    def pivot(self, entering: str, leaving: str) -> "BoundedTableau":
        """The leaving variable comes to rest at the bound that it meets. It may be `entering` itself."""
        resting = {name: x for name, x in self.resting.items() if name != entering}
        if leaving in self._variables:
            rising = violations(self).get(leaving) or self.edge(entering)[leaving]
            resting[leaving] = resting_place(self.bounds(leaving), upper=rising > 0)
        limits.checkpoint()
        moved = self if entering == leaving else super().pivot(entering, leaving)
        return moved.recast(BoundedTableau, resting=resting)

    @property
    def is_feasible(self) -> bool:
        return not violations(self) and not any(self.rhs.get(name) for name in self.barred)

    @property
    def is_degenerate(self) -> bool:
        return any(self.rhs[v.name] in (v.lower, v.upper) for v in map(self.bounds, self.basis))

    @cached_property
    def _variables(self) -> dict[str, Variable]:
        return dict(zip(self.form.problem.names, self.form.problem.variables, strict=True))


@violations.register
def _(tableau: BoundedTableau) -> dict[str, Q]:
    values = ((tableau.bounds(name), tableau.rhs[name]) for name in tableau.basis)
    return {
        v.name: x - resting_place(v, upper=v.upper is not None and x > v.upper)
        for v, x in values
        if not v.admits(x)
    }


@row_ratios.register
def _(tableau: BoundedTableau, leaving: str, side: int) -> dict[str, Q]:
    sense, ratios = SENSE_SIGN[tableau.objective.sense], {}
    for name in tableau.nonbasic:
        if name in tableau.form.artificials or tableau.is_fixed(name):
            continue
        a = side * tableau.entry(leaving, name)
        if a * tableau.heading(name) > 0 or (a and tableau.bounds(name).is_free):
            ratios[name] = -sense * tableau.reduced_costs[name] / a
    return ratios
