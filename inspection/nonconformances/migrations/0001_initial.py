import uuid

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("lots", "0001_initial"),
        ("signatures", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Nonconformance",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("number", models.PositiveSmallIntegerField()),
                ("round", models.PositiveSmallIntegerField()),
                ("item", models.CharField(max_length=64)),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("failure", "A failed item"),
                            ("recall", "A recalled batch"),
                            ("recheck", "An inadequate re-check"),
                            ("hold", "Work past a hold point"),
                            ("raised", "Raised by the supervisor"),
                        ],
                        max_length=20,
                    ),
                ),
                ("title", models.JSONField()),
                ("findings", models.JSONField()),
                ("marks", models.JSONField()),
                ("members", models.JSONField()),
                (
                    "responsible",
                    models.CharField(
                        choices=[
                            ("contractor", "Contractor"),
                            ("supervisor", "Supervisor"),
                            ("designer", "Designer"),
                            ("laboratory", "Laboratory"),
                            ("owner", "Owner"),
                        ],
                        default="contractor",
                        max_length=20,
                        verbose_name="Responsible party",
                    ),
                ),
                ("due_on", models.DateField(verbose_name="Due on")),
                (
                    "progress",
                    models.CharField(
                        choices=[("open", "Unresolved"), ("reworking", "Being reworked"), ("closed", "Closed")],
                        default="open",
                        max_length=20,
                    ),
                ),
                (
                    "way",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        choices=[
                            (1, "Rework"),
                            (2, "On a laboratory's finding"),
                            (3, "Concession"),
                            (4, "On an agreed technical plan"),
                        ],
                        null=True,
                    ),
                ),
                ("superseded", models.BooleanField(default=False)),
                (
                    "agreement",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signatures.signoff",
                    ),
                ),
                (
                    "closure",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signatures.signoff",
                    ),
                ),
                (
                    "finding",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signatures.signoff",
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="nonconformances", to="lots.lot"
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signatures.signoff",
                    ),
                ),
                (
                    "rework",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signatures.signoff",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "number", "id"],
                "constraints": [
                    models.UniqueConstraint(fields=("lot", "number"), name="nonconformance_number_in_lot"),
                    models.UniqueConstraint(
                        condition=models.Q(("way", None)), fields=("lot", "item"), name="one_unclosed_per_item"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("closure__isnull", False), ("progress", "closed"), ("way__isnull", False)),
                            models.Q(models.Q(("progress", "closed"), _negated=True), ("way", None)),
                            _connector="OR",
                        ),
                        name="closed_only_by_a_way_out",
                    ),
                ],
            },
        ),
    ]
