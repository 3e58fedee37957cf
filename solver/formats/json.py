"""The problem as the API's JSON object."""

from typing import Any

from solver.numbers import Q, Vector, number
from solver.problem import Constraint, Problem, Variable


def from_object(data: dict[str, Any]) -> Problem:
    def terms(given: dict[str, str]) -> dict[str, Q]:
        return {name: number(a) for name, a in given.items()}

    def bound(given: str | None) -> Q | None:
        return None if given is None else number(given)

    return Problem(
        data["sense"],
        terms(data["objective"]),
        tuple(Variable(v["name"], bound(v["lower"]), bound(v["upper"])) for v in data["variables"]),
        tuple(
            Constraint(c["name"], terms(c["terms"]), c["op"], number(c["rhs"])) for c in data["constraints"]
        ),
        number(data["constant"]),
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
