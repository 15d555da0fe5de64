"""The house register, with its templates, targets, photographs and files."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, StreamingHttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from acceptance.documents.subjects import Element, LotDesign
from inspection.api.fields import DocumentField, Strict, StrictModel, Visible
from inspection.api.registers import binary, filters_of, selected
from inspection.api.resources import Creatable, Deletable, Editable
from inspection.common.addresses import site_url
from inspection.dossiers import services as dossiers
from inspection.dossiers.models import Bundle
from inspection.evidence.files import download
from inspection.houses import photos, privacy, register, selectors, targets, templates
from inspection.houses.models import FIELDS, House, HousePhoto, HouseTemplate, Phase, Target
from inspection.houses.stages import Stage
from inspection.programmes.selectors import projects_of
from inspection.registers.houses import HOUSES
from sheets.register import HouseRow


class HouseSerializer(StrictModel):
    """Its id is its building's. The ID and phone numbers are masked, and may be sent back so."""

    id = serializers.UUIDField(read_only=True)
    project = Visible(projects_of, source="building.project")
    template = Visible(selectors.templates_of, write_only=True, required=False, allow_null=True)
    stage = serializers.ChoiceField(Stage.choices, read_only=True)
    accepted_on = serializers.DateField(read_only=True, allow_null=True)
    is_recalled = serializers.BooleanField(read_only=True)
    fixed = ("project", "template")

    class Meta:
        model = House
        fields = ["id", "project", "template", "stage", "accepted_on", "is_recalled"]

    def get_fields(self) -> dict[str, Any]:
        shapes = HouseRow.model_fields
        rest = {name: DocumentField(shapes[name].annotation, required=False, allow_null=True) for name in FIELDS}
        return {**super().get_fields(), "code": DocumentField(str), **rest}

    def to_representation(self, instance: Any) -> dict[str, Any]:
        return privacy.with_masks(super().to_representation(instance))


class PhotoSerializer(StrictModel):
    uploaded_by = serializers.CharField(source="uploaded_by.username")

    class Meta:
        model = HousePhoto
        exclude = ["file", "is_withdrawn"]


class HousePhotoUploadSerializer(Strict):
    phase = serializers.ChoiceField(Phase.choices)
    file = serializers.FileField(max_length=255)


_BY_ID = extend_schema(parameters=[OpenApiParameter("id", OpenApiTypes.UUID, OpenApiParameter.PATH)])


@extend_schema_view(
    list=extend_schema(parameters=filters_of(HOUSES)),
    **dict.fromkeys(("retrieve", "partial_update", "destroy", "reveal", "photos", "file"), _BY_ID),
)
class Houses(Creatable, Editable, Deletable):
    """A new house takes the project's first template, unless `template` names another or is null."""

    serializer_class = HouseSerializer
    filter_backends = []
    visible = selectors.houses_of
    deleter = register.delete_house

    def filter_queryset(self, queryset: QuerySet[Any]) -> Any:
        return selected(self.request, HOUSES).listing() if self.action == "list" else queryset

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        given = dict(serializer.validated_data)
        project = given.pop("building")["project"]
        house = register.create_house(
            self.actor, project=project, **{"template": project.house_templates.first(), **given}
        )
        serializer.instance = self.get_queryset().get(pk=house.pk)

    def perform_update(self, serializer: BaseSerializer[Any]) -> None:
        house = register.update_house(self.actor, self.get_object(), **serializer.validated_data)
        serializer.instance = self.get_queryset().get(pk=house.pk)

    @extend_schema(
        request=None, responses=inline_serializer("Revealed", {n: serializers.CharField() for n in privacy.PRIVATE})
    )
    @action(detail=True, methods=["post"])
    def reveal(self, request: Request, pk: str) -> Response:
        """The ID and phone number whole, for an owner. It is written in the ledger."""
        return Response(privacy.reveal(self.actor, self.get_object()), headers={"Cache-Control": "no-store"})

    @extend_schema(request=HousePhotoUploadSerializer, responses={201: PhotoSerializer})
    @action(detail=True, methods=["post"], parser_classes=[MultiPartParser])
    def photos(self, request: Request, pk: str) -> Response:
        house = self.get_object()
        photo = photos.add_photo(self.actor, house, **self.validated(HousePhotoUploadSerializer))
        return Response(PhotoSerializer(photo).data, status=201)

    @extend_schema(responses=binary("zip"))
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        """Its forms, calculations, certificates and photographs, with a manifest of their hashes."""
        return dossiers.house_file(self.actor, self.get_object(), site_url(request))


class HousePhotos(Deletable):
    """Deleting one withdraws it. It stays on the server."""

    serializer_class = PhotoSerializer
    filterset_fields = ["house", "phase"]
    visible = selectors.photos_of
    deleter = photos.withdraw_photo

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        return download(self.get_object())


class HouseTemplateSerializer(StrictModel):
    project = Visible(projects_of)
    design = DocumentField(LotDesign)
    walls = DocumentField(list[Element])
    fixed = ("project",)

    class Meta:
        model = HouseTemplate
        fields = ["id", "project", "name", "rulebook", "design", "walls"]


class HouseTemplates(Creatable, Editable, Deletable):
    serializer_class = HouseTemplateSerializer
    filterset_fields = ["project"]
    visible = selectors.templates_of
    creator = templates.create_template
    updater = templates.update_template
    deleter = templates.delete_template

    @extend_schema(
        request=None, responses={202: inline_serializer("LayingOut", {"houses": serializers.IntegerField()})}
    )
    @action(detail=True, methods=["post"], url_path="lay-out")
    def lay_out(self, request: Request, pk: str) -> Response:
        """Give its walls and its lot to each of the project's houses that has none, in the background."""
        return Response({"houses": templates.lay_out_bare_houses(self.actor, self.get_object())}, status=202)


class TargetSerializer(StrictModel):
    project = Visible(projects_of)

    class Meta:
        model = Target
        fields = ["id", "project", "county", "township", "due_on", "houses"]


class Targets(Creatable, Deletable):
    serializer_class = TargetSerializer
    filterset_fields = ["project"]
    visible = selectors.targets_of
    creator = targets.add_target
    deleter = targets.delete_target


class BundleSerializer(StrictModel):
    expires_at = serializers.DateTimeField(read_only=True)

    class Meta:
        model = Bundle
        fields = read_only_fields = ["id", "title", "total", "done", "created_at", "expires_at"]


class Bundles(Deletable):
    """The files of many houses. It can be downloaded once `done` reaches `total`."""

    serializer_class = BundleSerializer
    visible = dossiers.bundles_of
    deleter = dossiers.discard_bundle

    @extend_schema(request=None, parameters=filters_of(HOUSES), responses={202: BundleSerializer})
    def create(self, request: Request) -> Response:
        bundle = dossiers.request_bundle(selected(request, HOUSES), site_url(request))
        return Response(BundleSerializer(bundle).data, status=202)

    @extend_schema(responses=binary("zip"))
    @action(detail=True)
    def file(self, request: Request, pk: str) -> StreamingHttpResponse:
        return dossiers.download_bundle(self.actor, self.get_object())
