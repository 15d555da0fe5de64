"""When a group of specimens is due, and whether one that was tested counts."""

from dataclasses import dataclass

from acceptance.documents.specimens import Group
from calc.text import Text, say

_DAYS_OF_GRACE = 3
_IMPOSSIBLE_DAILY_MEAN_C = 50


@dataclass(frozen=True)
class Stage:
    """Due at an age or, for same-condition curing, at a maturity."""

    name: str
    age_days: int | None = None
    last_day: int | None = None
    degree_days: int | None = None
    witnessed_only: bool = False

    def due(self) -> str:
        return f"{self.degree_days} ℃·d" if self.degree_days else f"{self.age_days} d"

    def days_of_grace(self) -> int:
        """How long after it falls due a group is overdue."""
        return self.last_day - self.age_days if self.last_day and self.age_days else _DAYS_OF_GRACE

    def exclusion(self, group: Group) -> Text | None:
        """Why the group does not count, if it does not."""
        age = group.age()
        if self.witnessed_only and group.witnessed is False:
            return Text("未经见证取样", "its sampling was not witnessed")
        if self.is_early(group):
            return say("未到 {due} 即试验", "tested before {due}", due=self.due())
        if self.last_day and age is not None and age > self.last_day:
            return say(
                "第 {age} 天才试验，晚于第 {last} 天",
                "tested on day {age}, after day {last}",
                age=age,
                last=self.last_day,
            )
        return None

    def is_early(self, group: Group) -> bool:
        age = group.age()
        if not self.degree_days:
            return age is not None and age < (self.age_days or 0)
        too_young = age is not None and age * _IMPOSSIBLE_DAILY_MEAN_C < self.degree_days
        return too_young or (group.degree_days is not None and group.degree_days < self.degree_days)

    def doubt(self, group: Group) -> Text | None:
        """What to warn of in a group that counts."""
        age = group.age()
        if (group.degree_days if self.degree_days else age) is None:
            return say("未注明是否达到 {due}", "it is not stated that it reached {due}", due=self.due())
        if self.age_days and age is not None and age > self.age_days + _DAYS_OF_GRACE:
            return say("第 {age} 天才试验，应为 {due}", "tested on day {age}, due at {due}", age=age, due=self.due())
        return None
