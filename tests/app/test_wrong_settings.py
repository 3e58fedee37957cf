import sys

import pytest
import uvicorn

from app.cli import cli


@pytest.mark.parametrize("command", ["serve --workers 2", "lti invite", "lti list", "exercises graphical"])
@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("PIVOTWISE_PUBLIC_URL", "example.edu", "such as https://example.edu/pivotwise"),
        ("PIVOTWISE_HEAVY_WORKERS", "0", "greater than 0"),
        ("PIVOTWISE_LIMITS__ROWS", "many", "integer"),
        ("PIVOTWISE_LIMITS", "rows=5", "PIVOTWISE_LIMITS__ROWS"),
        ("PIVOTWISE_API_KEYS", "sécret", "ASCII"),
    ],
)
def test_a_command_names_the_wrong_setting(command, name, value, words, monkeypatch):
    monkeypatch.setenv(name, value)
    monkeypatch.setattr(sys, "argv", ["pivotwise", *command.split()])
    monkeypatch.setattr(uvicorn, "run", lambda *_, **__: pytest.fail("The server was started."))
    with pytest.raises(SystemExit) as ended:
        cli()
    message = ended.value.code
    assert message.startswith(f"{name} cannot be ") and words in message and "sécret" not in message
