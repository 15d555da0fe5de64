from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0002_tablets"),
    ]

    operations = [
        migrations.AlterField(
            model_name="entry",
            name="action",
            field=models.CharField(
                choices=[
                    ("created", "Created"),
                    ("changed", "Changed"),
                    ("deleted", "Deleted"),
                    ("recorded", "Recorded"),
                    ("corrected", "Corrected a record"),
                    ("voided", "Voided a record"),
                    ("requested", "Asked for a correction"),
                    ("uploaded", "Uploaded a file"),
                    ("synced", "Sent from a tablet"),
                    ("waived", "Waived what a tablet left open"),
                    ("sampled", "Recorded the custody of specimens"),
                    ("planned", "Drew the sampling plan"),
                    ("moved", "Moved sampling points"),
                    ("judged", "Judged"),
                    ("failed", "Judged to fail"),
                    ("recalled", "Recalled"),
                    ("raised", "Raised a non-conformance"),
                    ("assigned", "Reassigned a non-conformance"),
                    ("signed", "Signed"),
                    ("withdrew", "Withdrew a photograph"),
                    ("imported", "Imported a spreadsheet"),
                    ("revealed", "Viewed the ID and phone number"),
                    ("exported", "Exported householders' details"),
                ],
                max_length=20,
            ),
        ),
    ]
