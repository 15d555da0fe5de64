"""Where notices are sent from, and may be sent to."""

import os
from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


def smtp_options(url: str) -> dict[str, Any]:
    """The arguments of Django's SMTP backend. Empty when there is no URL, which turns e-mail off."""
    if not url:
        return {}
    parts = urlsplit(url)
    if parts.scheme not in _PORTS or not parts.hostname:
        raise ImproperlyConfigured("YANSHOU_SMTP_URL must look like smtps://user:password@host:465.")
    return {
        "host": parts.hostname,
        "port": parts.port or _PORTS[parts.scheme],
        "username": unquote(parts.username or ""),
        "password": unquote(parts.password or ""),
        "use_tls": parts.scheme == "smtp+starttls",
        "use_ssl": parts.scheme == "smtps",
    }


SMTP = smtp_options(os.environ.get("YANSHOU_SMTP_URL", ""))
DEFAULT_FROM_EMAIL = os.environ.get("YANSHOU_EMAIL_FROM") or SMTP.get("username") or "yanshou@localhost"
WEBHOOK_ORIGINS = [
    "https://qyapi.weixin.qq.com",
    "https://oapi.dingtalk.com",
    *os.environ.get("YANSHOU_WEBHOOK_ORIGINS", "").replace(",", " ").split(),
]
