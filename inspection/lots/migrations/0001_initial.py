import uuid

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("materials", "0001_initial"),
        ("programmes", "0001_initial"),
        ("signatures", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Lot",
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
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("provisional", "Provisionally accepted"),
                            ("accepted", "Accepted"),
                            ("suspended", "Suspended"),
                        ],
                        default="open",
                        max_length=20,
                    ),
                ),
                (
                    "way_out",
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
                ("round", models.PositiveSmallIntegerField(default=1)),
                ("reworked", models.JSONField(blank=True, default=list)),
                ("cleared", models.JSONField(blank=True, default=list)),
                ("stripped_at", models.DateTimeField(blank=True, null=True)),
                (
                    "acceptance",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signatures.signoff",
                    ),
                ),
                (
                    "building",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="lots", to="programmes.building"
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="lots", to="programmes.project"
                    ),
                ),
            ],
            options={
                "ordering": ["code", "id"],
            },
        ),
        migrations.CreateModel(
            name="LotBatch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "batch",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="materials.batch"
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="lots.lot"),
                ),
            ],
        ),
        migrations.AddField(
            model_name="lot",
            name="batches",
            field=models.ManyToManyField(related_name="lots", through="lots.LotBatch", to="materials.batch"),
        ),
        migrations.CreateModel(
            name="LotMember",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "lot",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="lots.lot"),
                ),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programmes.member"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="lot",
            name="members",
            field=models.ManyToManyField(related_name="lots", through="lots.LotMember", to="programmes.member"),
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("round", models.PositiveSmallIntegerField()),
                ("revision", models.PositiveSmallIntegerField()),
                ("seed", models.CharField(max_length=32)),
                ("drawn", models.JSONField()),
                ("moves", models.JSONField(default=list)),
                (
                    "lot",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="plans", to="lots.lot"),
                ),
            ],
            options={
                "ordering": ["round", "revision"],
            },
        ),
        migrations.AddConstraint(
            model_name="lotbatch",
            constraint=models.UniqueConstraint(fields=("lot", "batch"), name="batch_once_in_lot"),
        ),
        migrations.AddConstraint(
            model_name="lotmember",
            constraint=models.UniqueConstraint(fields=("lot", "member"), name="member_once_in_lot"),
        ),
        migrations.AddConstraint(
            model_name="lot",
            constraint=models.UniqueConstraint(fields=("project", "code"), name="lot_code_in_project"),
        ),
        migrations.AddConstraint(
            model_name="lot",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state__in", ["accepted", "provisional"]), _negated=True),
                    ("verdict", "pass"),
                    models.Q(("verdict", "fail"), ("way_out__isnull", False)),
                    models.Q(("state", "provisional"), ("verdict", "incomplete")),
                    _connector="OR",
                ),
                name="accepted_lots_pass",
            ),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.UniqueConstraint(fields=("lot", "round", "revision"), name="plan_revision_in_round"),
        ),
    ]
