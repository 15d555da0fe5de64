"""Tell what an uploaded photograph or document is by its content."""

import re
import struct
from io import BytesIO

from django.utils.translation import gettext as _
from PIL import Image

from inspection.common.errors import Refusal

MOST_BYTES = 15 * 1024 * 1024
_MOST_PIXELS = 120_000_000
_IMAGES = {"JPEG": "image/jpeg", "MPO": "image/jpeg", "PNG": "image/png"}
# A JPEG's markers, but for those that stand within a scan.
_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd8\xff]")
_SEQUENTIAL, _SCAN, _END = (b"\xff\xc0", b"\xff\xc1"), b"\xff\xda", b"\xff\xd9"
_MOST_SEGMENTS = 1000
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
            _read_to_the_end(image, content)
    except Image.DecompressionBombError:
        raise Refusal(_("The picture has over 120 million pixels."), path="file") from None
    except (OSError, SyntaxError, ValueError, IndexError, struct.error):
        raise Refusal(_("The file is not a whole JPEG, PNG or PDF."), path="file") from None
    return media_type


def _read_to_the_end(image: Image.Image, content: bytes) -> None:
    """Finds a file that was cut short, without holding it in memory at full size."""
    if image.format == "PNG":
        image.verify()
    elif _is_one_pass(content, colours=len(image.getbands())):
        image.draft("L", (1, 1))
        image.load()


def _is_one_pass(jpeg: bytes, colours: int) -> bool:
    """Any other JPEG takes 6 bytes a pixel to decode at any size, so following its segments to their end must do."""
    at, is_sequential = 0, False
    scans: list[int] = []
    for _segment in range(_MOST_SEGMENTS):
        if not (marker := _MARKER.search(jpeg, at)):
            break
        if marker[0] == _END:
            return is_sequential and scans == [colours]
        length, first_byte = struct.unpack_from(">HB", jpeg, marker.end())
        is_sequential |= marker[0] in _SEQUENTIAL
        if marker[0] == _SCAN:
            scans.append(first_byte)
        at = marker.end() + length
    raise ValueError("it has no end")
