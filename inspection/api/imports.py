"""Spreadsheets in."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from inspection.api.fields import Strict, StrictModel, Visible
from inspection.api.protocol import ExactJSONParser
from inspection.api.resources import Deletable
from inspection.houses.selectors import templates_of
from inspection.imports import services
from inspection.imports.models import Upload
from inspection.programmes.selectors import projects_of
from sheets.layouts import LAYOUTS

_MOST_MAPPINGS = 256


class ImportSerializer(StrictModel):
    class Meta:
        model = Upload
        exclude = ["file", "uploaded_by"]


class _Options(Strict):
    kind = serializers.ChoiceField(list(LAYOUTS), allow_blank=True, required=False)
    template = Visible(templates_of, allow_null=True, required=False)
    rulebook = serializers.CharField(max_length=64, allow_blank=True, required=False)


class SendingSerializer(_Options):
    project = Visible(projects_of)
    file = serializers.FileField(max_length=255)


class MappingSerializer(Strict):
    kind = serializers.ChoiceField(list(LAYOUTS))
    key = serializers.CharField(max_length=250)
    field = serializers.CharField(max_length=64, allow_blank=True, allow_null=True)


class RevisingSerializer(_Options):
    corrections = serializers.DictField(
        child=serializers.DictField(child=serializers.CharField(allow_blank=True)), required=False
    )
    mappings = serializers.ListField(child=MappingSerializer(), max_length=_MOST_MAPPINGS, required=False)


class ConfirmingSerializer(Strict):
    version = serializers.CharField(max_length=64)
    good_rows_only = serializers.BooleanField(required=False)


class Imports(Deletable):
    """A spreadsheet that the caller sent, with the `report` of what importing it would do, or did."""

    serializer_class = ImportSerializer
    parser_classes = [ExactJSONParser, MultiPartParser]
    filterset_fields = ["project"]
    visible = services.uploads_of
    deleter = services.discard_upload

    @extend_schema(request={"multipart/form-data": SendingSerializer}, responses={201: ImportSerializer})
    def create(self, request: Request) -> Response:
        """Nothing is imported until it is confirmed."""
        upload = services.upload_file(self.actor, **self.validated(SendingSerializer))
        return Response(ImportSerializer(upload).data, status=201)

    @extend_schema(request={"application/json": RevisingSerializer}, responses=ImportSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Read it again, with other options, corrected cells, or headings mapped by hand."""
        upload = self.get_object()
        return Response(
            ImportSerializer(services.revise_upload(self.actor, upload, **self.validated(RevisingSerializer))).data
        )

    @extend_schema(request={"application/json": ConfirmingSerializer}, responses=ImportSerializer)
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, pk: str) -> Response:
        """`version` is the report's. If anything has changed since, nothing is imported and the report is renewed."""
        upload = self.get_object()
        return Response(
            ImportSerializer(services.confirm_upload(self.actor, upload, **self.validated(ConfirmingSerializer))).data
        )
