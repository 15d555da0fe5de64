import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="token",
            name="is_tablet",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="token",
            name="used_at",
            field=models.DateTimeField(default=django.utils.timezone.now),
        ),
    ]
