"""The sensitivity report, as spreadsheet solvers print it, and what degeneracy adds to it."""

from collections.abc import Callable, Iterator
from itertools import islice

from app.present.blocks import Block, Cell, Heading, Paragraph, Row, Table, cell, head
from app.present.notation import Voice
from app.present.text import Link, Piece, Text, formula, say, text
from solver.analysis.sensitivity import Range, Sensitivity
from solver.analysis.sweep import Kind
from solver.certificate import Status
from solver.numbers import Q, dot

_MOST_ROWS = 300

# The address of the working for one right side or cost.
Linker = Callable[[Kind, str], str]


def no_optimum(status: Status) -> Paragraph:
    why = (
        "no point meets all the constraints"
        if status == "infeasible"
        else "its objective improves without limit"
    )
    words = "**The problem is {status}**: {why}. Prices and ranges describe an optimum, so there are none."
    return Paragraph(say(words, status=status, why=why), "warning")


def summary(report: Sensitivity, voice: Voice) -> Iterator[Paragraph]:
    """The optimum, and whether it and its prices are the only ones."""
    words = "**The optimum is {value}**, at {point}. "
    if (other := report.other_optimum) is None:
        words += "No other point is optimal"
    else:
        words += "It is **not unique**: {other} is optimal too, as is every point between them"
    words += ". The shadow prices are unique." if report.unique_dual else "."
    value = formula(voice.z, " = ", report.objective)
    yield Paragraph(
        say(words, value=value, point=voice.point(report.values), other=voice.point(other or {})), "good"
    )
    if kinked := [name for name, found in report.rhs.items() if not found.is_smooth]:
        words = (
            "**The shadow prices are not unique**, because the optimum is degenerate. For {rows}, one basis's "
            "price misleads: a unit less and a unit more are not worth the same. Use the true prices in the table."
        )
        yield Paragraph(say(words, rows=voice.rows(kinked)), "warning")


def tables(report: Sensitivity, voice: Voice, link: Linker) -> list[Block]:
    problem, is_kinked = report.problem, not report.unique_dual

    def ranged(kind: Kind, name: str, found: Range) -> list[Cell]:
        up = "∞" if found.upper is None else found.upper - found.value
        down = "∞" if found.lower is None else found.value - found.lower
        return [
            cell(found.value),
            cell(up),
            cell(down),
            cell(Link(interval(found.lower, found.upper), link(kind, name))),
        ]

    def true_prices(found: Range) -> list[Cell]:
        slopes = (found.left, found.right) if is_kinked else ()
        return [
            cell("infeasible" if s is None else s, marks=() if s == found.rate else ("line",)) for s in slopes
        ]

    def table(title: str, columns: list[str], rows: list[Row]) -> list[Block]:
        titles = [*columns, "Allowable increase", "Allowable decrease", "Range"]
        top = Row([head("Name", align="left"), *map(head, titles)])
        return [Heading(text(title)), Table(title, rows, [top])] if rows else []

    variables = [
        Row(
            [
                head(voice.symbol(n), align="left"),
                cell(report.values[n]),
                cell(report.reduced_costs[n]),
                *ranged("costs", n, report.range("costs", n)),
            ]
        )
        for n in problem.names[:_MOST_ROWS]
    ]
    constraints = [
        Row(
            [
                head(voice.row(name), align="left"),
                cell(dot(problem.constraints[i].terms, report.values)),
                cell(found.rate),
                *true_prices(found),
                *ranged("rhs", name, found),
            ],
            row=i,
        )
        for i, (name, found) in enumerate(islice(report.rhs.items(), _MOST_ROWS))
    ]
    prices = ["Shadow price", *(["True price, going down", "True price, going up"] if is_kinked else [])]
    note = (
        "Change one number at a time. Within a cost's range the point stays optimal; within a right side's "
        "range the shadow price holds. Choose a range to see its working."
    )
    if max(len(problem.names), len(problem.constraints)) > _MOST_ROWS:
        note += f" Each table stops after {_MOST_ROWS} lines; the REST API gives them all."
    return [
        *table("Variables", ["Final value", "Reduced cost", "Objective coefficient"], variables),
        *table("Constraints", ["Final value", *prices, "Right side"], constraints),
        Paragraph(text(note), "aside"),
    ]


def interval(lower: Q | None, upper: Q | None) -> Text:
    return text(
        formula("(−∞" if lower is None else ("[", lower), ", ", "∞)" if upper is None else (upper, "]"))
    )


def within(found: Range) -> Text:
    """“from 6 to 18”, or the like."""
    if found.lower is not None and found.lower == found.upper:
        return text("only at ", found.lower, " itself")
    if found.lower is None:
        return text("at any value") if found.upper is None else text("up to ", found.upper)
    return text("from ", found.lower, " upwards" if found.upper is None else (" to ", found.upper))


def price_meaning(report: Sensitivity, name: str, found: Range, voice: Voice) -> Text:
    """A shadow price in the user's names."""
    row = report.problem.constraint(name)
    if not found.is_smooth:
        return say(
            "{row} has no single price, though this basis says {price}. Going up from {rhs}, {up}; going down, {down}.",
            row=voice.row(name),
            price=found.rate,
            rhs=row.rhs,
            up=_effect(found.right, 1, voice),
            down=_effect(found.left, -1, voice),
        )
    if found.rate:
        words = "{row} has the price **{price}**: as its right side goes up from {rhs}, {up}."
    elif row.slack(report.values):
        words = (
            "{row} has the price **0**: it has a slack of {slack}, so a little more or less changes nothing."
        )
    else:
        words = "{row} has the price **0**: it is tight, but it does not hold {goal} back."
    return say(
        words + " This holds for a right side {range}.",
        row=voice.row(name),
        price=found.rate,
        rhs=row.rhs,
        up=_effect(found.rate, 1, voice),
        slack=row.slack(report.values),
        goal=voice.goal,
        range=within(found),
    )


def _effect(slope: Q | None, side: int, voice: Voice) -> Piece:
    if slope is None:
        return "the problem is infeasible at once"
    if not slope:
        return text(voice.goal, " stays the same")
    return text("each unit ", "raises " if side * slope > 0 else "lowers ", voice.goal, " by ", abs(slope))
