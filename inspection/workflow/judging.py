"""Judge what is stored, keep the result, and queue what follows from it.

Callers are in a transaction and hold the subject's lock. Locks are taken batches first, then members, then lots,
each in order of id, so that two transactions never wait for each other.
"""

from collections.abc import Iterable

from django.db.models import QuerySet

from acceptance.documents.parsing import parse
from acceptance.documents.subjects import BatchDocument, LotDocument
from acceptance.judging import judge_batch, judge_lot
from acceptance.reports import subject_report
from acceptance.results import Status
from inspection.accounts.models import User
from inspection.common.digests import digest_of
from inspection.common.models import Row
from inspection.ledger import services as ledger
from inspection.ledger.models import Action
from inspection.lots.models import Lot, SignOff, State
from inspection.materials.models import Batch
from inspection.rechecks import services as rechecks
from inspection.rechecks.selectors import current_rechecks
from inspection.workflow.documents import Document, batch_document, lot_document, members_by_code


def lock_all(rows: QuerySet[Row]) -> list[Row]:
    return list(rows.select_for_update(no_key=True, of=["self"]).order_by("id"))


def rejudge(subject: Lot | Batch) -> None:
    if isinstance(subject, Lot):
        rejudge_lot(subject)
    else:
        rejudge_batch(subject)


def rejudge_batch(batch: Batch) -> None:
    """Also every lot built from it, in every project, signed or not."""
    document = parse(BatchDocument, batch_document(batch))
    _take_result(batch, subject_report(document, judge_batch(document)))
    batch.save(update_fields=["verdict", "result"])
    rejudge_lots(lock_all(batch.lots.all()))


def rejudge_lots(lots: Iterable[Lot]) -> None:
    for lot in lots:
        rejudge_lot(lot)


def rejudge_lot(lot: Lot) -> Document:
    """Returns the document that was judged."""
    members = members_by_code(lot)
    data = lot_document(lot, members.values())
    document = parse(LotDocument, data)
    judgement = judge_lot(document)
    _take_result(lot, subject_report(document, judgement))
    lot.version = digest_of([data, judgement.rulebook.version])
    newly_weakened = rechecks.queue(lot, judgement.orders, members)
    if lot.state == State.ACCEPTED and (newly_weakened or lot.verdict != Status.PASS):
        enter_state(None, lot, State.SUSPENDED, data)
    else:
        lot.save(update_fields=["verdict", "result", "version"])
    return data


def _take_result(subject: Lot | Batch, result: Document) -> None:
    """A failure goes in the ledger, where it stays whatever later evidence does to the verdict."""
    if result["verdict"] == Status.FAIL and subject.verdict != Status.FAIL:
        failed = [item["item"] for item in result["items"] if item["status"] == Status.FAIL]
        ledger.write(None, Action.FAILED, subject, {"items": failed})
    subject.verdict, subject.result = result["verdict"], result


def enter_state(actor: User | None, lot: Lot, state: State, document: Document, comment: str = "") -> SignOff:
    lot.state = state
    lot.save(update_fields=["state", "verdict", "result", "version"])
    result = {**lot.result, "rechecks": [recheck.result for recheck in current_rechecks(lot) if recheck.result]}
    sign_off = SignOff.objects.create(
        lot=lot, state=state, actor=actor, comment=comment, version=lot.version, document=document, result=result
    )
    ledger.write(actor, Action(state.value), lot, {"sign_off": sign_off.id, "version": lot.version})
    return sign_off
