"""The manual names everything that the code has."""

import re
from pathlib import Path

from acceptance import interpretations
from acceptance.rulebooks import all_rulebooks
from calc import interpretation
from calc.methods import METHODS

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_every_interpretation_is_listed():
    notes = [
        v
        for module in (interpretations, interpretation)
        for v in vars(module).values()
        if isinstance(v, interpretation.Interpretation)
    ]
    assert [
        note.id for note in notes if f"| `{note.id}` | {note.mark} | {note.text.en} |" not in page("interpretations.md")
    ] == []


def test_every_checklist_item_is_listed_with_its_figure():
    for book in all_rulebooks().values():
        (row,) = (line for line in page("rulebooks.md").splitlines() if line.startswith(f"| `{book.id}` |"))
        for check in (*book.checklist("batch").values(), *book.checklist("lot").values()):
            assert f"`{check.item}` {check.measure or ''}".strip() in row


def test_every_method_is_listed():
    assert [method for method in METHODS if f"`{method}`" not in page("capacity.md")] == []


def test_every_link_leads_somewhere():
    for path in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for target in re.findall(r'(?:\]\(|src=")(?!https:)([^)#"]+)', path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), (path.name, target)
