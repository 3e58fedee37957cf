"""The first schema. Like every released migration, it never changes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None

TEXT, INTEGER, TIME = sa.Text, sa.Integer, sa.Double


def _table(
    name: str,
    columns: dict[str, Any],
    key: tuple[str, ...] = ("id",),
    unique: tuple[str, ...] = (),
    optional: tuple[str, ...] = (),
    **options: Any,
) -> None:
    """A column whose type is the name of a table refers to that table's id."""
    parts: list[Any] = []
    for column, kind in columns.items():
        if isinstance(kind, str):
            cascade = None if column in optional else "CASCADE"
            parts.append(
                sa.ForeignKeyConstraint([column], [f"{kind}.id"], f"fk_{name}_{column}", ondelete=cascade)
            )
            kind = TEXT if kind == "assignments" else INTEGER
        parts.append(sa.Column(column, kind, nullable=column in optional))
    parts.append(sa.PrimaryKeyConstraint(*key, name=f"pk_{name}"))
    if unique:
        parts.append(sa.UniqueConstraint(*unique, name=f"uq_{name}"))
    op.create_table(name, *parts, **options)


def _all(kind: Any, names: str) -> dict[str, Any]:
    return dict.fromkeys(names.split(), kind)


def upgrade() -> None:
    _table("keys", _all(TEXT, "name secret"), key=("name",))
    _table(
        "platforms",
        {"id": INTEGER, **_all(TEXT, "issuer client_id auth_url token_url jwks_url audience")},
        unique=("issuer", "client_id"),
        sqlite_autoincrement=True,
    )
    _table("deployments", {"platform_id": "platforms", "deployment": TEXT}, key=("platform_id", "deployment"))
    _table("invitations", {"digest": TEXT, "expires": TIME}, key=("digest",))
    _table(
        "logins",
        {**_all(TEXT, "state nonce proof"), "platform_id": "platforms", "request": sa.JSON, "expires": TIME},
        key=("state",),
    )
    _table(
        "assignments",
        {**_all(TEXT, "id title points exercise"), **_all(sa.JSON, "options notation"), "attempts": INTEGER},
        optional=("options", "attempts"),
    )
    _table(
        "activities",
        {"id": INTEGER, "platform_id": "platforms", "assignment_id": "assignments"}
        | _all(TEXT, "deployment context link line_item"),
        unique=("platform_id", "deployment", "context", "link"),
        optional=("assignment_id", "line_item"),
        sqlite_autoincrement=True,
    )
    _table(
        "works",
        {"id": INTEGER, "activity_id": "activities", "assignment_id": "assignments"}
        | {**_all(TEXT, "user_id name exercise"), "used": INTEGER, "finished": sa.Boolean},
        unique=("activity_id", "assignment_id", "user_id"),
    )
    _table(
        "attempts",
        {"work_id": "works", "number": INTEGER, "share": TEXT, "submitted": TIME}
        | _all(sa.JSON, "answers verdicts"),
        key=("work_id", "number"),
    )
    _table(
        "scores",
        {"activity_id": "activities", **_all(TEXT, "user_id given maximum state error")}
        | _all(INTEGER, "revision tries")
        | _all(TIME, "submitted due leased_until"),
        key=("activity_id", "user_id"),
    )
    op.create_index("ix_scores_due", "scores", ["state", "due"])
