"""What a caller can ask of a method."""

from dataclasses import dataclass

from solver.numbers import Q, Vector


@dataclass(frozen=True)
class Options:
    method: str = "two-phase"
    rule: str = "dantzig"
    # Where to start: a basis, by its columns' names, or a point in the user's variables.
    basis: tuple[str, ...] | None = None
    point: Vector | None = None
    # (entering, leaving) pairs to make before the rule takes over.
    pivots: tuple[tuple[str, str], ...] = ()
    # The interior-point methods' centring and step-length factors.
    gamma: Q | None = None
    theta: Q | None = None
