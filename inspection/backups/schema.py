"""The tables as some set of migrations left them, which need not be this release's."""

from collections.abc import Collection
from typing import Any

from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

Migrations = Collection[tuple[str, str]]
Tables = dict[str, type[Model]]

_RECORDER = "django_migrations"
# These fill up in an installation that nobody has used.
_NOT_DATA = {
    _RECORDER,
    "django_content_type",
    "auth_permission",
    "django_session",
    "accounts_wrongpassword",
    "operations_sealkeymark",
}


def applied_migrations() -> list[tuple[str, str]]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def unknown_among(migrations: Migrations) -> list[str]:
    return sorted(map(".".join, set(migrations) - set(MigrationLoader(None).graph.nodes)))


def tables_after(migrations: Migrations) -> Tables:
    models = MigrationLoader(None).project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def stored_fields(model: type[Model]) -> dict[str, Any]:
    """By column."""
    return {str(field.column): field for field in model._meta.local_concrete_fields if not field.generated}


def quoted(*names: str) -> str:
    return ", ".join(map(connection.ops.quote_name, names))


def tables_with_data() -> list[str]:
    with connection.cursor() as cursor:
        names = sorted(set(connection.introspection.table_names(cursor)) - _NOT_DATA)
        return [name for name in names if cursor.execute(f"SELECT 1 FROM {quoted(name)} LIMIT 1").fetchone()]


def drop_tables() -> None:
    """Yanshou's own, and no others."""
    cascade = "CASCADE" if connection.vendor == "postgresql" else ""
    # A migration that was killed may have made its tables and not been noted.
    names = {*tables_after(applied_migrations()), *connection.introspection.django_table_names(), _RECORDER}
    with connection.constraint_checks_disabled(), transaction.atomic(), connection.cursor() as cursor:
        for name in names:
            cursor.execute(f"DROP TABLE IF EXISTS {quoted(name)} {cascade}")


def migrate_to(migrations: Migrations) -> None:
    """From no tables."""
    executor = MigrationExecutor(connection)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [(each, backwards) for each, backwards in everything if (each.app_label, each.name) in migrations]
    executor.migrate(list(migrations), plan)
