from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.utils import translation

from inspection.accounts.models import User
from inspection.accounts.services import create_first_administrator, generate_password
from inspection.common.errors import Refusal
from inspection.programmes.models import Programme


class Command(BaseCommand):
    help = "Migrate, and give a new, empty installation its first administrator."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--admin", default="admin", help="the administrator's username")

    def handle(self, *args: Any, admin: str, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        if Programme.objects.filter(is_demo=True).exists():
            raise CommandError(
                f"The installation in {settings.DATA_FOLDER} holds the demo. "
                "For real work, set YANSHOU_DATA to a new folder, and DATABASE_URL, if you use it, to a new database."
            )
        self.stdout.write(f"The database is up to date. The data folder is {settings.DATA_FOLDER}")
        if User.objects.exists():
            self.stdout.write("This installation already has its users.")
            return
        password = generate_password()
        with translation.override("en"):
            try:
                create_first_administrator(admin, admin, password)
            except Refusal as refusal:
                raise CommandError(f"--admin: {refusal}") from None
        self.stdout.write(f"First administrator (the password is shown only now):\n  {admin}  {password}")
