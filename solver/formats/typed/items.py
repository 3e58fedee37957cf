"""Sort the statements into the objective, declarations and rows, and leave out titles and remarks."""

import re
from collections import Counter

from solver import limits
from solver.formats.draft import SECOND_OBJECTIVE
from solver.formats.typed.declarations import Declaration, as_declaration
from solver.formats.typed.keywords import ATTRIBUTES
from solver.formats.typed.objective import Objective, as_objective
from solver.formats.typed.spellings import fill_dots
from solver.formats.typed.statements import Statement
from solver.formats.typed.tokens import RELATIONS, Text, Token, split

Item = Objective | Declaration | Statement

OBJECTIVE_NAMES = ("z", "f", "profit", "cost")
_QUANTITY = re.compile(r"(?i)(?:the )?(?:number|amount|quantity|units|nombre|numero|número|cantidad|anzahl) ")


def classify(text: Text, statements: list[Statement]) -> list[Item]:
    items: list[Item] = []
    titles: list[Statement] = []
    has_objective = False
    counts = Counter(token.text for statement in statements for token in statement.tokens)
    for statement in statements:
        limits.checkpoint()
        if _is_description(statement, counts) or (
            statement.tokens[0].kind == "let"
            and _is_prose(statement)
            and not statement.has(frozenset(["<=", ">="]))
        ):
            text.note(f"{quote(text, statement)} is read as a remark, and left out.")
            continue
        statement.tokens = fill_dots(
            text, statement.tokens[statement.tokens[0].kind == "let" :] or statement.tokens
        )
        if objective := as_objective(text, statement):
            if has_objective:
                raise text.error(SECOND_OBJECTIVE, objective.word)
            has_objective = True
            for title in titles:
                text.note(f"{quote(text, title)} is read as a title, and left out.")
            items = [item for item in items if not any(item is title for title in titles)]
            items.append(objective)
        elif len(items) == len(titles) < 10 and _is_title(statement, counts):
            titles.append(statement)
            items.append(statement)
        elif declaration := as_declaration(statement):
            items.append(declaration)
        else:
            items.append(statement)
    variables = {
        t.text for item in items if not _is_sentence(item) for t in formula(item) if t.kind == "name"
    }
    while items and isinstance(last := items[-1], Statement) and _is_sentence(last):
        if not variables or any(token.text in variables for token in last.tokens):
            break
        text.note(f"{quote(text, last)} is read as a remark, and left out.")
        items.pop()
    if not items:
        raise text.draft.source.error(
            "There is no problem here yet. Start with a line such as max 3x + 2y.", 0
        )
    _define_objective(text, items)
    if not has_objective:
        text.note(
            "There is no objective (max or min), so the only question is whether the constraints can be met."
        )
    return items


def _define_objective(text: Text, items: list[Item]) -> None:
    """In “min z” with “z = 2x − 3y”, z names the objective. As a variable it would be held to z ≥ 0."""
    counts = Counter(t.text.lower() for item in items for t in formula(item))
    objective = next((item for item in items if isinstance(item, Objective)), None)
    if objective is None:
        row = items[0]
        if isinstance(row, Statement) and (found := _definition(row)):
            name = found[0]
            if name.text.lower() in OBJECTIVE_NAMES and counts[name.text.lower()] == 1:
                raise text.error(
                    f"Start this line with max or min, to say what to do with {name.text}.", name
                )
        return
    goal = objective.tokens[0].text.lower() if len(objective.tokens) == 1 else ""
    if counts[goal] != 2 or re.fullmatch(r"[xy]|.*\d", goal):
        return
    for item in items:
        if isinstance(item, Statement) and (found := _definition(item)) and found[0].text.lower() == goal:
            text.note(f"{quote(text, item)} is read as the objective, not as a constraint.")
            objective.name, objective.tokens, objective.is_equation = found[0].text, found[1], True
            items[:] = [other for other in items if other is not item]
            return


def _definition(statement: Statement) -> tuple[Token, list[Token]] | None:
    """The name and the formula of “z = 2x − 3y”, either way round."""
    sides, relations = split(statement.tokens, RELATIONS)
    if [relation.kind for relation in relations] == ["="]:
        for name, other in sides, sides[::-1]:
            if [t.kind for t in name] == ["name"] and len(other) > 1 and any(t.kind == "name" for t in other):
                return name[0], other
    return None


def _is_description(statement: Statement, counts: Counter[str]) -> bool:
    """“x1 = tables made” says what x1 stands for."""
    name, mark, words = statement.tokens[0], statement.tokens[1:2], statement.tokens[2:]
    if name.kind != "name" or counts[name.text] < 2 or [t.kind for t in mark] != ["="] or not words:
        return False
    if not all(t.text.isalpha() and not t.quoted and t.kind not in ATTRIBUTES | RELATIONS for t in words):
        return False
    if len(words) == 1:
        return (
            len(words[0].text) > 3
            and words[0].text.endswith("s")
            and counts[words[0].text] == 1
            and words[0].kind == "name"
        )
    return bool(_QUANTITY.match(" ".join(t.text for t in words)))


def _is_prose(statement: Statement) -> bool:
    words = [token for token in statement.tokens if token.kind != "let" and token.text.isalpha()]
    return any(len(word.text) > 1 for word in words)


def _is_title(statement: Statement, counts: Counter[str]) -> bool:
    """Words before the objective. “Real estate” is a title, but “real x” declares a variable that is used."""
    if not _is_prose(statement) or statement.has(RELATIONS | {"+", "all", "from"}):
        return False
    names = [token.text for token in statement.tokens if token.kind == "name"]
    return as_declaration(statement) is None or (
        bool(names) and all(len(n) > 3 and counts[n] == 1 for n in names)
    )


def _is_sentence(item: Item) -> bool:
    """Such as “Solve by the simplex method”, after the problem."""
    if not isinstance(item, Statement) or item.has(ATTRIBUTES | RELATIONS | {"all", "variables"}):
        return False
    return (
        len(item.tokens) > 1
        and all(t.text.isalpha() or t.kind in ",.?" for t in item.tokens)
        and _is_prose(item)
    )


def quote(text: Text, statement: Statement) -> str:
    return text.quote(statement.tokens[0], statement.tokens[-1])


def formula(item: Item) -> list[Token]:
    return item.names if isinstance(item, Declaration) else item.tokens
