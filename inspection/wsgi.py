"""The WSGI application. Loading it also starts the thread that moves jobs along."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "inspection.settings")
application = get_wsgi_application()

from inspection.jobs import dispatcher  # noqa: E402  (models load only once Django is set up)

dispatcher.start()
