"""The grades that a batch's tests support. They classify, and never fail."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from acceptance import statistics
from acceptance.checks.base import NOTHING_RECORDED, Check, Evidence
from acceptance.checks.specimens import Specimens
from acceptance.results import Finding
from calc.numbers import plain
from calc.text import Text, listing


class Scale(NamedTuple):
    prefix: str
    test: Specimens
    # The least value of each grade, rising.
    grades: Sequence[Decimal]

    def grade(self, evidence: Evidence) -> str | None:
        """The highest that the test would pass. None until its sample is complete."""
        if len(values := self.test.values(evidence)) < self.test.groups:
            return None
        reached = min(values)
        if self.test.assess_from:
            reached = statistics.assess(
                values, self.grades[-1], self.test.property.places, statistical=False
            ).largest_fk
        passed = [grade for grade in self.grades if grade <= reached]
        return f"{self.prefix}{plain(passed[-1])}" if passed else f"< {self.prefix}{plain(self.grades[0])}"


@dataclass(frozen=True, kw_only=True)
class Grading(Check[Evidence]):
    item: str = "grading"
    title: Text | None = Text("性能等级", "Grades supported")
    scales: tuple[Scale, ...]

    def judge(self, evidence: Evidence) -> Finding:
        grades = [grade for scale in self.scales if (grade := scale.grade(evidence))]
        requirement = Text("按进场复验结果划分，不作判定", "from the incoming tests; it decides nothing")
        if not grades:
            return Finding(requirement, NOTHING_RECORDED, waived=Text("试件不全", "the tests are not complete"))
        return Finding(requirement, listing(grades))
