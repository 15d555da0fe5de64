"""One house's file at once, or many houses' from a job."""

import json
import logging
import time
from collections.abc import Iterator
from tempfile import TemporaryFile
from uuid import UUID

from django.core.files.storage import default_storage
from django.db import DatabaseError, transaction
from django.db.models import QuerySet
from django.http import FileResponse, StreamingHttpResponse
from django.utils import timezone, translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from inspection.accounts.models import User
from inspection.common.downloads import MEDIA_TYPES, as_file, safe_name
from inspection.common.errors import Conflict, Forbidden, Refusal, TooOften
from inspection.common.language import language
from inspection.dossiers.archive import Item, zipped
from inspection.dossiers.contents import Compiler
from inspection.dossiers.models import KEPT_FOR, Bundle
from inspection.evidence import files
from inspection.houses.models import PLACES, House
from inspection.houses.privacy import log_export, projects_owned_by
from inspection.houses.selectors import houses_of
from inspection.jobs.services import enqueue
from inspection.registers.base import Selection
from inspection.registers.export import houses_by_project

logger = logging.getLogger(__name__)

MOST_HOUSES, MOST_KEPT = 20_000, 20
# A job stops after this long and queues the rest, so that re-checks do not wait for a county.
_SECONDS_IN_A_STEP = 3


def _named(of: House | Bundle) -> str:
    return _("House file %(name)s") % {"name": of}


def house_file(actor: User, house: House, site_url: str) -> FileResponse:
    unmasked = log_export(actor, [(house.building.project_id, 1)], f"zip {house.code}")
    stream = TemporaryFile()  # noqa: SIM115 (the response closes it)
    stream.writelines(zipped(Compiler(actor, site_url, unmasked).items(house)))
    stream.seek(0)
    return as_file(stream, _named(house), "zip")


def bundles_of(user: User) -> QuerySet[Bundle]:
    return user.bundles.filter(created_at__gt=timezone.now() - KEPT_FOR).defer("house_ids")


def _part(bundle: Bundle, index: int, extension: str) -> str:
    """Each house has a `zip`, and a `json` with its place in the whole: null if it has been deleted."""
    return f"bundles/{bundle.id}/{index}.{extension}"


def _has_its_parts(bundle: Bundle) -> bool:
    """A backup leaves them out."""
    return files.get(_part(bundle, 0, "json")) is not None


def _delete_parts(bundle_id: UUID) -> None:
    default_storage.delete_folder(f"bundles/{bundle_id}")  # type: ignore[attr-defined]


@transaction.atomic
def request_bundle(selection: Selection, site_url: str) -> Bundle:
    user, houses = selection.user, selection.rows()
    assert isinstance(houses, QuerySet)
    for expired in Bundle.objects.filter(created_at__lte=timezone.now() - KEPT_FOR).defer("house_ids"):
        discard_bundle(user, expired)
    if bundles_of(user).count() >= MOST_KEPT:
        raise TooOften(_("You have %(most)s sets of files waiting. Delete one first.") % {"most": MOST_KEPT})
    if not 0 < len(ids := list(houses.values_list("pk", flat=True)[: MOST_HOUSES + 1])) <= MOST_HOUSES:
        raise Refusal(_("Narrow the list to between 1 and %(most)s houses.") % {"most": MOST_HOUSES})
    counts = houses_by_project(houses)
    unmasked = log_export(user, counts, "zip")
    place = " ".join(selection.given[name] for name in PLACES if name in selection.given)
    bundle = Bundle.objects.create(
        requested_by=user,
        title=(place or " ".join(project.name for project in selection.scope.projects()[:3]))[:200],
        house_ids=list(map(str, ids)),
        projects={str(project): project in unmasked for project, _count in counts},
        language=language(),
        site_url=site_url,
        total=len(ids),
    )
    enqueue("bundle", [{"bundle_id": str(bundle.id)}])
    return bundle


def discard_bundle(actor: User, bundle: Bundle) -> None:
    bundle_id = bundle.id
    bundle.delete()
    transaction.on_commit(lambda: _delete_parts(bundle_id), robust=True)


def compile_some(bundle_id: str) -> None:
    """The sender of a `bundle` job. Each house's file is put in place whole, so a crash costs only that step."""
    if (bundle := Bundle.objects.filter(id=bundle_id).first()) is None or bundle.is_ready:
        return
    user, started = bundle.requested_by, time.monotonic()
    compiler = Compiler(user, bundle.site_url, [UUID(each) for each, whole in bundle.projects.items() if whole])
    done = first = bundle.done if _has_its_parts(bundle) else 0
    while done < bundle.total and (done == first or time.monotonic() - started < _SECONDS_IN_A_STEP):
        path = None
        # One that has been deleted since is left out.
        if house := houses_of(user).filter(pk=bundle.house_ids[done]).first():
            path = [*filter(None, (getattr(house, name) for name in PLACES)), str(house)]
            with translation.override(bundle.language):
                _write_file(compiler, house, _part(bundle, done, "zip"))
        files.put(_part(bundle, done, "json"), json.dumps(path).encode())
        done += 1
    with transaction.atomic():
        if Bundle.objects.filter(id=bundle.id, done=bundle.done).update(done=done):
            enqueue("bundle", [{"bundle_id": bundle_id}] if done < bundle.total else [])
        elif not Bundle.objects.filter(id=bundle.id).exists():
            transaction.on_commit(lambda: _delete_parts(bundle.id), robust=True)


def _write_file(compiler: Compiler, house: House, name: str) -> None:
    """One house that cannot be compiled does not hold up the rest: the manifest lists its file as missing."""
    try:
        files.put(name, b"".join(zipped(compiler.items(house))))
    except (OSError, DatabaseError, files.StorageDown):
        raise
    except Exception:
        logger.exception("The file of house %s could not be made", house.id)


def _items(bundle: Bundle) -> Iterator[Item]:
    for index in range(bundle.total):
        place = files.get(_part(bundle, index, "json"))
        if path := [str(index + 1)] if place is None else json.loads(place):
            yield Item(tuple(path), "zip", files.get(_part(bundle, index, "zip")))


def download_bundle(actor: User, bundle: Bundle) -> StreamingHttpResponse:
    """A ZIP of each house's ZIP, in folders by place."""
    on, owned = set(actor.memberships.values_list("project_id", flat=True)), projects_owned_by(actor)
    if any(UUID(project) not in (owned if whole else on) for project, whole in bundle.projects.items()):
        raise Forbidden(_("Your role has changed since you asked for these files. Ask for them again."))
    if not bundle.is_ready:
        raise Conflict(_("The files are still being made."))
    with files.reading(str(bundle.id)):
        if not _has_its_parts(bundle):
            raise Conflict(_("The files are no longer on the server. Ask for them again."))

    def chunks() -> Iterator[bytes]:
        # It is read after the view has returned, and its language with it.
        with translation.override(bundle.language):
            yield from zipped(_items(bundle))

    disposition = content_disposition_header(True, safe_name(_named(bundle)) + ".zip")
    return StreamingHttpResponse(chunks(), MEDIA_TYPES["zip"], headers={"Content-Disposition": disposition or ""})
