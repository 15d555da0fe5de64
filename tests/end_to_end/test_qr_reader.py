"""The field app's QR reader, in a browser, on pictures of codes made by an independent encoder."""

import base64
import math
import random
import string
import uuid
from io import BytesIO
from itertools import product
from pathlib import Path

import pytest
import segno
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

MODULES = Path(__file__).parents[2] / "inspection/static/field/qr"
READ = """async (encoded) => {
    const { readQr } = await import("/read.js");
    const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${encoded}`)).blob());
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d", { willReadFrequently: true });
    context.drawImage(bitmap, 0, 0);
    return readQr(context.getImageData(0, 0, bitmap.width, bitmap.height));
}"""
DISTORTIONS = {
    "rotation": {},
    "small": {"pitch": 2.5},
    "large": {"pitch": 12},
    "perspective": {"tilt": 35},
    "blur": {"blur": 2.5},
    "noise": {"noise": 70},
    "shadow": {"shadow": 0.65},
    "faint": {"ink": 180},
    "smudge": {"smudge": 0.2},
    "together": {"tilt": 20, "blur": 1.3, "noise": 20, "shadow": 0.4, "smudge": 0.12},
}


@pytest.fixture
def read(page):
    def serve(route):
        name = route.request.url.rpartition("/")[2]
        route.fulfill(**({"path": MODULES / name} if name else {"body": "", "content_type": "text/html"}))

    def read(picture):
        picture.save(png := BytesIO(), "png", compress_level=1)
        return page.evaluate(READ, base64.b64encode(png.getvalue()).decode())

    page.route("http://localhost/**", serve)
    page.goto("http://localhost/")
    return read


def label_url(rng):
    host = "".join(rng.choices(string.ascii_lowercase, k=rng.randint(1, 82)))
    key = uuid.UUID(int=rng.getrandbits(128))
    return rng.choice([f"https://{host}/field/#/find/{key}", f"https://{host}/samples/{key}/"])


def printed(text, scale=3, **options):
    segno.make(text, **{"error": "m", "micro": False} | options).save(png := BytesIO(), "png", scale=scale, border=2)
    return Image.open(png).convert("L")


def static(rng, size):
    return Image.frombytes("L", size, rng.randbytes(size[0] * size[1]))


def label(text, rng, smudge):
    """At 8 pixels a module, with print right up to the quiet zone. The smudge's width is a share of the code's."""
    code = printed(text, scale=8)
    side = code.width
    x, y = (side * rng.uniform(0.3, 0.95 - smudge) for _ in "xy")
    if smudge:
        ImageDraw.Draw(code).ellipse((x, y, x + side * smudge, y + side * smudge), fill=rng.choice([0, 110, 255]))
    paper = Image.new("L", (side + 200, side + 200), 255)
    for top in range(0, paper.height, 30):
        ImageDraw.Draw(paper).text((0, top), text, font=ImageFont.load_default(26))
    paper.paste(code, (100, 100))
    return paper


def seen_from_an_angle(paper, rng, pitch, tilt):
    """Turned at random, and tilted by so many degrees under a camera two paper widths away."""
    side = min(1000, round(paper.width * pitch / 8 * 1.2))
    turn, lean = rng.uniform(0, math.tau), rng.uniform(0, math.tau)
    slope, squash = math.tan(math.radians(tilt)) / (2 * paper.width), math.cos(math.radians(tilt))

    def homogeneous(x, y):
        x, y = (x - side / 2) * 8 / pitch, (y - side / 2) * 8 / pitch
        x, y = x * math.cos(lean) - y * math.sin(lean), x * math.sin(lean) + y * math.cos(lean)
        depth, y = 1 + y * slope, y / squash
        x, y = x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn)
        return x + depth * paper.width / 2, y + depth * paper.width / 2, depth

    columns = zip(homogeneous(1, 0), homogeneous(0, 1), origin := homogeneous(0, 0), strict=True)
    matrix = [term / origin[2] for x, y, base in columns for term in (x - base, y - base, base)]
    lens = paper.filter(ImageFilter.BoxBlur(4 / pitch))
    return lens.transform((side, side), Image.PERSPECTIVE, matrix[:8], Image.BILINEAR, fillcolor=120)


