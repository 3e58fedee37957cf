"""An LMS on loopback: lti1p3platform, with pages around it and the checks that Moodle and Canvas add."""

import json
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from html import escape
from itertools import count
from types import SimpleNamespace

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from fastapi import FastAPI, Request
from fastapi.responses import HTMLResponse, JSONResponse
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService
from starlette.concurrency import run_in_threadpool

from app.lti.storage.platforms import Platform

ROLES = "http://purl.imsglobal.org/vocab/lis/v2/"
INSTRUCTOR, LEARNER = ROLES + "membership#Instructor", ROLES + "membership#Learner"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"

# Answers lti.put_data and lti.get_data, as Canvas's forwarding frame does.
STORAGE = """<script>
const kept = {};
addEventListener("message", ({ data, origin, source }) => {
  if (data.subject === "lti.put_data") kept[origin + data.key] = data.value;
  if (!/_data$/.test(data.subject)) return;
  source.postMessage({ ...data, subject: data.subject + ".response", value: kept[origin + data.key] }, origin);
});
</script>"""


@cache
def rsa_key(name):
    return rsa.generate_private_key(65537, 2048)


class _Registration(Registration):
    """Holds its key as an object, since reading a private key anew for each token is slow."""

    def use(self, name):
        public = rsa_key(name).public_key()
        pem = public.public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo)
        return self.set_platform_private_key(rsa_key(name)).set_platform_public_key(pem.decode())

    def get_kid(self):
        return self.get_jwks()[0]["kid"]


