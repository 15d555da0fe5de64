from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from inspection.api.fields import Strict, StrictModel
from inspection.api.resources import Readable
from inspection.lots.models import Plan
from inspection.lots.selectors import plans_of
from inspection.workflow.plan_progress import points_of
from inspection.workflow.plans import move_points


class PointSerializer(Strict):
    number = serializers.IntegerField()
    kind = serializers.CharField(source="place.kind")
    element = serializers.CharField(source="place.element")
    face = serializers.CharField(source="place.face", allow_null=True)
    across_pct = serializers.IntegerField(source="place.across_pct", allow_null=True)
    up_pct = serializers.IntegerField(source="place.up_pct", allow_null=True)
    is_done = serializers.BooleanField()


class ListedPlanSerializer(StrictModel):
    class Meta:
        model = Plan
        fields = ["id", "lot", "round", "revision", "seed", "drawn", "moves", "created_at"]


class PlanSerializer(ListedPlanSerializer):
    points = serializers.SerializerMethodField()

    class Meta(ListedPlanSerializer.Meta):
        fields = [*ListedPlanSerializer.Meta.fields, "points"]

    @extend_schema_field(PointSerializer(many=True))
    def get_points(self, plan: Plan) -> Any:
        return PointSerializer(points_of(plan), many=True).data


class MoveSerializer(Strict):
    points = serializers.ListField(child=serializers.IntegerField(), max_length=1000)
    reason = serializers.CharField(max_length=500)
    element = serializers.CharField(max_length=64, required=False)
    face = serializers.ChoiceField(["a", "b"], required=False)
    across_pct = serializers.IntegerField(min_value=0, max_value=100, required=False)
    up_pct = serializers.IntegerField(min_value=0, max_value=100, required=False)


class Plans(Readable):
    """Every revision of every round's sampling plan. The last of a lot's current round is the one in force."""

    filterset_fields = ["lot", "round"]
    visible = plans_of

    def get_serializer_class(self) -> type[ListedPlanSerializer]:
        """How far a plan has been carried out takes its lot's records to tell, so a list leaves that out."""
        return ListedPlanSerializer if self.action == "list" else PlanSerializer

    @extend_schema(request=MoveSerializer, responses={201: PlanSerializer})
    @action(detail=True, methods=["post"])
    def move(self, request: Request, pk: str) -> Response:
        """The supervisor moves points, which makes a new revision."""
        plan = self.get_object()
        return Response(
            PlanSerializer(move_points(self.actor, plan, **self.validated(MoveSerializer))).data, status=201
        )
