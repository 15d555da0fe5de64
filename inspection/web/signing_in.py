"""Pages for those who are not signed in."""

from typing import Any

from django import forms
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, SetPasswordForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspection.accounts import links, services
from inspection.accounts.signing_in import user_with
from inspection.common.errors import Refusal, TooOften
from inspection.web.forms import Form
from inspection.web.pages import form_page, posted


class SignInForm(AuthenticationForm):
    refusal: Refusal | None = None

    def clean(self) -> dict[str, Any]:
        assert self.request is not None
        if not self.errors:
            try:
                self.user_cache = user_with(**self.cleaned_data, address=self.request.META["REMOTE_ADDR"])
            except Refusal as refusal:
                self.refusal = refusal
                raise forms.ValidationError(refusal.errors[0]["message"]) from None
        return self.cleaned_data


class SignIn(LoginView):
    template_name = "accounts/login.html"
    form_class = SignInForm

    def form_invalid(self, form: Any) -> HttpResponse:
        if isinstance(refusal := form.refusal, TooOften):
            context = self.get_context_data(form=form)
            return self.render_to_response(context, status=refusal.status, headers=refusal.headers)
        return super().form_invalid(form)


class NewPasswordForm(SetPasswordForm, Form):
    def field_for(self, path: str) -> str | None:
        return "new_password1" if path == "password" else None


@login_not_required
def set_password(request: HttpRequest) -> HttpResponse:
    key = request.GET.get("key", "")
    if (user := links.holder_of(key)) is None:
        return render(request, "accounts/dead_link.html", status=404)

    def save(form: NewPasswordForm) -> str:
        login(request, services.set_password_by_link(user, key, form.cleaned_data["new_password1"]))
        return reverse("home")

    intro = _("Your username is %(username)s.") % {"username": user.username}
    return form_page(request, NewPasswordForm(user, **posted(request)), save, _("Set your password"), intro=intro)
