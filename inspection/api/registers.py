"""Registers as files and as JSON, the dashboard, templates and curves."""

from dataclasses import fields, is_dataclass
from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from acceptance.documents.parsing import parse
from acceptance.json_text import jsonable
from inspection.api.authentication import actor_of
from inspection.api.fields import Strict
from inspection.api.protocol import Pages
from inspection.common.downloads import MEDIA_TYPES
from inspection.common.language import local
from inspection.dashboard.board import board_of
from inspection.evidence.machine_files import MachineFile
from inspection.imports.blanks import template_file
from inspection.programmes.selectors import programmes_of
from inspection.registers.base import Register, Selection
from inspection.registers.catalogue import register_named
from inspection.registers.export import export
from inspection.registers.flags import FLAGS
from inspection.registers.scope import SCOPE_FILTERS
from inspection.registers.summary import SUMMARY
from sheets.machines.analysis import Specimen, analyse


def filters_of(register: Register | None = None) -> list[OpenApiParameter]:
    return [OpenApiParameter(name) for name in (*SCOPE_FILTERS, *(register.filters if register else ()))]


def selected(request: Request, register: Register, **fixed: object) -> Selection:
    return Selection(actor_of(request), register, {**request.query_params.dict(), **fixed})


def binary(*extensions: str) -> dict[tuple[int, str], Any]:
    return {(200, MEDIA_TYPES[extension]): OpenApiTypes.BINARY for extension in extensions}


class _View(APIView):
    metadata_class = None


class Export(_View):
    @extend_schema(parameters=filters_of(), responses=binary("xlsx", "csv"))
    def get(self, request: Request, register: str, extension: str) -> FileResponse:
        """A register, with the filters of its page."""
        return export(selected(request, register_named(register)), extension)


class Template(_View):
    @extend_schema(responses=binary("xlsx"))
    def get(self, request: Request, name: str) -> FileResponse:
        """A workbook to fill in, for a kind of sheet or a rulebook."""
        return template_file(name)


class FlagSerializer(Strict):
    building = serializers.UUIDField(source="building.id")
    code = serializers.CharField(source="building.code")
    kind = serializers.CharField()
    reason = serializers.CharField()


class Flags(_View):
    pagination_class = Pages

    @extend_schema(parameters=filters_of(FLAGS), responses=FlagSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Evidence that is worth a second look."""
        pages, flags = Pages(), selected(request, FLAGS).rows()
        return pages.get_paginated_response(FlagSerializer(pages.paginate_queryset(flags, request), many=True).data)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, dict) or hasattr(value, "_asdict"):
        return {name: _plain(each) for name, each in (value if isinstance(value, dict) else value._asdict()).items()}
    return [_plain(each) for each in value] if isinstance(value, list) else value


class Dashboard(_View):
    @extend_schema(parameters=filters_of(), responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, pk: str) -> Response:
        """Each figure has its `count`, and the `register` and `filters` that list its rows."""
        programme = get_object_or_404(programmes_of(actor_of(request)), pk=pk)
        scope = selected(request, SUMMARY, programme=programme.id).scope
        return Response(_plain(board_of(scope)))


class CurveSerializer(Strict):
    file = serializers.FileField(max_length=255)
    test = serializers.ChoiceField(["flexure", "tension"], required=False)
    units = serializers.ListField(child=serializers.CharField(), max_length=2, required=False)

    def get_fields(self) -> dict[str, Any]:
        sizes = (name for name in Specimen.model_fields if "_mm" in name)
        return super().get_fields() | {name: serializers.CharField(required=False) for name in sizes}


class Curves(_View):
    parser_classes = [MultiPartParser]

    @extend_schema(request=CurveSerializer, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request) -> Response:
        """Work out a machine's curve, as `yanshou curve` does. Nothing is stored."""
        serializer = CurveSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        given = dict(serializer.validated_data)
        analysis = analyse(MachineFile.uploaded(given.pop("file")).content, parse(Specimen, given))
        return Response({**jsonable(analysis.figures), "cautions": list(map(local, analysis.cautions))})
