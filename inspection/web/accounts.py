"""Pages for users, organisations and one's own account."""

from uuid import UUID

from django import forms
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from inspection.accounts import services
from inspection.accounts.models import Organisation, User
from inspection.web.forms import Form
from inspection.web.pages import allow, attempt, form_page, page_of, posted, user_of


class NameForm(Form):
    name = forms.CharField(label=gettext_lazy("Name"), max_length=200)


class UserForm(Form):
    username = forms.CharField(label=gettext_lazy("Username"), max_length=64)
    name = forms.CharField(label=gettext_lazy("Full name"), max_length=100)
    email = forms.EmailField(label=gettext_lazy("E-mail"), required=False)
    organisation = forms.ModelChoiceField(
        Organisation.objects.all(), label=gettext_lazy("Organisation"), required=False
    )
    password = forms.CharField(
        label=gettext_lazy("Password"),
        required=False,
        strip=False,
        max_length=128,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=gettext_lazy("At least 8 characters. Leave it blank to keep an existing user's password."),
    )
    is_administrator = forms.BooleanField(label=gettext_lazy("Administrator"), required=False)
    is_active = forms.BooleanField(label=gettext_lazy("May sign in"), required=False, initial=True)


class EmailForm(Form):
    email = forms.EmailField(
        label=gettext_lazy("E-mail"), required=False, help_text=gettext_lazy("Your notices are also sent here.")
    )


class PasswordForm(PasswordChangeForm, Form):
    pass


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
    return form_page(request, form, save, _("User"), back=reverse("people"))


def account(request: HttpRequest) -> HttpResponse:
    def save(form: PasswordForm) -> str:
        update_session_auth_hash(request, form.save())
        return reverse("account")

    form = PasswordForm(user_of(request), **posted(request))
    tokens = user_of(request).tokens.filter(is_tablet=False)
    return form_page(request, form, save, _("My account"), template="accounts/account.html", tokens=tokens)


def own_email(request: HttpRequest) -> HttpResponse:
    def save(form: EmailForm) -> str:
        services.set_own_email(user_of(request), form.cleaned_data["email"])
        return reverse("account")

    form = EmailForm(**posted(request), initial={"email": user_of(request).email})
    return form_page(request, form, save, _("E-mail"), back=reverse("account"))


@require_POST
def revoke_token(request: HttpRequest, pk: UUID) -> HttpResponse:
    return attempt(request, get_object_or_404(user_of(request).tokens, pk=pk).delete, _("Revoked."), reverse("account"))
