from contextlib import suppress
from io import BytesIO
from random import Random

import pytest
from PIL import Image, ImageFile, PngImagePlugin

from inspection.common.errors import Refusal
from inspection.evidence.paper_types import media_type_of

KINDS = {
    "plain": ("JPEG", {}),
    "progressive": ("JPEG", {"progressive": True}),
    "with restarts": ("JPEG", {"restart_marker_rows": 1}),
    "with an end marker in its comment": ("JPEG", {"progressive": True, "comment": b"\xff\xd9"}),
    "with a second picture": ("MPO", {"save_all": True, "append_images": [Image.new("RGB", (8, 8))]}),
    "png": ("PNG", {}),
}


def picture(name, **more):
    kind, options = KINDS[name]
    Image.frombytes("RGB", (64, 48), Random(1).randbytes(64 * 48 * 3)).save(
        stream := BytesIO(), kind, **options, **more
    )
    return stream.getvalue()


@pytest.mark.parametrize("name", KINDS)
def test_a_whole_picture_is_taken_with_what_a_phone_appends_and_half_of_one_is_not(name):
    content = picture(name)
    assert media_type_of(content + Random(2).randbytes(5000)) == ("image/png" if name == "png" else "image/jpeg")
    with pytest.raises(Refusal):
        media_type_of(content[: len(content) // 2])


def test_a_progressive_jpeg_is_never_decoded(monkeypatch):
    content = picture("progressive")
    monkeypatch.setattr(ImageFile.ImageFile, "load", lambda image: pytest.fail("it takes 6 bytes a pixel"))
    assert media_type_of(content) == "image/jpeg"


def test_a_small_file_that_unpacks_to_a_great_deal_is_refused():
    plain, text = picture("plain"), PngImagePlugin.PngInfo()
    size = plain.index(b"\xff\xc0") + 5
    text.add_text("note", "x" * 5_000_000, zip=True)
    progressive = picture("progressive")
    last_scan = progressive[progressive.rindex(b"\xff\xda") : -2]
    for bomb in (
        plain[:size] + b"\xfd\xe8\xfd\xe8" + plain[size + 4 :],
        picture("png", pnginfo=text),
        progressive[:-2] + last_scan * 1000 + b"\xff\xd9",
    ):
        with pytest.raises(Refusal):
            media_type_of(bomb)


@pytest.mark.filterwarnings("ignore::UserWarning", "ignore::PIL.Image.DecompressionBombWarning")
@pytest.mark.parametrize("name", KINDS)
def test_damage_gives_a_type_or_a_refusal_and_nothing_else(name):
    random, whole, types = Random(name), picture(name), []
    for _ in range(300):
        content = bytearray(whole)
        for _ in range(3):
            content[random.randrange(300)] = random.choice([0, 255, random.randrange(256)])
        with suppress(Refusal):
            types.append(media_type_of(bytes(content)))
    assert set(types) <= {"image/jpeg", "image/png"}
    assert len(types) < 300
