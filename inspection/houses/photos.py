"""A house's photographs from before, during and after the work."""

import hashlib
from io import BytesIO

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext as _
from PIL import ExifTags, Image

from inspection.accounts.models import User
from inspection.common.errors import Refusal
from inspection.common.storing import locked, save_valid
from inspection.evidence.files import store
from inspection.evidence.paper_types import MOST_BYTES, media_type_of
from inspection.houses.models import House, HousePhoto
from inspection.ledger import services as ledger
from inspection.ledger.covers import change, cover_fields
from inspection.ledger.models import Action
from inspection.programmes import access
from inspection.programmes.models import Role

WITHDRAW = (Role.SUPERVISOR, Role.OWNER)


def add_photo(actor: User, house: House, *, phase: str, file: UploadedFile) -> HousePhoto:
    """The same picture for the same phase is a harmless repeat."""
    access.require(actor, house.building.project_id, access.EVERYONE)
    content = file.read(MOST_BYTES + 1)
    if not (media_type := media_type_of(content)).startswith("image/"):
        raise Refusal(_("Choose a JPEG or a PNG."), path="file")
    fields = {"house": house, "phase": phase, "sha256": hashlib.sha256(content).hexdigest(), "is_withdrawn": False}
    photo = HousePhoto(**fields, name=file.name or "", media_type=media_type, uploaded_by=actor)
    photo.position = _position_in(content) if media_type == "image/jpeg" else {}
    with transaction.atomic():
        building = locked(house.building)
        if stored := HousePhoto.objects.filter(**fields).first():
            return stored
        photo.file = store("houses", content)
        ledger.write(actor, Action.UPLOADED, building, {"name": photo.name}, cover_fields(save_valid(photo, "id")))
    return photo


@transaction.atomic
def withdraw_photo(actor: User, photo: HousePhoto) -> None:
    building = photo.house.building
    access.require(actor, building.project_id, WITHDRAW)
    ledger.write(actor, Action.WITHDREW, building, {"name": photo.name}, change(photo, is_withdrawn=True))


def _position_in(content: bytes) -> dict[str, float]:
    """A camera with no fix writes zeros, or nonsense."""
    try:
        with Image.open(BytesIO(content)) as image:
            tags = image.getexif().get_ifd(ExifTags.IFD.GPSInfo)
        latitude, longitude = (
            sum(float(part) / 60**place for place, part in enumerate(tags[tag])) * (-1 if tags[tag - 1] in "SW" else 1)
            for tag in (ExifTags.GPS.GPSLatitude, ExifTags.GPS.GPSLongitude)
        )
    except (KeyError, TypeError, ValueError, ArithmeticError, OSError, SyntaxError):
        return {}
    is_real = 0 < abs(latitude) <= 90 and 0 < abs(longitude) <= 180
    return {"latitude": round(latitude, 7), "longitude": round(longitude, 7)} if is_real else {}
