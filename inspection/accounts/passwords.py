from django.contrib.auth.password_validation import MinimumLengthValidator
from django.utils.translation import gettext as _


class MinimumLength(MinimumLengthValidator):
    """Django's own message has no Chinese."""

    def get_error_message(self) -> str:
        return _("A password needs at least %(least)s characters.") % {"least": self.min_length}
