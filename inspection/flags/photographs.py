"""One photograph on several houses, or for two phases of one."""

from collections import defaultdict
from collections.abc import Iterator
from uuid import UUID

from django.utils.translation import gettext as _

from inspection.evidence.models import Paper
from inspection.flags.base import Finding, Ground, Kind
from inspection.houses.models import HousePhoto


def search(ground: Ground) -> Iterator[Finding]:
    papers = Paper.objects.filter(lot__project__in=ground.projects, media_type__startswith="image/")
    photos = HousePhoto.objects.filter(house__building__project__in=ground.projects, is_withdrawn=False)
    names: dict[str, dict[UUID, str]] = defaultdict(dict)
    for sha256, building, name in papers.values_list("sha256", "lot__building", "name").iterator():
        names[sha256].setdefault(building, name)
    phases: dict[tuple[str, UUID], str] = {}
    for sha256, building, name, phase in photos.values_list("sha256", "house", "name", "phase").iterator():
        names[sha256].setdefault(building, name)
        if phases.setdefault((sha256, building), phase) != phase:
            reason = _("The photograph “%(name)s” stands for two phases of the work.") % {"name": name}
            yield Finding(building, Kind.PHOTOGRAPH, reason)
    for on in (on for on in names.values() if len(on) > 1):
        reason = _("The photograph “%(name)s” is also on %(houses)s other building(s): %(codes)s.")
        for building, name in on.items():
            yield Finding(building, Kind.PHOTOGRAPH, reason % {"name": name, **ground.others(building, on)})
