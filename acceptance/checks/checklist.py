"""Things that a person looks at and answers for, with a measured value where the clause has a number."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from acceptance.checks.base import NOTHING_RECORDED, Check, Evidence, LotEvidence
from acceptance.documents.records import Answer
from acceptance.expressions import all_of, between, given, matches, value_of
from acceptance.guidance import Limit, Need, Tally
from acceptance.results import Finding, Sample
from acceptance.sampling import EVERY_MEMBER, RECORDS
from calc.text import Text, clauses, listing, say

_CONFORMS = Text("符合", "conforms")
_DOES_NOT_CONFORM = Text("不符合", "does not conform")
_A_VALUE = Text("实测值", "a measured value")
_WHOLE = Text("全批", "the whole")


@dataclass(frozen=True)
class Measure:
    unit: str = ""
    low: int | None = None
    high: int | None = None
    # A 宜 figure in a clause that is otherwise binding.
    advisory: bool = False
    may_be_negative: bool = False

    def holds(self, value: Decimal) -> bool:
        return (self.low is None or value >= self.low) and (self.high is None or value <= self.high)

    def __str__(self) -> str:
        if self.low is not None and self.high is not None:
            return f"{self.low}–{self.high} {self.unit}"
        return f"{f'≥ {self.low}' if self.high is None else f'≤ {self.high}'} {self.unit}".strip()


@dataclass(frozen=True, kw_only=True)
class Checklist(Check[Evidence]):
    reads: str | None = "checklist"
    asks: Text
    measure: Measure | None = None
    # shall (应) is waited for and can fail; should (宜) only warns; if_recorded can fail but is not waited for.
    force: Literal["shall", "should", "if_recorded"] = "shall"
    when: Callable[[LotEvidence], bool] | None = None
    # Work that the overlay will hide, so that it is a hold point.
    concealed: bool = False

    def applies(self, evidence: Evidence) -> bool:
        return self.when is None or not isinstance(evidence, LotEvidence) or self.when(evidence)

    def requirement(self) -> Text:
        if not self.measure:
            return self.asks
        advised = self.measure.advisory or self.force == "should"
        force = Text("宜", "advised") if advised else Text("应", "required")
        return say(
            "{asks}（{force} {limit}）",
            "{asks} ({force}: {limit})",
            asks=self.asks,
            force=force,
            limit=str(self.measure),
        )

    def limits(self, evidence: Evidence) -> Iterator[Limit]:
        this, advisory = matches(item=self.item), self.force == "should"
        yield Limit("checklist", self.requirement(), value_of("ok"), "ok", this, advisory=advisory)
        if measure := self.measure:
            text, good = Text(str(measure), str(measure)), between(measure.low, value_of("value"), measure.high)
            yield Limit("checklist", text, good, "value", this, advisory=advisory or measure.advisory)

    def needs(self, evidence: Evidence) -> Iterator[Need]:
        if self.force != "if_recorded" and self.applies(evidence):
            yield Need(
                "checklist",
                self.name(),
                tally=Tally(all_of(matches(item=self.item), given("value") if self.measure else True)),
                per=("element",) if evidence.elements else (),
                for_all=True,
                preset={"item": self.item},
                advisory=self.force == "should",
            )

    def judge(self, evidence: Evidence) -> Finding:
        answers = [answer for answer in evidence.answers if answer.item == self.item]
        finding = Finding(self.requirement(), self._found(answers))
        if not self.applies(evidence):
            finding.waived = Text("本检验批不涉及", "does not arise in this lot")
        elif self.force == "shall":
            self._require_all(finding, evidence, answers)
        elif answers and self.force == "if_recorded" and self.measure and not _values(answers):
            finding.missing.append(_A_VALUE)
        elif not answers:
            finding.waived = Text("非必查项，没有记录", "not mandatory, and not recorded")
            finding.warnings += (
                [Text("宜检查，但没有记录", "recommended, but not recorded")] if self.force == "should" else []
            )

        # A bad answer is weighed even where the item was not expected to arise.
        breaches = finding.warnings if self.force == "should" else finding.faults
        if refused := sorted({answer.element or "" for answer in answers if not answer.ok}):
            breaches.append(
                say("{at} 不符合要求", "{at} does not conform", at=listing(code or _WHOLE for code in refused))
            )
        if (measure := self.measure) and (outside := [value for value in _values(answers) if not measure.holds(value)]):
            breach = say(
                "实测 {values}，不满足 {limit}",
                "{values} measured against {limit}",
                values=listing(outside),
                limit=str(measure),
            )
            (finding.warnings if measure.advisory else breaches).append(breach)
        return finding

    def _require_all(self, finding: Finding, evidence: Evidence, answers: list[Answer]) -> None:
        whole = [answer for answer in answers if not self.measure or answer.value is not None]
        for_all = any(answer.element is None for answer in whole)
        if evidence.elements:
            codes = [element.code for element in evidence.elements] if for_all else [a.element or "" for a in whole]
            coverage = EVERY_MEMBER.coverage(evidence.elements, Counter(codes))
            finding.sample, finding.missing = coverage.sample, coverage.missing
        else:
            finding.sample = Sample(1, len(whole), RECORDS)
        if not whole:
            finding.missing = [_A_VALUE if answers else Text("检查记录", "a record of the check")]

    def _found(self, answers: list[Answer]) -> Text:
        if not answers:
            return NOTHING_RECORDED
        parts = [_CONFORMS if all(answer.ok for answer in answers) else _DOES_NOT_CONFORM]
        if self.measure and (values := _values(answers)):
            parts.append(say("{values} {unit}", "{values} {unit}", values=listing(values), unit=self.measure.unit))
        return clauses(parts)


def _values(answers: list[Answer]) -> list[Decimal]:
    return sorted({answer.value for answer in answers if answer.value is not None})


def with_bars(lot: LotEvidence) -> bool:
    return lot.design.reinforced


def in_layers(lot: LotEvidence) -> bool:
    """All three standards lay at most 15 mm at a time."""
    return lot.design.thickness_mm > 15
