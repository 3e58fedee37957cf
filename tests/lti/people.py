"""Instructors and students, who go through the tool's forms without a browser."""

import threading
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from html.parser import HTMLParser
from urllib.parse import parse_qsl, urlsplit

import pytest
from sqlalchemy import select

from app.lti.storage.tables import activities, works
from solver import exercises
from tests.lti.lms import INSTRUCTOR, LEARNER

OWN = {"kind": "graphical", "problem": "max 30x + 50y\nx <= 4\n2y <= 12\n3x + 2y <= 18\nx, y >= 0"}


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.hidden, self.action = response, response.status_code, {}, None
        self.text = unescape(response.text)
        self.feed(response.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self.action = self.action or attrs["action"]
        if attrs.get("type") == "hidden":
            name, value = attrs["name"], attrs["value"]
            known = self.hidden.setdefault(name, value)
            if known != value:
                self.hidden[name] = [*([known] if isinstance(known, str) else known), value]

    def __contains__(self, words):
        return words in " ".join(self.text.split())


def form_fields(exercise, answers):
    """Answers as the answer form posts them."""
    fields = {}
    for question in exercise.questions:
        if isinstance(answer := answers.get(question.key), dict):
            names = enumerate(question.names or ("lower", "upper"))
            fields |= {f"{question.key}.{i}": answer[name] or "inf" for i, name in names}
        elif answer is not None:
            fields[question.key] = answer or ""
    return fields


def exercise_of(engine, link, user):
    query = (
        select(works.c.exercise).join(activities).where(activities.c.link == link.id, works.c.user_id == user)
    )
    with engine.begin() as db:
        return exercises.decode(db.scalars(query.order_by(works.c.id.desc())).first())


class School:
    def __init__(self, lms, client, tool):
        self.lms, self.client, self.tool = lms, client, tool

    def post(self, path, fields, **options):
        return Page(self.client.post(path, data=fields, **options))

    def signed(self, user="ada", roles=(LEARNER,), link=None, name=None):
        """Log in, and return what the LMS would post to the launch."""
        url = self.lms.login_url(user, list(roles), link, name)
        onward = self.client.get(url, follow_redirects=False).headers["location"]
        launch = self.lms.authenticate(dict(parse_qsl(urlsplit(onward).query)))
        return {"id_token": launch["id_token"], "state": launch["state"]}

    def launch(self, fields):
        page = self.post("/lti/launch", fields)
        return self.post(page.action, page.hidden) if page.status == 200 else page

    def open(self, link, user="ada", roles=(LEARNER,), name=None):
        return self.launch(self.signed(user, roles, link, name))

    def teach(self, link):
        return self.open(link, "teacher", [INSTRUCTOR])

    def assign(self, **choice):
        page = self.post("/lti/pick", self.teach(None).hidden | (choice or OWN) | {"do": "add"})
        assert page.action == f"{self.lms.url}/picked", page.text
        return self.lms.take_link(page.hidden["JWT"])

    def right(self, link, user="ada"):
        exercise = exercise_of(self.tool.engine, link, user)
        return form_fields(exercise, exercises.key(exercise))

    def submit(self, page, fields):
        return self.post("/lti/submit", page.hidden | fields)


both = pytest.mark.parametrize("database", ["sqlite", "postgresql"], indirect=True)


def at_once(*jobs):
    start = threading.Barrier(len(jobs))

    def run(job):
        start.wait()
        return job()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))
