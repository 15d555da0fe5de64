from dataclasses import dataclass, field
from typing import Any, Self

from django.db.models import Model, QuerySet

from inspection.accounts.models import User
from inspection.accounts.services import prove_identity
from inspection.common.bulk import insert
from inspection.common.digests import as_json
from inspection.ledger import services as ledger
from inspection.ledger.covers import Cover, cover
from inspection.ledger.models import Action
from inspection.programmes.access import role_of
from inspection.signatures.models import Deed, SignOff
from inspection.signatures.strokes import Strokes, checked_strokes


@dataclass(frozen=True)
class Signer:
    """Only `proved` gives one with strokes, and only strokes make a signature."""

    user: User
    strokes: Strokes = field(default_factory=list)

    @classmethod
    def proved(cls, user: User, password: str, signature: object) -> Self:
        strokes = checked_strokes(signature)
        prove_identity(user, password)
        return cls(user, strokes)


@dataclass(frozen=True)
class Signing:
    """A sign-off that waits only for its content. With no signer, it is the system's."""

    deed: Deed
    # The lot, batch or building.
    owner: Any
    subject: Model
    version: str
    signer: Signer | None = None
    comment: str = ""

    @property
    def actor(self) -> User | None:
        return self.signer.user if self.signer else None

    def seal(self, content: dict[str, Any]) -> SignOff:
        sign_off = SignOff(
            project_id=self.owner.project_id,
            owner_type=self.owner._meta.model_name,
            owner_id=self.owner.pk,
            subject_id=self.subject.pk,
            deed=self.deed,
            comment=self.comment,
            version=self.version,
            content=as_json(content),
        )
        if self.signer:
            user = self.signer.user
            sign_off.actor, sign_off.name, sign_off.strokes = user, user.name, self.signer.strokes
            sign_off.organisation = user.organisation.name if user.organisation else ""
            sign_off.role = role_of(user, sign_off.project_id) or ""
        sign_off.seal = sign_off.right_seal()
        insert([sign_off])
        detail = {"deed": self.deed, "sign_off": sign_off.id}
        ledger.write(self.actor, Action.SIGNED, self.owner, detail, [cover(sign_off)])
        return sign_off

    def vouch_for(self, covers: list[Cover]) -> None:
        """Write down what the sign-off went on to change."""
        if covers:
            ledger.write(self.actor, Action.JUDGED, self.owner, {"deed": self.deed}, covers)


def sign_offs_on(owner: Model, *deeds: Deed) -> QuerySet[SignOff]:
    all_of_them = SignOff.objects.filter(owner_id=owner.pk)
    return all_of_them.filter(deed__in=deeds) if deeds else all_of_them
