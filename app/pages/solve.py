"""The stepper."""

from fastapi import Request
from fastapi.responses import HTMLResponse

from app.address import Address
from app.pages.render import page_router, render_tab
from app.pages.start import with_barrier
from app.present.methods import METHOD_NAMES, RULE_NAMES
from app.present.steps import view_of
from app.runs import run_at

router = page_router()


@router.get("/solve")
def steps(request: Request) -> HTMLResponse:
    address = Address.of(request)
    run = run_at(address)
    solution = run.solution
    index = address.index("step", len(solution.steps))
    view, pictures = view_of(solution, index, address.notation), run.pictures(address.notation)
    figure, slider = with_barrier(address, view, pictures.plane) or (pictures.at(index), None)
    return render_tab(
        request,
        "solve.html",
        solution.notes,
        solution=solution,
        view=view,
        figure=figure,
        slider=slider,
        can_pick=pictures.plane is not None,
        methods=METHOD_NAMES,
        rules=RULE_NAMES,
    )
