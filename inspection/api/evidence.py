"""Records: posted to their lot or batch, and read from `/records/`."""

from functools import reduce
from operator import or_
from typing import Any, Literal, get_args
from uuid import UUID, uuid4

from django.db.models import QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, ConfigDict, Field, create_model
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from acceptance.documents.fields import Words
from acceptance.documents.parsing import parse
from acceptance.documents.records import RECORD_KINDS
from acceptance.documents.specimens import FROM_LOADS, SPECIMENS_IN_GROUP, StageName
from inspection.api.fields import DocumentField, Strict, StrictModel
from inspection.api.papers import TakesPapers
from inspection.api.protocol import FilterSet
from inspection.api.resources import Readable
from inspection.api.signing import with_acts
from inspection.evidence import selectors
from inspection.evidence.files import download
from inspection.evidence.machine_files import MachineFile
from inspection.evidence.models import ABANDONED, PHOTO, Amendment, Attachment, Record
from inspection.field import waivers
from inspection.workflow.documents import document_of
from inspection.workflow.recording import Submission, add_record


class AttachmentSerializer(StrictModel):
    class Meta:
        model = Attachment
        fields = ["id", "specimen", "name", "sha256"]


class RecordSerializer(StrictModel):
    data = DocumentField(dict[str, Any], read_only=True)  # type: ignore[assignment]
    recorded_by = serializers.CharField(source="recorded_by.username")
    is_current = serializers.BooleanField()
    attachments = AttachmentSerializer(many=True)

    class Meta:
        model = Record
        fields = [
            "id",
            "lot",
            "batch",
            "kind",
            "data",
            "replaces",
            "reason",
            "is_current",
            "late",
            "round",
            "approval",
            "attachments",
            "recorded_by",
            "created_at",
        ]


class RecordFilter(FilterSet):
    element = filters.CharFilter(method="by_element")
    current = filters.BooleanFilter(method="by_currency")

    class Meta:
        model = Record
        fields = ["lot", "batch", "kind"]

    def by_element(self, records: QuerySet[Record], name: str, code: str) -> QuerySet[Record]:
        return records.filter(data__element=code)

    def by_currency(self, records: QuerySet[Record], name: str, current: bool) -> QuerySet[Record]:
        return records.filter(selectors.CURRENT if current else ~selectors.CURRENT)


class Records(Readable):
    serializer_class = RecordSerializer
    filterset_class = RecordFilter
    visible = selectors.records_of


class Attachments(Readable):
    serializer_class = AttachmentSerializer
    filterset_fields = ["record"]
    visible = selectors.attachments_of

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        return download(self.get_object())


class AmendmentSerializer(StrictModel):
    data = DocumentField(dict[str, Any], read_only=True)  # type: ignore[assignment]
    requested_by = serializers.CharField(source="requested_by.username")
    outcome = serializers.CharField(source="decision.deed", allow_null=True)
    version = serializers.CharField(source="subject.version")
    conflicts_with = serializers.SerializerMethodField()

    class Meta:
        model = Amendment
        fields = [
            "id",
            "lot",
            "batch",
            "replaces",
            "data",
            "reason",
            "requested_by",
            "decision",
            "outcome",
            "version",
            "conflicts_with",
            "created_at",
        ]

    def get_conflicts_with(self, amendment: Amendment) -> list[UUID]:
        return [rival.id for rival in amendment.rivals()]


class AmendmentFilter(FilterSet):
    waiting = filters.BooleanFilter("decision", lookup_expr="isnull")

    class Meta:
        model = Amendment
        fields = ["lot", "batch"]


@with_acts("amendment")
class Amendments(Readable):
    """Corrections and voidings that need the supervisor's approval."""

    serializer_class = AmendmentSerializer
    filterset_class = AmendmentFilter
    visible = selectors.amendments_of


class Envelope(BaseModel):
    """What a posted record carries besides the fields of its kind."""

    model_config = ConfigDict(extra="allow")

    id: UUID = Field(default_factory=uuid4)
    replaces: UUID | None = None
    reason: Words = ""


class Voiding(Envelope):
    kind: Literal["void"]


_POSTED = [
    create_model(f"Posted{model.__name__}", __base__=(Envelope, model))
    for model in dict.fromkeys(RECORD_KINDS.values())
]
_RECEIPTS = {201: RecordSerializer, 200: RecordSerializer, 202: AmendmentSerializer}
_THREE: dict[str, Any] = {"min_length": SPECIMENS_IN_GROUP, "max_length": SPECIMENS_IN_GROUP}


class MachineGroupSerializer(Strict):
    id = serializers.UUIDField(default=uuid4)
    files = serializers.ListField(child=serializers.FileField(max_length=255), **_THREE)
    stage = serializers.ChoiceField(get_args(StageName))
    property = serializers.ChoiceField(FROM_LOADS)
    code = serializers.CharField(required=False)
    cast_on = serializers.DateField()
    tested_on = serializers.DateField(required=False, help_text="Needed only if the files give no date.")
    areas_mm2 = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Needed only if the files give no size.", **_THREE
    )
    degree_days = serializers.CharField(required=False)
    witnessed = serializers.BooleanField(required=False, allow_null=True)


class WaiverSerializer(Strict):
    type = serializers.ChoiceField([PHOTO, ABANDONED])
    reason = serializers.CharField(max_length=500)


class TakesRecords(TakesPapers):
    """The actions that batches and lots share."""

    @extend_schema(request=DocumentField(reduce(or_, _POSTED, Voiding)), responses=_RECEIPTS)
    @action(detail=True, methods=["post"])
    def records(self, request: Request, pk: str) -> Response:
        """Add a record, and judge again. The same `id` with the same content answers 200 and adds nothing."""
        subject, posted = self.get_object(), parse(Envelope, request.data)
        return self._receipt(subject, Submission(posted.model_extra or {}, posted.id, posted.replaces, posted.reason))

    @extend_schema(request=MachineGroupSerializer, responses=_RECEIPTS)
    @action(detail=True, methods=["post"], url_path="machine-files", parser_classes=[MultiPartParser])
    def machine_files(self, request: Request, pk: str) -> Response:
        """Add a specimen group from the testing machine's three files, which are kept with it."""
        subject, group = self.get_object(), {"kind": "specimens", **self.validated(MachineGroupSerializer)}
        record_id, files = group.pop("id"), dict(enumerate(map(MachineFile.uploaded, group.pop("files"))))
        return self._receipt(subject, Submission(group, record_id, files=files))

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def document(self, request: Request, pk: str) -> Response:
        """Its current evidence as a document that `evaluate` takes."""
        return Response(document_of(self.get_object()))

    @extend_schema(request=WaiverSerializer, responses={204: None})
    @action(detail=True, methods=["post"])
    def waive(self, request: Request, pk: str) -> Response:
        """Let sign-off go on without the photographs that a tablet announced, or the entries that it gave up."""
        subject = self.get_object()
        waivers.waive(self.actor, subject, **self.validated(WaiverSerializer))
        return Response(status=204)

    def _receipt(self, subject: Any, submission: Submission) -> Response:
        receipt = add_record(self.actor, subject, submission)
        if isinstance(receipt.record, Amendment):
            return Response(AmendmentSerializer(receipt.record).data, status=202)
        return Response(RecordSerializer(receipt.record).data, status=201 if receipt.is_new else 200)
