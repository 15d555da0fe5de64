import uuid

import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Backup",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("path", models.TextField()),
                ("size", models.PositiveBigIntegerField()),
                ("problems", models.PositiveIntegerField(default=0)),
            ],
            options={
                "ordering": ["-created_at", "id"],
            },
        ),
    ]
