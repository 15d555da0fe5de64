import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("programmes", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="House",
            fields=[
                (
                    "building",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="house",
                        serialize=False,
                        to="programmes.building",
                    ),
                ),
                ("county", models.CharField(blank=True, max_length=100)),
                ("township", models.CharField(blank=True, max_length=100)),
                ("village", models.CharField(blank=True, max_length=100)),
                ("householder", models.CharField(blank=True, max_length=100)),
                ("id_number", models.CharField(blank=True, max_length=18)),
                ("phone", models.CharField(blank=True, max_length=100)),
                ("danger_grade", models.CharField(blank=True, max_length=1)),
                ("structure", models.CharField(blank=True, max_length=100)),
                ("masonry", models.CharField(blank=True, max_length=20)),
                ("intensity", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("area_m2", models.DecimalField(blank=True, decimal_places=4, max_digits=10, null=True)),
                ("method", models.CharField(blank=True, max_length=100)),
                ("contractor", models.CharField(blank=True, max_length=100)),
                ("latitude", models.DecimalField(blank=True, decimal_places=7, max_digits=9, null=True)),
                ("longitude", models.DecimalField(blank=True, decimal_places=7, max_digits=10, null=True)),
                ("started_on", models.DateField(blank=True, null=True)),
                ("subsidy_yuan", models.DecimalField(blank=True, decimal_places=2, max_digits=11, null=True)),
                ("paid", models.BooleanField(default=False)),
                ("paid_on", models.DateField(blank=True, null=True)),
                ("note", models.TextField(blank=True)),
            ],
            options={
                "ordering": ["county", "township", "village", "building__code", "building_id"],
            },
        ),
        migrations.CreateModel(
            name="HousePhoto",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "phase",
                    models.CharField(
                        choices=[
                            ("before", "Before the work"),
                            ("during", "During the work"),
                            ("after", "After the work"),
                        ],
                        max_length=10,
                        verbose_name="Taken",
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("media_type", models.CharField(max_length=40)),
                ("sha256", models.CharField(db_index=True, max_length=64)),
                ("file", models.FileField(max_length=200, upload_to="")),
                ("position", models.JSONField(blank=True, default=dict)),
                ("is_withdrawn", models.BooleanField(default=False)),
                (
                    "house",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="photos", to="houses.house"
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="HouseTemplate",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=100, verbose_name="Name")),
                ("rulebook", models.CharField(max_length=64)),
                ("design", models.JSONField()),
                ("walls", models.JSONField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="house_templates",
                        to="programmes.project",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.AddField(
            model_name="house",
            name="awaits",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="awaiting",
                to="houses.housetemplate",
            ),
        ),
        migrations.CreateModel(
            name="Target",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("county", models.CharField(blank=True, max_length=100, verbose_name="County")),
                ("township", models.CharField(blank=True, max_length=100, verbose_name="Township")),
                ("due_on", models.DateField(verbose_name="Due on")),
                (
                    "houses",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000),
                        ],
                        verbose_name="Houses",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="targets", to="programmes.project"
                    ),
                ),
            ],
            options={
                "ordering": ["due_on", "county", "township", "id"],
            },
        ),
        migrations.AddConstraint(
            model_name="housetemplate",
            constraint=models.UniqueConstraint(fields=("project", "name"), name="template_name_in_project"),
        ),
        migrations.AddIndex(
            model_name="house",
            index=models.Index(fields=["county", "township", "village"], name="houses_by_place"),
        ),
    ]
