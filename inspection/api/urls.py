from django.urls import path
from rest_framework.routers import DefaultRouter

from inspection.api import (
    accounts,
    buildings,
    evaluate,
    evidence,
    field,
    houses,
    imports,
    inbox,
    nonconformances,
    papers,
    plans,
    programmes,
    rechecks,
    reference,
    registers,
    schema,
    signing,
    specimens,
    subjects,
)

RESOURCES = {
    "organisations": accounts.Organisations,
    "users": accounts.Users,
    "tokens": accounts.IssuedTokens,
    "programmes": programmes.Programmes,
    "projects": programmes.Projects,
    "memberships": programmes.Memberships,
    "buildings": buildings.Buildings,
    "floors": programmes.Floors,
    "members": programmes.Members,
    "batches": subjects.Batches,
    "lots": subjects.Lots,
    "sign-offs": signing.SignOffs,
    "records": evidence.Records,
    "attachments": evidence.Attachments,
    "rechecks": rechecks.Rechecks,
    "amendments": evidence.Amendments,
    "papers": papers.Papers,
    "plans": plans.Plans,
    "samples": specimens.Samples,
    "temperatures": specimens.Temperatures,
    "nonconformances": nonconformances.Nonconformances,
    "notices": inbox.Notices,
    "webhooks": inbox.Webhooks,
    "captures": field.Captures,
    "tablets": field.Tablets,
    "houses": houses.Houses,
    "house-photos": houses.HousePhotos,
    "house-templates": houses.HouseTemplates,
    "targets": houses.Targets,
    "bundles": houses.Bundles,
    "imports": imports.Imports,
}

router = DefaultRouter()
router.include_format_suffixes = False
for prefix, resource in RESOURCES.items():
    router.register(prefix, resource, basename=prefix)

app_name = "api"
urlpatterns = [
    path("schema/", schema.serve_schema, name="schema"),
    path("auth/token/", accounts.Tokens.as_view(), name="token"),
    path("evaluate/", evaluate.Evaluate.as_view(), name="evaluate"),
    path("rulebooks/", reference.Rulebooks.as_view(), name="rulebooks"),
    path("methods/", reference.Methods.as_view(), name="methods"),
    path("inbox/", inbox.Inbox.as_view(), name="inbox"),
    path("field/search/", field.Search.as_view(), name="field-search"),
    path("field/packs/", field.Packs.as_view(), name="field-packs"),
    path("field/sync/", field.Sync.as_view(), name="field-sync"),
    path("field/photos/<uuid:pk>/", field.Photo.as_view(), name="field-photo"),
    path("programmes/<uuid:pk>/dashboard/", registers.Dashboard.as_view(), name="dashboard"),
    path("registers/<slug:register>.<slug:extension>", registers.Export.as_view(), name="export"),
    path("templates/<path:name>.xlsx", registers.Template.as_view(), name="template"),
    path("flags/", registers.Flags.as_view(), name="flags"),
    path("curves/", registers.Curves.as_view(), name="curves"),
    *router.urls,
]
