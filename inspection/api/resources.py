"""Viewsets that read through a selector and write through services."""

from collections.abc import Callable
from typing import Any, ClassVar

from django.db.models import QuerySet
from rest_framework import mixins, viewsets
from rest_framework.serializers import BaseSerializer

from inspection.accounts.models import User
from inspection.api.authentication import actor_of


class Readable(viewsets.ReadOnlyModelViewSet[Any]):
    http_method_names = ["get", "post", "patch", "delete", "head", "options"]
    metadata_class = None
    visible: ClassVar[Callable[[User], QuerySet[Any]]]

    @property
    def actor(self) -> User:
        return actor_of(self.request)

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.get_serializer_class().Meta.model.objects.none()  # type: ignore[attr-defined]
        return type(self).visible(self.actor)

    def validated(self, serializer_class: type[BaseSerializer[Any]]) -> dict[str, Any]:
        """The body of a request to one of its actions."""
        serializer = serializer_class(data=self.request.data, context=self.get_serializer_context())
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)


class Creatable(mixins.CreateModelMixin, Readable):
    creator: ClassVar[Callable[..., Any]]

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        serializer.instance = type(self).creator(self.actor, **serializer.validated_data)


class Editable(mixins.UpdateModelMixin, Readable):
    updater: ClassVar[Callable[..., Any]]

    def perform_update(self, serializer: BaseSerializer[Any]) -> None:
        serializer.instance = type(self).updater(self.actor, serializer.instance, **serializer.validated_data)


class Deletable(mixins.DestroyModelMixin, Readable):
    deleter: ClassVar[Callable[..., None]]

    def perform_destroy(self, instance: Any) -> None:
        type(self).deleter(self.actor, instance)
