"""The web application."""

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

from app.address import Address
from app.api.errors import invalid, problem_details, refusal, status_of
from app.discovery import offered
from app.pages.errors import refusal_page, status_page
from app.settings import Settings
from solver import limits
from solver.errors import InputError

API = "/api/v1"


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    app = FastAPI(
        title="Pivotwise",
        version="1",
        summary="Linear programming, pivot by pivot, in exact fractions.",
        docs_url=None,
        redoc_url=None,
        exception_handlers={InputError: _refuse, RequestValidationError: _refuse, HTTPException: _report},
    )
    app.state.settings = settings
    for router in offered("app.pages", "router"):
        app.include_router(router)
    for router in offered("app.api", "router"):
        app.include_router(router, prefix=API)
    app.add_api_route("/healthz", _healthz, include_in_schema=False)
    app.add_middleware(_Limited, applied=settings.limits)
    app.add_middleware(GZipMiddleware, minimum_size=2000, compresslevel=3)
    return app


async def _healthz() -> dict[str, str]:
    return {"status": "ok"}


def _is_api(request: Request) -> bool:
    return Address.of(request).path.startswith("/api/")


async def _refuse(request: Request, error: InputError | RequestValidationError) -> Response:
    cause = error if isinstance(error, InputError) else invalid(error)
    return refusal(cause) if _is_api(request) else refusal_page(request, cause, status_of(cause))


async def _report(request: Request, error: HTTPException) -> Response:
    if _is_api(request):
        return problem_details(error.status_code, error.detail, headers=error.headers)
    response = status_page(request, error.status_code, error.detail)
    response.headers.update(error.headers or {})
    return response


class _Limited:
    """Holds each request to the limits in the settings."""

    def __init__(self, app: ASGIApp, applied: limits.Limits) -> None:
        self.app, self.applied = app, applied

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with limits.applied(self.applied):
            await self.app(scope, receive, send)
