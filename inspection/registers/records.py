"""A register for each kind of record, as it stands after corrections and rework."""

from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy

from inspection.common.language import language, local
from inspection.evidence.models import Record
from inspection.evidence.selectors import CURRENT
from inspection.registers.base import Register, Rows, Selection, few_enough, searching
from sheets.columns import Layout
from sheets.documents import record_values
from sheets.layouts import LAYOUTS


def _values(record: Record) -> dict[str, Any]:
    subject = record.subject
    values = record_values(subject.book, subject.document_type, subject.code, record.data, language())
    return {**values, "record": str(record.id)}


def _register(layout: Layout) -> Register:
    def current(subjects: Q) -> QuerySet[Record]:
        records = Record.objects.filter(subjects, CURRENT, kind=layout.name)
        return records.order_by("lot__code", "batch__code", "created_at", "id")

    def rows(selection: Selection) -> Rows:
        related = current(selection.scope.of_subjects()).select_related("lot__project", "batch__project", "recorded_by")
        return related.defer("lot__result", "batch__result")

    def index(selection: Selection) -> QuerySet[Record]:
        scope, found = selection.scope, Q(code__icontains=selection.given.get("q", ""))
        lots, batches = (few_enough(subjects.filter(found)) for subjects in (scope.lots(), scope.batches()))
        return current(Q(lot__in=lots) | Q(batch__in=batches))

    return Register(
        layout.name,
        lambda: local(layout.title),
        rows,
        {"q": searching(gettext_lazy("Lot or batch"), "lot__code", "batch__code")},
        layout=layout,
        values=_values,
        project_of=lambda record: record.subject.project,
        derived={
            gettext_lazy("Entered by"): lambda record: record.recorded_by.name,
            gettext_lazy("Entered at"): lambda record: timezone.make_naive(record.created_at),
        },
        page_of=lambda record: record.subject,
        index=index,
    )


RECORDS = [_register(layout) for layout in LAYOUTS.values() if layout.is_evidence]
