"""Problems as algebra."""

import json
import re

from solver.errors import ParseError
from solver.formats.draft import Reading, Unsigned
from solver.numbers import ONE, ZERO, Q, Vector, number
from solver.problem import Constraint, Op, Problem, Sense, Variable

_NAME = r"""(?:"(?:[^"\\]|\\.)*"|[^\W\d]\w*'*)"""
_NUMBER = r"[\d.]+(?:/\d+)?"
_TERM = re.compile(rf"\s*([+-]?)\s*({_NUMBER})?\s*\*?\s*({_NAME})?\s*")
_OPS: dict[str, Op] = {"<=": "<=", ">=": ">=", "=": "="}


def _unquote(name: str) -> str:
    return str(json.loads(name)) if name.startswith('"') else name


def read(text: str, unsigned: Unsigned) -> Reading:
    seen: dict[str, None] = {}
    bounds: dict[str, tuple[Q | None, Q | None]] = {}
    rows: list[Constraint] = []
    sense: Sense = "min"
    objective: dict[str, Q] = {}
    constant, title = ZERO, None

    def linear(source: str, line: int) -> tuple[dict[str, Q], Q]:
        terms: dict[str, Q] = {}
        at, rest = 0, ZERO
        while at < len(source):
            term = _TERM.match(source, at)
            if not term or not (term[2] or term[3]) or (at and not term[1]):
                raise ParseError("A term such as 3x was expected.", line, at + 1)
            value = (number(term[2]) if term[2] else ONE) * (-1 if term[1] == "-" else 1)
            if term[3]:
                seen[name := _unquote(term[3])] = None
                terms[name] = terms.get(name, ZERO) + value
            else:
                rest += value
            at = term.end()
        return {name: a for name, a in terms.items() if a}, rest

    def listed(source: str) -> list[str]:
        names = [_unquote(name) for name in re.findall(_NAME, source)]
        seen.update(dict.fromkeys(names))
        return names

    names = rf"{_NAME}(?:\s*,\s*{_NAME})*"
    for line, raw in enumerate(text.replace("≤", "<=").replace("≥", ">=").replace("−", "-").split("\n"), 1):
        for part in re.findall(r'(?:"(?:[^"\\]|\\.)*"|[^;#])+|#.*', raw):
            part = re.sub(r"(?i)^(subject to|s\.t\.|st\b|bounds$):?", "", part.strip()).strip()
            if not part or part.startswith("#"):
                continue
            if m := re.fullmatch(rf"(?i)(max|min)(?:imi[sz]e)?\b:?\s*(?:({_NAME})\s*[:=])?(.*)", part):
                sense, title = "max" if m[1].lower() == "max" else "min", m[2] and _unquote(m[2])
                objective, constant = linear(m[3], line)
            elif m := re.fullmatch(rf"variables ({names})", part):
                listed(m[1])
            elif m := re.fullmatch(rf"({names})\s*(>=\s*0|<=\s*0|free)", part):
                pair = {">": (ZERO, None), "<": (None, ZERO), "f": (None, None)}[m[2][0]]
                bounds.update(dict.fromkeys(listed(m[1]), pair))
            elif m := re.fullmatch(rf"(-inf|-?{_NUMBER})\s*<=\s*({_NAME})\s*<=\s*(inf|-?{_NUMBER})", part):
                lower, upper = (None if "inf" in end else number(end) for end in (m[1], m[3]))
                bounds[listed(m[2])[0]] = lower, upper
            elif m := re.fullmatch(rf"(?:({_NAME})\s*:)?((?:{_NAME}|[^<>=\"])+?)(<=|>=|=)([^<>=]+)", part):
                (left, a), (right, b) = linear(m[2], line), linear(m[4], line)
                terms = {n: c for n in left | right if (c := left.get(n, ZERO) - right.get(n, ZERO))}
                label = _unquote(m[1]) if m[1] else f"c{len(rows) + 1}"
                rows.append(Constraint(label, terms, _OPS[m[3]], b - a))
            else:
                raise ParseError("A constraint needs <=, >= or =.", line)
    assumed = () if unsigned == "free" else tuple(name for name in seen if name not in bounds)
    default = None if unsigned == "free" else ZERO, None
    variables = tuple(Variable(name, *bounds.get(name, default)) for name in seen)
    notes = (f"No sign was stated for {', '.join(assumed)}, so ≥ 0 is assumed.",) if assumed else ()
    problem = Problem(sense, objective, variables, tuple(rows), constant, title, notes)
    return Reading(problem, "text", assumed)


def write(problem: Problem) -> str:
    """Text that reads back to the same problem."""

    def spell(name: str) -> str:
        return name if re.fullmatch(r"[A-Za-z]\w*", name) else json.dumps(name)

    def linear(terms: Vector, constant: Q = ZERO) -> str:
        parts = [(a, ("" if abs(a) == 1 else f"{abs(a)} ") + spell(name)) for name, a in terms.items() if a]
        parts += [(constant, str(abs(constant)))] if constant or not parts else []
        return " ".join(f"{'-' if a < 0 else '+'} {term}" for a, term in parts).removeprefix("+ ")

    title = f"{spell(problem.objective_name)} = " if problem.objective_name else ""
    lines = [
        "variables " + ", ".join(map(spell, problem.names)),
        f"{problem.sense} {title}{linear(problem.objective, problem.constant)}",
        *(f"{spell(row.name)}: {linear(row.terms)} {row.op} {row.rhs}" for row in problem.constraints),
    ]
    for v in problem.variables:
        lower, upper = "-inf" if v.lower is None else v.lower, "inf" if v.upper is None else v.upper
        lines.append(
            f"{spell(v.name)} >= 0" if v.is_nonnegative else f"{lower} <= {spell(v.name)} <= {upper}"
        )
    return "\n".join(lines) + "\n"
