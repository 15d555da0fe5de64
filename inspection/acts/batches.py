"""Release a batch for use, and sign its assessment."""

from collections.abc import Iterator

from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acceptance.holds import holding_the_batch
from acceptance.results import Status
from inspection.acts.base import Act
from inspection.ledger.covers import change
from inspection.materials.models import Batch, Hold
from inspection.programmes import access
from inspection.programmes.models import Role
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import Signing, sign_offs_on
from inspection.workflow import readiness, snapshots
from inspection.workflow.documents import batch_document, parsed_batch
from inspection.workflow.judging import rejudge_batch


def _release_obstacles(batch: Batch) -> Iterator[str]:
    if items := holding_the_batch(parsed_batch(batch)):
        yield _("These items have not passed: %(items)s.") % {"items": readiness.named(items)}
    yield from readiness.outstanding(batch.samples.filter(stage="incoming"), batch.amendments.all())
    yield from readiness.left_open_by_tablets(Q(batch=batch))
    if batch.hold == Hold.RECALLED:
        laboratories = batch.project.memberships.filter(role=Role.LABORATORY).values("user")
        if not batch.papers.filter(uploaded_by__in=laboratories, created_at__gt=batch.recalled_at).exists():
            yield _("It was recalled, so the laboratory must first upload a report that clears it.")


def _release(signing: Signing, batch: Batch, _details: object) -> SignOff:
    sign_off = signing.seal({**snapshots.batch_content(batch), "hold": Hold.RELEASED})
    signing.vouch_for(change(batch, hold=Hold.RELEASED, released_at=sign_off.created_at))
    rejudge_batch(batch)
    return sign_off


def standing_assessment(batch: Batch) -> SignOff | None:
    """It stands until the batch's evidence, its verdict or its release changes."""
    latest = sign_offs_on(batch, Deed.ASSESS).last()
    now = batch_document(batch), batch.verdict, batch.hold == Hold.RECALLED
    if latest and (said := latest.content):
        return latest if now == (said["document"], said["result"]["verdict"], said["hold"] == Hold.RECALLED) else None
    return None


BATCH_ACTS: tuple[Act[Batch], ...] = (
    Act(
        deed=Deed.RELEASE,
        label=gettext_lazy("Release for use"),
        roles=access.SUPERVISE,
        is_due=lambda batch: batch.hold != Hold.RELEASED,
        obstacles=_release_obstacles,
        interest=readiness.interest_in,
        do=_release,
    ),
    Act(
        deed=Deed.ASSESS,
        label=gettext_lazy("Sign the assessment"),
        roles=access.SUPERVISE,
        is_due=lambda batch: (
            (batch.verdict == Status.FAIL or (batch.verdict, batch.hold) == (Status.PASS, Hold.RELEASED))
            and standing_assessment(batch) is None
        ),
        obstacles=lambda batch: [
            *readiness.outstanding(batch.samples.all(), batch.amendments.all()),
            *readiness.unproved_maturity(batch),
            *readiness.left_open_by_tablets(Q(batch=batch)),
        ],
        interest=readiness.interest_in,
        do=lambda signing, batch, _details: signing.seal(snapshots.batch_content(batch)),
    ),
)
