from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from acceptance.documents.fields import LONGEST_REMARKS
from acceptance.documents.subjects import MOST_ELEMENTS
from inspection.api.fields import Strict, StrictModel, Visible
from inspection.api.papers import TakesPapers
from inspection.api.protocol import FilterSet
from inspection.api.resources import Editable
from inspection.api.signing import HasForms, with_acts
from inspection.lots.selectors import lots_of
from inspection.nonconformances.models import Nonconformance
from inspection.nonconformances.selectors import nonconformances_of
from inspection.programmes.models import Role
from inspection.workflow.nonconformances import assign, raise_nonconformance

_TOLD = [
    "id",
    "lot",
    "number",
    "round",
    "item",
    "title",
    "cause",
    "findings",
    "members",
    "progress",
    "way",
    "superseded",
]
_STEPS = ["rework", "finding", "plan", "agreement", "closure"]


class NonconformanceSerializer(StrictModel):
    version = serializers.CharField(source="lot.version", read_only=True)
    is_overdue = serializers.BooleanField(read_only=True)

    class Meta:
        model = Nonconformance
        fields = [*_TOLD, "responsible", "due_on", "is_overdue", *_STEPS, "version", "created_at"]
        read_only_fields = [*_TOLD, *_STEPS]


class RaisingSerializer(Strict):
    lot = Visible(lots_of)
    item = serializers.CharField(max_length=64)
    finding = serializers.CharField(max_length=LONGEST_REMARKS)
    members = serializers.ListField(child=serializers.CharField(), max_length=MOST_ELEMENTS, required=False)
    responsible = serializers.ChoiceField(Role.choices, required=False)
    due_on = serializers.DateField(required=False)


class NonconformanceFilter(FilterSet):
    project = filters.UUIDFilter("lot__project")
    open = filters.BooleanFilter("way", lookup_expr="isnull")

    class Meta:
        model = Nonconformance
        fields = ["lot", "item", "cause", "progress", "way", "responsible"]


@with_acts("nonconformance")
class Nonconformances(Editable, TakesPapers, HasForms):
    serializer_class = NonconformanceSerializer
    filterset_class = NonconformanceFilter
    visible = nonconformances_of
    updater = assign

    @extend_schema(request=RaisingSerializer, responses={201: NonconformanceSerializer})
    def create(self, request: Request) -> Response:
        """The supervisor raises one. A failure raises its own."""
        raised = raise_nonconformance(self.actor, **self.validated(RaisingSerializer))
        return Response(self.get_serializer(raised).data, status=201)
