"""The OpenAPI schema, and what it cannot work out from the serializers."""

from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent
from drf_spectacular.renderers import OpenApiJsonRenderer
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema
from rest_framework import serializers

from inspection.api.fields import DocumentField


class ErrorSerializer(serializers.Serializer[Any]):
    path = serializers.CharField()
    message = serializers.CharField()


class ErrorsSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        # Declared here, as `errors` is also a property of every serializer.
        return {"errors": ErrorSerializer(many=True)}


class _WithBounds(GenerateJsonSchema):
    """Pydantic leaves a bound that follows a validator under its own name, which no client knows."""

    def generate_inner(self, schema: Any) -> dict[str, Any]:
        names = self.ValidationsMapping.numeric
        generated = super().generate_inner(schema)
        return {names.get(name, name): value for name, value in generated.items()}


class Schema(AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        errors = self.resolve_serializer(ErrorsSerializer, "response").ref
        refusal = {"description": "Refused", "content": {"application/json": {"schema": errors}}}
        return {**super()._get_response_bodies(direction), "4XX": refusal}

    def _map_serializer_field(self, field: Any, direction: Any, bypass_extensions: bool = False) -> Any:
        if isinstance(field, DocumentField):
            return {**self.document_schema(field.shape), **({"readOnly": True} if field.read_only else {})}
        return super()._map_serializer_field(field, direction, bypass_extensions)

    def _get_request_for_media_type(self, serializer: Any, direction: Any = "request") -> Any:
        if isinstance(serializer, DocumentField):
            return self.document_schema(serializer.shape), True
        return super()._get_request_for_media_type(serializer, direction)

    def document_schema(self, shape: Any) -> dict[str, Any]:
        """The format's own JSON Schema, with its models as components."""
        schema = TypeAdapter(shape).json_schema(
            ref_template="#/components/schemas/Format{model}", schema_generator=_WithBounds
        )
        for name, part in schema.pop("$defs", {}).items():
            self.registry.register_on_missing(ResolvedComponent(f"Format{name}", ResolvedComponent.SCHEMA, part, name))
        return schema


@cache
def schema_as_json() -> bytes:
    """Kept, as anyone may ask for it and it is slow to work out."""
    with translation.override("en"):
        return bytes(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), renderer_context={}))


@login_not_required
@require_safe
def serve_schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(schema_as_json(), content_type=OpenApiJsonRenderer.media_type)
