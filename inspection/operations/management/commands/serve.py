from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.core.servers.basehttp import get_internal_wsgi_application
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from waitress import create_server

from inspection.ledger.verification import key_fits

MOST_REQUEST_BYTES = 32 * 1024 * 1024
# Only a proxy on this machine may say that a request came over HTTPS.
_LOCAL_PROXY = {"trusted_proxy": "127.0.0.1", "trusted_proxy_headers": "x-forwarded-proto"}


class Command(BaseCommand):
    help = "Serve the pages and the API with Waitress."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; see also YANSHOU_HOSTS")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        migrations = MigrationExecutor(connection)
        if migrations.migration_plan(migrations.loader.graph.leaf_nodes()):
            raise CommandError("The database is not up to date. Run `manage.py demo`, `setup` or `migrate` first.")
        if not key_fits():
            raise CommandError(
                f"{settings.SEAL_KEY_FILE} is not the key that this ledger was written with. Restore it."
            )
        connection.close()
        application = get_internal_wsgi_application()
        try:
            server = create_server(
                application, host=host, port=port, threads=8, max_request_body_size=MOST_REQUEST_BYTES, **_LOCAL_PROXY
            )
        except (OSError, ValueError, OverflowError) as error:
            raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another --port.") from None
        self.stdout.write(f"Yanshou is at http://{host}:{getattr(server, 'effective_port', port)}/  (Ctrl+C stops it)")
        self.stdout.flush()
        server.run()
