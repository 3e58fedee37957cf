"""An exercise as questions that an LMS's question bank can mark by matching."""

from collections.abc import Iterator

from solver.exercises.exercise import BankItem, Exercise, Question, kind

YES_NO = ("yes", "no")


def bank_items(exercise: Exercise) -> list[BankItem]:
    """The parts that have exactly one right answer. There is always at least one."""
    written = kind(exercise.kind).bank
    unique = (question for question in exercise.asked(exercise.outcome) if question.unique)
    return [*(written(exercise) if written else ()), *(item for q in unique for item in _items(q))]


def _items(question: Question) -> Iterator[BankItem]:
    key, answer = question.key, question.answer
    match question.type:
        case "number" | "choice":
            yield BankItem(key, "", answer, question.names)
        case "vector" | "interval":
            yield from (BankItem(key, part, value) for part, value in answer.items() if value is not None)
        case "subset":
            yield from (BankItem(key, name, YES_NO[name not in answer], YES_NO) for name in question.names)
