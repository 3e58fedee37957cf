"""Deals each student a variant, and marks what they hand in."""

import json
import secrets
import time
from contextlib import suppress
from typing import Any

from app.lti.storage import courses
from app.lti.storage.courses import Assignment, Attempt, Work
from app.lti.tool import Tool
from solver import exercises, limits
from solver.exercises import Grade

_DRAWS = 8
_LONGEST_ANSWERS = 50_000


def work_of(tool: Tool, activity_id: int, assignment: Assignment, user_id: str, name: str) -> Work:
    """The exercise itself is stored, and not its seed, so a later generator cannot change it."""
    with tool.engine.begin() as db:
        found = courses.find_works(db, activity_id, assignment.id, user_id=user_id)
    if found and found[0].name == name:
        return found[0]
    exercise = found[0].exercise if found else _variant(tool, activity_id, assignment)
    with tool.engine.begin() as db:
        courses.begin_work(db, activity_id, assignment.id, user_id, name, exercise)
        return courses.find_works(db, activity_id, assignment.id, user_id=user_id)[0]


def _variant(tool: Tool, activity_id: int, assignment: Assignment) -> str:
    """One that no classmate has, unless the options leave too few."""
    exercise = assignment.exercise
    if assignment.options is None:
        return exercise
    kind = exercises.decode(exercise).kind
    for _ in range(_DRAWS):
        with suppress(exercises.UnmetOptions):
            exercise = exercises.encode(
                exercises.generate(kind, 1, secrets.token_hex(8), assignment.options)[0]
            )
            with tool.engine.begin() as db:
                if not courses.is_taken(db, activity_id, exercise):
                    break
    return exercise


def objection(work: Work, answers: dict[str, Any], grade: Grade) -> str:
    """Why these answers should not cost an attempt, if there is a reason."""
    verdicts = set(_verdicts(grade).values())
    if "unreadable" in verdicts:
        return "An answer could not be read. Mend it, and submit again."
    if verdicts == {"blank"}:
        return "Nothing has been answered."
    if work.attempts and answers == work.attempts[-1].answers:
        return "These are the answers of your last attempt."
    return ""


def hand_in(tool: Tool, assignment: Assignment, work: Work, answers: dict[str, Any], grade: Grade) -> None:
    """Store this as the next attempt, unless another request has just done so."""
    limits.require(
        len(json.dumps(answers, ensure_ascii=False)), _LONGEST_ANSWERS, "characters in its answers"
    )
    attempt = Attempt(work.used + 1, answers, _verdicts(grade), grade.score / grade.max_score, time.time())
    with tool.engine.begin() as db:
        courses.record(db, assignment, work, attempt)
    tool.wake()


def _verdicts(grade: Grade) -> dict[str, str]:
    return {key: part.verdict for key, part in grade.feedback.items() if part.verdict != "not-asked"}
