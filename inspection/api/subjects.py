"""Batches, lots and their sign-offs."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from acceptance.documents.subjects import MOST_BATCHES, MOST_ELEMENTS, LotDesign, MaterialDesign
from inspection.accounts.models import User
from inspection.api.evidence import TakesRecords
from inspection.api.fields import DocumentField, Strict, StrictModel, Visible, VisibleList
from inspection.api.protocol import FilterSet
from inspection.api.resources import Creatable, Deletable, Editable, Readable
from inspection.lots.models import Lot, SignOff
from inspection.lots.selectors import batches_of, lots_of, sign_offs_of
from inspection.materials.models import Batch
from inspection.programmes.selectors import buildings_of, members_of, projects_of
from inspection.workflow import batches, lots, sign_off


class BatchSerializer(StrictModel):
    project = Visible(projects_of)
    design = DocumentField(MaterialDesign, required=False)
    fixed = ("project", "rulebook")

    class Meta:
        model = Batch
        fields = [
            "id",
            "project",
            "code",
            "rulebook",
            "tonnes",
            "maker",
            "production_run",
            "delivered_on",
            "design",
            "verdict",
            "result",
            "created_at",
        ]
        read_only_fields = ["verdict", "result"]


class Batches(Creatable, Editable, Deletable, TakesRecords):
    serializer_class = BatchSerializer
    filterset_fields = ["project", "code", "rulebook", "verdict"]
    search_fields = ["code", "maker", "production_run"]
    visible = batches_of
    creator = batches.create_batch
    updater = batches.update_batch
    deleter = batches.delete_batch


class LotSerializer(StrictModel):
    building = Visible(buildings_of)
    design = DocumentField(LotDesign)
    members = VisibleList(child=Visible(members_of), max_length=MOST_ELEMENTS)
    batches = VisibleList(child=Visible(batches_of), max_length=MOST_BATCHES, required=False)
    fixed = ("building", "rulebook")

    class Meta:
        model = Lot
        fields = [
            "id",
            "project",
            "building",
            "code",
            "rulebook",
            "design",
            "members",
            "batches",
            "state",
            "verdict",
            "version",
            "result",
            "created_at",
        ]
        read_only_fields = ["project", "state", "verdict", "version", "result"]


class LotFilter(FilterSet):
    batch = filters.UUIDFilter("batches")

    class Meta:
        model = Lot
        fields = ["project", "building", "code", "rulebook", "state", "verdict"]


class SignatureSerializer(Strict):
    version = serializers.CharField(max_length=64, help_text="The lot's `version`, as the signer saw it.")
    comment = serializers.CharField(max_length=2000, default="", allow_blank=True)


class SignOffSerializer(StrictModel):
    actor = serializers.CharField(source="actor.username", allow_null=True)

    class Meta:
        model = SignOff
        fields = ["id", "lot", "state", "actor", "comment", "version", "document", "result", "created_at"]


def _lots_with_parts(user: User) -> QuerySet[Lot]:
    return lots_of(user).prefetch_related("members", "batches")


class Lots(Creatable, Editable, Deletable, TakesRecords):
    serializer_class = LotSerializer
    filterset_class = LotFilter
    search_fields = ["code", "building__code", "building__name"]
    visible = _lots_with_parts
    creator = lots.create_lot
    updater = lots.update_lot
    deleter = lots.delete_lot

    @extend_schema(request=SignatureSerializer, responses=LotSerializer)
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: str) -> Response:
        return self._sign("submit", request.data)

    @extend_schema(request=SignatureSerializer, responses=LotSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: str) -> Response:
        return self._sign("accept", request.data)

    @extend_schema(request=SignatureSerializer, responses=LotSerializer)
    @action(detail=True, methods=["post"], url_path="return")
    def send_back(self, request: Request, pk: str) -> Response:
        return self._sign("return", request.data)

    def _sign(self, move: str, data: Any) -> Response:
        lot, signature = self.get_object(), SignatureSerializer(data=data)
        signature.is_valid(raise_exception=True)
        signed = sign_off.sign(self.actor, lot, move, **signature.validated_data)
        return Response(self.get_serializer(signed.lot).data)


class SignOffs(Readable):
    serializer_class = SignOffSerializer
    filterset_fields = ["lot", "state"]
    visible = sign_offs_of
