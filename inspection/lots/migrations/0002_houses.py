from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("lots", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="lot",
            name="passing",
            field=models.TextField(blank=True),
        ),
    ]
