"""The manual's pages that come from the code. `python -m commands.manual` rewrites them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from acceptance import interpretations
from acceptance.catalogue import SUBJECTS, Listed, list_methods
from acceptance.checks.checklist import Checklist
from acceptance.coverage import STANDARDS, coverage_of
from acceptance.rulebooks import all_rulebooks
from acceptance.vocabulary import FIELDS
from calc import interpretation
from calc.inputs import INPUTS

DOCS = Path(__file__).parents[1] / "docs"
MARKER = "<!-- Below here is written by `python -m commands.manual`. -->"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    yield from ("", f"| {' | '.join(headings)} |", "|---" * len(headings) + "|")
    yield from (f"| {' | '.join(row)} |" for row in rows)


def _coverage() -> Iterator[str]:
    for standard in STANDARDS:
        yield from ("", f"## {standard.name}")
        runs = groupby(coverage_of(standard), key=lambda each: (each.clause.split(".")[0], each.how, each.by))
        rows = [(_span([each.clause for each in run]), how, by) for (_chapter, how, by), run in runs]
        rows += [(part, "left out", why) for part, why in standard.unlisted.items()]
        yield from _table(("Clauses", "How", "By, or why not"), rows)


def _span(clauses: list[str]) -> str:
    return clauses[0] if len(clauses) == 1 else f"{clauses[0]}–{clauses[-1]}"


def _checklists() -> Iterator[str]:
    for book in all_rulebooks().values():
        yield from ("", f"## `{book.id}`", "", "Design: " + ", ".join(f"`{name}`" for name in book.design_fields) + ".")
        for name in ("grade", "variant"):
            if choices := book.choices(name):
                yield f"`{name}` is one of {', '.join(choices)}."
        for subject in SUBJECTS:
            yield from ("", f"{subject.capitalize()}: {', '.join(map(_item, book.checklist(subject).values()))}.")


def _item(check: Checklist) -> str:
    figure = "†" if check.measure and check.measure.depends_on_the_design else str(check.measure or "")
    named = f"`{check.item}` {figure}".strip()
    named = named if check.force == "shall" else f"*{named}*"
    return f"({named})" if check.when or check.for_design or check.kinds or check.faces else named


def _methods() -> Iterator[str]:
    def row(method: Listed) -> list[str]:
        needs = [each["name"] for each in method["inputs"] if each["required"]]
        name = f"`{method['id']}`" if method["checks_a_member"] else f"*`{method['id']}`*"
        return [name, ", ".join(method["clauses"]), method["unit"], ", ".join(needs)]

    yield from _table(("Method", "Clauses", "Unit", "Needs"), map(row, list_methods()))
    yield from _table(("Input", "Symbol", "Meaning"), ((f"`{n}`", i.symbol, FIELDS[n].en) for n, i in INPUTS.items()))


def _interpretations() -> Iterator[str]:
    known = (note for module in (interpretations, interpretation) for note in vars(module).values())
    notes = [note for note in known if isinstance(note, interpretation.Interpretation)]
    for title, misprints in (("Readings", False), ("Misprints", True)):
        yield from ("", f"## {title}")
        rows = ((f"`{note.id}`", note.mark, note.text.en) for note in notes if note.is_misprint == misprints)
        yield from _table(("Id", "Mark", "Rule"), rows)


def pages() -> dict[Path, str]:
    """Each keeps what is written by hand above its marker."""
    parts = {"coverage": _coverage, "checklists": _checklists, "methods": _methods, "interpretations": _interpretations}
    return {
        (path := DOCS / f"{name}.md"): "\n".join([path.read_text("utf-8").partition(MARKER)[0] + MARKER, *lines(), ""])
        for name, lines in parts.items()
    }


if __name__ == "__main__":
    for page, text in pages().items():
        page.write_text(text, "utf-8")
