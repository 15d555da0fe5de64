from io import BytesIO
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from inspection.common.errors import Conflict, Refusal
from inspection.workflow.papers import add_paper

PDF = b"%PDF-1.4\n1 0 obj<<>>endobj\n%%EOF\n"


def picture(kind, size=(300, 200), mode="RGB"):
    image = Image.effect_noise(size, 60).convert(mode) if mode != "1" else Image.new(mode, size)
    image.save(stream := BytesIO(), kind)
    return stream.getvalue()


def upload(site, lot, content, name="photo.html", **fields):
    return add_paper(site.cast.contractor, lot, file=SimpleUploadedFile(name, content), **fields)


@pytest.mark.parametrize(
    ("kind", "media_type", "shown"),
    [("JPEG", "image/jpeg", "inline"), ("PNG", "image/png", "inline"), ("", "application/pdf", "attachment")],
)
def test_a_file_is_served_as_what_its_content_is(site, lot, web, kind, media_type, shown):
    content = picture(kind) if kind else PDF
    response = web("owner").get(reverse("paper", args=[upload(site, lot, content).id]))
    assert (response.getvalue(), response["Content-Type"]) == (content, media_type)
    assert response["Content-Disposition"].startswith(shown)


@pytest.mark.parametrize(
    "make",
    [
        lambda: b"<svg onload='x'/>",
        lambda: picture("GIF"),
        lambda: picture("JPEG")[:-2000],
        lambda: picture("PNG")[:-2000],
        lambda: PDF[:-7],
        lambda: picture("PNG", (16000, 16000), "1"),
        lambda: PDF + bytes(15 * 1024 * 1024),
    ],
    ids=["svg", "gif", "short jpeg", "short png", "short pdf", "huge picture", "huge file"],
)
def test_anything_else_is_refused(site, lot, make):
    with pytest.raises(Refusal) as refused:
        upload(site, lot, make())
    assert refused.value.errors[0]["path"] == "file"


def test_a_file_sent_twice_is_kept_once_and_one_after_acceptance_is_an_addendum(site, lot):
    site.accept(lot)
    first = upload(site, lot, PDF, id=(same := uuid4()))
    assert (upload(site, lot, PDF, id=same), first.late, first.lot.state) == (first, True, "accepted")
    with pytest.raises(Conflict):
        upload(site, lot, picture("PNG"), id=same)
