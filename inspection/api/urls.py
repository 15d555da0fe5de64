from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import DefaultRouter

from inspection.api import accounts, evaluate, evidence, programmes, rechecks, subjects

RESOURCES = {
    "organisations": accounts.Organisations,
    "users": accounts.Users,
    "programmes": programmes.Programmes,
    "projects": programmes.Projects,
    "memberships": programmes.Memberships,
    "buildings": programmes.Buildings,
    "floors": programmes.Floors,
    "members": programmes.Members,
    "batches": subjects.Batches,
    "lots": subjects.Lots,
    "sign-offs": subjects.SignOffs,
    "records": evidence.Records,
    "attachments": evidence.Attachments,
    "rechecks": rechecks.Rechecks,
}

router = DefaultRouter()
router.include_format_suffixes = False
for prefix, resource in RESOURCES.items():
    router.register(prefix, resource, basename=prefix)

app_name = "api"
urlpatterns = [
    path("schema/", SpectacularJSONAPIView.as_view(), name="schema"),
    path("auth/token/", accounts.Tokens.as_view(), name="token"),
    path("evaluate/", evaluate.Evaluate.as_view(), name="evaluate"),
    *router.urls,
]
