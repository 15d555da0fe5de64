"""Visible defects, counted over a survey of the members."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from acceptance.checks.base import NOTHING_RECORDED, Check, LotEvidence
from acceptance.documents.records import SERIOUS_CRACK_MM, SERIOUS_IF, DefectSurvey
from acceptance.expressions import all_of, between, chosen_by, negated, ticked, value_of
from acceptance.guidance import Limit, Need
from acceptance.results import Finding, Weakness
from acceptance.sampling import EVERY_MEMBER, Members
from acceptance.vocabulary import term
from calc.text import Text, listing, say


def _standing(evidence: LotEvidence, *, serious: bool) -> list[tuple[str, str]]:
    """The member and kind of each defect of one severity that has not been repaired."""
    return sorted(
        (survey.element, defect.kind)
        for survey in evidence.of(DefectSurvey)
        for defect in survey.defects
        if not defect.repaired and defect.is_serious() == serious
    )


@dataclass(frozen=True, kw_only=True)
class Defects(Check[LotEvidence]):
    reads: str | None = "defect_survey"
    serious: bool
    at_most: int = 0
    sample: Members = EVERY_MEMBER

    def name(self) -> Text:
        return Text("严重缺陷", "Serious defects") if self.serious else Text("一般缺陷", "General defects")

    def needs(self, evidence: LotEvidence) -> Iterator[Need]:
        yield self.sample.need(Need("defect_survey", term("defect_survey")), evidence.elements)

    def judge(self, evidence: LotEvidence) -> Finding:
        surveyed = Counter(survey.element for survey in evidence.of(DefectSurvey))
        coverage = self.sample.coverage(evidence.elements, surveyed)
        defects = _standing(evidence, serious=self.serious)
        requirement = (
            say("不多于 {most} 处", "at most {most}", most=self.at_most) if self.at_most else Text("不应有", "none")
        )
        found = say("{count} 处", "{count} found", count=len(defects)) if surveyed else NOTHING_RECORDED
        finding = Finding(requirement, found, coverage.sample, missing=coverage.missing)
        if len(defects) > self.at_most:
            where = listing(say("{at} {kind}", "{kind} on {at}", at=code, kind=term(kind)) for code, kind in defects)
            finding.faults.append(say("存在缺陷：{where}", "defects stand: {where}", where=where))
        return finding


SERIOUS_DEFECTS = Defects(item="serious_defects", clause="", serious=True)


def no_serious_defect() -> Limit:
    """Under any rulebook."""
    wide = negated(between(None, value_of("width_mm"), SERIOUS_CRACK_MM))
    serious = {
        kind: all_of(*(wide if field == "width_mm" else value_of(field) for field in fields))
        for kind, fields in SERIOUS_IF.items()
    }
    stands = all_of(negated(ticked("repaired")), chosen_by("kind", serious))
    return Limit("defect_survey", Text("不应有严重缺陷", "no serious defect"), negated(stands), "defects")


def serious_defects(evidence: LotEvidence) -> list[Weakness]:
    """These weaken a member under any rulebook, whether or not it has an item for them."""
    return [
        Weakness(
            say(
                "有严重缺陷（{kind}），面层不计入",
                "a serious defect ({kind}), so the overlay is not credited",
                kind=term(kind),
            ),
            frozenset([code]),
            credited=False,
            item=SERIOUS_DEFECTS.item,
        )
        for code, kind in _standing(evidence, serious=True)
    ]
