from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspection.common.models import Identified


class Organisation(Identified):
    name = models.CharField(_("Name"), max_length=200, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class User(Identified, AbstractBaseUser):
    username = models.CharField(_("Username"), max_length=64, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField(_("Full name"), max_length=100)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, related_name="users", verbose_name=_("Organisation")
    )
    email = models.EmailField(_("E-mail"), blank=True)
    is_administrator = models.BooleanField(_("Administrator"), default=False)
    is_active = models.BooleanField(_("May sign in"), default=True)
    # How often all of the user's sessions have been ended. Enabling a user again does not bring them back.
    access_ended = models.PositiveIntegerField(default=0)
    # Set while the user has a link by which to set a password.
    link_expires_at = models.DateTimeField(null=True, blank=True)

    USERNAME_FIELD = "username"
    objects = BaseUserManager["User"]()

    class Meta:
        ordering = ["username"]

    def __str__(self) -> str:
        return self.name

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}{self.access_ended or ''}"


class Token(Identified):
    """Only a digest is kept, so a copy of the database signs nobody in."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("Name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    # A tablet's lapses when it is left unused, and those who answer for its user's projects may revoke it.
    is_tablet = models.BooleanField(default=False)
    used_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name


class WrongPassword(models.Model):
    """One try. The account is a digest of whatever username was typed, and the source is where from."""

    account = models.CharField(max_length=64)
    source = models.CharField(max_length=64)
    at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["account", "at"]), models.Index(fields=["source", "at"])]

    def __str__(self) -> str:
        return f"{self.source} {self.at}"
