from typing import get_args

from django_filters import rest_framework as filters
from rest_framework import serializers

from acceptance.documents.capacity import DesignCheck
from acceptance.documents.subjects import ElementKind
from inspection.api.fields import DocumentField, StrictModel, Visible
from inspection.api.protocol import FilterSet
from inspection.api.resources import Creatable, Deletable, Editable
from inspection.programmes import buildings, projects, selectors
from inspection.programmes.models import Floor, Member, Membership, Programme, Project
from inspection.workflow.lots import update_member


class ProgrammeSerializer(StrictModel):
    class Meta:
        model = Programme
        fields = ["id", "name", "is_demo", "created_at"]
        read_only_fields = ["is_demo"]


class Programmes(Creatable, Editable):
    serializer_class = ProgrammeSerializer
    search_fields = ["name"]
    visible = selectors.programmes_of
    creator = projects.create_programme
    updater = projects.update_programme


class ProjectSerializer(StrictModel):
    programme = Visible(selectors.programmes_of)
    fixed = ("programme",)

    class Meta:
        model = Project
        fields = ["id", "programme", "name", "location", "created_at"]


class Projects(Creatable, Editable):
    serializer_class = ProjectSerializer
    filterset_fields = ["programme"]
    search_fields = ["name", "location"]
    visible = selectors.projects_of
    creator = projects.create_project
    updater = projects.update_project


class MembershipSerializer(StrictModel):
    project = Visible(selectors.projects_of)
    username = serializers.CharField(max_length=64)
    name = serializers.CharField(source="user.name", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "project", "username", "name", "role"]


class Memberships(Creatable, Deletable):
    """Posting for a user who is already on the team changes their role."""

    serializer_class = MembershipSerializer
    filterset_fields = ["project", "role"]
    visible = selectors.memberships_of
    creator = projects.set_role
    deleter = projects.remove_from_team


class FloorSerializer(StrictModel):
    building = Visible(selectors.buildings_of)

    class Meta:
        model = Floor
        fields = ["id", "building", "level"]


class Floors(Creatable, Deletable):
    serializer_class = FloorSerializer
    filterset_fields = ["building"]
    visible = selectors.floors_of
    creator = buildings.create_floor
    deleter = buildings.delete_part


class LevelField(serializers.IntegerField):
    def to_representation(self, value: Floor) -> int:  # type: ignore[override]
        return value.level


class MemberSerializer(StrictModel):
    """An element of the document format, in a building. `floor` is the level, which is added if it is new."""

    building = Visible(selectors.buildings_of)
    floor = LevelField()
    kind = serializers.ChoiceField(get_args(ElementKind), required=False)
    checks = DocumentField(list[DesignCheck], required=False)
    fixed = ("building",)

    class Meta:
        model = Member
        fields = ["id", "building", "floor", "code", "kind", "area_m2", "faces", "checks"]


class MemberFilter(FilterSet):
    floor = filters.NumberFilter("floor__level")
    lot = filters.UUIDFilter("lots")

    class Meta:
        model = Member
        fields = ["building", "code", "kind"]


class Members(Creatable, Editable, Deletable):
    serializer_class = MemberSerializer
    filterset_class = MemberFilter
    search_fields = ["code"]
    visible = selectors.members_of
    creator = buildings.create_member
    updater = update_member
    deleter = buildings.delete_part
