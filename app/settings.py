"""Settings, from environment variables that start with PIVOTWISE_."""

from pathlib import Path
from urllib.parse import urlsplit

from pydantic import NonNegativeInt, PositiveInt, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from solver.limits import Limits


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="PIVOTWISE_",
        env_nested_delimiter="__",
        env_ignore_empty=True,
        nested_model_default_partial_update=True,
    )

    limits: Limits = Limits(seconds=20)
    body_bytes: PositiveInt = 4_000_000

    # For each server process: its workers for heavy requests, and how many more such requests may wait.
    heavy_workers: PositiveInt = 2
    heavy_queue: NonNegativeInt = 32
    worker_megabytes: PositiveInt = 2000

    # The address that browsers use, with any sub-path. Without it, each request's own is taken.
    public_url: str = ""
    # The LMS link keeps its SQLite file here, unless it is given a database.
    data_dir: Path = Path("data")
    database_url: SecretStr | None = None

    @field_validator("public_url")
    @classmethod
    def _is_a_site(cls, url: str) -> str:
        parts = urlsplit(url)
        if url and (
            parts.scheme not in ("http", "https") or not parts.hostname or parts.query or parts.fragment
        ):
            raise ValueError("give an address such as https://example.edu/pivotwise")
        return url.rstrip("/")

    @property
    def root_path(self) -> str:
        return urlsplit(self.public_url).path

    @property
    def sqlite_file(self) -> Path:
        return self.data_dir / "pivotwise.sqlite3"
