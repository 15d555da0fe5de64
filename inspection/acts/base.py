"""What every act goes through: the role, the lock, the version on screen, the obstacles, and the seal."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.db import transaction
from django.db.models import Model
from django.utils.functional import Promise
from django.utils.translation import gettext as _

from acceptance.documents.fields import Strict
from acceptance.documents.parsing import parse
from inspection.accounts.models import User
from inspection.common.errors import Conflict, Forbidden, Refusal
from inspection.common.reading import one_moment
from inspection.common.storing import locked
from inspection.evidence.models import Amendment
from inspection.lots.models import Lot
from inspection.materials.models import Batch
from inspection.programmes import access
from inspection.programmes.models import Building
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.services import Signer, Signing
from inspection.workflow.integrity import is_altered
from inspection.workflow.judging import lock_all, rejudge
from inspection.workflow.roll_up import roll_up

Subject = TypeVar("Subject", bound=Model)
Owner = Lot | Batch | Building


def owner_of(subject: Any) -> Owner:
    """Whose lock guards it, whose version it is signed at, and whose ledger it goes in."""
    if isinstance(subject, Lot | Batch | Building):
        return subject
    return subject.subject if isinstance(subject, Amendment) else subject.lot


def version_of(subject: Model) -> str:
    owner = owner_of(subject)
    return roll_up(owner).version if isinstance(owner, Building) else owner.version


class NoDetails(Strict):
    pass


def _none(*_arguments: Any) -> list[str]:
    return []


@dataclass(frozen=True, kw_only=True)
class Act(Generic[Subject]):
    deed: Deed
    # What its button says.
    label: str | Promise
    roles: access.Roles
    # Whether the subject is in a state for it. Obstacles are what is still to be done in that state.
    is_due: Callable[[Subject], bool]
    obstacles: Callable[[Subject], Iterable[str]] = _none
    # Why this person may not, if they may not.
    interest: Callable[[User, Subject], str] = lambda user, subject: ""
    details: type[Strict] = NoDetails
    do: Callable[[Signing, Subject, Any], SignOff]
    needs_comment: bool = False
    # One that only sends something back takes no signature, and holds whatever has arrived meanwhile.
    sends_back: bool = False

    def require_role(self, user: User, subject: Subject) -> None:
        access.require(user, owner_of(subject).project_id, self.roles)

    def signer(self, user: User, password: str, signature: object) -> Signer:
        return Signer(user) if self.sends_back else Signer.proved(user, password, signature)

    def perform(
        self, signer: Signer, subject: Subject, version: str, comment: str = "", details: object = None
    ) -> SignOff:
        """`version` is the one that the signer saw."""
        self.require_role(signer.user, subject)
        owner, comment = owner_of(subject), comment.strip()
        if not (signer.strokes or self.sends_back):
            raise Refusal(_("Draw your signature."), path="signature")
        if self.needs_comment and not comment:
            raise Refusal(_("This field is required."), path="comment")
        parsed = parse(self.details, details or {})
        _refuse_if_altered(owner)
        # By itself, so that a result made stale by a newer rulebook stays refreshed even if the act is refused.
        with transaction.atomic():
            _rejudge(_held(owner))
        with transaction.atomic():
            owner = _held(owner)
            subject = _under(owner, subject)
            self._check(signer.user, subject, version)
            sign_off = self.do(Signing(self.deed, owner, subject, version_of(owner), signer, comment), subject, parsed)
            _rejudge(owner)
        return sign_off

    def _check(self, user: User, subject: Subject, version: str) -> None:
        if not self.is_due(subject):
            raise Conflict(_("That cannot be done as things stand now."))
        if interest := self.interest(user, subject):
            raise Forbidden(interest)
        refusals = list(self.obstacles(subject))
        if version != version_of(subject) and not self.sends_back:
            refusals.insert(0, _("It has changed since you opened it. Look it over, and sign again."))
        if refusals:
            raise Conflict(*refusals)


def _held(owner: Owner) -> Owner:
    if isinstance(owner, Building):
        lock_all(owner.lots.defer("result"))
    return locked(owner)


def _under(owner: Owner, subject: Subject) -> Subject:
    """A fresh copy that shares its owner's locked one."""
    if isinstance(subject, Lot | Batch | Building):
        return owner  # type: ignore[return-value]
    fresh = type(subject)._default_manager.get(pk=subject.pk)
    setattr(fresh, str(owner._meta.model_name), owner)
    return fresh


def _rejudge(owner: Owner) -> None:
    if not isinstance(owner, Building):
        rejudge(owner, with_lots=False)


def _refuse_if_altered(owner: Owner) -> None:
    """A seal must not vouch for what was changed behind the ledger's back."""
    with one_moment():
        altered = is_altered(owner)
    if altered:
        raise Conflict(_("What is stored does not match the ledger. Ask the administrator to run verify_ledger."))
