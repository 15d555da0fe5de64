from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from inspection.jobs.selectors import backlog, stuck_jobs


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        jobs = {"runner": "celery" if settings.REDIS_URL else "server", **backlog()}
        status = "degraded" if jobs["failing"] or stuck_jobs().exists() else "ok"
    except Error:
        return JsonResponse({"status": "down", "database": "unreachable", "jobs": None}, status=503)
    return JsonResponse({"status": status, "database": "ok", "jobs": jobs})
