"""How requests are read, and lists paged and filtered."""

from collections.abc import Mapping
from typing import IO, Any

from django.db import models
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from acceptance.documents.fields import quoted
from acceptance.json_text import MOST_BYTES, read_json
from inspection.common.errors import Refusal


class ExactJSONParser(BaseParser):
    """The same reader as the command line's: exact decimals, and the same limits."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        return read_json(stream.read(MOST_BYTES + 1))


class AlwaysJSON(DefaultContentNegotiation):
    """A client that asks for a PDF gets its PDF, and its errors as JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        """The framework's `nullable` means nothing in OpenAPI 3.1."""
        page = super().get_paginated_response_schema(schema)
        page["properties"] |= {name: {"type": ["string", "null"], "format": "uri"} for name in ("next", "previous")}
        return page


class FilterSet(filters.FilterSet):
    # Plain ids: a lookup among all rows would tell an outsider which ids exist.
    FILTER_DEFAULTS = {**filters.FilterSet.FILTER_DEFAULTS, models.ForeignKey: {"filter_class": filters.UUIDFilter}}


class Filters(filters.DjangoFilterBackend):
    filterset_base = FilterSet

    def filter_queryset(self, request: Request, queryset: models.QuerySet[Any], view: Any) -> Any:
        """A misspelt filter is an error: ignored, it would answer with rows that were not asked for."""
        filterset = self.get_filterset_class(view, queryset)
        known = {"page", "page_size", "search", *(filterset.base_filters if filterset else ())}
        if unknown := sorted(request.query_params.keys() - known):
            raise Refusal(_("There is no such filter."), path=quoted(unknown[0]))
        return super().filter_queryset(request, queryset, view)
