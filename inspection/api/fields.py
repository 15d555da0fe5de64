"""Serializer parts that every resource uses."""

from collections.abc import Callable, Mapping
from typing import Any

from django.db.backends.base.operations import BaseDatabaseOperations
from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers

from acceptance.documents.fields import quoted
from inspection.accounts.models import User


class DocumentField(serializers.Field[Any, Any, Any, Any]):
    """A part of the document format. It passes through untouched, to the one validation in the services."""

    def __init__(self, shape: Any, **options: Any) -> None:
        self.shape = shape
        super().__init__(**options)

    def to_internal_value(self, data: Any) -> Any:
        return data

    def to_representation(self, value: Any) -> Any:
        return value


class Visible(serializers.PrimaryKeyRelatedField[Any]):
    """The id of something that the caller can see. Any other id reads as one that does not exist."""

    def __init__(self, selector: Callable[[User], QuerySet[Any]], **options: Any) -> None:
        self.selector = selector
        super().__init__(pk_field=serializers.UUIDField(), **options)

    def get_queryset(self) -> QuerySet[Any]:
        return self.selector(self.context["request"].user)


class VisibleList(serializers.ListField):
    def to_internal_value(self, data: Any) -> list[Any]:
        # The length first: each id costs a query.
        if isinstance(data, list) and self.max_length and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)

    def to_representation(self, data: Any) -> list[Any]:
        return super().to_representation(data.all())


class Strict(serializers.Serializer[Any]):
    """A misspelt or read-only field is an error, and does not vanish."""

    # Set when the thing is made, and never after.
    fixed: tuple[str, ...] = ()

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            writable = {name for name, field in self.fields.items() if not field.read_only}
            if unknown := data.keys() - writable.difference(self.fixed if self.instance else ()):
                message = _("There is no such field, or it cannot be set.")
                raise serializers.ValidationError({quoted(name): message for name in sorted(unknown)[:50]})
        return super().to_internal_value(data)


class StrictModel(Strict, serializers.ModelSerializer[Model]):
    def get_validators(self) -> list[Any]:
        """Uniqueness is the services' and the database's to enforce."""
        return []

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        """PostgreSQL's bounds on SQLite too, so that the API is the same on both and its data can be moved."""
        kind, options = super().build_standard_field(field_name, model_field)
        if bounds := BaseDatabaseOperations.integer_field_ranges.get(model_field.get_internal_type()):
            for name, tighter, bound in zip(("min_value", "max_value"), (max, min), bounds, strict=True):
                if name in options:
                    options[name] = tighter(options[name], bound)
        return kind, options
