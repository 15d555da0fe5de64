"""Days of moist curing."""

from collections.abc import Iterator
from dataclasses import dataclass

from acceptance import interpretations
from acceptance.checks.base import NOTHING_RECORDED, Check, LotEvidence
from acceptance.documents.records import Curing
from acceptance.expressions import between, value_of
from acceptance.guidance import Limit, Need
from acceptance.results import Finding, Sample
from acceptance.sampling import RECORDS
from calc.text import Text, say


@dataclass(frozen=True)
class ColdWeather:
    below_c: int
    advised_days: int


@dataclass(frozen=True, kw_only=True)
class CuringDays(Check[LotEvidence]):
    item: str = "curing"
    reads: str | None = "curing"
    days: int
    cold: ColdWeather | None = None

    def _requirement(self) -> Text:
        return say("≥ {days} d", "≥ {days} d", days=self.days)

    def limits(self, evidence: LotEvidence) -> Iterator[Limit]:
        yield Limit("curing", self._requirement(), between(self.days, value_of("days")), "days")

    def needs(self, evidence: LotEvidence) -> Iterator[Need]:
        yield Need("curing", self.name())

    def judge(self, evidence: LotEvidence) -> Finding:
        records = evidence.of(Curing)
        finding = Finding(self._requirement(), NOTHING_RECORDED, Sample(1, len(records), RECORDS))
        if not records:
            finding.missing.append(Text("养护记录", "a record of curing"))
            return finding
        shortest = min(record.days for record in records)
        finding.found = say("{days} d", "{days} d", days=shortest)
        if len(records) > 1:
            finding.basis.append(interpretations.SHORTEST_CURING)
        if shortest < self.days:
            finding.faults.append(say("只养护了 {days} d", "cured for only {days} d", days=shortest))
        if (cold := self.cold) and any(
            r.mean_temp_c is not None and r.mean_temp_c < cold.below_c and r.days < cold.advised_days for r in records
        ):
            finding.warnings.append(
                say(
                    "日平均气温低于 {below} ℃时宜养护 {days} d",
                    "{days} d are advised when the daily mean is below {below} ℃",
                    below=cold.below_c,
                    days=cold.advised_days,
                )
            )
        return finding
