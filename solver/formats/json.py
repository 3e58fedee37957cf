"""The problem as the API's JSON object."""

from typing import Any

from solver.formats.draft import Unsigned
from solver.numbers import Q, Vector, number
from solver.problem import Constraint, Problem, Variable


def from_object(data: dict[str, Any], *, unsigned: Unsigned = "nonnegative") -> Problem:
    rows = data.get("constraints", [])
    names = dict.fromkeys([*data["objective"], *(name for row in rows for name in row["terms"])])
    lower = None if unsigned == "free" else "0"
    variables = data.get("variables") or [{"name": name, "lower": lower} for name in names]

    def terms(given: dict[str, str]) -> dict[str, Q]:
        return {name: number(a) for name, a in given.items()}

    def bound(given: str | None) -> Q | None:
        return None if given is None else number(given)

    return Problem(
        data["sense"],
        terms(data["objective"]),
        tuple(Variable(v["name"], bound(v.get("lower", lower)), bound(v.get("upper"))) for v in variables),
        tuple(
            Constraint(c.get("name") or f"c{i}", terms(c["terms"]), c["op"], number(c["rhs"]))
            for i, c in enumerate(rows, 1)
        ),
        number(data.get("constant", 0)),
    )


def to_object(problem: Problem) -> dict[str, Any]:
    def terms(given: Vector) -> dict[str, str]:
        return {name: str(a) for name, a in given.items() if a}

    def bound(given: Q | None) -> str | None:
        return None if given is None else str(given)

    return {
        "sense": problem.sense,
        "objective": terms(problem.objective),
        "constant": str(problem.constant),
        "variables": [
            {"name": v.name, "lower": bound(v.lower), "upper": bound(v.upper)} for v in problem.variables
        ],
        "constraints": [
            {"name": c.name, "terms": terms(c.terms), "op": c.op, "rhs": str(c.rhs)}
            for c in problem.constraints
        ],
    }
