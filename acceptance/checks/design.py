"""What a standard asks of the design itself. A lot that breaks a binding rule is refused when it is set up."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from acceptance.checks.base import NOTHING_RECORDED, Check, Evidence, LotEvidence
from acceptance.checks.declaring import words
from acceptance.documents.subjects import Element, MaterialDesign
from acceptance.results import Finding
from acceptance.vocabulary import FIELDS, term
from calc.text import Text, clauses, listing, say

Condition = Callable[[LotEvidence], object]


class Rule(NamedTuple):
    clause: str
    text: Text
    holds: Condition
    is_binding: bool
    when: Condition | None


def shall(clause: str, text: str, holds: Condition, when: Condition | None = None) -> Rule:
    return Rule(clause, words(text), holds, True, when)


def should(clause: str, text: str, holds: Condition, when: Condition | None = None) -> Rule:
    return Rule(clause, words(text), holds, False, when)


def thickness(
    clause: str, low: int, high: int | None = None, when: Condition | None = None, *, binding: bool = True
) -> Rule:
    span, verb = f"{low}–{high} mm" if high else f"≥ {low} mm", words("应|must be" if binding else "宜|should be")
    text = say("设计厚度{verb} {span}", "the design thickness {verb} {span}", verb=verb, span=span)
    return Rule(clause, text, lambda lot: low <= lot.design.layer_mm <= (high or lot.design.layer_mm), binding, when)


def only_on(clause: str, text: str, *kinds: str) -> Rule:
    return shall(clause, text, lambda lot: all(element.kind in kinds for element in lot.elements))


def masonry_of(lot: LotEvidence, element: Element) -> set[str]:
    """All that the design or the member's own checks say it is."""
    return set(filter(None, (lot.design.masonry, *(check.inputs.masonry for check in element.checks))))


def of_brick(clause: str) -> Rule:
    text = "仅适用于烧结普通砖|it is for solid fired brick only"
    return shall(clause, text, lambda lot: all(masonry_of(lot, element) <= {"brick"} for element in lot.elements))


def on_both_faces(clause: str, text: str, masonry: str) -> Rule:
    def walls(lot: LotEvidence) -> list[Element]:
        return [element for element in lot.elements if element.kind == "wall" and masonry in masonry_of(lot, element)]

    return shall(clause, text, lambda lot: all(wall.faces == 2 for wall in walls(lot)), walls)


def of_the_material(clause: str, text: str, holds: Callable[[MaterialDesign], bool], when: Condition) -> Rule:
    """It holds of what was delivered as well as of what was designed."""
    return shall(clause, text, lambda lot: all(map(holds, (lot.design, *(b.design for b in lot.batches)))), when)


def has_one_face(lot: LotEvidence) -> bool:
    return any(element.faces == 1 and element.kind == "wall" for element in lot.elements)


def has(kind: str) -> Callable[[LotEvidence], bool]:
    return lambda lot: any(element.kind == kind for element in lot.elements)


@dataclass(frozen=True, kw_only=True)
class Design(Check[LotEvidence]):
    item: str = "design"
    clause: str = ""
    title: Text | None = Text("设计构造要求", "Design limits")
    rules: tuple[Rule, ...]
    # The fields that this design must give, beyond those that every design must.
    asks_for: Callable[[LotEvidence], tuple[str, ...]] = lambda lot: ()

    def __post_init__(self) -> None:
        cited = dict.fromkeys(filter(None, [self.clause, *(rule.clause for rule in self.rules)]))
        object.__setattr__(self, "clause", ", ".join(cited))

    def judge(self, evidence: LotEvidence) -> Finding:
        rules = [rule for rule in self.rules if rule.when is None or rule.when(evidence)]
        broken = [rule for rule in rules if not rule.holds(evidence)]
        found = Text("有不满足之处", "not all are met") if broken else Text("满足", "met")
        finding = Finding(clauses(rule.text for rule in rules) if rules else Text("按设计", "as designed"), found)
        for rule in broken:
            breach = say("{text}（{clause}）", "{text} ({clause})", text=rule.text, clause=rule.clause)
            (finding.faults if rule.is_binding else finding.warnings).append(breach)
        finding.missing += _unstated(evidence, self.asks_for(evidence))
        return finding

    def cited(self, fault: Text) -> Text:
        """Each rule names its own clause."""
        return fault


@dataclass(frozen=True, kw_only=True)
class Stated(Check[Evidence]):
    """What a batch must say of itself, for its other items to know which figures hold."""

    item: str = "stated"
    title: Text | None = Text("材料品种", "Kind of material")
    fields: tuple[str, ...]

    def judge(self, evidence: Evidence) -> Finding:
        stated = [term(value) for name in self.fields if (value := getattr(evidence.designs[0], name))]
        found = listing(stated) if stated else NOTHING_RECORDED
        return Finding(Text("已注明", "it is stated"), found, missing=_unstated(evidence, self.fields))


def _unstated(evidence: Evidence, fields: tuple[str, ...]) -> list[Text]:
    lacking = (FIELDS[name] for name in fields if getattr(evidence.designs[0], name) is None)
    return [say("设计参数中的{name}", "in the design: {name}", name=name) for name in lacking]
