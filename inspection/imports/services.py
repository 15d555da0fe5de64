"""Upload a spreadsheet, see what it would do, mend it, and confirm.

A preview is the import itself in a transaction that is rolled back, so the two cannot disagree. A register by itself is
only checked: its preview stores no house.
"""

import hashlib
from collections.abc import Mapping as Pairs
from collections.abc import Sequence
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acceptance.documents.fields import quoted
from acceptance.rulebooks import get_rulebook
from commands import VERSION
from inspection.accounts.models import User
from inspection.common.digests import digest_of
from inspection.common.errors import Conflict, Refusal
from inspection.common.language import local
from inspection.common.storing import apply_changes, locked, save_valid
from inspection.evidence.files import content_of, store
from inspection.imports import readings, set_up
from inspection.imports.evidence import import_evidence
from inspection.imports.models import Mapping, Upload
from inspection.imports.readings import PackedReading
from inspection.imports.report import report_of
from inspection.imports.run import Run, Source
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.programmes import access
from inspection.programmes.models import Project
from inspection.programmes.selectors import projects_of
from sheets.files.limits import MOST_BYTES, MOST_COLUMNS, too_large
from sheets.grid import cell_at
from sheets.layouts import LAYOUTS
from sheets.reading import Corrections, read_file

# Each of these is judged, in one transaction that on SQLite keeps every other writer waiting.
MOST_JUDGED_ROWS = 1_000
_MOST_CORRECTIONS, _LONGEST_CORRECTION = 2_000, 500
_ONE_BY_ONE = {"members": set_up.import_member, "batches": set_up.import_batch, "lots": set_up.import_lot}


def uploads_of(user: User) -> QuerySet[Upload]:
    return user.uploads.filter(project__in=projects_of(user)).select_related("project")


def upload_file(actor: User, *, project: Project, file: UploadedFile, **options: Any) -> Upload:
    """New houses take the project's first template, unless another or None is given."""
    access.require(actor, project.id, access.EVERYONE)
    if len(content := file.read(MOST_BYTES + 1)) > MOST_BYTES:
        raise Refusal(local(too_large().problems[0].message), path="file")
    upload = Upload(
        project=project, uploaded_by=actor, name=file.name or "", sha256=hashlib.sha256(content).hexdigest()
    )
    _set_options(upload, {"template": project.house_templates.first(), **options})
    reading = _read(actor, upload, content)
    if not reading.cells:
        raise Refusal(*(local(error.message) for error in reading.errors), path="file")
    upload.report, upload.file = _tried(actor, upload, reading), store("imports", content)
    return save_valid(upload, unique="name")


def revise_upload(
    actor: User,
    upload: Upload,
    *,
    corrections: Corrections | None = None,
    mappings: Sequence[Pairs[str, Any]] = (),
    **options: Any,
) -> Upload:
    """Each of `mappings` has a `kind`, a heading's `key`, and its `field`: empty to skip it, or None to forget."""
    _refuse_if_imported(upload)
    _set_options(upload, options)
    _correct(upload, corrections or {})
    with transaction.atomic():
        for each in mappings:
            _remember(actor, upload, **each)
    upload.report = _tried(actor, upload, _read(actor, upload))
    fields = {
        name: getattr(upload, name) for name in ("kind", "template", "rulebook", "corrections", "skipped", "report")
    }
    if not Upload.objects.filter(id=upload.id, imported_at=None).update(**fields):
        raise _imported_already()
    return upload


def confirm_upload(actor: User, upload: Upload, *, version: str, good_rows_only: bool = False) -> Upload:
    """All of it or none, unless the rows with errors are to be left out."""
    _refuse_if_imported(upload)
    reading = _read(actor, upload)
    with transaction.atomic():
        _refuse_if_imported(upload := locked(upload))
        with transaction.atomic():
            report = _imported(actor, upload, reading, is_a_trial=False)
            refusal = _objection(report, version, good_rows_only)
            transaction.set_rollback(bool(refusal))
        upload.report, upload.imported_at = report, None if refusal else timezone.now()
        upload.save(update_fields=["report", "imported_at"])
        if not refusal:
            mended = {sheet: sorted(cells) for sheet, cells in upload.corrections.items()}
            said = {
                "name": upload.name,
                "sha256": upload.sha256,
                "mended": mended,
                "skipped": upload.skipped,
                **report["counts"],
            }
            ledger.write(actor, Action.IMPORTED, upload.project, said)
    if refusal:
        raise refusal
    readings.forget(upload.id)
    return upload


@transaction.atomic
def discard_upload(actor: User, upload: Upload) -> None:
    """One that was imported stays, as the source of its rows."""
    _refuse_if_imported(upload := locked(upload))
    readings.forget(upload.id)
    upload.delete()
    transaction.on_commit(lambda: upload.file.delete(save=False), robust=True)


