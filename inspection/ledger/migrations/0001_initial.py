import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Chain",
            fields=[
                ("subject_id", models.UUIDField(primary_key=True, serialize=False)),
                ("subject_type", models.CharField(max_length=40)),
                ("length", models.PositiveIntegerField(default=0)),
                ("head", models.CharField(blank=True, max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("subject_type", models.CharField(max_length=40)),
                ("subject_id", models.UUIDField()),
                ("number", models.PositiveIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("created", "Created"),
                            ("changed", "Changed"),
                            ("deleted", "Deleted"),
                            ("recorded", "Recorded"),
                            ("corrected", "Corrected a record"),
                            ("voided", "Voided a record"),
                            ("requested", "Asked for a correction"),
                            ("uploaded", "Uploaded a file"),
                            ("sampled", "Recorded the custody of specimens"),
                            ("planned", "Drew the sampling plan"),
                            ("moved", "Moved sampling points"),
                            ("judged", "Judged"),
                            ("failed", "Judged to fail"),
                            ("recalled", "Recalled"),
                            ("raised", "Raised a non-conformance"),
                            ("assigned", "Reassigned a non-conformance"),
                            ("signed", "Signed"),
                        ],
                        max_length=20,
                    ),
                ),
                ("detail", models.JSONField(default=dict)),
                ("covers", models.JSONField(default=list)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("digest", models.CharField(max_length=64)),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [models.UniqueConstraint(fields=("subject_id", "number"), name="entry_number_in_chain")],
            },
        ),
    ]
