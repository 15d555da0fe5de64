"""The tablet's marks and tasks, from a pack alone, against the server's judgement of the same records."""

import hashlib
import random
from decimal import Decimal
from urllib.parse import urlsplit

import pytest

from acceptance.checks.defects import SERIOUS_DEFECTS
from acceptance.documents.parsing import parse, parse_record, plain_data
from acceptance.documents.records import SERIOUS_IF
from acceptance.documents.subjects import LotDesign, LotDocument
from acceptance.examples import example_lot
from acceptance.grounds import is_bad, is_read_by
from acceptance.guide import lot_guide
from acceptance.json_text import jsonable
from acceptance.judging import judge_lot
from acceptance.plans import carried_out, draw_plan
from acceptance.rulebooks import all_rulebooks
from inspection.field.shell import FOLDER

ASK = """async ({guide, members, records}) => {
  const { marksOf, isBad } = await import("/rules/marks.js");
  const { tasksOf } = await import("/rules/needs.js");
  const counted = records.map((data) => ({ ...data, this_round: true }));
  const subject = { guide, counted, members: new Map(members.map((member) => [member.code, member])) };
  return {
    bad: records.map((data) => marksOf(subject, data).some(isBad)),
    tasks: tasksOf(subject).filter(({ need }) => !need.advisory && need.kind !== "samples")
      .map(({ need, lacks, preset }) => ({ kind: need.kind, lacks, preset })),
  };
}"""


@pytest.fixture
def modules(page):
    def serve(route):
        path = FOLDER / urlsplit(route.request.url).path.lstrip("/")
        return route.fulfill(path=path) if path.is_file() else route.fulfill(content_type="text/html", body="")

    page.route("**/*", serve)
    page.goto("http://office.test/")
    return page


def a_lot(dice, book):
    lot = {**example_lot(book.id), "records": []}
    if "reinforced" in book.design_fields and dice.random() < 0.4:
        lot["design"] |= {"reinforced": True, "thickness_mm": 35, "cover_mm": 15}
    shapes = [
        (dice.choice(["wall", "wall", "wall", "slab", "column"]), dice.choice([1, 2]))
        for _ in range(dice.randint(1, 7))
    ]
    lot["elements"] = [
        {
            "code": f"W{n}",
            "kind": kind,
            "faces": faces,
            "floor": dice.choice([1, 1, 2]),
            "area_m2": dice.choice([7, 60]),
        }
        for n, (kind, faces) in enumerate(shapes)
    ]
    return lot


def a_record(dice, book, lot, kind, count=1, **preset):
    """With values on and beside the limits."""

    def near(*limits):
        return float(Decimal(str(dice.choice(limits))) + dice.choice([0, 0, Decimal("0.001"), Decimal("-0.001")]))

    def point():
        load = {"dolly": dice.choice(["square-40", "round-50"]), "load_kn": near(0.96, 1.178, 1.6, 1.963, 3, 3, 3, 3)}
        return {**load, "substrate_pct": near(85, 99, 99, 99), "glue_failure": dice.random() < 0.1}

    def defect():
        flags = {name: dice.random() < 0.4 for name in ("primary_zone", "impairs", "load_bearing", "repaired")}
        return {"kind": dice.choice(list(SERIOUS_IF)), "width_mm": near(0.1), **flags}

    item = book.checklist("lot")[preset.get("item") or dice.choice(list(book.checklist("lot")))]
    measure = item.measure and item.measure.of([parse(LotDesign, lot["design"])])
    ends = ([end for end in (measure.low, measure.high) if end is not None] or [1]) if measure else []
    made = {
        "thickness": lambda: {"values_mm": [near(10, 15, 17, 20, 35, 40) for _ in range(count)]},
        "cover": lambda: {"values_mm": [near(15, 20) for _ in range(count)]},
        "flatness": lambda: {"values_mm": [near(-10, -5, 0, 5, 8, 10) for _ in range(count)]},
        "hollow": lambda: {
            "tested_m2": dice.choice([7, 9]),
            "hollow_m2": near(0.7, 1.05),
            "concentrated": dice.random() < 0.1,
        },
        "pull_off": lambda: {
            "zone": preset.get("zone") or str(dice.random()),
            "points": [point() for _ in range(min(count, 3))],
        },
        "defect_survey": lambda: {"defects": [defect() for _ in range(dice.randint(0, 2))]},
        "strip": lambda: {
            "role": dice.choice(["corner", "middle", "horizontal"]),
            "width_mm": near(1000, 1200, 1500),
            "clear_spacing_mm": near(100, 5000),
        },
        "curing": lambda: {"days": near(7, 14)},
        "checklist": lambda: {
            "item": item.item,
            "ok": dice.random() < 0.9,
            "value": abs(near(*ends)) if ends else None,
        },
    }[kind]()
    if kind not in ("curing", "checklist") or (kind == "checklist" and not preset):
        made["element"] = dice.choice(lot["elements"])["code"]
    takes = {"element", "role", "retest", *(["face"] if "values_mm" in made else [])}
    return plain_data(parse_record({"kind": kind, **made, **{name: preset[name] for name in takes & preset.keys()}}))


@pytest.mark.parametrize("book", all_rulebooks().values(), ids=all_rulebooks())
def test_marks_and_tasks_are_the_servers_at_each_step_of_an_inspection(modules, book):
    dice, seen = random.Random(book.id), set()
    kinds = [kind for kind in (*book.record_kinds("lot"), "defect_survey") if kind != "specimens"]
    for seed in map(str, range(8)):
        lot = a_lot(dice, book)
        places = draw_plan(bare := parse(LotDocument, lot), seed)
        pack = {"guide": jsonable(lot_guide(bare, places)), "members": lot["elements"]}
        lot["records"] += [a_record(dice, book, lot, dice.choice(kinds)) for _ in range(6)]
        while True:
            shown, document = modules.evaluate(ASK, {**pack, "records": lot["records"]}), parse(LotDocument, lot)
            items = judge_lot(document).items
            advised = {check.reads for check, _ in items if getattr(check, "advisory", False)}
            lacking = {check.reads for check, finding in items if finding.missing and not finding.waived}
            lacking |= {
                p.kind for p, done in zip(places, carried_out(places, document.records), strict=True) if not done
            }
            assert {task["kind"] for task in shown["tasks"]} == lacking - advised - {None, "specimens"}
            if not shown["tasks"]:
                break
            for task in dice.sample(shown["tasks"], (len(shown["tasks"]) + 1) // 2):
                lot["records"].append(a_record(dice, book, lot, task["kind"], task["lacks"], **task["preset"]))

        for record, is_marked in zip(document.records, shown["bad"], strict=True):
            checks = (
                [SERIOUS_DEFECTS] if record.kind == "defect_survey" else [c for c in book.lot if is_read_by(c, record)]
            )
            assert is_marked == any(is_bad(record, document, check) for check in checks), record
            seen.add((record.kind, is_marked))
    chief = "thickness" if book.is_ductile else "checklist"
    assert {(chief, True), (chief, False)} <= seen


def test_a_hash_made_without_https_is_sha_256(modules):
    sizes = [0, 1, 55, 56, 63, 64, 65, 300_001]
    script = """async (sizes) => {
      const { sha256 } = await import("/data/hashes.js");
      const hashes = sizes.map((length) => sha256(Uint8Array.from({ length }, (_, at) => at * 7)));
      return [isSecureContext, ...(await Promise.all(hashes))];
    }"""
    expected = [hashlib.sha256(bytes(at * 7 % 256 for at in range(size))).hexdigest() for size in sizes]
    assert modules.evaluate(script, sizes) == [False, *expected]
