"""Background work."""

import os

REDIS_URL = os.environ.get("REDIS_URL", "")
JOB_QUEUE = os.environ.get("YANSHOU_QUEUE") or "yanshou"
JOB_HANDLERS = {
    "recheck": "inspection.workflow.rechecking.run",
    "rejudge": "inspection.workflow.judging.rejudge_later",
    "lay_out": "inspection.houses.templates.lay_out_some",
}
# These talk to other machines or write large files, so they run outside any transaction.
JOB_SENDERS = {
    "email": "inspection.notices.delivery.send_email",
    "webhook": "inspection.notices.delivery.call_webhook",
    "bundle": "inspection.dossiers.services.compile_some",
}
# Called with no arguments at every sweep, by each server process. Each does a little, and is safe to run twice at once.
JOB_CHORES: list[str] = []
