"""What the tablet app calls."""

from dataclasses import asdict
from uuid import UUID

from django.utils import timezone
from django.utils.decorators import method_decorator
from django.views.decorators.gzip import gzip_page
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from inspection.accounts.models import Token
from inspection.api.authentication import actor_of
from inspection.api.fields import DocumentField, Strict, StrictModel
from inspection.api.papers import PaperSerializer
from inspection.api.resources import Deletable, Readable
from inspection.evidence.models import Capture
from inspection.evidence.paper_types import MOST_BYTES
from inspection.evidence.selectors import captures_of
from inspection.field import packs, sync, tablets
from inspection.field.entries import Entry
from inspection.field.search import search


class WordsSerializer(Strict):
    words = serializers.CharField(max_length=200, allow_blank=True, default="")


class IdsSerializer(Strict):
    ids = serializers.ListField(child=serializers.UUIDField(), max_length=packs.MOST_ASKED_FOR)


class SyncSerializer(Strict):
    sent_at = serializers.CharField(required=False)
    entries = serializers.ListField(child=DocumentField(Entry))


class FieldView(APIView):
    metadata_class = None


class Search(FieldView):
    @extend_schema(parameters=[WordsSerializer], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """Lots and batches by words, or by the id of a building, lot, batch or specimen group."""
        (asked := WordsSerializer(data=request.query_params)).is_valid(raise_exception=True)
        return Response(search(actor_of(request), asked.validated_data["words"]))


@method_decorator(gzip_page, name="dispatch")
class Packs(FieldView):
    @extend_schema(request=IdsSerializer, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request) -> Response:
        """The work packs of lots, batches or projects. It draws a lot's sampling plan if there is none."""
        (asked := IdsSerializer(data=request.data)).is_valid(raise_exception=True)
        return Response({"packs": packs.packs_for(actor_of(request), asked.validated_data["ids"]), **_clock()})


class Sync(FieldView):
    @extend_schema(request=SyncSerializer, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request) -> Response:
        """Store entries, and give a receipt for each. Sending one again changes nothing."""
        return Response({"receipts": list(map(asdict, sync.receive(actor_of(request), request.data))), **_clock()})


class Photo(FieldView):
    @extend_schema(request={"image/jpeg": OpenApiTypes.BINARY}, responses=PaperSerializer)
    def put(self, request: Request, pk: UUID) -> Response:
        """Upload a photograph that an entry has announced."""
        content = request.stream.read(MOST_BYTES + 1) if request.stream else b""
        return Response(PaperSerializer(sync.receive_photograph(actor_of(request), pk, content)).data)


def _clock() -> dict[str, str]:
    return {"server_time": timezone.localtime().isoformat(timespec="seconds")}


class CaptureSerializer(StrictModel):
    sent_by = serializers.CharField(source="sent_by.username")

    class Meta:
        model = Capture
        exclude = ["digest"]


class Captures(Readable):
    """When, where and by whom each of a tablet's entries was made. It has the id of its record or photograph."""

    serializer_class = CaptureSerializer
    filterset_fields = ["lot", "batch", "project", "type", "clock_is_wrong"]
    visible = captures_of


class TabletSerializer(StrictModel):
    user = serializers.CharField(source="user.username")

    class Meta:
        model = Token
        fields = ["id", "name", "user", "created_at", "used_at"]


class Tablets(Deletable):
    serializer_class = TabletSerializer
    visible = tablets.tablets_of
    deleter = tablets.revoke
