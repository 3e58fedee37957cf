"""Chooses the picture that goes beside a step."""

from app.present.blocks import Figure
from app.present.canvas import Canvas
from app.present.notation import Notation, Voice
from app.present.plane import Plane
from app.present.scene import Dot, Line
from app.present.steps import view_of
from app.present.text import say, text
from app.present.window import Window, xy
from solver.numbers import Q
from solver.solution import Solution

_MOST_POINTS = 200
_MOST_SIDES = 60


class Pictures:
    """The figures of one run. They share a frame, so that only the step changes between them."""

    def __init__(self, solution: Solution, notation: Notation) -> None:
        self.solution, self.notation = solution, notation
        self.voice = Voice(solution.problem, notation)
        self.plane = self._plane()

    def at(self, index: int) -> Figure | None:
        if self.plane is None:
            return self.chart(index)
        plane = self.plane.copy()
        caption = view_of(self.solution, index, self.notation).draw(plane)
        return Figure(plane.scene(), caption)

    def chart(self, index: int) -> Figure | None:
        """The objective by step."""
        steps = self.solution.steps
        shown = sorted({*range(0, len(steps), 1 + len(steps) // _MOST_POINTS), index, len(steps) - 1})
        points = {k: (Q(k), steps[k].objective) for k in shown}
        window = Window.around(list(points.values())).padded(Q(1, 10))
        if not window.is_drawable:
            return None
        canvas = Canvas(window.frame, aspect=1.35)
        canvas.add(Line([xy(point) for point in points.values()], "accent", 2, dashed=True, opacity=0.35))
        canvas.add(Line([xy(point) for k, point in points.items() if k <= index], "accent", 2.5))
        for k, point in points.items():
            hover = say("Step {k}: {z} = {value}", k=k, z=self.voice.z, value=point[1])
            tone = "warm" if steps[k].phase == 1 else "accent"
            canvas.add(Dot(xy(point), tone, 13 if k == index else 8, k > index, hover, {"step": str(k)}))
        canvas.label(text(points[index][1]), "ink", [xy(points[index])])
        caption = say("The value of {goal} at each step.", goal=self.voice.goal)
        if steps[0].phase == 1:
            caption += (
                " In phase I (orange) it may move either way: that phase seeks only a feasible point.",
            )
        return Figure(
            canvas.scene("The objective by step.", (text("step"), text(self.voice.z)), whole_x=True), caption
        )

    def _plane(self) -> Plane | None:
        problem, count = self.solution.problem, len(self.solution.steps)
        if len(problem.names) != 2 or len(problem.constraints) > _MOST_SIDES:
            return None
        shown = [view_of(self.solution, k, self.notation) for k in range(min(count, _MOST_POINTS))]
        plane = Plane(self.voice, [point for view in shown for point in view.landmarks()])
        return plane if plane.window.is_drawable else None
