from typing import Any

from django.db import migrations


def name_their_lots(apps: Any, _schema_editor: Any) -> None:
    rechecks, jobs = apps.get_model("rechecks", "Recheck").objects, apps.get_model("jobs", "Job").objects
    for job in jobs.filter(kind="recheck", finished_at=None, arguments__has_key="recheck_id"):
        job.arguments, job.rank = {"lot_id": str(rechecks.get(id=job.arguments["recheck_id"]).lot_id)}, 0
        job.save()


class Migration(migrations.Migration):
    dependencies = [("rechecks", "0001_initial"), ("jobs", "0002_ranks_and_leases")]

    operations = [migrations.RunPython(name_their_lots, migrations.RunPython.noop)]
