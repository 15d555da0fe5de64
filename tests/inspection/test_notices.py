"""E-mail and webhooks, against a mail server and a robot on loopback."""

import base64
import hmac
import json
import socket
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from urllib.parse import parse_qs, urlsplit

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from inspection.accounts.services import set_own_email
from inspection.common.errors import Refusal
from inspection.jobs.models import Job
from inspection.jobs.services import run_due_jobs
from inspection.notices.services import is_allowed, set_webhook
from inspection.programmes.projects import update_project
from inspection.settings.mail import smtp_options


@pytest.fixture
def robot(settings, monkeypatch):
    class Robot(BaseHTTPRequestHandler):
        def do_POST(self):
            server.calls.append((self.path, json.loads(self.rfile.read(int(self.headers["Content-Length"])))))
            status, errcode = server.replies.pop(0) if server.replies else (200, 0)
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()
            self.wfile.write(json.dumps({"errcode": errcode}).encode())

        def do_GET(self):
            server.calls.append((self.path, None))

        def log_message(self, *arguments):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Robot) as server:
        server.calls, server.replies, server.url = [], [], f"http://127.0.0.1:{server.server_port}"
        settings.WEBHOOK_ORIGINS = [server.url]
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def mailbox(settings):
    class Mailbox(list):
        async def handle_DATA(self, server, session, envelope):
            self.append(message_from_bytes(envelope.content, policy=policy.default))
            return "250 OK"

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    controller = Controller(received := Mailbox(), hostname="127.0.0.1", port=port)
    controller.start()
    settings.SMTP = smtp_options(f"smtp://127.0.0.1:{port}")
    yield received
    controller.stop()


def test_news_is_mailed_to_those_who_gave_an_address(cast, site, lot, mailbox):
    set_own_email(cast.supervisor, "supervisor@example.com")
    set_own_email(cast.laboratory, "laboratory@example.com")
    update_project(cast.owner, site.project, name="一村\r\nBcc: other@example.com")
    site.fail(lot)
    (mail,) = mailbox
    assert (mail["To"], mail["Bcc"]) == ("supervisor@example.com", None)
    assert "不符合项 L1-NC1" in mail["Subject"]
    assert "W1 11 mm" in mail.get_content()


def test_a_robot_gets_the_news_once_with_a_link_and_dingtalks_signature(cast, site, lot, robot, settings):
    settings.SITE_URL = "https://yanshou.example"
    set_webhook(cast.owner, project=site.project, url=f"{robot.url}/send?key=k", secret="SEC1")
    opened = site.fail(lot)
    ((path, body),) = robot.calls
    query = {name: value for name, (value,) in parse_qs(urlsplit(path).query).items()}
    signed = hmac.digest(b"SEC1", f"{query['timestamp']}\nSEC1".encode(), "sha256")
    assert (query["key"], base64.b64decode(query["sign"]), body["msgtype"]) == ("k", signed, "text")
    assert body["text"]["content"].endswith(f"https://yanshou.example/nonconformances/{opened.id}/")


@pytest.mark.parametrize("reply", [(500, 0), (200, 310000), (302, 0)])
def test_a_robot_that_refuses_is_tried_again_and_never_followed_elsewhere(cast, site, lot, robot, reply):
    robot.replies = [reply]
    set_webhook(cast.owner, project=site.project, url=f"{robot.url}/send")
    site.fail(lot)
    assert Job.objects.filter(finished_at=None).update(due_at=timezone.now()) == 1
    run_due_jobs()
    assert ([path for path, _body in robot.calls], Job.objects.filter(finished_at=None).count()) == (["/send"] * 2, 0)


def test_a_robot_that_never_answers_properly_is_given_up(cast, site, lot, robot):
    robot.replies = [(500, 0)] * 20
    set_webhook(cast.owner, project=site.project, url=f"{robot.url}/send")
    site.fail(lot)
    while Job.objects.filter(finished_at=None).update(due_at=timezone.now()):
        run_due_jobs()
    assert len(robot.calls) == 12


def test_only_the_two_services_addresses_are_taken_and_the_key_is_never_shown_again(cast, site, api):
    for url in (
        "https://oapi.dingtalk.com.example/",
        "https://oapi.dingtalk.com@example.com/",
        "http://oapi.dingtalk.com/",
    ):
        assert not is_allowed(url)
    with pytest.raises(Refusal):
        set_webhook(cast.owner, project=site.project, url="https://example.com/")
    body = {"project": site.project.id, "url": "https://qyapi.weixin.qq.com/cgi-bin/webhook/send?key=SECRET"}
    assert [api(role).post("/api/v1/webhooks/", body).status_code for role in ("contractor", "owner")] == [403, 201]
    assert "SECRET" not in api("owner").get("/api/v1/webhooks/").text


def test_a_mail_servers_url_gives_its_settings():
    options = smtp_options("smtps://qa%40example.com:p%2Fw@mail.example.com")
    assert [options[name] for name in ("username", "password", "port", "use_ssl")] == [
        "qa@example.com",
        "p/w",
        465,
        True,
    ]
