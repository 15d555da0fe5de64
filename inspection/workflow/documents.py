"""Stored batches and lots as documents of the public format."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from acceptance.documents.parsing import parse
from acceptance.documents.subjects import BatchDocument, LotDocument
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.workflow.maturity import matured_records
from inspection.workflow.on_file import Parts, parts_of

Document = dict[str, Any]


def batch_document(batch: Batch) -> Document:
    records = matured_records(batch)
    others = [record for record in records if record["kind"] not in ("specimens", "checklist")]
    described = {"maker": batch.maker, "production_run": batch.production_run, "delivered_on": batch.delivered_on}
    return {
        "type": "batch",
        "rulebook": batch.rulebook,
        "code": batch.code,
        "tonnes": float(batch.tonnes),
        **{name: str(value) for name, value in described.items() if value},
        "design": batch.design,
        "groups": [
            {k: v for k, v in record.items() if k != "kind"} for record in records if record["kind"] == "specimens"
        ],
        "checklist": [record for record in records if record["kind"] == "checklist"],
        **({"records": others} if others else {}),
    }


def lot_document(lot: Lot, parts: Parts | None = None, known: Mapping[UUID, Document] | None = None) -> Document:
    """`known` has the documents of batches that the caller holds, by their ids."""
    parts, known = parts or parts_of(lot), known or {}
    return {
        "type": "lot",
        "rulebook": lot.rulebook,
        "code": lot.code,
        "design": lot.design,
        "elements": [member.as_element() for member in parts.members.values()],
        "records": matured_records(lot),
        "batches": [known.get(batch.id) or batch_document(batch) for batch in parts.batches],
    }


def parsed_lot(lot: Lot) -> LotDocument:
    return parse(LotDocument, lot_document(lot))


def parsed_batch(batch: Batch) -> BatchDocument:
    return parse(BatchDocument, batch_document(batch))


def document_of(subject: Lot | Batch) -> Document:
    return lot_document(subject) if isinstance(subject, Lot) else batch_document(subject)