def _objection(report: dict[str, Any], version: str, good_rows_only: bool) -> Conflict | None:
    if report["version"] != version:
        return Conflict(
            _("Something has changed since the preview. Nothing was imported. Look at it again."), path="version"
        )
    if report["counts"]["errors"] and not good_rows_only:
        return Conflict(_("The file has errors, so nothing was imported. Mend them, or import the good rows only."))
    return None


def _imported_already() -> Conflict:
    return Conflict(_("This file has been imported."))


def _refuse_if_imported(upload: Upload) -> None:
    if upload.imported_at:
        raise _imported_already()


def _set_options(upload: Upload, options: dict[str, Any]) -> None:
    apply_changes(upload, options)
    if upload.kind and upload.kind not in LAYOUTS:
        raise Refusal(_("There is no such kind of sheet."), path="kind")
    if upload.template and upload.template.project_id != upload.project_id:
        raise Refusal(_("This template belongs to another project."), path="template")
    if upload.rulebook:
        get_rulebook(upload.rulebook)


def _correct(upload: Upload, corrections: Corrections) -> None:
    for sheet, cells in corrections.items():
        for cell, text in cells.items():
            try:
                is_a_cell = cell_at(cell)[1] < MOST_COLUMNS
            except ValueError:
                is_a_cell = False
            if not is_a_cell or len(text) > _LONGEST_CORRECTION or not sheet.isprintable():
                raise Refusal(
                    _("“%(cell)s” is no cell, or its text is too long.") % {"cell": quoted(cell)}, path="corrections"
                )
            upload.corrections.setdefault(sheet, {})[cell] = text
    if sum(map(len, upload.corrections.values())) > _MOST_CORRECTIONS:
        raise Refusal(_("At most %(most)s at a time.") % {"most": _MOST_CORRECTIONS}, path="corrections")


def _remember(actor: User, upload: Upload, *, kind: str, key: str, field: str | None) -> None:
    if kind not in LAYOUTS or (field and field not in LAYOUTS[kind].by_name):
        raise Refusal(_("There is no such field, or it cannot be set."), path="mappings")
    actor.mappings.filter(kind=kind, heading=key).delete()
    upload.skipped[kind] = [each for each in upload.skipped.get(kind, ()) if each != key]
    if field == "" and LAYOUTS[kind].is_evidence:
        upload.skipped[kind].append(key)
    elif field is not None:
        save_valid(Mapping(user=actor, kind=kind, heading=key, field=field), unique="heading")


def _mappings(user: User, upload: Upload) -> dict[str, dict[str, str]]:
    mappings = {kind: dict.fromkeys(keys, "") for kind, keys in upload.skipped.items()}
    for kind, heading, field in user.mappings.values_list("kind", "heading", "field"):
        mappings.setdefault(kind, {}).setdefault(heading, field)
    return mappings


def _read(actor: User, upload: Upload, content: bytes | None = None) -> PackedReading:
    options: dict[str, Any] = {
        "kind": upload.kind or None,
        "mappings": _mappings(actor, upload),
        "corrections": upload.corrections,
    }
    how = digest_of([VERSION, upload.sha256, upload.name, options])
    if reading := readings.kept(upload.id, how):
        return reading
    reading = readings.packed(read_file(content_of(upload) if content is None else content, upload.name, **options))
    if reading.cells:
        readings.keep(upload.id, how, reading)
    return reading


def _tried(actor: User, upload: Upload, reading: PackedReading) -> dict[str, Any]:
    with transaction.atomic():
        report = _imported(actor, upload, reading, is_a_trial=True)
        transaction.set_rollback(True)
    return report


def _imported(actor: User, upload: Upload, reading: PackedReading, *, is_a_trial: bool) -> dict[str, Any]:
    run, sources = Run(actor, upload), [Source(table, row) for table in reading.tables for row in table.rows]
    houses = [source for source in sources if source.table.kind == "houses"]
    others = [source for source in sources if source.table.kind != "houses"]
    if others and len(sources) > MOST_JUDGED_ROWS:
        message = _(
            "Except for a house register by itself, a file may have %(most)s rows. This has %(rows)s. Split it."
        )
        raise Refusal(message % {"most": MOST_JUDGED_ROWS, "rows": len(sources)}, path="file")
    try:
        set_up.import_houses(run, houses, are_needed=bool(others), is_a_trial=is_a_trial)
        for kind, work in _ONE_BY_ONE.items():
            for source in (source for source in others if source.kind == kind):
                run.attempt(source, work)
        import_evidence(run, [source for source in others if LAYOUTS[source.kind].is_evidence])
    except OperationalError as error:
        # Across many lots, locks cannot always be taken in the usual order.
        if "deadlock" not in str(error):
            raise
        raise Conflict(_("Others are working on these lots just now. Nothing was imported. Try again.")) from None
    return report_of(reading, sources, run)
