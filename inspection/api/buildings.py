"""Buildings: their division into lots, and the roll-up of those."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from acceptance.documents.subjects import MOST_BATCHES, MOST_ELEMENTS, LotDesign
from acceptance.rulebooks import get_rulebook
from inspection.api.fields import DocumentField, Strict, StrictModel, Visible, VisibleList
from inspection.api.resources import Creatable, Deletable, Editable
from inspection.api.signing import HasForms, with_acts
from inspection.api.subjects import LotSerializer
from inspection.lots.selectors import batches_of
from inspection.programmes import buildings, selectors
from inspection.programmes.models import Building
from inspection.workflow import division
from inspection.workflow.roll_up import roll_up


class BuildingSerializer(StrictModel):
    project = Visible(selectors.projects_of)
    fixed = ("project",)

    class Meta:
        model = Building
        fields = ["id", "project", "code", "name", "inspect_by"]
        read_only_fields = ["inspect_by"]


class ProposingSerializer(Strict):
    rulebook = serializers.CharField(max_length=64)
    location = serializers.ChoiceField(["outside", "inside"], required=False)


class ShareSerializer(Strict):
    code = serializers.CharField(max_length=64)
    members = serializers.ListField(child=serializers.CharField(max_length=64), max_length=MOST_ELEMENTS)
    rooms = serializers.IntegerField(min_value=1, allow_null=True, required=False)


class DividingSerializer(Strict):
    rulebook = serializers.CharField(max_length=64)
    design = DocumentField(LotDesign)
    batches = VisibleList(child=Visible(batches_of), max_length=MOST_BATCHES, required=False)
    lots = serializers.ListField(child=ShareSerializer(), max_length=division.MOST_LOTS)


class WorkItemSerializer(Strict):
    rulebook = serializers.CharField()
    lots = serializers.ListField(child=serializers.UUIDField(), source="lot_ids")
    sign_off = serializers.UUIDField(source="sign_off.id", allow_null=True)


class RollUpSerializer(Strict):
    work_items = WorkItemSerializer(many=True)
    unlotted = serializers.ListField(child=serializers.CharField())
    division = serializers.UUIDField(source="division.id", allow_null=True)
    building = serializers.UUIDField(source="building.id", allow_null=True)
    with_way_out = serializers.ListField(child=serializers.CharField(), source="way_outs")
    version = serializers.CharField()


@with_acts("building")
class Buildings(Creatable, Editable, Deletable, HasForms):
    serializer_class = BuildingSerializer
    filterset_fields = ["project", "code"]
    search_fields = ["code", "name"]
    visible = selectors.buildings_of
    creator = buildings.create_building
    updater = buildings.update_building
    deleter = buildings.delete_part

    @extend_schema(request=ProposingSerializer, responses=ShareSerializer(many=True), filters=False)
    @action(detail=True, methods=["post"], url_path="propose-lots", pagination_class=None)
    def propose_lots(self, request: Request, pk: str) -> Response:
        """A division by the rulebook's rule. Nothing is stored."""
        building, asked = self.get_object(), self.validated(ProposingSerializer)
        shares = division.propose(building, get_rulebook(asked["rulebook"]), asked.get("location"))
        return Response(ShareSerializer(shares, many=True).data)

    @extend_schema(request=DividingSerializer, responses={201: LotSerializer(many=True)}, filters=False)
    @action(detail=True, methods=["post"], pagination_class=None)
    def divide(self, request: Request, pk: str) -> Response:
        """Make all of these lots, or none."""
        building, given = self.get_object(), self.validated(DividingSerializer)
        given["lots"] = [division.Share(**share) for share in given["lots"]]
        return Response(LotSerializer(division.divide(self.actor, building, **given), many=True).data, status=201)

    @extend_schema(responses=RollUpSerializer)
    @action(detail=True, url_path="roll-up")
    def roll_up(self, request: Request, pk: str) -> Response:
        """The sign-offs that stand, and the `version` to sign at."""
        return Response(RollUpSerializer(roll_up(self.get_object())).data)
