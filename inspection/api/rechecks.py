from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from inspection.api.fields import StrictModel
from inspection.api.protocol import FilterSet
from inspection.api.resources import Readable
from inspection.rechecks import services
from inspection.rechecks.models import Recheck
from inspection.rechecks.selectors import rechecks_of


class RecheckSerializer(StrictModel):
    element = serializers.CharField(source="member.code")
    confirmed_by = serializers.CharField(source="confirmed_by.username", allow_null=True)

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
            "confirmed_by",
            "confirmed_at",
        ]


class RecheckFilter(FilterSet):
    project = filters.UUIDFilter("lot__project")
    current = filters.BooleanFilter("superseded_at", lookup_expr="isnull")

    class Meta:
        model = Recheck
        fields = ["lot", "member", "method", "outcome"]


class Rechecks(Readable):
    serializer_class = RecheckSerializer
    filterset_class = RecheckFilter
    visible = rechecks_of

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, pk: str) -> Response:
        """The designer confirms an adequate result."""
        return Response(self.get_serializer(services.confirm(self.actor, self.get_object())).data)
