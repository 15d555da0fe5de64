"""A register for each kind of record, as it stands after corrections and rework."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy

from inspection.common.language import language, local
from inspection.evidence.models import Record
from inspection.evidence.selectors import CURRENT
from inspection.registers.base import Register, Rows, Selection, searching
from sheets.columns import Layout
from sheets.documents import record_values
from sheets.layouts import LAYOUTS


def _values(record: Record) -> dict[str, Any]:
    subject = record.subject
    values = record_values(subject.book, subject.document_type, subject.code, record.data, language())
    return {**values, "record": str(record.id)}


def _register(layout: Layout) -> Register:
    def rows(selection: Selection) -> Rows:
        records = Record.objects.filter(selection.scope.of_subjects(), CURRENT, kind=layout.name)
        related = records.select_related("lot__project", "batch__project", "recorded_by")
        return related.defer("lot__result", "batch__result").order_by("lot__code", "batch__code", "created_at", "id")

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
    )


RECORDS = [_register(layout) for layout in LAYOUTS.values() if layout.is_evidence]
