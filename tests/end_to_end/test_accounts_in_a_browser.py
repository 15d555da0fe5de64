from playwright.sync_api import expect

from inspection.operations.rehearsal import drawn_wall
from tests.documents import RURAL
from tests.end_to_end.field.office import Office
from tests.end_to_end.field.tablet import Tablet
from tests.end_to_end.person import PASSWORD, Person


def test_someone_is_invited_is_locked_out_on_a_tablet_and_is_let_back_in(page, chromium, installation, tmp_path):
    admin, invited = Person(page, installation), Person(chromium(), installation)
    admin.sign_in("admin")
    admin.tap("人员", "邀请用户")
    admin.save({"用户名": "invited", "姓名": "施工质检员"})
    invited.page.goto(page.get_by_label("设置密码的链接").input_value())
    invited.save({"新密码": PASSWORD, "新密码确认": PASSWORD})
    expect(invited.page.locator("header.top")).to_contain_text("施工质检员")

    tablet = Tablet(chromium, None, installation.url, tmp_path)

    def sign_in(password):
        tablet.page.get_by_label("用户名").fill("invited")
        tablet.page.get_by_label("密码").fill(password)
        with tablet.page.expect_response("**/auth/token/"):
            tablet.tap("登录")

    for _ in range(5):
        sign_in("guess")
        tablet.sees("用户名或密码不正确")
    sign_in(PASSWORD)
    tablet.sees("密码错误次数过多")
    page.reload()
    admin.tap("解除锁定")
    sign_in(PASSWORD)
    tablet.sees("我的工作包")


def test_a_sandboxed_photograph_is_shown_and_a_sandboxed_form_is_downloaded(page, installation):
    office, person = Office(installation), Person(page, installation)
    lot, person.suffix = office.house(RURAL), office.suffix
    person.sign_in("contractor")
    page.goto(f"{installation.url}/lots/{lot['id']}/papers/new/")
    person.save({"文件": {"name": "wall.jpg", "mimeType": "image/jpeg", "buffer": drawn_wall().read()}})
    with page.expect_download() as started:
        page.locator("a[href$='form.pdf']").first.click()
    assert started.value.path().read_bytes().startswith(b"%PDF")
    page.goto(installation.url + page.locator("a[href^='/papers/']").first.get_attribute("href"))
    assert page.locator("img").evaluate("picture => picture.naturalWidth") > 0
