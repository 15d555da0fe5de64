"""What waits for the caller, what they have been told, and where a project's news is sent."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from inspection.acts.inbox import Task, inbox
from inspection.api.authentication import actor_of
from inspection.api.fields import Strict, StrictModel, Visible
from inspection.api.resources import Creatable, Deletable, Editable
from inspection.notices import services
from inspection.notices.models import Notice, Webhook
from inspection.programmes.selectors import projects_of


class TaskSerializer(Strict):
    type = serializers.SerializerMethodField()
    id = serializers.UUIDField(source="subject.pk")
    name = serializers.CharField(source="subject")
    project = serializers.UUIDField(source="project_id")
    detail = serializers.CharField()
    due_on = serializers.DateField(allow_null=True)
    is_overdue = serializers.BooleanField()

    def get_type(self, task: Task) -> str:
        return str(task.subject._meta.model_name)


class TraySerializer(Strict):
    name = serializers.CharField()
    title = serializers.CharField()
    tasks = TaskSerializer(many=True)
    has_more = serializers.BooleanField()


class Inbox(APIView):
    metadata_class = None

    @extend_schema(responses=TraySerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(TraySerializer(inbox(actor_of(request)), many=True).data)


class NoticeSerializer(StrictModel):
    class Meta:
        model = Notice
        fields = ["id", "project", "text", "subject_type", "subject_id", "is_read", "created_at"]
        read_only_fields = ["project", "text", "subject_type", "subject_id"]


class Notices(Editable):
    serializer_class = NoticeSerializer
    filterset_fields = ["project", "is_read"]
    visible = services.notices_of
    updater = services.mark


class WebhookSerializer(StrictModel):
    project = Visible(projects_of)
    address = serializers.CharField(source="*", read_only=True)

    class Meta:
        model = Webhook
        fields = ["id", "project", "address", "url", "secret"]
        extra_kwargs = {"url": {"write_only": True}, "secret": {"write_only": True}}


class Webhooks(Creatable, Deletable):
    """Posting for a project that has one replaces it."""

    serializer_class = WebhookSerializer
    filterset_fields = ["project"]
    visible = services.webhooks_of
    creator = services.set_webhook
    deleter = services.remove_webhook
