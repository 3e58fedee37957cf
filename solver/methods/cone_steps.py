"""The steps of the simplex method on cones."""

from dataclasses import dataclass

from solver.certificate import Farkas, Optimum, Ray
from solver.methods.inequalities import Inequalities
from solver.methods.step import Facts, Step
from solver.numbers import Q, Vector, dot
from solver.problem import Problem


@dataclass(frozen=True, eq=False)
class Position:
    """A feasible point, its active rows I, the independent ones B, and η with ηA_B = c if there is one."""

    system: Inequalities
    x: Vector
    active: tuple[str, ...]
    basis: tuple[str, ...]
    eta: Vector | None

    @property
    def is_vertex(self) -> bool:
        return len(self.basis) == len(self.x)

    @property
    def is_degenerate(self) -> bool:
        """Some active inequality depends on the rows of B."""
        return any(not self.system.is_equality(row) for row in set(self.active) - set(self.basis))

    @property
    def negative(self) -> dict[str, Q]:
        """The rows that it pays to leave. An equality's multiplier may have any sign."""
        return {row: y for row, y in (self.eta or {}).items() if y < 0 and not self.system.is_equality(row)}

    @property
    def value(self) -> Q:
        return dot(self.system.c, self.x)

    def ratios(self, direction: Vector) -> dict[str, Q]:
        """How far each row that the direction runs towards lets the point go."""
        rates, rows = self.system.rates(direction), self.system.rows
        return {row: rows[row].slack(self.x) / rate for row, rate in rates.items() if rate > 0}


@dataclass(frozen=True, eq=False)
class ConeStep(Step):
    at: Position

    @property
    def problem(self) -> Problem:
        return self.at.system.original

    @property
    def point(self) -> Vector:
        return self.at.system.own(self.at.x)

    @property
    def duals(self) -> Vector | None:
        if self.at.eta is None or self.phase == 1:
            return None
        return self.at.system.multipliers(self.at.eta, self.problem.sign)

    def facts(self) -> Facts:
        at = self.at
        facts = {"active": at.active, "basis": at.basis, "eta": at.eta, "degenerate": at.is_degenerate}
        auxiliary = {"auxiliary": {v: at.x[v] for v in at.system.relaxed}} if self.phase == 1 else {}
        return super().facts() | facts | auxiliary


@dataclass(frozen=True, eq=False)
class Heading(ConeStep):
    """A step with a direction ξ. It lets go of the row `leaving`, or keeps to all active rows."""

    direction: Vector
    leaving: str | None
    # The rule that chose `leaving`, or None where the student did or there was no choice.
    rule: str | None

    @property
    def ratios(self) -> dict[str, Q]:
        return self.at.ratios(self.direction)

    def facts(self) -> Facts:
        facts = {"direction": self.direction, "ratios": self.ratios}
        return (
            super().facts() | facts | ({"leaving": self.leaving, "rule": self.rule} if self.leaving else {})
        )


@dataclass(frozen=True, eq=False)
class Grow(Heading):
    """Go `length` along ξ, as far as the row `entering`. Here no row leaves."""

    kind = "grow"
    moves = True
    entering: str
    length: Q

    @property
    def after(self) -> dict[str, Q]:
        return {name: x + self.length * self.direction[name] for name, x in self.at.x.items()}

    def facts(self) -> Facts:
        return super().facts() | {"entering": self.entering, "length": self.length}


@dataclass(frozen=True, eq=False)
class ConePivot(Grow):
    """One row of B gives way to another. At a degenerate point, the length may be 0."""

    kind = "pivot"


@dataclass(frozen=True, eq=False)
class EndlessGrowth(Heading):
    kind = "unbounded"

    @property
    def certificate(self) -> Ray:
        return Ray(self.point, self.direction)


@dataclass(frozen=True, eq=False)
class InCone(ConeStep):
    """c lies in the cone of the active gradients."""

    kind = "optimal"

    @property
    def certificate(self) -> Optimum:
        return Optimum(self.point, self.duals or {})


@dataclass(frozen=True, eq=False)
class AuxiliaryStart(ConeStep):
    """The origin is not feasible, so the auxiliary problem comes first."""

    kind = "auxiliary"


@dataclass(frozen=True, eq=False)
class AuxiliarySolved(ConeStep):
    """Every v is 0."""

    kind = "feasible"


@dataclass(frozen=True, eq=False)
class AuxiliaryStuck(ConeStep):
    """The auxiliary problem's optimum is below 0. Its η adds the rows up to a contradiction."""

    kind = "infeasible"

    @property
    def certificate(self) -> Farkas:
        return Farkas.of(self.problem, self.at.system.multipliers(self.at.eta or {}, 1))
