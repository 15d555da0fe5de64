import uuid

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
            name="SignOff",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("owner_type", models.CharField(max_length=40)),
                ("owner_id", models.UUIDField(db_index=True)),
                ("subject_id", models.UUIDField()),
                (
                    "deed",
                    models.CharField(
                        choices=[
                            ("release", "Released for use"),
                            ("assess", "Assessed"),
                            ("release-concealed", "Concealed works accepted"),
                            ("submit", "Submitted"),
                            ("return", "Returned"),
                            ("accept", "Accepted"),
                            ("accept-provisionally", "Provisionally accepted"),
                            ("confirm-provisional", "Confirmed by the specimens"),
                            ("suspend", "Suspended"),
                            ("confirm-rechecks", "Re-checks signed"),
                            ("confirm", "Re-check signed"),
                            ("approve", "Correction approved"),
                            ("reject", "Correction refused"),
                            ("rework", "Rework ordered"),
                            ("certify", "Found by the laboratory to meet the design"),
                            ("propose", "Technical plan signed"),
                            ("agree", "Technical plan agreed"),
                            ("close-reworked", "Closed after rework"),
                            ("close-certified", "Closed on the laboratory's finding"),
                            ("concede", "Closed as a concession"),
                            ("close-strengthened", "Closed after further strengthening"),
                            ("accept-work-item", "Work item accepted"),
                            ("accept-division", "Division accepted"),
                            ("accept-building", "Building accepted"),
                            ("inspect", "Inspected in service"),
                        ],
                        max_length=40,
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100)),
                ("organisation", models.CharField(blank=True, max_length=200)),
                ("role", models.CharField(blank=True, max_length=20)),
                ("strokes", models.JSONField(default=list)),
                ("comment", models.TextField(blank=True)),
                ("version", models.CharField(max_length=64)),
                ("content", models.JSONField()),
                ("seal", models.CharField(max_length=64)),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programmes.project"
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
    ]
