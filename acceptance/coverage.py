"""Each standard's clauses on materials, acceptance and capacity, and what is done with each."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from acceptance.catalogue import SUBJECTS, clauses_of
from acceptance.checks.checklist import Checklist
from acceptance.checks.materials import Materials
from acceptance.clauses import cited
from acceptance.rulebooks import all_rulebooks
from calc.methods import METHODS

COMPUTED, CHECKLIST, LEFT_OUT = "computed", "checklist", "left out"

_CHOICE = "it guides the designer's choices, and sets nothing to test"
_SITE = "site safety or preparation, which acceptance does not judge"
_LABORATORY = "how the laboratory makes and tests its specimens"
_INPUT = "the designer gives these values as inputs"
_ELSEWHERE = "it only refers to other clauses or standards"
_WHOLE_BUILDING = "analysis of the whole building"


@dataclass(frozen=True)
class Standard:
    # The first part of its rulebooks' and methods' ids.
    id: str
    name: str
    # The last clause of each section that is listed.
    sections: str
    # By citation: why it is left out, and what else in the product carries it out.
    left_out: dict[str, str]
    elsewhere: dict[str, str]
    # The rest of the standard, and why it is not listed.
    unlisted: dict[str, str]

    def clauses(self) -> list[str]:
        return [clause for last in self.sections.split() for clause in cited(f"{last.rpartition('.')[0]}.1–{last}")]


STANDARDS = (
    Standard(
        "db32-2022",
        "DB32/T XXXX—2022 (approval draft)",
        "4.0.10 5.1.9 5.2.6 6.1.5 6.2.4 6.3.7 6.4.2 6.5.6 6.6.7 6.7.10 7.1.9 7.2.5 8.1.7 8.2.2 8.3.11 A.0.3 B.0.4 "
        "C.0.3",
        {
            "4.0.3–4.0.7, 4.0.10, 6.1.2": _CHOICE,
            "4.0.8, 7.1.6–7.1.9, 8.1.2": _SITE,
            "5.2.3": _LABORATORY,
            "8.1.1, 8.1.7, 8.3.1": _ELSEWHERE,
        },
        {"4.0.9": "the ten-year inspection", "7.2.1": "hold points", "8.1.3–8.1.6": "sampling, sign-off and roll-up"},
        {},
    ),
    Standard(
        "db64-2020",
        "DB64/T 1746—2020",
        "3.0.4 4.1.4 4.2.5 5.1.4 5.2.3 5.3.2 5.4.5 6.1.4 6.2.7 7.1.4 7.2.2 7.3.2 7.4.3 7.5.9 7.6.6 7.7.5 8.1.7 8.2.3 "
        "8.3.2 8.4.1 8.5.6 8.6.5 9.0.4 A.0.7 B.1.2 B.2.5 B.3.8 B.4.7 B.5.3 C.0.2",
        {
            "3.0.1, 5.4.1, 7.1.4, 7.5.9, 8.1.5, 8.1.6, B.2.3": _ELSEWHERE,
            "3.0.2, 3.0.3, 7.4.1, 7.4.2, B.1.1, B.1.2, B.2.1, B.2.2, B.2.5": _CHOICE,
            "5.2.3, 7.5.4": _INPUT,
            "5.4.5, A.0.1–A.0.5": _LABORATORY,
            "7.5.8": _WHOLE_BUILDING,
            "7.7.2, 8.1.4, 8.6.2, B.2.4, B.5.1": _SITE,
        },
        {"7.7.4, 8.6.4": "the `materials` item", "A.0.6, A.0.7": "the `curve` command", "C.0.2": "the printed form"},
        {},
    ),
    Standard(
        "db11-2025",
        "DB11/T 689—2025",
        "5.1.4 5.2.5 5.3.29 6.3.30 13.4.4 14.3.26",
        {
            "5.1.2, 5.2.1–5.2.5, 14.3.26": _CHOICE,
            "5.3.16, 5.3.18, 5.3.20–5.3.24": "added walls have no rulebook; ring beams and tie columns have only "
            "GB 50702's, whose figures are in places less strict",
            "6.3.1–6.3.4, 6.3.6–6.3.9, 6.3.21–6.3.30": "other ways to strengthen a frame, which have no rulebook",
            "14.3.19, 14.3.20": _SITE,
        },
        {},
        {
            "Chapters 3 and 4, sections 6.1, 6.2, 13.1 to 13.3, 14.1 and 14.2, and the appendices": _WHOLE_BUILDING,
            "Chapters 7 to 12 and 15": "other kinds of building",
        },
    ),
    Standard(
        "gb50702-2011",
        "GB 50702—2011",
        "3.1.9 3.2.4 3.3.4 4.1.3 4.2.7 4.3.7 4.4.4 4.5.5 4.6.3 4.7.7 4.8.3 4.9.3 5.1.5 5.2.2 5.3.2 5.4.2 5.5.7 6.1.3 "
        "6.2.3 6.3.2 6.4.2 6.5.9 7.1.2 7.2.3 7.3.6 8.1.4 8.2.3 8.3.2 9.1.8 9.2.3 9.3.2 9.4.5 10.1.8 10.2.2 10.3.2 "
        "10.4.2 "
        "11.1.4 11.2.5 12.1.9 12.2.4 12.3.3 12.4.3 13.1.4 13.2.5 13.3.5 13.4.3 13.5.3 A.0.8 B.1.1 B.2.3 B.3.5 B.4.2 "
        "B.5.2 B.6.2 B.7.3",
        {
            "3.1.1–3.1.7, 3.1.9, 3.3.1–3.3.4, 6.4.1, 7.1.2, 8.1.4, 9.1.4, 10.3.1": _CHOICE,
            "3.2.1, 3.2.2": _WHOLE_BUILDING,
            "5.1.3, 10.1.5, 10.1.6, A.0.1–A.0.4, A.0.6, A.0.7": _INPUT,
            "5.1.5": _ELSEWHERE,
            "B.1.1, B.2.1–B.2.3, B.3.1–B.3.4, B.4.1, B.4.2, B.5.1, B.5.2": _LABORATORY,
        },
        {"3.1.8": "the ten-year inspection"},
        {},
    ),
)


class Covered(NamedTuple):
    clause: str
    how: str
    # What does it, or why nothing does. Empty if the clause is not accounted for.
    by: str


def coverage_of(standard: Standard) -> Iterator[Covered]:
    users: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for citation, how, name in _uses(standard):
        for clause in cited(citation):
            users[clause][how].add(name)
    reasons = {clause: why for citation, why in standard.left_out.items() for clause in cited(citation)}
    for clause in standard.clauses():
        found = [users[clause], users[clause.rpartition(".")[0]]]
        if ways := [how for how in (COMPUTED, CHECKLIST) if any(each.get(how) for each in found)]:
            names = sorted({name for each in found for named in each.values() for name in named})
            yield Covered(clause, ", ".join(ways), ", ".join(names))
        else:
            yield Covered(clause, LEFT_OUT, reasons.get(clause, ""))


def _uses(standard: Standard) -> Iterator[tuple[str, str, str]]:
    yield from ((citation, COMPUTED, what) for citation, what in standard.elsewhere.items())
    for book in all_rulebooks().values():
        prefix, _slash, name = book.id.partition("/")
        for check in (check for subject in SUBJECTS for check in book.checks(subject) if prefix == standard.id):
            # It only sums up the batches' own items.
            if not isinstance(check, Materials):
                yield check.clause, CHECKLIST if type(check) is Checklist else COMPUTED, f"`{name}`"
    for method in METHODS.values():
        if method.id.startswith(f"{standard.id}/"):
            yield from ((citation, COMPUTED, "methods") for citation in clauses_of(method))
