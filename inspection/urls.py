from django.urls import include, path

from inspection.operations.health import healthz
from inspection.operations.status import show_job, show_status

urlpatterns = [
    path("healthz", healthz),
    path("status/", show_status, name="status"),
    path("status/jobs/<uuid:pk>/", show_job, name="job"),
    path("api/v1/", include("inspection.api.urls")),
    path("", include("inspection.web.urls")),
]

handler400 = "inspection.common.error_pages.bad_request"
handler403 = "inspection.common.error_pages.forbidden"
handler404 = "inspection.common.error_pages.not_found"
handler500 = "inspection.operations.outage_page.outage_or_fault"
