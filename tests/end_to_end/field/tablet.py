"""A crew member at the Chinese field app, who taps what is on the screen."""

import os
import re
from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit

from axe_playwright_python.base import AXE_SCRIPT
from PIL import Image, ImageDraw
from playwright.sync_api import expect

from tests.end_to_end.person import PASSWORD

PHONE = {"width": 390, "height": 780}
HERE = {"latitude": 36.0051, "longitude": 106.2852, "accuracy": 8}


def as_file(image, **options):
    image.save(stream := BytesIO(), "JPEG", **options)
    return {"name": "IMG.jpg", "mimeType": "image/jpeg", "buffer": stream.getvalue()}


def camera_picture():
    picture = Image.new("RGB", (4000, 3000), "#b8b6ae")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((2500, 700, 3400, 1900), "#4a5560", "#e8e6df", 50)
    pen.line([(900, 500), (1100, 1100), (1020, 1500), (1350, 2300)], "#3a3833", 18)
    return as_file(picture)


class Tablet:
    def __init__(self, chromium, office, url, profile, **options):
        self.office, self.url, self.hosts = office, url, set()
        self.launch = lambda: chromium(profile, geolocation=HERE, permissions=["geolocation"], **options)
        self.open()

    def open(self, *, offline=False):
        self.page = self.launch()
        self.page.context.set_offline(offline)
        self.page.context.on("request", lambda sent: self.hosts.add(urlsplit(sent.url.removeprefix("blob:")).netloc))
        self.page.on("dialog", lambda dialog: dialog.accept("记错了户"))
        self.page.goto(f"{self.url}/field/")

    def restart(self, **options):
        self.page.context.close()
        self.open(**options)

    def sign_in(self, role="contractor"):
        self.page.get_by_label("用户名").fill(role + self.office.suffix)
        self.page.get_by_label("密码").fill(PASSWORD)
        self.tap("登录")
        self.sees("我的工作包")

    def download(self, lot):
        self.go("#/find")
        self.page.locator(".card", has_text=lot["code"]).get_by_role("button", name="下载").tap()
        self.sees("已下载 1/1")
        self.page.locator("a.card", has_text=lot["code"]).tap()
        self.sees("离场前还要做")

    def go(self, route):
        self.page.evaluate("route => { location.hash = route }", route)

    def show(self, lot):
        self.go(f"#/subject/{lot['id']}")
        self.sees("离场前还要做")

    def tap(self, *names, within=None):
        for name in names:
            targets = (within or self.page).locator("a, button, summary")
            targets.filter(has_text=re.compile(rf"^\s*{re.escape(name)}\s*$")).first.tap()

    def start(self, task):
        self.page.locator(f'[data-task^="{task}"]').first.tap()

    def key_in(self, keys):
        """On the app's keypad. A space is the key for the next box."""
        for key in keys:
            self.page.locator(f'[data-press="{ {" ": "next", "<": "back"}.get(key, key) }"]').tap()

    def save(self):
        # Just after a reload, the form and its key are not there yet.
        expect(self.page.locator(".save")).to_be_visible()
        form = self.page.locator("main").get_attribute("data-key")
        self.tap("保存")
        expect(self.page.locator("main")).not_to_have_attribute("data-key", form)
        self.sees("已保存")

    def forms_of(self, task):
        """From the lot's screen, each form that it asks for under this name. It saves each, and ends where it began."""
        while not self.page.locator("#missing").count() or self.page.locator(f'[data-task^="{task}"]').count():
            if self.page.locator("#missing").count():
                self.start(task)
            expect(self.page.locator(".save")).to_be_visible()
            yield self.page.locator("h1 span").inner_text()
            self.save()

    def take_photo(self, *files):
        shown = self.page.locator(".photo").count()
        self.page.get_by_label("从相册选").set_input_files(list(files) or camera_picture())
        expect(self.page.locator(".photo")).to_have_count(shown + (len(files) or 1))

    def measure(self, lot, keys, element="W1"):
        self.show(lot)
        self.tap("＋ 面层厚度", element)
        self.key_in(keys)
        self.save()

    def sees(self, words):
        expect(self.page.locator("body")).to_contain_text(words)

    def has_unsent(self, count, seconds=30):
        expect(self.page.locator("#outbox")).to_have_attribute("data-unsent", str(count), timeout=1000 * seconds)

    def look(self, name):
        """Holds the screen to axe-core, to the size of a gloved finger and to the width of the display."""
        self.page.evaluate(AXE_SCRIPT)
        found = self.page.evaluate("axe.run()")["violations"]
        assert [
            (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
        ] == []
        small = """all => all.filter(e => e.checkVisibility() && Math.min(e.offsetWidth, e.offsetHeight) < 54)
                           .map(e => e.outerHTML)"""
        assert self.page.locator("a, button, summary, select, input:not(.unseen)").evaluate_all(small) == []
        assert self.page.locator("main").evaluate("main => main.scrollWidth <= innerWidth")
        if folder := os.environ.get("YANSHOU_TEST_SCREENSHOTS"):
            self.page.screenshot(path=Path(folder) / f"field-{name}-{self.page.viewport_size['width']}.png")
