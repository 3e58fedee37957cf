"""Where the templates and the static files are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries them inside this package; a checkout keeps them beside it.
_HOME = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _HOME / "templates"
STATIC = _HOME / "static"
