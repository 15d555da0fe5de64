"""An item that sister rulebooks have and this one does not."""

from dataclasses import dataclass

from acceptance.checks.base import NOTHING_RECORDED, Check, Evidence
from acceptance.results import Finding
from calc.text import Text


@dataclass(frozen=True, kw_only=True)
class Exempt(Check[Evidence]):
    def judge(self, evidence: Evidence) -> Finding:
        waived = Text("本规则不要求", "not required by this rulebook")
        return Finding(waived, NOTHING_RECORDED, waived=waived)
