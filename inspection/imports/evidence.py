"""Rows of site records and laboratory results. A row that is on file already adds nothing."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.adverse import is_adverse_in_lot
from acceptance.documents.parsing import parse_record, plain_data
from inspection.common.errors import REFUSALS, Conflict, Refusal
from inspection.common.storing import locked
from inspection.evidence.models import VOID, Record
from inspection.imports.run import Outcome, Run, Source, find
from inspection.lots.models import Lot
from inspection.materials.models import Batch, Hold
from inspection.programmes import access
from inspection.workflow import sample_results
from inspection.workflow.documents import parsed_lot
from inspection.workflow.recording import Submission, add_records
from sheets.documents import fitted_to, record_of

_ASIDES = ("note", "taken_on")


class _Entry(NamedTuple):
    source: Source
    data: dict[str, Any]


def import_evidence(run: Run, sources: Sequence[Source]) -> None:
    by_subject: dict[Lot | Batch, list[_Entry]] = defaultdict(list)
    for source in sources:
        with run.blaming(source):
            subject = _subject_of(run, source)
            access.require(run.actor, subject.project_id, access.RECORD)
            data = sample_results.completed(record_of(source.kind, source.row.values), subject)
            entry = _Entry(source, plain_data(parse_record(fitted_to(subject.book, subject.document_type, data))))
            by_subject[subject].append(entry)
    # Batches first, as everywhere that locks are taken.
    for subject in sorted(by_subject, key=lambda each: (isinstance(each, Lot), each.id)):
        entries, subject = by_subject[subject], locked(subject)
        before = _troubles(subject)
        _add(run, subject, _not_on_file(run, subject, entries))
        subject.refresh_from_db()
        if _troubles(subject) - before:
            run.troubled.append(subject.code)


def _troubles(subject: Lot | Batch) -> set[object]:
    """A further bad reading under an item that fails already adds a mark to its non-conformance."""
    if isinstance(subject, Batch):
        return {subject.id} if subject.hold == Hold.RECALLED else set()
    return {(each.id, mark) for each in subject.nonconformances.all() for mark in ("", *each.marks)}


def _subject_of(run: Run, source: Source) -> Lot | Batch:
    project, values = run.project_of(source), source.row.values
    if "lot" in values:
        # Site sheets name the house, whose lot may be called something else.
        within = project.lots.filter(building__code=values["lot"])
        if lot := project.lots.filter(code=values["lot"]).first():
            if within and lot not in within and not _names_lots(source):
                message = _("This is the code of one building and of another's lot. Head the column “Lot”.")
                raise Refusal(message, path="lot")
            return lot
        if len(fitting := within.filter(members__code=values["element"]) if "element" in values else within) > 1:
            raise Refusal(_("This building has several lots. Give the lot's code."), path="lot")
        return fitting.first() or within.first() or find(project.lots.all(), values["lot"], "lot")
    if "batch" in values:
        return run.batch(project, values["batch"], "batch")
    sample = sample_results.sample_named(values.get("group"))
    if sample is None or access.role_of(run.actor, sample.project_id) is None:
        raise Refusal(_("No specimens are registered under this code. Name the batch or the lot."), path="group")
    return sample.subject


def _names_lots(source: Source) -> bool:
    return any(each.field == "lot" and re.search("检验批|lot", each.key) for each in source.table.headings)


def _not_on_file(run: Run, subject: Lot | Batch, entries: list[_Entry]) -> list[_Entry]:
    """Each stored record answers for one row, so two places that really gave the same figures both count."""
    stored = subject.records.exclude(kind=VOID).select_related("replaced_by", "retirement")
    unmatched = {str(record.id): record for record in sorted(stored, key=lambda record: not record.is_current)}
    by_id, fresh = dict(unmatched), []
    for entry in sorted(entries, key=lambda entry: entry.source.row.values.get("record") not in by_id):
        with run.blaming(entry.source):
            named = by_id.get(entry.source.row.values.get("record", ""))
            if named and _measured(named.data) != _measured(entry.data):
                raise Conflict(_("This record is on file with other figures. Correct it on its page."), path="record")
            if match := named or next((each for each in unmatched.values() if _is_the_same(each, entry.data)), None):
                unmatched.pop(str(match.id), None)
                if not (named or match.is_current or run.is_a_repeat) and _may_have_failed_again(subject, entry.data):
                    message = _("A record like this no longer counts. If this is a new failure, give its date.")
                    raise Conflict(message, path="taken_on")
                run.done(entry.source, Outcome("same" if match.is_current else "withdrawn", supplied=entry.data))
            else:
                fresh.append(entry)
    return fresh


def _may_have_failed_again(subject: Lot | Batch, data: dict[str, Any]) -> bool:
    """Two failures can be worded alike, and only a date tells them apart."""
    if "taken_on" in data or data["kind"] == "specimens":
        return False
    if isinstance(subject, Batch):
        # Only an answer says whether it is good. A laboratory's pull-off is judged with the others.
        return not data.get("ok")
    record = parse_record(data)
    return is_adverse_in_lot(parsed_lot(subject).model_copy(update={"records": [record], "batches": []}), record)


def _measured(data: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in data.items() if name not in _ASIDES}


def _is_the_same(record: Record, data: dict[str, Any]) -> bool:
    if _measured(record.data) != _measured(data):
        return False
    if "taken_on" in record.data:
        return bool(data.get("taken_on", record.data["taken_on"]) == record.data["taken_on"])
    return bool(data.get("taken_on", "") <= timezone.localdate(record.created_at).isoformat())


def _add(run: Run, subject: Lot | Batch, entries: list[_Entry]) -> None:
    """Together, since a batch that is judged on half of its groups could be recalled for nothing."""
    try:
        if entries:
            add_records(run.actor, subject, [Submission(entry.data) for entry in entries])
    except REFUSALS:
        entries = _acceptable(run, subject, entries)
        add_records(run.actor, subject, [Submission(entry.data) for entry in entries])
    for entry in entries:
        run.done(entry.source, Outcome("new", supplied=entry.data))


def _acceptable(run: Run, subject: Lot | Batch, entries: list[_Entry]) -> list[_Entry]:
    good = []
    with transaction.atomic():
        for entry in entries:
            with run.blaming(entry.source):
                add_records(run.actor, subject, [Submission(entry.data)])
                good.append(entry)
        transaction.set_rollback(True)
    return good
