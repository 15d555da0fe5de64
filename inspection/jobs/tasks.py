from inspection.celery import app
from inspection.jobs.services import run_job


@app.task(name="yanshou.run_job")
def run(job_id: str) -> None:
    run_job(job_id)
