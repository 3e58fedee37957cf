"""Settings, from environment variables that start with PIVOTWISE_."""

from pydantic import NonNegativeInt, PositiveInt
from pydantic_settings import BaseSettings, SettingsConfigDict

from solver.limits import Limits


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="PIVOTWISE_", env_nested_delimiter="__", nested_model_default_partial_update=True
    )

    limits: Limits = Limits(seconds=20)
    body_bytes: PositiveInt = 4_000_000

    # For each server process: its workers for heavy requests, and how many more such requests may wait.
    heavy_workers: PositiveInt = 2
    heavy_queue: NonNegativeInt = 32
    worker_megabytes: PositiveInt = 2000
