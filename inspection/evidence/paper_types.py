"""Tell what an uploaded photograph or document is by its content."""

from io import BytesIO

from django.utils.translation import gettext as _
from PIL import Image

from inspection.common.errors import Refusal

MOST_BYTES = 15 * 1024 * 1024
_MOST_PIXELS = 120_000_000
_IMAGES = {"JPEG": "image/jpeg", "MPO": "image/jpeg", "PNG": "image/png"}
Image.MAX_IMAGE_PIXELS = _MOST_PIXELS


def media_type_of(content: bytes) -> str:
    if len(content) > MOST_BYTES:
        raise Refusal(_("The file is over 15 MB."), path="file")
    if content.startswith(b"%PDF-") and b"%%EOF" in content[-2048:]:
        return "application/pdf"
    try:
        with Image.open(BytesIO(content), formats=["JPEG", "PNG"]) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            media_type = _IMAGES[image.format or ""]
            _read_to_the_end(image)
    except Image.DecompressionBombError:
        raise Refusal(_("The picture has over 120 million pixels."), path="file") from None
    except (OSError, SyntaxError, ValueError):
        raise Refusal(_("The file is not a whole JPEG, PNG or PDF."), path="file") from None
    return media_type


def _read_to_the_end(image: Image.Image) -> None:
    """Finds a file that was cut short, without holding it in memory at full size."""
    if image.format == "PNG":
        image.verify()
    else:
        image.draft("L", (1, 1))
        image.load()
