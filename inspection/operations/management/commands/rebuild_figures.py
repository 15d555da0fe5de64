from typing import Any

from django.core.management import BaseCommand

from inspection.houses.figures.keeping import rebuild_figures
from inspection.houses.figures.models import Standing


class Command(BaseCommand):
    help = "Work out the houses' stages and the dashboard's figures again from scratch. The server may keep running."

    def handle(self, *args: Any, **options: Any) -> None:
        rebuild_figures()
        self.stdout.write(f"The figures are up to date. Houses: {Standing.objects.count()}.")
