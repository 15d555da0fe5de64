from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from inspection.accounts import services, throttle
from inspection.accounts.models import User


class Command(BaseCommand):
    help = "Let a user try their password again at once, and lift the lock on any address."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "--new-password",
            action="store_true",
            help="also enable the user, end their sessions and tokens, and print a new password",
        )

    def handle(self, *args: Any, username: str, new_password: bool, **options: Any) -> None:
        user = User.objects.filter(username=username).first()
        if user is None:
            administrators = ", ".join(User.objects.filter(is_administrator=True).values_list("username", flat=True))
            raise CommandError(f"There is no user {username!r}. The administrators are: {administrators or 'none'}.")
        throttle.lift_from_addresses()
        throttle.lift(user)
        if new_password:
            self.stdout.write(f"The password is shown only now:\n  {username}  {services.recover(user)}")
        elif user.is_active and user.has_usable_password():
            self.stdout.write(f"{username} may try again now.")
        else:
            raise CommandError(f"{username} is disabled or has no password. Add --new-password to let them in.")
