from django.db.models import QuerySet
from django_filters import rest_framework as filters
from rest_framework import serializers

from inspection.accounts.models import User
from inspection.api.fields import StrictModel
from inspection.api.protocol import FilterSet
from inspection.api.resources import Readable
from inspection.api.signing import with_acts
from inspection.rechecks.models import Recheck
from inspection.rechecks.selectors import rechecks_of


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
