import ast
from pathlib import Path

SOLVER = Path(__file__).parent.parent / "solver"


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module or ""


def test_the_solver_knows_nothing_of_the_app():
    used = {name.split(".")[0] for path in SOLVER.rglob("*.py") for name in imports(path)}
    assert "flint" in used
    assert not used & {"app", "fastapi", "starlette", "plotly", "jinja2"}


def test_the_checker_knows_no_method():
    own = {name for name in imports(SOLVER / "certificate.py") if name.startswith("solver")}
    assert own == {"solver.numbers", "solver.problem"}
