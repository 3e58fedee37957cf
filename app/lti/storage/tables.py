"""The schema as it is today. A change here needs a migration; a test compares the two.

Times are seconds since 1970. Scores are exact fractions, as text.
"""

from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s",
    }
)


def _required(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


def _owner(name: str, table: str, primary_key: bool = False) -> Column[Any]:
    return Column(
        name, ForeignKey(f"{table}.id", ondelete="CASCADE"), nullable=False, primary_key=primary_key
    )


keys = Table("keys", metadata, Column("name", Text, primary_key=True), *_required(Text, "secret"))

platforms = Table(
    "platforms",
    metadata,
    Column("id", Integer, primary_key=True),
    *_required(Text, "issuer", "client_id", "auth_url", "token_url", "jwks_url", "audience"),
    UniqueConstraint("issuer", "client_id"),
    # A session names its platform and activity by number, so no number is used twice.
    sqlite_autoincrement=True,
)

deployments = Table(
    "deployments",
    metadata,
    _owner("platform_id", "platforms", primary_key=True),
    Column("deployment", Text, primary_key=True),
)

invitations = Table(
    "invitations", metadata, Column("digest", Text, primary_key=True), *_required(Double, "expires")
)

# A login that waits for its launch. The launch deletes it, which is how a nonce is used once.
logins = Table(
    "logins",
    metadata,
    Column("state", Text, primary_key=True),
    _owner("platform_id", "platforms"),
    *_required(Text, "nonce", "proof"),
    *_required(JSON, "request"),
    *_required(Double, "expires"),
)

# What an instructor picked. It never changes, and the copies of a course share it.
assignments = Table(
    "assignments",
    metadata,
    Column("id", Text, primary_key=True),
    *_required(Text, "title", "points", "exercise"),
    Column("options", JSON(none_as_null=True)),
    Column("attempts", Integer),
    *_required(JSON, "notation"),
)

# One link in one course.
activities = Table(
    "activities",
    metadata,
    Column("id", Integer, primary_key=True),
    _owner("platform_id", "platforms"),
    *_required(Text, "deployment", "context", "link"),
    Column("assignment_id", ForeignKey("assignments.id")),
    Column("line_item", Text),
    UniqueConstraint("platform_id", "deployment", "context", "link"),
    sqlite_autoincrement=True,
)

# One student's variant.
works = Table(
    "works",
    metadata,
    Column("id", Integer, primary_key=True),
    _owner("activity_id", "activities"),
    _owner("assignment_id", "assignments"),
    *_required(Text, "user_id", "name", "exercise"),
    *_required(Integer, "used"),
    *_required(Boolean, "finished"),
    UniqueConstraint("activity_id", "assignment_id", "user_id"),
)

attempts = Table(
    "attempts",
    metadata,
    _owner("work_id", "works", primary_key=True),
    Column("number", Integer, primary_key=True),
    *_required(JSON, "answers", "verdicts"),
    *_required(Text, "share"),
    *_required(Double, "submitted"),
)

# One cell of a gradebook: what it should hold, and how far that has got.
scores = Table(
    "scores",
    metadata,
    _owner("activity_id", "activities", primary_key=True),
    Column("user_id", Text, primary_key=True),
    *_required(Text, "given", "maximum", "state", "error"),
    *_required(Integer, "revision", "tries"),
    *_required(Double, "submitted", "due", "leased_until"),
    Index("ix_scores_due", "state", "due"),
)
