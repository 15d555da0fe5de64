"""Rows of houses, members, batches and lots, each through the service that the API calls."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from inspection.common.errors import REFUSALS, Conflict, Refusal
from inspection.houses.register import MOST_LOOKED_UP, Registrar
from inspection.imports.run import Outcome, Run, Source, compared, find
from inspection.lots.selectors import free_members
from inspection.programmes.buildings import create_member
from inspection.programmes.models import Project
from inspection.registers.subjects import batch_values, lot_values, values_of_member
from inspection.workflow import batches, lots
from sheets.cells.words import read_codes
from sheets.documents import batch_of, element_of, house_of, lot_design_of

_NEW, _SAME = Outcome("new"), Outcome("same")


def import_houses(run: Run, sources: Sequence[Source], *, are_needed: bool, is_a_trial: bool) -> None:
    """`are_needed` says that other rows of the file may refer to their walls and lots."""
    by_name: dict[str | None, list[Source]] = defaultdict(list)
    for source in sources:
        by_name[source.row.values.get("project")].append(source)
    by_project: dict[Project, list[Source]] = defaultdict(list)
    for named in by_name.values():
        with run.blaming(*named):
            project = run.project_of(named[0])
            by_project[project] += named
    for project, own in sorted(by_project.items(), key=lambda each: each[0].id):
        template = run.upload.template if project == run.upload.project else None
        # What refuses them all is said once.
        with run.blaming(own[0]), transaction.atomic():
            registrar = Registrar(run.actor, project, template, is_a_trial=is_a_trial and not are_needed)
            outcomes = list(_entered(run, registrar, own))
            registrar.save(at_once=are_needed)
            for source, outcome in zip(own, outcomes, strict=True):
                if outcome:
                    run.done(source, outcome)


def _entered(run: Run, registrar: Registrar, sources: Sequence[Source]) -> Iterator[Outcome | None]:
    """What becomes of each, or None where it is refused."""
    for start in range(0, len(sources), MOST_LOOKED_UP):
        some = sources[start : start + MOST_LOOKED_UP]
        registrar.look_up([source.row.values["code"] for source in some])
        for source in some:
            try:
                yield _enter(registrar, source)
            except REFUSALS as refusal:
                run.blame(refusal, source)
                yield None


def _enter(registrar: Registrar, source: Source) -> Outcome:
    if not (stored := registrar.house_named(source.row.values["code"])):
        # The sheet's reader has validated it.
        registrar.add(source.row.values)
        return _NEW
    given = house_of(source.given())
    # A blank is no word that a payment was undone.
    if given.get("paid") is None:
        given = {name: v for name, v in given.items() if v or name not in ("paid", "paid_on")}
    changes = registrar.revise(stored, given)
    return Outcome("changed", changes) if changes else _SAME


def _merged(stored: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in {**stored, **given}.items() if value is not None}


def _keeps_its_rulebook(stored: str, source: Source) -> None:
    if source.row.values.get("rulebook", stored) != stored:
        raise Conflict(_("It is registered under another rulebook, which cannot change."), path="rulebook")


def import_member(run: Run, source: Source) -> Outcome:
    values = source.row.values
    building, element = find(run.project_of(source).buildings.all(), values["building"], "building"), element_of(values)
    if (member := building.members.filter(code=values["element"]).first()) is None:
        create_member(run.actor, building=building, **element)
        return _NEW
    if any(heading.field == "checks.method" for heading in source.table.headings):
        element.setdefault("checks", [])
    return compared(values_of_member(member), values_of_member(lots.update_member(run.actor, member, **element)))


def import_batch(run: Run, source: Source) -> Outcome:
    project, fields = run.project_of(source), batch_of(source.given())
    named = fields.pop("rulebook", None)
    fields |= {name: fields[name] or "" for name in ("maker", "production_run") if name in fields}
    if fields.get("delivered_on"):
        fields["delivered_on"] = date.fromisoformat(fields["delivered_on"])
    if batch := project.batches.filter(code=fields["code"]).first():
        _keeps_its_rulebook(batch.rulebook, source)
        fields["design"] = _merged(batch.design, fields["design"])
        return compared(batch_values(batch), batch_values(batches.update_batch(run.actor, batch, **fields)))
    if not (rulebook := named or run.upload.rulebook):
        raise Refusal(_("Name it in the sheet, or choose one for the whole file."), path="rulebook")
    fields["design"] = _merged({}, fields["design"])
    batches.create_batch(run.actor, project=project, rulebook=rulebook, **fields)
    return Outcome("new", supplied={"rulebook": rulebook})


def import_lot(run: Run, source: Source) -> Outcome:
    project, values, given = run.project_of(source), source.row.values, source.given()
    lot = project.lots.filter(code=values["lot"]).first()
    code = values.get("building") or (lot.building.code if lot else values["lot"])
    building = find(project.buildings.all(), code, "building")
    before = lot_values(lot) if lot else {}
    fields: dict[str, Any] = {"design": _merged(lot.design if lot else {}, lot_design_of(given))}
    # Compared as they are written, since a code may itself hold a comma.
    listed = {name: values.get(name, []) for name in ("members", "batches") if name in given}
    listed = {name: codes for name, codes in listed.items() if codes != read_codes("、".join(before.get(name, ())))}
    if listed.get("members"):
        members = {member.code: member for member in building.members.all()}
        if unknown := [code for code in listed["members"] if code not in members]:
            raise Refusal(_("This building has no member “%(code)s”.") % {"code": unknown[0]}, path="members")
        fields["members"] = [members[code] for code in listed["members"]]
    if "batches" in listed:
        used = {batch.code: batch for batch in lot.batches.all()} if lot else {}
        fields["batches"] = [used.get(code) or run.batch(project, code, "batches") for code in listed["batches"]]
    if lot is None:
        fields.setdefault("members", list(free_members(building, values["rulebook"])))
        lots.create_lot(run.actor, building=building, code=values["lot"], rulebook=values["rulebook"], **fields)
        return Outcome("new", supplied={"members": [member.code for member in fields["members"]]})
    _keeps_its_rulebook(lot.rulebook, source)
    if lot.building != building:
        raise Conflict(_("A lot cannot move to another building."), path="building")
    return compared(before, lot_values(lots.update_lot(run.actor, lot, **fields)))
