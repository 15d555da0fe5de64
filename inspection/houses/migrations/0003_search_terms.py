from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps


def index_the_terms(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    if schema_editor.connection.vendor == "postgresql":
        # Every search reads the whole pending list, so it is kept short.
        schema_editor.execute(
            "CREATE INDEX standings_searched ON houses_standing USING gin (terms jsonb_path_ops)"
            " WITH (gin_pending_list_limit = 256)"
        )
    schema_editor.execute(
        "INSERT INTO houses_stale (subject_id) SELECT subject_id FROM houses_share ORDER BY county, township"
    )


class Migration(migrations.Migration):
    dependencies = [("houses", "0002_figures")]

    operations = [
        migrations.AddField(model_name="standing", name="terms", field=models.JSONField(default=list)),
        migrations.RunPython(index_the_terms, migrations.RunPython.noop),
    ]
