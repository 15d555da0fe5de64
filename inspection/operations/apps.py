from django.apps import AppConfig
from django.db.backends.signals import connection_created

from inspection.operations.sqlite_waits import close_failed_begins


class OperationsConfig(AppConfig):
    name = "inspection.operations"

    def ready(self) -> None:
        connection_created.connect(close_failed_begins)
