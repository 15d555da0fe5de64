from django.db.models import QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from inspection.accounts.models import User
from inspection.api.fields import StrictModel
from inspection.api.protocol import FilterSet
from inspection.api.resources import Readable
from inspection.api.signing import with_acts
from inspection.rechecks.models import Recheck
from inspection.rechecks.selectors import rechecks_of
from inspection.reports.calculation import calculation_file


class RecheckSerializer(StrictModel):
    element = serializers.CharField(source="member.code")
    items = serializers.ListField(child=serializers.CharField())
    version = serializers.CharField(source="lot.version")

    class Meta:
        model = Recheck
        fields = [
            "id",
            "lot",
            "member",
            "element",
            "method",
            "outcome",
            "result",
            "created_at",
            "finished_at",
            "superseded_at",
            "items",
            "confirmation",
            "is_excused",
            "version",
        ]


class RecheckFilter(FilterSet):
    project = filters.UUIDFilter("lot__project")
    current = filters.BooleanFilter("superseded_at", lookup_expr="isnull")

    class Meta:
        model = Recheck
        fields = ["lot", "member", "method", "outcome"]


def _rechecks_with_lots(user: User) -> QuerySet[Recheck]:
    return rechecks_of(user).select_related("lot")


@with_acts("recheck")
class Rechecks(Readable):
    serializer_class = RecheckSerializer
    filterset_class = RecheckFilter
    visible = _rechecks_with_lots

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> FileResponse:
        """Its calculation sheet, once it has been worked out."""
        return calculation_file(self.get_object())
