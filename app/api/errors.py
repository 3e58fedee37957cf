"""Errors as RFC 9457 problem details."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from solver.errors import InputError, LimitError, ParseError

MEDIA_TYPE = "application/problem+json"


class ProblemDetails(BaseModel):
    title: str = Field(description="The kind of error.", examples=["The input cannot be read"])
    status: int = Field(description="The HTTP status.", examples=[422])
    detail: str = Field(description="The cause, as a sentence for a person.")
    line: int | None = Field(None, description="For text: the line where reading stopped, from 1.")
    column: int | None = Field(None, description="For text: the column where reading stopped, from 1.")


ERRORS: dict[int | str, dict[str, Any]] = {
    status: {"description": meaning, "content": {MEDIA_TYPE: {"schema": ProblemDetails.model_json_schema()}}}
    for status, meaning in {
        413: "The input or the work is past a limit, which `detail` names.",
        422: "The input cannot be read, or the request cannot be met.",
        503: "The server is busy. Try again after `Retry-After` seconds.",
    }.items()
}


def status_of(error: InputError) -> int:
    return 413 if isinstance(error, LimitError) else 422


def problem_details(
    status: int, detail: str, title: str = "", headers: Mapping[str, str] | None = None, **place: int
) -> JSONResponse:
    body = {"title": title or HTTPStatus(status).phrase, "status": status, "detail": detail, **place}
    return JSONResponse(body, status, headers, MEDIA_TYPE)


def refusal(error: InputError) -> JSONResponse:
    if isinstance(error, ParseError):
        return problem_details(
            422, str(error), "The input cannot be read", line=error.line, column=error.column
        )
    title = "Past a limit" if isinstance(error, LimitError) else "The request cannot be met"
    return problem_details(status_of(error), str(error), title)


def invalid(error: RequestValidationError) -> InputError:
    """Pydantic's complaints as one message that names each field."""

    def complaint(found: dict[str, Any]) -> str:
        place = (
            ".".join(str(part) for part in found["loc"][1:] if part not in ("text", "object")) or "the body"
        )
        cause = "there is no such field" if found["type"] == "extra_forbidden" else found["msg"]
        return f"{place}: {cause.removeprefix('Value error, ').rstrip('.')}."

    return InputError(" ".join(map(complaint, list(error.errors())[:5])))
