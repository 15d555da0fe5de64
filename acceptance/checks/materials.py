"""A lot is no better than the batches that it was built from."""

from dataclasses import dataclass, replace

from acceptance import interpretations
from acceptance.checks.base import NOTHING_RECORDED, Check, LotEvidence
from acceptance.results import Finding, Sample, Status
from acceptance.vocabulary import term
from calc.interpretation import Interpretation
from calc.text import Text, listing, say


@dataclass(frozen=True, kw_only=True)
class Materials(Check[LotEvidence]):
    item: str = "materials"
    title: Text | None = Text("材料", "Materials")
    basis: tuple[Interpretation, ...] = (interpretations.BATCH_MEETS_LOT,)

    def judge(self, evidence: LotEvidence) -> Finding:
        batches = sorted(evidence.batches, key=lambda batch: batch.code)
        decided = sum(batch.verdict is not Status.INCOMPLETE for batch in batches)
        sample = Sample(max(len(batches), 1), decided, Text("批", "batches"))
        finding = Finding(Text("所用材料批均合格", "every batch used passes"), NOTHING_RECORDED, sample)
        if not batches:
            finding.missing.append(Text("所用的材料批", "the batches that were used"))
            return finding
        finding.found = listing(
            say("{code} {verdict}", "{code}: {verdict}", code=b.code, verdict=term(b.verdict)) for b in batches
        )
        for batch in batches:
            if batch.verdict is Status.FAIL:
                finding.faults.append(
                    say(
                        "材料批 {code} 不合格（{items}）",
                        "batch {code} fails ({items})",
                        code=batch.code,
                        items=listing(batch.failed),
                    )
                )
            if batch.incomplete:
                finding.missing.append(_of_batch(batch.code, listing(batch.incomplete, most=4)))
            finding.warnings += [_of_batch(batch.code, warning) for warning in batch.warnings]
            finding.basis += batch.basis
            finding.weaknesses += [replace(w, reason=_of_batch(batch.code, w.reason)) for w in batch.weaknesses]
        if all(batch.awaited for batch in batches if batch.incomplete):
            finding.awaited = [replace(groups, batch=batch.code) for batch in batches for groups in batch.awaited]
        return finding


def _of_batch(code: str, what: Text) -> Text:
    return say("材料批 {code}：{what}", "batch {code}: {what}", code=code, what=what)
