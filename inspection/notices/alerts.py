"""Tell the administrators when background work is in trouble."""

from uuid import UUID, uuid5

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from acceptance.json_text import jsonable
from calc.text import Text, say
from inspection.accounts.models import User
from inspection.jobs.selectors import failing_jobs, stuck_jobs
from inspection.jobs.services import enqueue
from inspection.notices.models import Notice

FAILURES_TO_TELL_OF = 3


def tell_of_troubled_jobs() -> None:
    """A chore. Each trouble is told once a day, for as long as it lasts."""
    failing = failing_jobs().filter(failures__gte=FAILURES_TO_TELL_OF)
    for kind in failing.order_by().values_list("kind", flat=True).distinct():
        if job := failing.filter(kind=kind).first():
            text = say(
                "后台任务 {kind} 已连续失败 {count} 次，请查看系统状态。",
                "A background job ({kind}) has failed {count} times. See the status page.",
                kind=kind,
                count=job.failures,
            )
            _tell_administrators(f"failing {kind}", job.id, text)
    if job := stuck_jobs().first():
        text = say(
            "后台任务停滞，复核不能按时完成，请查看系统状态。",
            "Background jobs are stuck, so re-checks may be waiting. See the status page.",
        )
        _tell_administrators("stuck", job.id, text)


def _tell_administrators(trouble: str, job_id: UUID, text: Text) -> None:
    link = settings.SITE_URL + reverse("status") if settings.SITE_URL else ""
    notice = {"text": jsonable(text), "subject_type": "job", "subject_id": job_id}
    for user in User.objects.filter(is_administrator=True, is_active=True):
        # Every server process comes to the same id, so only one of them tells.
        id = uuid5(user.id, f"{trouble} {timezone.localdate()}")
        if Notice.objects.filter(id=id).exists():
            continue
        with transaction.atomic():
            _notice, is_new = Notice.objects.get_or_create(id=id, user=user, defaults=notice)
            if is_new and user.email and settings.SMTP:
                enqueue("email", [{"to": user.email, "project": "系统状态", "text": jsonable(text), "link": link}])
