"""Groups of specimens against a required value: each by itself, or assessed together."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from acceptance import interpretations, statistics
from acceptance.checks.base import NOTHING_RECORDED, Check, Evidence
from acceptance.documents.specimens import Group
from acceptance.documents.subjects import MaterialDesign
from acceptance.expressions import matches
from acceptance.guidance import Need, Tally
from acceptance.properties import Property
from acceptance.results import MEAN, Awaited, Finding, Plot, Reading, Sample, Weakness
from acceptance.sampling import GROUPS
from acceptance.stages import Stage
from acceptance.vocabulary import group_name
from calc.interpretation import Interpretation
from calc.numbers import beside, rounded
from calc.text import Text, listing, say

ByDesign = Callable[[MaterialDesign], Decimal] | Decimal

_THIN_MARGIN = Decimal("1.15")
_VOID = Text("离散过大，该组无效", "its values scatter too widely, so it is void")


def _strictest(figure: ByDesign, evidence: Evidence) -> Decimal:
    return max(map(figure, evidence.designs)) if callable(figure) else figure


@dataclass(frozen=True, kw_only=True)
class Specimens(Check[Evidence]):
    reads: str | None = "specimens"
    item: str = ""
    stage: Stage
    property: Property
    limit: ByDesign
    # Zero where groups are judged if they are there, but not asked for.
    groups: int
    # From this many groups a strength is assessed by GB/T 50107, and not group by group.
    assess_from: int | None = None
    # Strengths only: the lowest grade there is. Below it, and for any failed ductility, the overlay gets no credit.
    lowest_grade: ByDesign | None = None
    divisor: Decimal = Decimal(1)
    warn_of_thin_margin: bool = False

    def __post_init__(self) -> None:
        basis: list[Interpretation] = [interpretations.ROUNDING, interpretations.SPECIMEN_AGE, *self.property.basis]
        if self.assess_from:
            basis += [interpretations.ASSESSMENT, interpretations.SHORT_SAMPLES]
            basis += [] if self._is_cube() else [interpretations.TENSILE_ASSESSMENT]
        title = group_name(self.stage.name, self.property.name)
        object.__setattr__(self, "item", f"{self.stage.name}.{self.property.name}")
        object.__setattr__(self, "title", title)
        object.__setattr__(self, "basis", tuple(sorted({*self.basis, *basis})))

    def _is_cube(self) -> bool:
        return self.property.name == "cube"

    def takes(self, group: Group) -> bool:
        return (group.stage, group.property) == (self.stage.name, self.property.name)

    def exclusion(self, group: Group) -> Text | None:
        return self.stage.exclusion(group) or (_VOID if self.property.representative(group) is None else None)

    def values(self, evidence: Evidence) -> list[Decimal]:
        """Of the groups that count."""
        return [value for _code, value in self._counted(list(filter(self.takes, evidence.groups)))[0]]

    def needs(self, evidence: Evidence) -> Iterator[Need]:
        """On site, specimens are cast: as many groups as still have no result that counts."""
        for awaited in self.judge(evidence).awaited:
            title = say("留置试件：{name}", "Cast specimens: {name}", name=self.name())
            yield Need(
                "samples", title, awaited.groups, Tally(matches(test=self.item), "codes"), preset={"test": self.item}
            )

    def judge(self, evidence: Evidence) -> Finding:
        limit = _strictest(self.limit, evidence)
        groups = [group for group in evidence.groups if self.takes(group)]
        counted, warnings = self._counted(groups)
        values = [value for _, value in counted]
        assessed = self.assess_from is not None and max(len(values), self.groups) >= self.assess_from
        finding, lines = self._assess(values, limit) if assessed else self._compare_each(values, limit)

        finding.sample = Sample(self.groups, len(values), GROUPS)
        finding.warnings += [*warnings, *self._low_and_left_out(groups, limit)]
        if (lack := self.groups - len(values)) > 0:
            finding.missing.append(
                say("还需 {lack} 组（{due}）", "{lack} more groups at {due}", lack=lack, due=self.stage.due())
            )
            finding.awaited.append(Awaited(self.stage.name, self.property.name, lack))
        if values:
            finding.plot = Plot(self.property.unit, lines, [Reading(code, v, v >= lines[0]) for code, v in counted])
            if assessed and lack <= 0:
                mean = self._assessment(values, limit).mean
                finding.plot.readings.append(Reading(MEAN, mean, mean >= lines[1]))
        elif not self.groups:
            finding.waived = Text("不要求，且没有有效试件", "not required, and no group counts")
        if finding.faults:
            finding.weaknesses.append(self._weakness(values, limit, evidence))
        return finding

    def _value(self, representative: Decimal) -> Decimal:
        return rounded(representative / self.divisor, self.property.places)

    def _low_and_left_out(self, groups: list[Group], limit: Decimal) -> Iterator[Text]:
        """Testing a bad group late, or with no witness, must not hide it. An early one is expected to be low."""
        for group in groups:
            if not self.stage.exclusion(group) or self.stage.is_early(group):
                continue
            representative = self.property.representative(group)
            if representative is not None and (value := self._value(representative)) < limit:
                yield say(
                    "有一组未计入的试件仅为 {value} {unit}，低于 {limit} {unit}，请查明原因后再签字",
                    "an uncounted group gave {value} {unit}, below {limit} {unit}; find out why before signing",
                    value=value,
                    limit=limit,
                    unit=self.property.unit,
                )

    def _counted(self, groups: list[Group]) -> tuple[list[tuple[str, Decimal]], list[Text]]:
        counted, warnings = [], []
        for group in groups:
            values, representative = self.property.specimen_values(group), self.property.representative(group)
            remarks = []
            if (excluded := self.exclusion(group)) or representative is None:
                remarks.append(say("不计入：{why}", "does not count: {why}", why=excluded))
            else:
                counted.append((group.code or "", self._value(representative)))
                remarks += filter(None, [self.stage.doubt(group)])
            if max(values) > self.property.odd_above:
                remarks.append(Text("数值异常偏高，请核对单位", "unusually high; check the unit"))
            if group.loads_kn and not group.areas_mm2 and self.property.name != "flexural":
                zh, en = "未填面积，按 {area} mm² 计", "no areas are given, so {area} mm² is taken"
                remarks.append(say(zh, en, area=self.property.usual_mm2))
            name = group.code or listing(values)
            warnings += [
                say("试件组（{name}）{remark}", "group ({name}): {remark}", name=name, remark=r) for r in remarks
            ]
        measured = [tuple(sorted(self.property.specimen_values(group))) for group in groups]
        if len(set(measured)) < len(measured):
            warnings.append(
                Text(
                    "有两组的数值完全相同，请核对是否重复录入",
                    "two groups have the same values; check for a double entry",
                )
            )
        return sorted(counted), warnings

    def _compare_each(self, values: list[Decimal], limit: Decimal) -> tuple[Finding, list[Decimal]]:
        unit = self.property.unit
        found = (
            say("{values} {unit}", "{values} {unit}", values=listing(values), unit=unit) if values else NOTHING_RECORDED
        )
        finding = Finding(say("每组 ≥ {limit} {unit}", "each group ≥ {limit} {unit}", limit=limit, unit=unit), found)
        if values and min(values) < limit:
            finding.faults.append(self._lowest_fault(min(values), limit))
        elif values and self.warn_of_thin_margin and min(values) < _THIN_MARGIN * limit:
            finding.warnings.append(
                Text("强度低于要求值的 1.15 倍，富余不多", "a group is under 1.15 times the required strength")
            )
        return finding, [limit]

    def _assess(self, values: list[Decimal], fk: Decimal) -> tuple[Finding, list[Decimal]]:
        if not values:
            return Finding(self._assessment_requirement(fk, *statistics.needed_of_few(fk)), NOTHING_RECORDED), []
        result = self._assessment(values, fk)
        found = say(
            "{values} MPa，平均 {mean}，最低 {lowest}",
            "{values} MPa: mean {mean}, lowest {lowest}",
            values=listing(values),
            mean=result.mean,
            lowest=result.lowest,
        )
        finding = Finding(self._assessment_requirement(fk, result.mean_needed, result.lowest_needed), found)
        complete = len(values) >= self.groups
        # More cubes could bring in the statistical rule, whose lowest floor is 0.85·fk.
        floor = Decimal("0.85") * fk if self._is_cube() and not complete else result.lowest_needed
        if result.lowest < floor:
            finding.faults.append(self._lowest_fault(result.lowest, floor))
        if complete and result.mean < result.mean_needed:
            finding.faults.append(
                say(
                    "平均值 {mean} MPa 低于 {need} MPa",
                    "the mean, {mean} MPa, is below {need} MPa",
                    mean=result.mean,
                    need=result.mean_needed,
                )
            )
        return finding, [result.lowest_needed, result.mean_needed]

    def _assessment(self, values: list[Decimal], fk: Decimal) -> statistics.Assessment:
        return statistics.assess(values, fk, self.property.places, statistical=self._is_cube())

    def _assessment_requirement(self, fk: Decimal, mean: Decimal, lowest: Decimal) -> Text:
        requirement = say(
            "标准值 {fk} MPa：平均 ≥ {mean}，最低 ≥ {lowest}",
            "fk = {fk} MPa: mean ≥ {mean}, lowest ≥ {lowest}",
            fk=fk,
            mean=mean,
            lowest=lowest,
        )
        if self.divisor == 1:
            return requirement
        return say(
            "{rule}（各组已除以 {divisor}）",
            "{rule} (each group divided by {divisor})",
            rule=requirement,
            divisor=self.divisor,
        )

    def _lowest_fault(self, lowest: Decimal, limit: Decimal) -> Text:
        return say(
            "最低一组 {lowest} {unit} 低于 {limit} {unit}",
            "the lowest group, {lowest} {unit}, is below {limit} {unit}",
            lowest=lowest,
            limit=limit,
            unit=self.property.unit,
        )

    def _weakness(self, values: list[Decimal], required: Decimal, evidence: Evidence) -> Weakness:
        if self.lowest_grade is None:
            reason = say("{name}不合格，面层不计入", "{name} failed, so the overlay is not credited", name=self.name())
            return Weakness(reason, credited=False)
        fk = self._assessment(values, required).largest_fk
        if fk < (lowest := _strictest(self.lowest_grade, evidence)):
            reason = say(
                "{name}仅相当于标准值 {fk} MPa，低于最低等级 {grade} MPa，面层不计入",
                "{name} supports only fk = {fk} MPa, under the lowest grade, {grade} MPa: the overlay is not credited",
                name=self.name(),
                fk=beside(fk, lowest, 2),
                grade=lowest,
            )
            return Weakness(reason, credited=False)
        reason = say(
            "{name}仅相当于标准值 {fk} MPa（要求 {required} MPa），强度按比例折减",
            "{name} supports only fk = {fk} MPa of the {required} MPa required, so the strength is scaled down",
            name=self.name(),
            fk=beside(fk, required, 2),
            required=required,
        )
        return Weakness(reason, fc_ratio=fk / required if self._is_cube() else Decimal(1), ft_ratio=fk / required)
