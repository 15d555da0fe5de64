from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from inspection.jobs.services import backlog


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        jobs = {"runner": "celery" if settings.REDIS_URL else "server", **backlog()}
    except Error:
        return JsonResponse({"status": "down", "database": "unreachable", "jobs": None}, status=503)
    return JsonResponse({"status": "degraded" if jobs["failing"] else "ok", "database": "ok", "jobs": jobs})
