"""Assignments, the activities that set them, and each student's work."""

import secrets
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, func, insert, select, update

from app.lti.storage import queue
from app.lti.storage.database import upsert
from app.lti.storage.tables import activities, assignments, attempts, works
from solver.numbers import Q


@dataclass(frozen=True)
class Assignment:
    title: str
    points: Q
    # None allows any number.
    attempts: int | None
    # The id of the instructor's own exercise, or of one variant as a sample.
    exercise: str
    # The generator's options; None where everyone has the instructor's own exercise.
    options: dict[str, str] | None
    notation: dict[str, str]
    id: str = field(default_factory=lambda: secrets.token_hex(16))


@dataclass(frozen=True)
class Activity:
    id: int
    platform_id: int
    assignment: Assignment | None
    line_item: str | None


@dataclass(frozen=True)
class Attempt:
    number: int
    answers: dict[str, Any]
    # By key, for the questions that were asked.
    verdicts: dict[str, str]
    # The part of full marks that it earned.
    share: Q
    submitted: float


@dataclass(frozen=True)
class Work:
    id: int
    activity_id: int
    assignment_id: str
    user_id: str
    name: str
    exercise: str
    used: int
    # No attempt is left, so the solution may be shown.
    finished: bool
    attempts: list[Attempt]

    @property
    def best(self) -> Attempt | None:
        """The earliest, among equals."""
        return max(self.attempts, key=lambda attempt: attempt.share, default=None)


def add_assignment(db: Connection, assignment: Assignment) -> None:
    db.execute(insert(assignments).values(vars(assignment) | {"points": str(assignment.points)}))


def find_assignment(db: Connection, assignment_id: str | None) -> Assignment | None:
    row = db.execute(select(assignments).filter_by(id=assignment_id)).first()
    if not row:
        return None
    return Assignment(row.title, Q(row.points), row.attempts, row.exercise, row.options, row.notation, row.id)


def enter(db: Connection, place: dict[str, object], assignment_id: str | None, line_item: str | None) -> int:
    """The number of the activity at this platform, deployment, context and link. None keeps what is known."""
    adding = upsert(db, activities).values(**place, assignment_id=assignment_id, line_item=line_item)
    news = {
        name: func.coalesce(adding.excluded[name], activities.c[name])
        for name in ("assignment_id", "line_item")
    }
    entering = adding.on_conflict_do_update(index_elements=list(place), set_=news)
    number: int = db.execute(entering.returning(activities.c.id)).scalar_one()
    return number


def find_activity(db: Connection, activity_id: int | None) -> Activity | None:
    row = db.execute(select(activities).filter_by(id=activity_id)).first()
    if not row:
        return None
    return Activity(row.id, row.platform_id, find_assignment(db, row.assignment_id), row.line_item)


def assign(db: Connection, activity_id: int, assignment: Assignment) -> None:
    """Give an assignment to an activity that has none."""
    db.execute(
        update(activities).filter_by(id=activity_id, assignment_id=None).values(assignment_id=assignment.id)
    )


def find_works(db: Connection, activity_id: int, assignment_id: str, **where: object) -> list[Work]:
    chosen = select(works).filter_by(activity_id=activity_id, assignment_id=assignment_id, **where)
    rows = db.execute(chosen).all()
    theirs = select(attempts).where(attempts.c.work_id.in_(chosen.with_only_columns(works.c.id)))
    made = defaultdict(list)
    for row in db.execute(theirs.order_by(attempts.c.number)):
        made[row.work_id].append(Attempt(row.number, row.answers, row.verdicts, Q(row.share), row.submitted))
    # An attempt that arrived between the two queries is left for the next look.
    return [Work(**row._asdict(), attempts=made[row.id][: row.used]) for row in rows]


def is_taken(db: Connection, activity_id: int, exercise: str) -> bool:
    return db.scalar(select(works.c.id).filter_by(activity_id=activity_id, exercise=exercise)) is not None


def begin_work(
    db: Connection, activity_id: int, assignment_id: str, user_id: str, name: str, exercise: str
) -> None:
    """A student who has a variant keeps it, and only the name is brought up to date."""
    whose = {"activity_id": activity_id, "assignment_id": assignment_id, "user_id": user_id}
    adding = upsert(db, works).values(**whose, name=name, exercise=exercise, used=0, finished=False)
    db.execute(adding.on_conflict_do_update(index_elements=list(whose), set_={"name": name}))


def record(db: Connection, assignment: Assignment, work: Work, attempt: Attempt) -> bool:
    """Store the next attempt and queue its score, together. Of two that race, one gets False."""
    taking = update(works).filter_by(id=work.id, used=work.used, finished=False)
    if not db.execute(
        taking.values(used=attempt.number, finished=attempt.number == assignment.attempts)
    ).rowcount:
        return False
    db.execute(insert(attempts).values(vars(attempt) | {"work_id": work.id, "share": str(attempt.share)}))
    if work.best is None or attempt.share > work.best.share:
        given = attempt.share * assignment.points
        queue.put(db, work.activity_id, work.user_id, given, assignment.points, attempt.submitted)
    else:
        queue.retry(db, work.activity_id, user_id=work.user_id)
    return True


def finish(db: Connection, work: Work) -> None:
    db.execute(update(works).filter_by(id=work.id).values(finished=True))
