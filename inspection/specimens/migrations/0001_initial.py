import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("lots", "0001_initial"),
        ("materials", "0001_initial"),
        ("programmes", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Sample",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("code", models.CharField(max_length=20, unique=True)),
                ("stage", models.CharField(max_length=20)),
                ("property", models.CharField(max_length=40)),
                ("cast_on", models.DateField(verbose_name="Cast on")),
                (
                    "step",
                    models.CharField(
                        choices=[
                            ("cast", "Cast"),
                            ("witnessed", "Witnessed and sealed"),
                            ("sent", "Sent to the laboratory"),
                            ("received", "Received, seal intact"),
                            ("received_unsealed", "Received, seal broken"),
                            ("tested", "Tested"),
                            ("written_off", "Written off"),
                        ],
                        default="cast",
                        max_length=20,
                    ),
                ),
                ("is_witnessed", models.BooleanField(default=False)),
                (
                    "batch",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="materials.batch",
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="lots.lot",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="samples", to="programmes.project"
                    ),
                ),
            ],
            options={
                "ordering": ["cast_on", "created_at", "code"],
            },
        ),
        migrations.CreateModel(
            name="Custody",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "step",
                    models.CharField(
                        choices=[
                            ("cast", "Cast"),
                            ("witnessed", "Witnessed and sealed"),
                            ("sent", "Sent to the laboratory"),
                            ("received", "Received, seal intact"),
                            ("received_unsealed", "Received, seal broken"),
                            ("tested", "Tested"),
                            ("written_off", "Written off"),
                        ],
                        max_length=20,
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500)),
                (
                    "actor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "sample",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="custody", to="specimens.sample"
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="Temperature",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("day", models.DateField(verbose_name="Day")),
                (
                    "mean_c",
                    models.DecimalField(
                        decimal_places=1,
                        max_digits=3,
                        validators=[
                            django.core.validators.MinValueValidator(-50),
                            django.core.validators.MaxValueValidator(50),
                        ],
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="temperatures",
                        to="programmes.project",
                    ),
                ),
                (
                    "recorded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["day", "created_at", "id"],
            },
        ),
        migrations.AddConstraint(
            model_name="sample",
            constraint=models.CheckConstraint(
                condition=models.Q(("lot", None), ("batch", None), _connector="XOR"), name="sample_has_one_subject"
            ),
        ),
    ]
