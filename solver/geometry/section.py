"""A problem within the flat that its equations leave: the same problem, in fewer variables."""

from dataclasses import dataclass

from solver.echelon import echelon
from solver.geometry.halfspaces import HalfSpace, halfspaces
from solver.names import Names
from solver.numbers import ONE, ZERO, Q, Vector, dot
from solver.problem import Constraint, Problem

_MOST_VARIABLES = 60


@dataclass(frozen=True)
class Section:
    """`problem` is `whole` in the variables that are kept. The equations give the others."""

    whole: Problem
    problem: Problem
    # Each variable of `whole`, as terms in the kept ones and a constant.
    solved: dict[str, tuple[Vector, Q]]
    # The side of `whole` that each row of `problem` stands for.
    origins: dict[str, HalfSpace]

    def express(self, terms: Vector) -> tuple[dict[str, Q], Q]:
        """A sum over all the variables, as terms in the kept ones and a constant."""
        return _express(terms, self.solved)

    def holds(self, point: Vector) -> bool:
        """Whether a point of `whole` lies in the flat."""
        return all(point[name] == dot(terms, point) + rest for name, (terms, rest) in self.solved.items())

    def owner(self, name: str) -> Constraint | None:
        """The equation whose slack this eliminated variable is, if it appears in no other row."""
        rows = [row for row in self.whole.constraints if row.terms.get(name)]
        is_slack = len(rows) == 1 and rows[0].op == "=" and not self.whole.variable(name).is_fixed
        return rows[0] if is_slack and name not in self.problem.names else None


def section(whole: Problem) -> Section | None:
    """None where the equations eliminate no variable, or all, or contradict each other."""
    equations = [(row.terms, row.rhs) for row in whole.constraints if row.op == "="]
    if not equations or max(len(whole.names), len(equations)) > _MOST_VARIABLES:
        return None
    equations += [({v.name: ONE}, v.lower or ZERO) for v in whole.variables if v.is_fixed]
    # From the right, because that is where people write slacks of their own.
    order = whole.names[::-1]
    reduced = echelon([[*(t.get(n, ZERO) for n in order), b] for t, b in equations])
    solved: dict[str, tuple[Vector, Q]] = {name: ({name: ONE}, ZERO) for name in whole.names}
    for *row, rhs in reduced.values():
        if not (terms := [(name, a) for name, a in zip(order, row, strict=True) if a]):
            return None
        solved[terms[0][0]] = {name: -a for name, a in terms[1:]}, rhs
    kept = tuple(v for v in whole.variables if v.name in solved[v.name][0])
    if not 0 < len(kept) < len(whole.names):
        return None

    rows, origins, names = [], {}, Names()
    for side in halfspaces(whole):
        if side.source == "row":
            is_needed = whole.constraint(side.name).op != "="
        else:
            is_needed = whole.variable(side.name) not in kept
        terms_left, rest = _express(dict(zip(whole.names, side.normal, strict=True)), solved)
        if is_needed and (terms_left or rest > side.rhs):
            name = names.fresh(f"{side.source} {side.name}")
            rows.append(Constraint(name, terms_left, "<=", side.rhs - rest))
            origins[name] = side
    costs, rest = _express(whole.objective, solved)
    problem = Problem(whole.sense, costs, kept, tuple(rows), whole.constant + rest, whole.objective_name)
    return Section(whole, problem, solved, origins)


def _express(terms: Vector, solved: dict[str, tuple[Vector, Q]]) -> tuple[dict[str, Q], Q]:
    result: dict[str, Q] = {}
    for name, a in terms.items():
        for kept, b in solved[name][0].items():
            result[kept] = result.get(kept, ZERO) + a * b
    return {n: a for n, a in result.items() if a}, dot(terms, {n: rest for n, (_, rest) in solved.items()})
