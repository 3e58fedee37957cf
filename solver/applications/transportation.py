"""The transportation problem: its table, its linear program, and the table made balanced."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

from solver import limits
from solver.names import Names, identifier
from solver.numbers import ONE, ZERO, Q, total
from solver.problem import Constraint, Op, Problem, Variable

Route = tuple[int, int]


@dataclass(frozen=True)
class Balanced:
    """A table whose totals agree, and in which every route has a cost."""

    costs: dict[Route, Q]
    supplies: tuple[Q, ...]
    demands: tuple[Q, ...]


@dataclass(frozen=True)
class Transportation:
    """A route that is not among the `costs` is closed."""

    origins: tuple[str, ...]
    destinations: tuple[str, ...]
    costs: dict[Route, Q]
    supplies: tuple[Q, ...]
    demands: tuple[Q, ...]

    def __post_init__(self) -> None:
        limits.require(len(self.origins) * len(self.destinations), limits.current().columns, "routes")

    @property
    def surplus(self) -> Q:
        return total(self.supplies) - total(self.demands)

    @property
    def closed(self) -> list[Route]:
        routes = product(range(len(self.origins)), range(len(self.destinations)))
        return [route for route in routes if route not in self.costs]

    @cached_property
    def penalty(self) -> Q:
        """A round cost for closed routes, above all that any loop of open ones could save."""
        lines = len(self.origins) + len(self.destinations) + 1
        most = lines * max(map(abs, self.costs.values()), default=ZERO)
        return Q(10) ** len(str(most.ceil()))

    @cached_property
    def balanced(self) -> Balanced:
        """A dummy line, at no cost, takes up the difference between the totals."""
        supplies = self.supplies + ((-self.surplus,) if self.surplus < 0 else ())
        demands = self.demands + ((self.surplus,) if self.surplus > 0 else ())
        costs = dict.fromkeys(product(range(len(supplies)), range(len(demands))), ZERO)
        return Balanced(costs | dict.fromkeys(self.closed, self.penalty) | self.costs, supplies, demands)

    @cached_property
    def problem(self) -> Problem:
        """A row for each origin, then one for each destination. The side with the larger total has ≤ rows."""
        x, names = {(i, j): f"x{i + 1}_{j + 1}" for i, j in self.costs}, Names()

        def rows(side: int, stem: str, places: tuple[str, ...], amounts: tuple[Q, ...]) -> list[Constraint]:
            op: Op = "<=" if (self.surplus < 0 if side else self.surplus > 0) else "="
            return [
                Constraint(
                    names.fresh(identifier(stem, place)),
                    {name: ONE for route, name in x.items() if route[side] == k},
                    op,
                    amounts[k],
                )
                for k, place in enumerate(places)
            ]

        return Problem(
            "min",
            {x[route]: cost for route, cost in self.costs.items() if cost},
            tuple(map(Variable, x.values())),
            (*rows(0, "from", self.origins, self.supplies), *rows(1, "to", self.destinations, self.demands)),
            objective_name="cost",
        )
