"""Only this package writes these. No row is tied to another by a constraint, so writing one never holds up a deed."""

from typing import Any

from django.db import models
from django.db.models.signals import post_delete
from django.dispatch import receiver

from inspection.lots.models import Lot
from inspection.programmes.models import Member

LATEST_FIRST = ["-tested_on", "-entered_at", "id"]


class Standing(models.Model):
    """A house's stage, with all that the register is filtered and sorted by. Each field is named as the house's is."""

    house = models.OneToOneField(
        "houses.House", models.DO_NOTHING, primary_key=True, db_constraint=False, related_name="standing"
    )
    project_id = models.UUIDField()
    county = models.TextField()
    township = models.TextField()
    village = models.TextField()
    code = models.TextField()
    stage = models.TextField()
    accepted_on = models.DateField(null=True)
    is_recalled = models.BooleanField()
    paid = models.BooleanField()
    danger_grade = models.TextField()
    contractor = models.TextField()
    latitude = models.DecimalField(max_digits=9, decimal_places=7, null=True)
    longitude = models.DecimalField(max_digits=10, decimal_places=7, null=True)
    id_number = models.TextField()
    phone = models.TextField()
    # See `selectors.WORDS`.
    words = models.TextField()
    # See `searching`. Only PostgreSQL can index them, so a migration does that.
    terms = models.JSONField(default=list)

    class Meta:
        ordering = ["county", "township", "village", "code", "house_id"]
        # Each holds all that a count or a late page needs, so that neither reads the table.
        indexes = [
            models.Index(
                fields=["county", "township", "village", "code", "house", "project_id"], name="standings_listed"
            ),
            models.Index(
                fields=["stage", "county", "township", "village", "code", "house", "project_id", "paid"],
                name="standings_by_stage",
            ),
            models.Index(fields=["project_id", "stage", "county"], name="standings_counted"),
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.stage}"


class Placed(models.Model):
    """A building that is no house has blanks. Null is no place in particular: a batch's, or all of them together."""

    project_id = models.UUIDField()
    county = models.TextField(null=True)  # noqa: DJ001
    township = models.TextField(null=True)  # noqa: DJ001
    village = models.TextField(null=True)  # noqa: DJ001
    contractor = models.TextField(null=True)  # noqa: DJ001

    class Meta:
        abstract = True


class Counts(Placed):
    # Whole numbers by their keys: see `measures`. A table of places reads only the headline.
    headline = models.JSONField(default=dict)
    details = models.JSONField(default=dict)

    class Meta:
        abstract = True


class Share(Counts):
    """What one building or batch adds to the tallies, and so what to take off them when it changes."""

    subject_id = models.UUIDField(primary_key=True)

    class Meta:
        indexes = [models.Index(fields=["county", "township", "village"], name="shares_by_place")]

    def __str__(self) -> str:
        return str(self.subject_id)


class Tally(Counts):
    """The sum of the shares in a project, or in a part of it."""

    # Made from its place, so that it can be found with no search.
    id = models.UUIDField(primary_key=True)

    class Meta:
        indexes = [models.Index(fields=["township", "contractor", "county"], name="tallies_by_place")]

    def __str__(self) -> str:
        return str(self.id)


class CubeGroup(Placed):
    """A point on a supplier's control chart."""

    # Made from the record and the supplier, since a lot's group counts for each of its suppliers.
    id = models.UUIDField(primary_key=True)
    share_id = models.UUIDField(db_index=True)
    # When it is due, the strength required, and the supplier: see `measures.CHART`.
    chart = models.TextField()
    tested_on = models.DateField()
    entered_at = models.DateTimeField()
    mpa = models.TextField()
    code = models.TextField()
    subject_type = models.TextField()
    subject_id = models.UUIDField()

    class Meta:
        ordering = LATEST_FIRST
        indexes = [
            models.Index(fields=["chart", "-tested_on", "-entered_at"], name="cube_groups_charted"),
            models.Index(fields=["county", "chart", "-tested_on", "-entered_at"], name="cube_groups_by_county"),
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.mpa}"


class Stale(models.Model):
    """A building or batch whose figures are to be worked out again. It may be here twice, so adding never waits."""

    subject_id = models.UUIDField(db_index=True)

    def __str__(self) -> str:
        return str(self.subject_id)


@receiver(post_delete, sender=Lot)
@receiver(post_delete, sender=Member)
def _note_deletion(instance: Lot | Member, **_others: Any) -> None:
    """The ledger has this news too, but afterwards nothing says which building it was of."""
    Stale.objects.create(subject_id=instance.building_id)
