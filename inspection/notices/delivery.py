"""The senders of `email` and `webhook` jobs. One that raises is tried again."""

import base64
import hmac
import json
import time
from typing import Any
from urllib.parse import urlencode
from urllib.request import HTTPRedirectHandler, Request, build_opener

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.smtp import EmailBackend

from inspection.notices.models import Webhook
from inspection.notices.services import is_allowed

_TIMEOUT_SECONDS = 10
# WeCom takes 2,048 bytes of text.
_MOST_TEXT_BYTES, _MOST_REPLY_BYTES = 1_700, 10_000


class DeliveryError(Exception):
    pass


def send_email(to: str, project: str, text: dict[str, str], link: str) -> None:
    if not settings.SMTP:
        return
    subject = " ".join(f"[验收] {project}：{text['zh']}".split())[:120]
    body = "\n\n".join(filter(None, [project, text["zh"], text["en"], link]))
    EmailMessage(subject, body, to=[to], connection=EmailBackend(timeout=_TIMEOUT_SECONDS, **settings.SMTP)).send()


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *args: Any, **options: Any) -> None:
        return None


def call_webhook(webhook_id: str, project: str, text: dict[str, str], link: str) -> None:
    """WeCom and DingTalk take the same plain-text message, and both report a refusal in `errcode`."""
    webhook = Webhook.objects.filter(id=webhook_id).first()
    if webhook is None or not is_allowed(webhook.url):
        return
    news = f"[验收] {project}\n{text['zh']}".encode()[:_MOST_TEXT_BYTES].decode(errors="ignore")
    body = json.dumps({"msgtype": "text", "text": {"content": f"{news}\n{link}".strip()}}).encode()
    request = Request(_signed_url(webhook), body, {"Content-Type": "application/json"})
    with build_opener(_NoRedirects).open(request, timeout=_TIMEOUT_SECONDS) as response:
        reply = json.loads(response.read(_MOST_REPLY_BYTES))
    if reply.get("errcode") != 0:
        raise DeliveryError(f"{webhook} answered {reply}")


def _signed_url(webhook: Webhook) -> str:
    if not webhook.secret:
        return webhook.url
    timestamp = round(time.time() * 1000)
    mac = hmac.digest(webhook.secret.encode(), f"{timestamp}\n{webhook.secret}".encode(), "sha256")
    query = urlencode({"timestamp": timestamp, "sign": base64.b64encode(mac)})
    return f"{webhook.url}{'&' if '?' in webhook.url else '?'}{query}"
