import uuid

import django.db.models.deletion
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
                ("created_at", models.DateTimeField(auto_now_add=True)),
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
                ("tonnes", models.DecimalField(decimal_places=3, max_digits=10, verbose_name="Tonnes")),
                ("maker", models.CharField(blank=True, max_length=200, verbose_name="Maker")),
                ("production_run", models.CharField(blank=True, max_length=200, verbose_name="Production run")),
                ("delivered_on", models.DateField(blank=True, null=True, verbose_name="Delivered on")),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="batches", to="programmes.project"
                    ),
                ),
            ],
            options={
                "ordering": ["code", "id"],
                "constraints": [models.UniqueConstraint(fields=("project", "code"), name="batch_code_in_project")],
            },
        ),
    ]