class _Conf(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


class _Grades(AssignmentsGradesService):
    def update_score(self, line_item_id, score):
        self.lms.received.append((line_item_id, score))
        return UpdateScoreStatus.SUCCESS

    find_lineitems = find_lineitem = create_lineitem = update_lineitem = delete_lineitem = get_results = None


@dataclass
class Link:
    id: str
    course: str = "course"
    item: dict = field(default_factory=dict)
    graded: bool = True


class Lms:
    def __init__(self):
        self.app = FastAPI()
        for path, handler in {
            "/course": self._course,
            "/storage": self._storage,
            "/auth": self._auth,
            "/jwks": self._jwks,
            "/token": self._token,
            "/picked": self._picked,
            "/items/{item}/scores": self._score,
            "/configuration": self._configuration,
            "/register": self._register,
        }.items():
            self.app.add_api_route(path, handler, methods=["GET", "POST"])
        self._numbers = count(1)

    def reset(self, url, tool_url, tool_keys=None):
        self.url, self.audience = url, f"{url}/token"
        self.registration = (
            _Registration()
            .use("first")
            .set_iss(url)
            .set_client_id("client")
            .set_deployment_id("1")
            .set_oidc_login_url(f"{tool_url}/lti/login")
            .set_launch_url(f"{tool_url}/lti/launch")
            .set_deeplink_launch_url(f"{tool_url}/lti/launch")
            .set_tool_key_set_url(f"{tool_url}/lti/jwks")
            .set_tool_key_set(tool_keys)
        )
        self.conf = _Conf(registration=self.registration)
        self.hints, self.links, self.received, self.offers, self.calls = {}, [], [], [], []
        # Replies that the next scores get in place of being taken, and changes to the configuration.
        self.refusals, self.configuration = [], {}
        self.is_down = False
        return self

    @property
    def platform(self):
        return Platform(
            self.url, "client", *(f"{self.url}/{path}" for path in ("auth", "token", "jwks", "token"))
        )

    def link(self, **options):
        return Link(f"link{next(self._numbers)}", **options)

    def login_url(self, user, roles, link=None, name=None):
        """Without a link, this begins deep linking."""
        hint = f"hint {next(self._numbers)} &="
        self.hints[hint] = user, roles, link, name or user.title()
        login = _Login(None, self.conf)
        login.set_lti_message_hint(hint)
        return login.initiate_login(user)

    def gradebook(self, link):
        return {score["userId"]: score["scoreGiven"] for item, score in self.received if item == link.id}

    def authenticate(self, query):
        """The fields of the launch. Like Moodle's, a hint works once."""
        user, roles, link, name = self.hints.pop(query["lti_message_hint"])
        fixed = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
        }
        assert (
            query.items()
            >= (fixed | {"login_hint": user, "redirect_uri": self.registration.get_launch_url()}).items()
        )
        launch = _Launch(SimpleNamespace(get_data=query), self.conf)
        launch.set_user_data(user, roles, name, f"{user}@example.edu")
        if link is None:
            launch.set_dl(f"{self.url}/picked", extra_data="opaque data")
        else:
            launch.set_resource_link_claim(link.id)
            launch.set_launch_context_claim(link.course)
            launch.set_custom_parameters_claim(link.item.get("custom", {}))
            launch.set_ags(
                f"{self.url}/items", f"{self.url}/items/{link.id}?type_id=1" if link.graded else None
            )
        return launch.lti_launch()

    def take_link(self, token):
        [item] = self.conf.validate_deeplinking_resp({"JWT": token})
        claims = jwt.decode(token, options={"verify_signature": False})
        assert (claims["iss"], claims["aud"]) == ("client", self.url)
        assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == "opaque data"
        assert claims["https://purl.imsglobal.org/spec/lti/claim/deployment_id"] == "1"
        self.links.append(self.link(item=item, graded="lineItem" in item))
        return self.links[-1]

    def _course(self, src: str, storage: bool = False):
        src += "&lti_storage_target=forwarding" if storage else ""
        return _page(
            f'<iframe name="tool" id="frame" data-src="{escape(src)}" width="1300" height="700"></iframe>'
            '<iframe name="forwarding" src="/storage" onload="frame.src = frame.dataset.src" hidden></iframe>'
            "<script>heard = []; addEventListener('message', ({data}) => heard.push(data.subject))</script>"
        )

    def _storage(self):
        return _page(STORAGE)

    def _auth(self, request: Request):
        launch = self.authenticate(dict(request.query_params))
        fields = "".join(
            f'<input type="hidden" name="{k}" value="{launch[k]}">' for k in ("id_token", "state")
        )
        return _page(
            f'<form method="post" action="{launch["launch_url"]}">{fields}</form>'
            "<script>document.forms[0].submit()</script>"
        )

    def _jwks(self):
        self.calls.append("jwks")
        return self.conf.get_jwks()

    async def _picked(self, request: Request):
        link = await run_in_threadpool(self.take_link, (await request.form())["JWT"])
        return _page(f"<p>Added {escape(link.item['title'])}</p>")

    async def _token(self, request: Request):
        self.calls.append("token")
        if self.is_down:
            return HTMLResponse("<h1>Maintenance</h1>", 503)
        form = dict(await request.form())
        claims = jwt.decode(form["client_assertion"], options={"verify_signature": False})
        if (claims["iss"], claims["sub"], claims["aud"]) != ("client", "client", self.audience) or not claims[
            "jti"
        ]:
            return JSONResponse({"error": "invalid_client"}, 400)
        return await run_in_threadpool(self.conf.get_access_token, form)

    async def _score(self, item: str, request: Request):
        if self.is_down:
            return HTMLResponse("<h1>Maintenance</h1>", 503)
        if self.refusals:
            status, message = self.refusals.pop(0)
            return JSONResponse({"message": message}, status)
        score = json.loads(await request.body())
        assert request.url.query == "type_id=1"
        assert request.headers["content-type"] == "application/vnd.ims.lis.v1.score+json"
        assert request.headers["user-agent"] == "Pivotwise"
        assert 0 <= score["scoreGiven"] <= score["scoreMaximum"]
        assert (score["gradingProgress"], score["activityProgress"]) == ("FullyGraded", "Completed")
        assert "." in score["timestamp"] and datetime.fromisoformat(score["timestamp"]).tzinfo
        grades = _Grades(
            SimpleNamespace(headers=request.headers, method="POST", json=score), self.conf, "items"
        )
        grades.lms = self
        return JSONResponse({}, grades.handle_resp(grades.handle_update_score, line_item_id=item).code)

    def _configuration(self):
        self.calls.append("configuration")
        paths = {"authorization_endpoint": "auth", "token_endpoint": "token", "jwks_uri": "jwks"}
        paths["registration_endpoint"] = "register"
        return (
            {"issuer": self.url} | {k: f"{self.url}/{path}" for k, path in paths.items()} | self.configuration
        )

    async def _register(self, request: Request):
        if request.headers.get("authorization") != "Bearer let-me-in":
            return JSONResponse({"error": "invalid_token"}, 401)
        self.offers.append(offer := await request.json())
        return offer | {"client_id": "client", TOOL: offer[TOOL] | {"deployment_id": "1"}}


def _page(body):
    return HTMLResponse(f'<!doctype html><title>LMS</title><link rel="icon" href="data:,">{body}')
