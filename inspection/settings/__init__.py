"""Settings. What differs between installations comes from the environment: see docs/running.md."""

from inspection.settings.api import *
from inspection.settings.database import *
from inspection.settings.installation import *
from inspection.settings.jobs import *
from inspection.settings.logs import *
from inspection.settings.mail import *
from inspection.settings.pages import *
from inspection.settings.security import *
from inspection.settings.uploads import *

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
    "inspection.backups",
    "inspection.operations",
    "inspection.web",
]
ROOT_URLCONF = "inspection.urls"
WSGI_APPLICATION = "inspection.wsgi.application"
