"""Pictures of duality: the dual region, the requirements space, a bound and a tested point."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from app.present.blocks import Figure
from app.present.duality.bound import claim
from app.present.duality.voice import Renamed, multipliers
from app.present.notation import Voice
from app.present.plane import Plane
from app.present.render.plain import plain
from app.present.scene import Area, Dot, Line
from app.present.text import RowName, Text, coordinates, formula, say, symbol, text
from app.present.window import xy
from solver.analysis.check import DualCheck, PointCheck
from solver.analysis.spaces import multiplier_space
from solver.geometry.halfspaces import HalfSpace, Point, ascent
from solver.geometry.plane import along, clip
from solver.numbers import Q, Vector
from solver.problem import Problem
from solver.solution import Solution

MOST_LINES = 60
_MOST_STEPS = 200

# What a click on a point changes in the page's query.
Action = Callable[[Vector], Mapping[str, str]]


def is_flat(problem: Problem) -> bool:
    return len(problem.names) == 2 and len(problem.constraints) <= MOST_LINES


def has_two_rows(problem: Problem) -> bool:
    return len(problem.constraints) == 2 and len(problem.names) <= MOST_LINES


class _DualVoice(Renamed):
    def row(self, name: str) -> RowName:
        return replace(super().row(name), name=plain(text(symbol(name))))


class DualPlane(Plane):
    """The multipliers that prove a bound. Its lines are the primal's variables, so they have no row's colour."""

    def __init__(self, voice: Voice, landmarks: Sequence[Vector]) -> None:
        space = multiplier_space(voice.problem)
        super().__init__(_DualVoice(space, voice.notation, own=multipliers(voice).own), landmarks)

    def row(self, side: HalfSpace) -> None:
        return None

    def tone(self, side: HalfSpace) -> str:
        return "ink" if side.source == "row" else "muted"

    def _describe(self, point: Point) -> Text:
        return text(coordinates(point))


def dual_region(solution: Solution, index: int, voice: Voice) -> Figure | None:
    """The dual region, with the multipliers of each step."""
    path = [step.duals or dict.fromkeys(voice.problem.row_names, Q(0)) for step in solution.steps]
    plane = DualPlane(voice, path[:_MOST_STEPS])
    if not plane.window.is_drawable:
        return None
    if index < _MOST_STEPS:
        plane.walk(path[:_MOST_STEPS], index, [step.phase for step in solution.steps])
    point, bound = plane.locate(path[index]), DualCheck(voice.problem, path[index]).bound
    plane.level_line(point)
    plane.canvas.add(Dot(xy(point), "accent", 13, hover=text(coordinates(point))))
    tip = plane.arrow(point, plane.window.normal(ascent(plane.problem)), 0.15, "warm", 2.5)
    if not any(v.lower or v.upper for v in voice.problem.variables):
        plane.canvas.label(text("−" if plane.problem.sense == "min" else (), symbol("b")), "warm", tip)
    plane.label_near(point, text(coordinates(point)), "ink")
    words = "**The dual**: each line is one variable's dual row. "
    if plane.region.is_empty:
        words += "No point satisfies them all, so the dual is infeasible."
    elif bound is None:
        words += "This step's multipliers lie outside the region, so they prove nothing yet."
    else:
        words += "This step's multipliers lie in the region, and prove {claim}."
    return Figure(
        plane.scene(), say(words, claim=() if bound is None else claim(bound, voice)), "dual-region"
    )


def bound_picture(result: DualCheck | None, voice: Voice) -> Figure | None:
    """The region inside the combined inequality, and the level line of the bound."""
    problem = voice.problem
    if not is_flat(problem) or not (plane := Plane(voice)).window.is_drawable:
        return None
    caption = text("A sum of rows is an inequality that the whole region satisfies.")
    if result and not any(fault.kind == "sign" for fault in result.faults):
        terms, rhs = problem.combine(result.duals)
        side = HalfSpace(tuple(problem.sign * a for a in plane.locate(terms)), problem.sign * rhs, "")
        if any(side.normal) and (ends := plane.span(side)):
            beyond = clip(plane.window.corners, [HalfSpace(tuple(-a for a in side.normal), -side.rhs, "")])
            plane.canvas.add(Area([xy(corner) for corner in beyond], "muted", 0.14), Line(ends, "ink", 2.5))
            plane.label_line(ends, text("the sum"), "ink")
            caption = text("The sum of the rows rules out the grey side, and none of the region.")
        elif any(side.normal):
            caption = text("The line of this sum lies outside the picture.")
        if (bound := result.bound) is not None and any(c := ascent(problem)):
            level = plane.span(HalfSpace(c, problem.sign * (bound - problem.constant), ""))
            if level:
                plane.canvas.add(Line(level, "warm", 1.75, dashed=True))
                plane.label_line(level, text(formula(voice.z, " = ", bound)), "warm")
                caption += (" The dashed line is the bound. The best one touches the region.",)
    return Figure(plane.scene(), caption, "bound-plot")


def point_picture(result: PointCheck | None, voice: Voice, choose: Action) -> Figure | None:
    """The region, to click on. Vertices and the middles of edges are exact targets."""
    if not is_flat(voice.problem):
        return None
    plane = Plane(voice)
    if result and plane.window.is_drawable and not plane.window.holds(plane.locate(result.values)):
        plane = Plane(voice, [result.values])
    if not plane.window.is_drawable:
        return None
    plane.canvas.shapes = [shape for shape in plane.canvas.shapes if not isinstance(shape, Dot)]
    edges = (part.ends for part in plane.region.edges)
    middles = [along(e[0], along(e[1], e[0], Q(-1)), Q(1, 2)) for e in edges if len(set(e)) == 2]
    for point in dict.fromkeys([*middles, *plane.region.vertices]):
        action = choose(dict(zip(voice.problem.names, point, strict=True)))
        is_vertex = point in plane.region.vertices
        plane.canvas.add(
            Dot(xy(point), "ink", 8 if is_vertex else 6, not is_vertex, text(coordinates(point)), action)
        )
    if result is None:
        return Figure(
            plane.scene(), text("Click a vertex, an edge or any other point to test it."), "check-plot"
        )
    start, move = plane.locate(result.values), result.move
    if move and move.end is not None:
        plane.canvas.add(Line([xy(start), xy(plane.locate(move.end))], "good", 3.5, arrow=True))
    elif move:
        plane.ray(start, plane.locate(move.direction))
    caption = text(plane.stand_at(result.values), " The thick arrow is one." if move else ())
    return Figure(plane.scene(), caption, "check-plot")
