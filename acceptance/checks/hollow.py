"""The share of the tapped area that sounds hollow."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal

from acceptance.checks.base import NOTHING_RECORDED, Check, LotEvidence, percentage
from acceptance.documents.records import Hollow
from acceptance.results import Finding, Plot, Reading, Weakness
from acceptance.sampling import Points, Sampling
from calc.text import Text, clauses, listing, say


@dataclass(frozen=True, kw_only=True)
class HollowShare(Check[LotEvidence]):
    item: str = "hollow"
    reads: str | None = "hollow"
    sample: Sampling
    most_percent: int
    on_each_member: bool = False
    forbids_concentration: bool = False

    def judge(self, evidence: LotEvidence) -> Finding:
        records = evidence.of(Hollow)
        coverage = self.sample.coverage(evidence.elements, Counter(record.element for record in records))
        finding = Finding(self._requirement(), NOTHING_RECORDED, coverage.sample, missing=coverage.missing)
        finding.warnings += coverage.warnings
        if not records:
            return finding

        tested: dict[str, Decimal] = defaultdict(Decimal)
        hollow: dict[str, Decimal] = defaultdict(Decimal)
        for record in records:
            tested[record.element] += record.tested_m2
            hollow[record.element] += record.hollow_m2
        shares = [
            Reading(
                code, percentage(hollow[code], area, self.most_percent), hollow[code] * 100 <= self.most_percent * area
            )
            for code, area in sorted(tested.items())
        ]
        over = [share for share in shares if not share.good]
        all_hollow, all_tested = sum(hollow.values(), Decimal(0)), sum(tested.values(), Decimal(0))
        finding.plot = Plot("%", [Decimal(self.most_percent)], shares)
        finding.found = say(
            "敲击 {tested} m²，空鼓 {hollow} m²（{share}%），单个构件最大 {most}%",
            "{hollow} of {tested} m² hollow ({share}%), at most {most}% on one member",
            tested=all_tested,
            hollow=all_hollow,
            share=percentage(all_hollow, all_tested, self.most_percent),
            most=max(share.value for share in shares),
        )
        best_case = all_tested + self._most_still_to_tap(evidence, set(tested), coverage.shortfall)
        if over and (self.on_each_member or all_hollow * 100 > self.most_percent * best_case):
            where = listing(say("{at} {share}%", "{at} {share}%", at=share.label, share=share.value) for share in over)
            finding.faults.append(say("空鼓率超限：{where}", "too much is hollow: {where}", where=where))
        if self.forbids_concentration and (codes := sorted({r.element for r in records if r.concentrated})):
            finding.faults.append(say("{at} 空鼓集中", "hollows are concentrated on {at}", at=listing(codes)))
        if codes := sorted(e.code for e in evidence.elements if tested.get(e.code, 0) > e.area_m2):
            finding.warnings.append(
                say("{at} 的敲击面积大于加固面积", "more was tapped on {at} than is overlaid", at=listing(codes))
            )
        finding.weaknesses += _debonded(over, evidence.untested(set(tested)) if finding.faults else frozenset())
        return finding

    def _requirement(self) -> Text:
        scope = Text("每个构件", "on each member") if self.on_each_member else Text("合计", "in total")
        parts = [say("{scope}空鼓率 ≤ {most}%", "≤ {most}% hollow {scope}", scope=scope, most=self.most_percent)]
        if self.forbids_concentration:
            parts.append(Text("不集中在主要受力部位", "not concentrated in a main load-bearing zone"))
        return clauses(parts)

    def _most_still_to_tap(self, evidence: LotEvidence, tested: set[str], shortfall: int) -> Decimal:
        """The largest sound area that completing the sample could add."""
        if isinstance(self.sample, Points):
            return shortfall * max(element.area_m2 for element in evidence.elements)
        areas = sorted((e.area_m2 for e in evidence.elements if e.code not in tested), reverse=True)
        return sum(areas[:shortfall], Decimal(0))


def _debonded(over: list[Reading], untested: frozenset[str]) -> list[Weakness]:
    weaknesses = [
        Weakness(
            say(
                "空鼓率 {share}% 超限，面层不计入",
                "{share}% is hollow, so the overlay is not credited",
                share=share.value,
            ),
            frozenset([share.label]),
            credited=False,
        )
        for share in over
    ]
    reason = Text(
        "空鼓抽样不合格，未敲击构件的面层不计入", "the tapping sample failed, so an untested overlay is not credited"
    )
    return [*weaknesses, Weakness(reason, untested, credited=False)]


def concentrated_hollows(evidence: LotEvidence) -> Weakness:
    """These weaken a member under any rulebook, whether or not it fails the lot for them."""
    reason = Text("空鼓集中在主要受力部位，面层不计入", "hollows are concentrated, so the overlay is not credited")
    return Weakness(reason, frozenset(r.element for r in evidence.of(Hollow) if r.concentrated), credited=False)
