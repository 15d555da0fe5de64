from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, call_command

from inspection.accounts.models import User
from inspection.data_folder import DEMO_LOGINS
from inspection.operations.demo import load_demo
from inspection.private_files import write_private
from inspection.programmes.models import Programme


class Command(BaseCommand):
    help = "Migrate, load the made-up demo if the installation is new, and print its logins."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        self.stdout.write(f"The database is up to date. The data folder is {settings.DATA_FOLDER}")
        logins = settings.DATA_FOLDER / DEMO_LOGINS
        if not User.objects.exists():
            write_private(logins, "".join(f"  {name:<12}{password}\n" for name, password in load_demo().items()))
        if logins.exists() and Programme.objects.filter(is_demo=True).exists():
            self.stdout.write(f"Demo logins (all of the demo's data is made up):\n{logins.read_text(encoding='utf-8')}")
        else:
            self.stdout.write("This installation already has its users, so no demo was loaded.")
