from django.urls import include, path

from inspection.operations.health import healthz

urlpatterns = [
    path("healthz", healthz),
    path("api/v1/", include("inspection.api.urls")),
    path("", include("inspection.web.urls")),
]

handler400 = "inspection.common.error_pages.bad_request"
handler403 = "inspection.common.error_pages.forbidden"
handler404 = "inspection.common.error_pages.not_found"
handler500 = "inspection.common.error_pages.server_error"
