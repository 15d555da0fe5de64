"""Pages for users, organisations and one's own account."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from inspection.accounts import links, services, throttle
from inspection.accounts.models import Organisation, User
from inspection.common.addresses import site_url
from inspection.notices import invitations
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, form_page, page_of, posted, url_of, user_of


class NameForm(Form):
    name = forms.CharField(label=gettext_lazy("Name"), max_length=200)


class InvitationForm(Form):
    username = forms.CharField(label=gettext_lazy("Username"), max_length=64)
    name = forms.CharField(label=gettext_lazy("Full name"), max_length=100)
    email = forms.EmailField(label=gettext_lazy("E-mail"), required=False)
    organisation = forms.ModelChoiceField(
        Organisation.objects.all(), label=gettext_lazy("Organisation"), required=False
    )
    is_administrator = forms.BooleanField(label=gettext_lazy("Administrator"), required=False)


class UserForm(InvitationForm):
    field_order = ["username", "name", "email", "organisation", "password"]
    password = forms.CharField(
        label=gettext_lazy("Password"),
        required=False,
        strip=False,
        max_length=128,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=gettext_lazy("At least 8 characters. Leave it blank to keep an existing user's password."),
    )
    is_active = forms.BooleanField(label=gettext_lazy("May sign in"), required=False, initial=True)


class EmailForm(Form):
    email = forms.EmailField(
        label=gettext_lazy("E-mail"), required=False, help_text=gettext_lazy("Your notices are also sent here.")
    )


class PasswordForm(PasswordChangeForm, Form):
    def clean_old_password(self) -> str:
        """The service checks it, and counts the tries."""
        return str(self.cleaned_data["old_password"])

    def field_for(self, path: str) -> str | None:
        return "old_password" if path == "password" else None


def people(request: HttpRequest) -> HttpResponse:
    allow(services.require_administrator, user_of(request))
    users = page_of(request, User.objects.select_related("organisation"))
    return render(request, "accounts/people.html", {"users": users, "organisations": Organisation.objects.all()})


def edit_organisation(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    allow(services.require_administrator, user_of(request))
    organisation = get_object_or_404(Organisation, pk=pk) if pk else None

    def save(form: NameForm) -> str:
        services.save_organisation(user_of(request), organisation, **form.cleaned_data)
        return reverse("people")

    form = NameForm(**posted(request), initial={"name": organisation and organisation.name})
    return form_page(request, form, save, _("Organisation"), back=reverse("people"))


def edit_user(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    allow(services.require_administrator, user_of(request))
    user = get_object_or_404(User, pk=pk) if pk else None

    def save(form: UserForm) -> str:
        services.save_user(user_of(request), user, **form.cleaned_data)
        return reverse("people")

    form = UserForm(**posted(request), initial=forms.model_to_dict(user, exclude=["password"]) if user else None)
    if user is None:
        return form_page(request, form, save, _("User"), back=reverse("people"))
    context: dict[str, Any] = {
        "template": "accounts/user.html",
        "person": user,
        "link": links.link_for(user, site_url(request)),
        "is_locked": throttle.is_locked(user),
        "tokens": services.live_tokens().filter(user=user),
    }
    return form_page(request, form, save, _("User"), back=reverse("people"), **context)


def invite_user(request: HttpRequest) -> HttpResponse:
    allow(services.require_administrator, user_of(request))

    def save(form: InvitationForm) -> str:
        user = invitations.invite(user_of(request), site_url(request), **form.cleaned_data)
        _say_if_mailed(request, user)
        return url_of(user)

    intro = _("You get a link by which this person sets their own password.")
    form = InvitationForm(**posted(request))
    return form_page(request, form, save, _("Invite someone"), intro=intro, back=reverse("people"))


@require_POST
def reset_user(request: HttpRequest, pk: UUID) -> HttpResponse:
    allow(services.require_administrator, user_of(request))
    user = get_object_or_404(User, pk=pk)

    def reset() -> None:
        _say_if_mailed(request, invitations.reset(user_of(request), site_url(request), user))

    return attempt(request, reset, _("The old password no longer works."), url_of(user))


def _say_if_mailed(request: HttpRequest, user: User) -> None:
    if invitations.is_mailed(user):
        messages.success(request, _("The link is being e-mailed to %(email)s.") % {"email": user.email})


@require_POST
def unlock_user(request: HttpRequest, pk: UUID) -> HttpResponse:
    allow(services.require_administrator, user_of(request))
    user = get_object_or_404(User, pk=pk)
    return attempt(request, lambda: services.unlock(user_of(request), user), _("The lock is lifted."), url_of(user))


def account(request: HttpRequest) -> HttpResponse:
    user = user_of(request)

    def save(form: PasswordForm) -> str:
        services.change_own_password(user, form.cleaned_data["old_password"], form.cleaned_data["new_password1"])
        update_session_auth_hash(request, user)
        return reverse("account")

    form, tokens = PasswordForm(user, **posted(request)), services.live_tokens().filter(user=user)
    return form_page(request, form, save, _("My account"), template="accounts/account.html", tokens=tokens)


def own_email(request: HttpRequest) -> HttpResponse:
    def save(form: EmailForm) -> str:
        services.set_own_email(user_of(request), form.cleaned_data["email"])
        return reverse("account")

    form = EmailForm(**posted(request), initial={"email": user_of(request).email})
    return form_page(request, form, save, _("E-mail"), back=reverse("account"))


@require_POST
def revoke_token(request: HttpRequest, pk: UUID) -> HttpResponse:
    token = get_object_or_404(services.tokens_of(user := user_of(request)), pk=pk)
    then = reverse("account") if token.user == user else url_of(token.user)
    return attempt(request, lambda: services.revoke_token(user, token), _("Revoked."), then)
