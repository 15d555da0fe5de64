"""A lot's result is written again at every reading, and PostgreSQL's default compression is slow."""

from typing import Any

from django.db import migrations

COLUMNS = [("lots_lot", "result"), ("materials_batch", "result"), ("signatures_signoff", "content")]


def compress_with_lz4(apps: Any, editor: Any) -> None:
    if editor.connection.vendor != "postgresql":
        return
    with editor.connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_settings WHERE name = 'default_toast_compression' AND 'lz4' = ANY(enumvals)")
        for table, column in COLUMNS if cursor.fetchone() else ():
            editor.execute(f"ALTER TABLE {table} ALTER COLUMN {column} SET COMPRESSION lz4")


class Migration(migrations.Migration):
    dependencies = [("lots", "0001_initial"), ("materials", "0001_initial"), ("signatures", "0001_initial")]
    operations = [migrations.RunPython(compress_with_lz4, migrations.RunPython.noop)]
