"""Pages for a lot's sampling plan."""

from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from acceptance.vocabulary import FIELDS, term
from inspection.common.language import local
from inspection.lots.models import Lot, Plan
from inspection.lots.selectors import plans_of
from inspection.programmes import access
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, find, form_page, posted, setting_of, user_of
from inspection.workflow import plans
from inspection.workflow.plan_progress import Point, points_of


@dataclass
class Sketch:
    """The points of one kind of reading on one face."""

    kind: str
    element: str
    face: str | None
    points: list[Point] = field(default_factory=list)

    @property
    def is_done(self) -> bool:
        return all(point.is_done for point in self.points)


def sketches(lot: Lot, kind: str = "") -> list[Sketch]:
    plan = lot.current_plan()
    faces: dict[tuple[str, str, str | None], Sketch] = {}
    for point in points_of(plan) if plan else ():
        key = point.place.kind, point.place.element, point.place.face
        if kind in ("", point.place.kind):
            faces.setdefault(key, Sketch(*key)).points.append(point)
    kinds = list(dict.fromkeys(sketch.kind for sketch in faces.values()))
    return sorted(faces.values(), key=lambda sketch: (kinds.index(sketch.kind), len(sketch.element), sketch.element))


class MoveForm(Form):
    def __init__(self, plan: Plan, **options: Any) -> None:
        super().__init__(**options)
        points = [(p.number, f"{p.number} {local(term(p.place.kind))} {p.place.element}") for p in points_of(plan)]
        same = [("", _("Unchanged"))]
        self.fields = {
            "points": forms.TypedMultipleChoiceField(
                label=_("Points"), choices=points, coerce=int, widget=forms.CheckboxSelectMultiple
            ),
            "element": forms.ChoiceField(
                label=_("Member"), choices=same + [(code, code) for code in plan.lot.member_codes()], required=False
            ),
            "face": forms.ChoiceField(
                label=local(FIELDS["face"]), choices=same + [(face, local(term(face))) for face in "ab"], required=False
            ),
            "across_pct": forms.IntegerField(label=_("From the left (%)"), min_value=0, max_value=100, required=False),
            "up_pct": forms.IntegerField(label=_("From the foot (%)"), min_value=0, max_value=100, required=False),
            "reason": forms.CharField(label=_("Reason"), max_length=500),
        }


def show_plan(request: HttpRequest, pk: UUID) -> HttpResponse:
    lot = find(request, "lot", pk)
    if request.method == "POST":
        return attempt(request, lambda: plans.draw(user_of(request), lot), _("The plan is drawn."), request.path)
    context = {"lot": lot, "plan": lot.current_plan(), "sketches": sketches(lot)}
    return render(request, "lots/plan.html", {**setting_of(request, lot), **context})


def move_points(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    plan = get_object_or_404(plans_of(user), pk=pk)
    allow(access.require, user, plan.lot.project_id, access.SUPERVISE)
    back = reverse("lot-plan", args=[plan.lot_id])

    def save(form: MoveForm) -> str:
        plans.move_points(user, plan, **form.cleaned_data)
        return back

    return form_page(request, MoveForm(plan, **posted(request)), save, _("Move points"), plan.lot, back=back)
