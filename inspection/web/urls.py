from collections.abc import Callable, Iterable

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpResponseBase
from django.urls import URLPattern, path
from django.views.i18n import set_language

from inspection.acts.registry import SIGNABLES
from inspection.web import (
    accounts,
    amendments,
    batches,
    buildings,
    calculator,
    design_checks,
    division,
    field,
    inbox,
    lots,
    nonconformances,
    papers,
    plans,
    projects,
    rechecks,
    records,
    reference,
    samples,
    sign_offs,
    signing,
)
from inspection.web.register_urls import REGISTER_ROUTES


def _for_each(
    model_names: Iterable[str], route: str, view: Callable[..., HttpResponseBase], name: str
) -> list[URLPattern]:
    """The same page under several kinds of thing."""
    return [
        path(f"{SIGNABLES[model].prefix}/<uuid:pk>/{route}", view, {"model_name": model}, name=name.format(model))
        for model in model_names
    ]


urlpatterns = [
    path("", projects.home, name="home"),
    path("login/", LoginView.as_view(template_name="accounts/login.html"), name="login"),
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("language/", login_not_required(set_language), name="language"),
    path("account/", accounts.account, name="account"),
    path("account/email/", accounts.own_email, name="own-email"),
    path("inbox/", inbox.show_inbox, name="inbox"),
    path("tokens/<uuid:pk>/revoke/", accounts.revoke_token, name="revoke-token"),
    path("field/", field.app, name="field"),
    path("field/service-worker.js", field.service_worker, name="field-worker"),
    path("tablets/", field.list_tablets, name="tablets"),
    path("tablets/<uuid:pk>/revoke/", field.revoke_tablet, name="revoke-tablet"),
    path("people/", accounts.people, name="people"),
    path("users/new/", accounts.edit_user, name="new-user"),
    path("users/<uuid:pk>/", accounts.edit_user, name="user"),
    path("organisations/new/", accounts.edit_organisation, name="new-organisation"),
    path("organisations/<uuid:pk>/", accounts.edit_organisation, name="organisation"),
    path("programmes/new/", projects.edit_programme, name="new-programme"),
    path("programmes/<uuid:pk>/", projects.edit_programme, name="programme"),
    path("programmes/<uuid:pk>/projects/new/", projects.new_project, name="new-project"),
    path("projects/<uuid:pk>/", projects.project_lots, name="project"),
    path("projects/<uuid:pk>/edit/", projects.edit_project, name="edit-project"),
    path("projects/<uuid:pk>/team/", projects.team, name="team"),
    path("projects/<uuid:pk>/nonconformances/", projects.project_nonconformances, name="nonconformances"),
    path("projects/<uuid:pk>/specimens/", projects.project_schedule, name="schedule"),
    path("projects/<uuid:pk>/temperatures/", samples.temperatures, name="temperatures"),
    path("projects/<uuid:pk>/webhook/", inbox.edit_webhook, name="webhook"),
    path("webhooks/<uuid:pk>/delete/", inbox.delete_webhook, name="delete-webhook"),
    path("memberships/<uuid:pk>/delete/", projects.leave_team, name="leave-team"),
    path("projects/<uuid:pk>/buildings/", projects.project_buildings, name="buildings"),
    path("projects/<uuid:pk>/buildings/new/", buildings.new_building, name="new-building"),
    path("projects/<uuid:pk>/buildings/labels.pdf", field.house_labels, name="house-labels"),
    path("projects/<uuid:pk>/batches/", projects.project_batches, name="batches"),
    path("projects/<uuid:pk>/batches/new/", batches.new_batch, name="new-batch"),
    path("buildings/<uuid:pk>/", buildings.show_building, name="building"),
    path("buildings/<uuid:pk>/edit/", buildings.edit_building, name="edit-building"),
    path("buildings/<uuid:pk>/delete/", buildings.delete_building, name="delete-building"),
    path("buildings/<uuid:pk>/members/new/", buildings.new_members, name="new-members"),
    path("buildings/<uuid:pk>/lots/new/", lots.new_lot, name="new-lot"),
    path("buildings/<uuid:pk>/divide/", division.divide_building, name="divide"),
    path("members/<uuid:pk>/", buildings.show_member, name="member"),
    path("members/<uuid:pk>/edit/", buildings.edit_member, name="edit-member"),
    path("members/<uuid:pk>/delete/", buildings.delete_member, name="delete-member"),
    path("members/<uuid:pk>/checks/new/", design_checks.new_check, name="new-check"),
    path("members/<uuid:pk>/checks/<int:index>/", design_checks.edit_check, name="edit-check"),
    path("members/<uuid:pk>/checks/<int:index>/delete/", design_checks.delete_check, name="delete-check"),
    path("batches/<uuid:pk>/", batches.show_batch, name="batch"),
    path("batches/<uuid:pk>/edit/", batches.edit_batch, name="edit-batch"),
    path("batches/<uuid:pk>/delete/", batches.delete_batch, name="delete-batch"),
    path("batches/<uuid:pk>/records/<slug:kind>/", records.new_record, {"subject_type": "batch"}, name="batch-record"),
    path("lots/<uuid:pk>/", lots.show_lot, name="lot"),
    path("lots/<uuid:pk>/edit/", lots.edit_lot, name="edit-lot"),
    path("lots/<uuid:pk>/delete/", lots.delete_lot, name="delete-lot"),
    path("lots/<uuid:pk>/plan/", plans.show_plan, name="lot-plan"),
    path("plans/<uuid:pk>/move/", plans.move_points, name="move-points"),
    path("lots/<uuid:pk>/records/<slug:kind>/", records.new_record, {"subject_type": "lot"}, name="lot-record"),
    path("sign-offs/<uuid:pk>/", sign_offs.show_sign_off, name="sign-off"),
    path("sign-offs/<uuid:pk>/form.<slug:extension>", sign_offs.sign_off_form, name="sign-off-form"),
    path("verify/<uuid:pk>/<slug:token>/", sign_offs.verify, name="verify"),
    path("records/<uuid:pk>/correct/", records.correct_record, name="correct-record"),
    path("records/<uuid:pk>/void/", records.void_record, name="void-record"),
    path("attachments/<uuid:pk>/", records.download_attachment, name="attachment"),
    path("rechecks/", rechecks.queue, name="rechecks"),
    path("rechecks/<uuid:pk>/", rechecks.show_recheck, name="recheck"),
    path("rechecks/<uuid:pk>/calculation.pdf", rechecks.calculation, name="recheck-calculation"),
    path("rechecks/<uuid:pk>/try/", calculator.try_other_values, name="recheck-try"),
    path("calculator/", calculator.calculate, name="calculator"),
    path("reference/", reference.index, name="reference"),
    path("reference/<path:name>/", reference.rulebook, name="reference-rulebook"),
    path("amendments/<uuid:pk>/", amendments.show_amendment, name="amendment"),
    path("papers/<uuid:pk>/", papers.download_paper, name="paper"),
    path("samples/<uuid:pk>/", samples.show_sample, name="sample"),
    path("lots/<uuid:pk>/nonconformances/new/", nonconformances.new_nonconformance, name="new-nonconformance"),
    path("nonconformances/<uuid:pk>/", nonconformances.show_nonconformance, name="nonconformance"),
    path("nonconformances/<uuid:pk>/edit/", nonconformances.edit_nonconformance, name="edit-nonconformance"),
    *REGISTER_ROUTES,
    *_for_each(SIGNABLES, "sign/<slug:deed>/", signing.sign, "sign-{}"),
    *_for_each(["lot", "batch", "building", "nonconformance"], "form.<slug:extension>", sign_offs.form_of, "{}-form"),
    *_for_each(["lot", "batch", "nonconformance", "recheck"], "papers/new/", papers.new_paper, "{}-paper"),
    *_for_each(["lot", "batch"], "waive/<slug:type>/", field.waive, "{}-waive"),
    *_for_each(["building", "batch"], "label.pdf", field.label, "{}-label"),
    *_for_each(["lot", "batch"], "samples/", samples.list_samples, "{}-samples"),
    *_for_each(["lot", "batch"], "samples/new/", samples.new_samples, "{}-new-samples"),
    *_for_each(["lot", "batch"], "labels.pdf", samples.labels, "{}-labels"),
]
