"""Who is let in, and what a request may be."""

import os
from urllib.parse import urlsplit

from acceptance.json_text import MOST_BYTES
from inspection.settings.installation import SITE_URL

DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("YANSHOU_HOSTS", "").replace(",", " ").split()]
ALLOWED_HOSTS += filter(None, [urlsplit(SITE_URL).hostname])

_IS_HTTPS = urlsplit(SITE_URL).scheme == "https"
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _IS_HTTPS
SECURE_SSL_HOST = urlsplit(SITE_URL).netloc or None
# Monitors and programs call these on loopback, and a redirect would turn a record's POST into a GET.
SECURE_REDIRECT_EXEMPT = ["^healthz$", "^api/"]
# Browsers ignore this from an IP address, so a site office can still hand out its certificate over plain HTTP.
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _IS_HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _IS_HTTPS

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "inspection.common.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "inspection.common.middleware.keep_out_of_caches",
    "inspection.common.middleware.language",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "inspection.web.middleware.LoginRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "inspection.web.middleware.ShowRefusals",
]

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "inspection.accounts.passwords.MinimumLength"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
CSRF_FAILURE_VIEW = "inspection.common.error_pages.stale_form"
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"

DATA_UPLOAD_MAX_MEMORY_SIZE = MOST_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10
