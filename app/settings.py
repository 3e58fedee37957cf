"""Settings, from environment variables that start with PIVOTWISE_."""

from pydantic_settings import BaseSettings, SettingsConfigDict

from solver.limits import Limits


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="PIVOTWISE_", env_nested_delimiter="__", nested_model_default_partial_update=True
    )

    limits: Limits = Limits(seconds=20)
