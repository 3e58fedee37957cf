"""What an instructor sees of one activity."""

from fastapi import APIRouter, Request, Response

from app.lti.errors import Refused
from app.lti.grades import iso_time
from app.lti.pages.common import (
    PRIVATE,
    Fields,
    TheSession,
    TheTool,
    activity_of,
    assignment_of,
    field,
    page,
    sheet_context,
)
from app.lti.results import Line, as_csv, lines, missed, points
from app.lti.session import Session
from app.lti.storage import courses, queue
from app.lti.storage.courses import Activity
from app.lti.tool import Tool
from solver.exercises import grade
from solver.numbers import total

router = APIRouter()


@router.post("/results")
def results(request: Request, tool: TheTool, session: TheSession) -> Response:
    activity, found = _class(tool, session)
    works = [line.work for line in found]
    shares = [work.best.share for work in works if work.best]
    return page(
        request,
        "results",
        assignment=activity.assignment,
        has_column=bool(activity.line_item),
        lines=found,
        missed=missed(works),
        submitted=len(shares),
        mean=total(shares) / (len(shares) or 1),
        points=points,
    )


@router.post("/results.csv")
def download(tool: TheTool, session: TheSession) -> Response:
    activity, found = _class(tool, session)
    headers = PRIVATE | {"Content-Disposition": 'attachment; filename="results.csv"'}
    return Response(as_csv(assignment_of(activity), found), headers=headers, media_type="text/csv")


@router.post("/resend")
def resend(request: Request, tool: TheTool, session: TheSession) -> Response:
    session.require("instructor")
    activity = activity_of(tool, session)
    with tool.engine.begin() as db:
        queue.retry(db, activity.id)
    tool.wake()
    return results(request, tool, session)


@router.post("/work")
def one_student(request: Request, tool: TheTool, session: TheSession, fields: Fields) -> Response:
    activity, found = _class(tool, session)
    if not (line := next((line for line in found if str(line.work.id) == field(fields, "work")), None)):
        raise Refused("This activity has no such student.", 404)
    assignment = assignment_of(activity)
    shown = sheet_context(line.work.exercise, assignment.notation)
    attempt = next(
        (a for a in line.work.attempts if str(a.number) == field(fields, "attempt")), line.work.best
    )
    if attempt:
        shown |= {
            "grade": grade(shown["sheet"].exercise, attempt.answers),
            "submitted": iso_time(attempt.submitted),
        }
    return page(request, "work", assignment=assignment, line=line, attempt=attempt, points=points, **shown)


@router.post("/sample")
def sample(request: Request, tool: TheTool, session: TheSession) -> Response:
    session.require("instructor", "designer")
    assignment = assignment_of(activity_of(tool, session))
    shown = sheet_context(assignment.exercise, assignment.notation)
    return page(request, "sample", assignment=assignment, role=session.role, points=points, **shown)


def _class(tool: Tool, session: Session) -> tuple[Activity, list[Line]]:
    session.require("instructor")
    activity = activity_of(tool, session)
    with tool.engine.begin() as db:
        works = courses.find_works(db, activity.id, assignment_of(activity).id)
        return activity, lines(works, queue.of_activity(db, activity.id))
