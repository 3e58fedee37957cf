"""Write free MPS, set out in the fixed format's columns wherever the names and numbers fit."""

from solver.formats.portable import portable
from solver.numbers import ZERO, Q
from solver.problem import Problem

_KINDS = {"<=": "L", ">=": "G", "=": "E"}


def write(problem: Problem) -> str:
    """The problem in exact decimals, under names that every solver accepts."""
    model = portable(problem)
    problem = model.problem

    def record(kind: str, first: str, second: str = "", value: Q | None = None) -> str:
        return f" {kind:2} {first:8}  {second:8}  {'' if value is None else model.number(value):>12}".rstrip()

    lines = [*(f"* {remark}" for remark in model.remarks), "NAME          PROBLEM"]
    if problem.sense == "max":
        lines += "OBJSENSE", "    MAX"
    lines += "ROWS", record("N", model.objective)
    lines += (record(_KINDS[row.op], row.name) for row in problem.constraints)
    lines.append("COLUMNS")
    columns = {name: {model.objective: problem.objective.get(name, ZERO)} for name in problem.names}
    for row in problem.constraints:
        for name, a in row.terms.items():
            columns[name][row.name] = a
    for name, column in columns.items():
        lines += (record("", name, row, a) for row, a in column.items() if a or len(column) == 1)
    lines.append("RHS")
    sides = {model.objective: -problem.constant} | {row.name: row.rhs for row in problem.constraints}
    lines += (record("", "RHS", name, b) for name, b in sides.items() if b)
    lines.append("BOUNDS")
    for v in problem.variables:
        if v.lower is None:
            lines.append(record("FR" if v.is_free else "MI", "BND", v.name))
        elif v.lower:
            lines.append(record("LO", "BND", v.name, v.lower))
        if v.upper is not None:
            lines.append(record("UP", "BND", v.name, v.upper))
    return "\n".join([*lines, "ENDATA", ""])
