import uuid

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("programmes", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Batch",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("code", models.CharField(max_length=64, verbose_name="Code")),
                ("rulebook", models.CharField(max_length=64)),
                ("design", models.JSONField(blank=True, default=dict)),
                (
                    "verdict",
                    models.CharField(
                        choices=[("pass", "pass"), ("fail", "fail"), ("incomplete", "incomplete")],
                        default="incomplete",
                        max_length=20,
                    ),
                ),
                ("result", models.JSONField(blank=True, default=dict)),
                ("version", models.CharField(blank=True, max_length=64)),
                ("tonnes", models.DecimalField(decimal_places=3, max_digits=10, verbose_name="Tonnes")),
                ("maker", models.CharField(blank=True, max_length=200, verbose_name="Maker")),
                ("production_run", models.CharField(blank=True, max_length=200, verbose_name="Production run")),
                ("delivered_on", models.DateField(blank=True, null=True, verbose_name="Delivered on")),
                (
                    "hold",
                    models.CharField(
                        choices=[("held", "Not released"), ("released", "Released for use"), ("recalled", "Recalled")],
                        default="held",
                        max_length=20,
                    ),
                ),
                ("released_at", models.DateTimeField(blank=True, null=True)),
                ("recalled_at", models.DateTimeField(blank=True, null=True)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="batches", to="programmes.project"
                    ),
                ),
            ],
            options={
                "ordering": ["code", "id"],
                "constraints": [
                    models.UniqueConstraint(fields=("project", "code"), name="batch_code_in_project"),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("verdict", "fail"), _negated=True), ("hold", "recalled"), _connector="OR"
                        ),
                        name="failed_batches_are_recalled",
                    ),
                ],
            },
        ),
    ]
