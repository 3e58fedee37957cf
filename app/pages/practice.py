"""Practice: the student chooses the pivots, fills in tableaux, or has one from paper checked."""

from dataclasses import replace
from typing import Any, get_args

from fastapi import Request
from fastapi.responses import HTMLResponse

from app.address import Address, pairs_text
from app.pages.errors import complaint
from app.pages.render import page_router, render_tab
from app.pages.solve import METHOD_NAMES
from app.present.practice import coaching
from app.present.practice.board import Board
from app.present.practice.feedback import feedback, played_out
from app.present.practice.picture import picture
from app.present.practice.slips import report
from app.present.practice.worksheet import worksheet
from app.runs import reading_at
from solver.certificate import Status
from solver.errors import InputError
from solver.methods import INTERIOR
from solver.practice.diagnosis import diagnose
from solver.practice.move import judge, require_choice
from solver.practice.turn import Pair, Turn
from solver.standard_form import standard_form

router = page_router()

LEVELS = {"pick": "Choose the pivots", "fill": "Fill in each tableau", "paper": "Find my mistake"}
_METHODS = {name: title for name, title in METHOD_NAMES.items() if name not in INTERIOR}
# The keys that belong to one turn, and end with it.
_PASSING = ("entering", "leaving", "hint", "claim")


@router.get("/practice")
def practice(request: Request) -> HTMLResponse:
    address = Address.of(request)
    level = address.choice("level", LEVELS)
    settled = address.changed(
        **{key: None for key in address.query if key in _PASSING or key.startswith("cell")}
    )
    common: dict[str, Any] = {"level": level, "levels": LEVELS, "methods": _METHODS, "settled": settled}
    if level == "paper":
        context = _paper(address)
        return render_tab(
            request, "practice/paper.html", status=422 if context["complaint"] else 200, **common, **context
        )
    return render_tab(request, "practice/pivots.html", **common, **_pivots(address, settled, level == "fill"))


def _paper(address: Address) -> dict[str, Any]:
    problem, typed = reading_at(address).problem, address.query.get("paper", "")
    form = standard_form(problem)
    blank = "\n".join(["basis  " + "  ".join([*form.columns[:30], "RHS"]), ""])
    context: dict[str, Any] = {"typed": typed or blank, "complaint": None, "report": []}
    try:
        return context | {"report": report(diagnose(problem, typed), address.notation) if typed else []}
    except InputError as error:
        return context | {"complaint": complaint(error, typed)}


def _pivots(address: Address, settled: Address, fills: bool) -> dict[str, Any]:
    options, notation = address.options, address.notation
    entering, leaving = address.query.get("entering"), address.query.get("leaving")
    # The pivot to judge: one that waits for its tableau, or else the last one made, which may be a poor one.
    is_pending = entering is not None and leaving is not None
    pivots = (*options.pivots, (entering, leaving)) if entering and leaving else options.pivots
    turn = Turn.after(reading_at(address).problem, replace(options, pivots=pivots[:-1]))
    move = judge(turn, *pivots[-1]) if pivots else None

    def at(made: tuple[Pair, ...]) -> Address:
        return settled.changed(pivots=pairs_text(made) or None)

    context: dict[str, Any] = {
        "count": len(pivots),
        "undo": at(pivots[:-1]),
        "restart": at(()),
        "words": [feedback(move, notation)] if move else [],
        "sheet": None,
        "is_open": False,
        "is_refused": bool(move and not move.after),
    }
    if move and (move.after is None or (is_pending and Board(turn, notation).tableau)):
        board = Board(turn, notation, move.entering, move.leaving)
        if move.after and board.tableau:
            after = board.tableau.pivot(move.entering, move.leaving)
            sheet = worksheet(after, move.entering, board.voice, address.query)
            context |= {"words": [], "sheet": sheet, "onward": at(pivots)}
        state = [*board.blocks(with_ratios=move.after is None), *played_out(move, notation)]
        return context | {"state": state, "figure": picture(board, None, move.point, False, False)}

    turn = move.after if move and move.after else turn
    board = Board(turn, notation) if is_pending else Board(turn, notation, entering, leaving)
    require_choice(turn, board.entering, board.leaving)

    def changes(pair: Pair) -> dict[str, str]:
        made = {"entering": pair[0], "leaving": pair[1]} if fills else {}
        return (
            dict.fromkeys(_PASSING, "") | {"pivots": pairs_text(pivots if fills else (*pivots, pair))} | made
        )

    def choose(x: str | None, s: str | None) -> str:
        half = at(pivots).changed(entering=x, leaving=s)
        return str(at((*pivots, (x, s))) if x and s and not fills else half)

    hint = address.index("hint", coaching.HINTS + 1)
    claim: Any = address.choice("claim", get_args(Status)) if "claim" in address.query else None
    is_over = bool(claim and turn.shows(claim))
    words = [] if board.entering or board.leaving or claim else [*context["words"], *coaching.story(board)]
    here = at(pivots).changed(entering=board.entering, leaving=board.leaving)
    return context | {
        "words": words + (coaching.answer_to(claim, board) if claim else []),
        "prompt": coaching.prompt(board),
        "hints": coaching.hints(board, hint),
        "next_hint": here.changed(hint=hint + 1) if hint < coaching.HINTS else None,
        "claims": {status: here.changed(claim=status) for status in get_args(Status)},
        "undo": at(pivots) if board.entering or board.leaving else context["undo"],
        "count": len(pivots) or bool(board.entering or board.leaving),
        "is_open": not is_over,
        "state": board.blocks(None if is_over else choose, with_ratios=hint >= 2),
        "figure": picture(board, None if is_over else changes, None, is_over, hint > 0),
    }
