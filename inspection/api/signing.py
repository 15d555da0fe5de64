"""Every act as `POST {id}/{act}/`, and the forms as `GET {id}/pdf/` and `{id}/xlsx/`."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, ConfigDict, Field, create_model
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from acceptance.documents.fields import Remarks
from acceptance.documents.parsing import parse
from inspection.acts.base import Act
from inspection.acts.registry import SIGNABLES
from inspection.api.fields import DocumentField, StrictModel
from inspection.api.resources import Readable
from inspection.common.downloads import MEDIA_TYPES
from inspection.lots.selectors import sign_offs_of
from inspection.reports import forms
from inspection.signatures.models import SignOff
from inspection.signatures.strokes import Drawing

Resource = TypeVar("Resource", bound=type[Readable])


class SignOffSerializer(StrictModel):
    actor = serializers.CharField(source="actor.username", allow_null=True)
    signature = DocumentField(Drawing, source="strokes", read_only=True)

    class Meta:
        model = SignOff
        fields = [
            "id",
            "project",
            "owner_type",
            "owner_id",
            "subject_id",
            "deed",
            "actor",
            "name",
            "organisation",
            "role",
            "signature",
            "comment",
            "version",
            "content",
            "seal",
            "created_at",
        ]


class Decision(BaseModel):
    model_config = ConfigDict(extra="allow")

    version: Annotated[str, Field(max_length=64)] = ""
    comment: Remarks = ""


class Signed(Decision):
    version: Annotated[str, Field(max_length=64, description="The `version` that the signer saw.")]
    password: Annotated[str, Field(max_length=128)]
    signature: Drawing


def _endpoint(act: Act[Any], name: str) -> Callable[..., Response]:
    envelope = Decision if act.sends_back else Signed

    def endpoint(self: Readable, request: Request, pk: str) -> Response:
        subject = self.get_object()
        act.require_role(self.actor, subject)
        given = parse(envelope, request.data)
        proof = (given.password, given.signature) if isinstance(given, Signed) else ("", None)
        signer = act.signer(self.actor, *proof)
        sign_off = act.perform(signer, subject, given.version, given.comment, given.model_extra)
        return Response(SignOffSerializer(sign_off).data, status=201)

    endpoint.__name__ = name
    shape = create_model(name.title().replace("_", ""), __base__=(envelope, act.details))
    documented = extend_schema(request=DocumentField(shape), responses={201: SignOffSerializer})
    return documented(action(detail=True, methods=["post"], url_path=act.deed.value)(endpoint))


def with_acts(model_name: str) -> Callable[[Resource], Resource]:
    def add_to(resource: Resource) -> Resource:
        for act in SIGNABLES[model_name].acts:
            name = f"act_{act.deed.value.replace('-', '_')}"
            setattr(resource, name, _endpoint(act, name))
        return resource

    return add_to


class HasForms(Readable):
    @extend_schema(responses={(200, MEDIA_TYPES["pdf"]): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> FileResponse:
        """Its form: the signed record that stands, or else a draft."""
        return forms.download(request, self.get_object(), "pdf")

    @extend_schema(responses={(200, MEDIA_TYPES["xlsx"]): OpenApiTypes.BINARY})
    @action(detail=True)
    def xlsx(self, request: Request, pk: str) -> FileResponse:
        return forms.download(request, self.get_object(), "xlsx")


class SignOffs(HasForms):
    serializer_class = SignOffSerializer
    filterset_fields = ["project", "owner_id", "subject_id", "deed"]
    visible = sign_offs_of
