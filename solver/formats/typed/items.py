"""Sort the statements into the objective, declarations and rows, and leave out titles and remarks."""

from collections import Counter

from solver import limits
from solver.formats.typed.declarations import Declaration, as_declaration
from solver.formats.typed.keywords import ATTRIBUTES
from solver.formats.typed.objective import Objective, as_objective
from solver.formats.typed.spellings import fill_dots
from solver.formats.typed.statements import Statement
from solver.formats.typed.tokens import RELATIONS, Text, Token

Item = Objective | Declaration | Statement


def classify(text: Text, statements: list[Statement]) -> list[Item]:
    items: list[Item] = []
    titles: list[Statement] = []
    has_objective = False
    counts = Counter(token.text for statement in statements for token in statement.tokens)
    for statement in statements:
        limits.checkpoint()
        if (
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
                raise text.error("This is a second objective. A linear program has only one.", objective.word)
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
    if not has_objective:
        text.note(
            "There is no objective (max or min), so the only question is whether the constraints can be met."
        )
    return items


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
