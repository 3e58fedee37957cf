import subprocess
import sys

RACE = """
import sys, threading
from fastapi.testclient import TestClient
from app.main import create_app

app, replies = create_app(), []
service = app.state.lti
ways_in = [lambda: replies.append(TestClient(app).get("/lti/jwks").status_code), service._deliver]
threads = [threading.Thread(target=way) for way in ways_in]
with service.loading:
    for thread in threads:
        thread.start()
    threads[0].join(0.5)
    assert "sqlalchemy" not in sys.modules
for thread in threads:
    thread.join()
assert replies == [200]
"""


def test_a_first_request_and_the_score_sender_do_not_import_at_once(tmp_path, monkeypatch):
    monkeypatch.setenv("PIVOTWISE_DATABASE_URL", f"sqlite:///{tmp_path}/lms.sqlite3")
    result = subprocess.run([sys.executable, "-c", RACE], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