def photographed(text, rng, pitch=5.5, tilt=0, blur=0, noise=0, shadow=0, smudge=0, ink=30):
    paper = label(text, rng, smudge).point(lambda value: ink + value * (225 - ink) // 255)
    picture = seen_from_an_angle(paper, rng, pitch, tilt).filter(ImageFilter.GaussianBlur(blur))
    light = static(rng, (4, 4)).point(lambda value: 255 * (1 - shadow * (value > 127)))
    picture = ImageChops.multiply(picture, light.resize(picture.size, Image.BILINEAR))
    grain = static(rng, picture.size).point(lambda value: value * 2 * noise // 255)
    return ImageChops.add(picture, grain, offset=-noise)


def test_reads_every_version_level_mask_and_mode(read):
    rng = random.Random(1)
    alphabets = [string.digits, string.ascii_uppercase + string.digits + " $%*+-./:", string.printable]
    for number, (version, level) in enumerate(product(range(1, 11), "LMQH")):
        for alphabet in alphabets if level == "M" else [alphabets[number % 3]]:
            text = "".join(rng.choices(alphabet, k=rng.randint(5 * version, 7 * version)))
            picture = printed(text, version=version, error=level, mask=number % 8, boost_error=False)
            assert read(picture) == text, (version, level)
    assert read(printed("https://验收.example/", encoding="utf-8")) == "https://验收.example/"
    assert read(printed(["https://host/", "LOT-", "20250101"])) == "https://host/LOT-20250101"


def test_reads_labels_in_camera_pictures(read):
    rng, missed = random.Random(2), []
    for (name, distortion), _ in product(DISTORTIONS.items(), range(3)):
        text = label_url(rng)
        if (found := read(photographed(text, rng, **distortion))) != text:
            missed.append((name, text, found))
    assert missed == []


def test_growing_damage_gives_the_text_then_null_and_nothing_else(read):
    rng = random.Random(3)
    for text in ["1234567", label_url(rng), label_url(rng)]:
        picture, found = printed(text), []
        inner = range(11 * 3, picture.width - 2 * 3, 3)
        spots = rng.sample(list(product(inner, inner)), len(inner) ** 2 // 2)
        for count, (x, y) in enumerate(spots):
            picture.paste(255 - picture.getpixel((x, y)), (x, y, x + 3, y + 3))
            if (count < 45 and count % 11 == 0) or count == len(spots) - 1:
                found.append(read(picture))
        assert (found[0], found[-1], set(found)) == (text, None, {text, None})


def test_gives_null_for_what_it_cannot_read(read, page):
    rng = random.Random(4)
    code = printed(label_url(rng), scale=6)
    pictures = {
        "white": Image.new("L", (640, 480), 255),
        "black": Image.new("L", (640, 480), 0),
        "one pixel": Image.new("L", (1, 1)),
        "noise": static(rng, (640, 480)),
        "coarse noise": static(rng, (160, 120)).resize((640, 480), Image.NEAREST),
        "torn": code.crop((0, 0, code.width, code.height // 2)),
        "blotted": photographed(label_url(rng), rng, smudge=0.65),
        "version 11": printed(label_url(rng), version=11),
        "kanji mode": printed("点検", mode="kanji"),
        "not UTF-8": printed("café", encoding="latin-1"),
    }
    assert {name: read(picture) for name, picture in pictures.items()} == dict.fromkeys(pictures)
    malformed = [None, {}, {"width": 50, "height": 50}, {"data": [0] * 8, "width": 50, "height": 50}]
    assert page.evaluate("async (all) => all.map((await import('/read.js')).readQr)", malformed) == [None] * 4
