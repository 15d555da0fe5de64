"""Pages for lots and their sign-off."""

from typing import Any
from uuid import UUID

from django import forms
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from acceptance.results import Status
from acceptance.rulebook import Rulebook
from acceptance.rulebooks import all_rulebooks
from inspection.accounts.models import User
from inspection.common.errors import Refusal
from inspection.common.language import local
from inspection.evidence.models import Record
from inspection.ledger.models import Action
from inspection.ledger.services import history_of
from inspection.lots.models import Lot, State
from inspection.lots.selectors import batches_of, free_members, lots_of, sign_offs_of
from inspection.programmes import access
from inspection.programmes.models import Building
from inspection.programmes.selectors import buildings_of, projects_of
from inspection.rechecks.selectors import current_rechecks
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, form_page, posted, setting_of, url_of, user_of
from inspection.web.subjects import SubjectForm, asked_rulebook, choose_rulebook, subject_context
from inspection.workflow import lots, sign_off


class LotForm(SubjectForm):
    def __init__(self, user: User, building: Building, book: Rulebook, lot: Lot | None, **options: Any) -> None:
        used = list(lot.batches.all()) if lot else []
        initial = {"code": lot.code, "members": list(lot.members.all()), "batches": used} if lot else {}
        super().__init__(initial=initial, **options)
        self.add_design(book, "lot", lot.design if lot else {})
        members = free_members(building, book.id, lot).select_related("floor")
        self.fields["members"] = forms.ModelMultipleChoiceField(
            members, label=_("Members"), widget=forms.CheckboxSelectMultiple
        )

        same_material = [other.id for other in all_rulebooks().values() if other.shares_material_with(book)]
        offered = Q(project__in=projects_of(user), rulebook__in=same_material) | Q(id__in=[batch.id for batch in used])
        self.fields["batches"] = _BatchChoices(user, building, offered)

    def lot_fields(self) -> dict[str, Any]:
        return {**{name: self.cleaned_data[name] for name in ("code", "members", "batches")}, "design": self.design()}


class _BatchChoices(forms.ModelMultipleChoiceField):
    """A code is unique only within its project, so a batch from another says where it is from."""

    def __init__(self, user: User, building: Building, offered: Q) -> None:
        self.elsewhere = dict(projects_of(user).exclude(id=building.project_id).values_list("id", "name"))
        batches = batches_of(user).filter(offered).defer("result")
        super().__init__(batches, label=_("Batches used"), required=False, widget=forms.CheckboxSelectMultiple)

    def label_from_instance(self, batch: Any) -> str:
        return " · ".join(filter(None, [batch.code, self.elsewhere.get(batch.project_id)]))


class SignatureForm(Form):
    version = forms.CharField(max_length=64)
    comment = forms.CharField(label=gettext_lazy("Comment"), max_length=2000, required=False)


def new_lot(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    building = get_object_or_404(buildings_of(user), pk=pk)
    allow(access.require, user, building.project_id, access.SET_UP)
    if (book := asked_rulebook(request)) is None:
        return choose_rulebook(request, building)

    def save(form: LotForm) -> str:
        return url_of(lots.create_lot(user, building=building, rulebook=book.id, **form.lot_fields()))

    form = LotForm(user, building, book, None, **posted(request))
    return form_page(request, form, save, _("New lot"), building, intro=local(book.title))


def show_lot(request: HttpRequest, pk: UUID) -> HttpResponse:
    lot = get_object_or_404(lots_of(user_of(request)), pk=pk)
    context = subject_context(request, lot)
    context |= {
        "members": lot.members.all(),
        "batches": lot.batches.defer("result"),
        "rechecks": current_rechecks(lot),
        "obstacles": [] if lot.state == State.ACCEPTED else sign_off.obstacles(lot),
        "moves": [
            name for name, move in sign_off.MOVES.items() if lot.state in move.start and context["role"] in move.roles
        ],
        "sign_offs": lot.sign_offs.select_related("actor").defer("document", "result"),
        "replaced": Record.objects.filter(Q(lot=lot) | Q(batch__in=lot.batches.all())).exclude(replaces=None).count(),
        "failed_before": lot.verdict != Status.FAIL and history_of(lot).filter(action=Action.FAILED).exists(),
        "frozen": lot.state == State.ACCEPTED,
    }
    return render(request, "lots/lot.html", context)


def edit_lot(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    lot = get_object_or_404(lots_of(user), pk=pk)
    allow(access.require, user, lot.project_id, access.SET_UP)

    def save(form: LotForm) -> str:
        return url_of(lots.update_lot(user, lot, **form.lot_fields()))

    form = LotForm(user, lot.building, lot.book, lot, **posted(request))
    return form_page(
        request, form, save, _("Edit"), lot, editing=[form.initial, lot.design], delete=reverse("delete-lot", args=[pk])
    )


@require_POST
def delete_lot(request: HttpRequest, pk: UUID) -> HttpResponse:
    lot = get_object_or_404(lots_of(user_of(request)), pk=pk)
    return attempt(
        request, lambda: lots.delete_lot(user_of(request), lot), _("Deleted."), url_of(lot.building), url_of(lot)
    )


@require_POST
def sign_lot(request: HttpRequest, pk: UUID, move: str) -> HttpResponse:
    lot = get_object_or_404(lots_of(user_of(request)), pk=pk)
    if move not in sign_off.MOVES:
        raise Http404

    def sign() -> None:
        form = SignatureForm(request.POST)
        if not form.is_valid():
            raise Refusal(*(str(message) for messages in form.errors.values() for message in messages))
        sign_off.sign(user_of(request), lot, move, **form.cleaned_data)

    return attempt(request, sign, str(sign_off.MOVES[move].end.label), url_of(lot))


def show_sign_off(request: HttpRequest, pk: UUID) -> HttpResponse:
    signed = get_object_or_404(sign_offs_of(user_of(request)), pk=pk)
    return render(
        request, "lots/sign_off.html", {**setting_of(request, signed.lot), "signed": signed, "result": signed.result}
    )
