"""What the OpenAPI schema cannot work out from the serializers."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent
from pydantic import TypeAdapter
from rest_framework import serializers

from inspection.api.fields import DocumentField


class ErrorSerializer(serializers.Serializer[Any]):
    path = serializers.CharField()
    message = serializers.CharField()


class ErrorsSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        # Declared here, as `errors` is also a property of every serializer.
        return {"errors": ErrorSerializer(many=True)}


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
        schema = TypeAdapter(shape).json_schema(ref_template="#/components/schemas/Format{model}")
        for name, part in schema.pop("$defs", {}).items():
            self.registry.register_on_missing(ResolvedComponent(f"Format{name}", ResolvedComponent.SCHEMA, part, name))
        return schema
