"""The editor, its live preview, and the gallery."""

from typing import Annotated, Any

from fastapi import Form, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from app.address import Address
from app.gallery import examples, groups
from app.pages.errors import complaint
from app.pages.render import page_router, render
from app.present.notation import Voice
from app.present.problem import statement
from app.runs import reading_at
from solver.errors import InputError

router = page_router()

Field = Annotated[str, Form()]


@router.get("/")
def home(request: Request) -> HTMLResponse:
    address = Address.of(request)
    if not address.text:
        address = address.changed(problem=examples()["shutters"].text)
    return render(request, "home.html", groups=groups(), **_preview(address))


@router.post("/")
def submit(request: Request, problem: Field = "", unsigned: Field = "", relax: Field = "") -> Response:
    """A posted problem may be of any length; its address then holds it packed."""
    address = _typed(request, problem, unsigned, relax)
    if (preview := _preview(address))["complaint"]:
        return render(request, "home.html", 422, groups=groups(), **preview)
    return RedirectResponse(str(address), 303)


@router.post("/preview")
def preview(request: Request, problem: Field = "", unsigned: Field = "", relax: Field = "") -> HTMLResponse:
    return render(request, "preview.html", **_preview(_typed(request, problem, unsigned, relax)))


def _typed(request: Request, problem: str, unsigned: str, relax: str) -> Address:
    address = Address.of(request).showing(problem.replace("\r\n", "\n"))
    return address.changed(unsigned=unsigned or None, relax=relax or None)


def _preview(address: Address) -> dict[str, Any]:
    try:
        reading = reading_at(address)
    except InputError as error:
        return {"typed": address, "text": address.text, "complaint": complaint(error, address.text)}
    blocks = statement(Voice(reading.problem))
    return {
        "typed": address,
        "text": address.text,
        "complaint": None,
        "reading": reading,
        "statement": blocks,
    }
