"""Settings. What differs between installations comes from the environment: see docs/running.md."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from acceptance.json_text import MOST_BYTES
from inspection.data_folder import key_in, open_data_folder
from inspection.mail_settings import smtp_options

PACKAGE = Path(__file__).resolve().parent
DATA_FOLDER = open_data_folder(default=PACKAGE.parent / "data")

SECRET_KEY = key_in(DATA_FOLDER / "secret-key")
SEAL_KEY_FILE = Path(os.environ.get("YANSHOU_SEAL_KEY_FILE") or DATA_FOLDER / "seal-key").expanduser()
SEAL_KEY = key_in(SEAL_KEY_FILE)
SITE_URL = os.environ.get("YANSHOU_URL", "").rstrip("/")
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("YANSHOU_HOSTS", "").replace(",", " ").split()]
ALLOWED_HOSTS += filter(None, [urlsplit(SITE_URL).hostname])
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SITE_URL.startswith("https:")

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "rest_framework",
    "django_filters",
    "drf_spectacular",
    "inspection.accounts",
    "inspection.jobs",
    "inspection.ledger",
    "inspection.programmes",
    "inspection.signatures",
    "inspection.notices",
    "inspection.materials",
    "inspection.lots",
    "inspection.nonconformances",
    "inspection.specimens",
    "inspection.evidence",
    "inspection.rechecks",
    "inspection.houses",
    "inspection.imports",
    "inspection.dossiers",
    "inspection.operations",
    "inspection.web",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "inspection.common.middleware.content_security_policy",
    "inspection.common.middleware.language",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "inspection.web.middleware.LoginRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "inspection.urls"
WSGI_APPLICATION = "inspection.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "inspection.web.templatetags.captures",
                "inspection.web.templatetags.plots",
                "inspection.web.templatetags.results",
                "inspection.web.templatetags.signing",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "inspection.web.inbox.unread_notices",
            ],
        },
    }
]

# SQLite has no row locks, so each transaction takes the write lock as it begins.
SQLITE = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_FOLDER / "yanshou.sqlite3",
    "OPTIONS": {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
    },
}
DATABASE_URL = os.environ.get("DATABASE_URL", "")
DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(DATABASE_URL, conn_max_age=60, conn_health_checks=True) if DATABASE_URL else SQLITE
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = os.environ.get("REDIS_URL", "")
JOB_QUEUE = os.environ.get("YANSHOU_QUEUE") or "yanshou"
JOB_HANDLERS = {
    "recheck": "inspection.workflow.rechecking.run",
    "rejudge": "inspection.workflow.judging.rejudge_later",
    "lay_out": "inspection.houses.templates.lay_out_some",
}
# These talk to other machines or write large files, so they run outside any transaction.
JOB_SENDERS = {
    "email": "inspection.notices.delivery.send_email",
    "webhook": "inspection.notices.delivery.call_webhook",
    "bundle": "inspection.dossiers.services.compile_some",
}

SMTP = smtp_options(os.environ.get("YANSHOU_SMTP_URL", ""))
DEFAULT_FROM_EMAIL = os.environ.get("YANSHOU_EMAIL_FROM") or SMTP.get("username") or "yanshou@localhost"
WEBHOOK_ORIGINS = [
    "https://qyapi.weixin.qq.com",
    "https://oapi.dingtalk.com",
    *os.environ.get("YANSHOU_WEBHOOK_ORIGINS", "").replace(",", " ").split(),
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

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [PACKAGE / "locale"]
TIME_ZONE = "Asia/Shanghai"

STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_FOLDER / "uploads"
DATA_UPLOAD_MAX_MEMORY_SIZE = MOST_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["inspection.api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["inspection.api.protocol.ExactJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "inspection.api.protocol.AlwaysJSON",
    "DEFAULT_PAGINATION_CLASS": "inspection.api.protocol.Pages",
    "DEFAULT_FILTER_BACKENDS": ["inspection.api.protocol.Filters", "rest_framework.filters.SearchFilter"],
    "DEFAULT_SCHEMA_CLASS": "inspection.api.schema.Schema",
    "EXCEPTION_HANDLER": "inspection.api.errors.error_response",
    "COERCE_DECIMAL_TO_STRING": False,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Yanshou API",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    # Enums stay inline: hoisted ones get names that change whenever a value is added.
    "POSTPROCESSING_HOOKS": [],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
