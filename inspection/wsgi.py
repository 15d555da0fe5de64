"""The WSGI application. Loading it also starts the threads that move jobs along, so load it after any fork."""

import logging
import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")
django.setup(set_prefix=False)
logging.captureWarnings(True)

# Models load only once Django is set up.
from inspection.jobs import dispatcher  # noqa: E402
from inspection.operations.request_log import LoggingHandler  # noqa: E402

application = LoggingHandler()
dispatcher.start()
