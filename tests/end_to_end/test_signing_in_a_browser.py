"""A house from delivery to acceptance, by each way that it can go."""

from io import BytesIO

import pypdfium2
import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

RURAL = "宁夏高延性混凝土加固农村"
CUBES = {"成型日期": "2026-01-01", "试验日期": "2026-03-02"}


def photograph():
    Image.new("RGB", (64, 48), "grey").save(stream := BytesIO(), "JPEG")
    return {"name": "wall.jpg", "mimeType": "image/jpeg", "buffer": stream.getvalue()}


def loads(kn):
    return {f"破坏荷载（kN） {n}": kn + n for n in (1, 2, 3)}


def enter(person, *records):
    for kind, boxes in records:
        person.tap(f"＋ {kind}")
        person.save(boxes)


def cover_up(person, wall):
    """The concealed works are shown, and then accepted."""
    person.sign_in("contractor", person.lot)
    enter(
        person,
        ("检查表", {"加固部位": "是", "基层处理": "是", "嵌缝": "是", "嵌缝 实测值": 12}),
        ("照片或文件", {"文件": photograph()}),
    )
    person.sign_in("supervisor", person.lot)
    person.sign("验收隐蔽工程", {wall: True})


def draw_the_plan(person):
    person.sign_in("contractor", person.lot)
    person.tap("抽样方案")
    person.fill({}, "抽取测点")
    person.page.goto(person.lot)


def measure(person, wall, thinnest):
    """At the places that the plan asks for."""
    person.tap("抽样方案")
    places = person.page.locator('[data-sketch="hollow"]').evaluate_all(
        "sketches => sketches.flatMap(({dataset}) => Array(+dataset.points).fill(dataset.element))"
    )
    walls = person.page.locator('[data-sketch="thickness"]').evaluate_all("all => all.map(s => s.dataset.element)")
    person.page.goto(person.lot)
    for each in walls:
        cores = [16, 17, thinnest if each == wall else 16, 16, 18]
        enter(person, ("面层厚度", {"构件": each, **{f"读数（mm） {n}": mm for n, mm in enumerate(cores, 1)}}))
    enter(
        person,
        *[("空鼓", {"构件": each, "敲击面积": 2, "空鼓面积": 0}) for each in places],
        ("条带", {"构件": wall, "条带位置": "拐角竖向条带", "宽度": 600, "条带净间距": 4000}),
        ("养护", {"养护总天数": 7}),
    )


@pytest.fixture
def house(person, page):
    """Two walls at intensity 6, designed 15 mm thick where the table needs 10."""
    person.sign_in("contractor", person.project)
    person.tap("材料批", "新建材料批", RURAL)
    person.save({"编号": "B1", "数量": 5})
    person.batch = page.url
    enter(person, ("检查表", {"检验报告": "是"}))
    person.tap("小学", "单体", "新建单体")
    person.save({"编号": "H1"})
    person.tap("添加构件")
    person.save({"编号": "W1~W2", "加固面积": 14, "加固面数": "1"})
    person.tap("新建检验批", RURAL, "全选")
    person.save({"编号": "L1", "每面设计厚度": 15, "抗震设防烈度": "6", "B1": True})
    person.lot = page.url
    person.sign_in("supervisor", person.batch)
    person.sign("放行使用")
    cover_up(person, "W1")
    draw_the_plan(person)
    enter(person, ("条带", {"构件": "W2", "条带位置": "水平条带", "宽度": 600}), ("试件组", CUBES | loads(600)))


def submit_and_accept(person):
    person.sign_in("contractor", person.lot)
    person.sign("报验")
    person.sign_in("supervisor", person.lot)
    person.sign("同意验收", {"意见": "同意"})


def open_the_nonconformance(person, item):
    person.sign_in("supervisor", person.lot)
    expect(person.page.get_by_role("link", name="同意验收")).to_have_count(0)
    person.page.locator(f'[data-nonconformance="{item}"]').get_by_role("link").click()


def printed_form(person):
    """Its text, and where its QR code leads."""
    with person.page.expect_download() as download:
        person.page.get_by_role("link", name="PDF").click()
    pages = list(pypdfium2.PdfDocument(download.value.path().read_bytes()))
    codes = [code.text for each in pages for code in zxingcpp.read_barcodes(each.render(scale=3).to_pil())]
    return "".join(each.get_textpage().get_text_bounded() for each in pages), codes[0]


def test_a_lot_fails_is_reworked_and_is_accepted(person, page, house):
    measure(person, "W1", thinnest=8)
    expect(page.locator("#verdict")).to_contain_text("不合格")
    expect(person.recheck("W1")).to_contain_text("不满足")
    open_the_nonconformance(person, "thickness")
    person.sign("指令返工", {"意见": "铲除重做"})
    cover_up(person, "W1")
    draw_the_plan(person)
    measure(person, "W1", thinnest=16)
    open_the_nonconformance(person, "thickness")
    person.sign("返工复验合格，关闭")
    submit_and_accept(person)
    expect(page.locator("#state")).to_have_text("已验收")
    expect(page.locator("#records")).to_contain_text("16, 17, 8, 16, 18")


def test_a_thin_wall_that_is_adequate_is_accepted_as_a_concession(person, page, house):
    measure(person, "W1", thinnest=12)
    expect(person.recheck("W1")).to_contain_text("待设计")
    open_the_nonconformance(person, "thickness")
    expect(page.get_by_role("link", name="让步接收并关闭")).to_have_count(0)
    person.sign_in("designer", person.lot)
    person.sign("签认满足要求的复核")
    open_the_nonconformance(person, "thickness")
    person.sign("让步接收并关闭")
    submit_and_accept(person)
    expect(page.locator("#state")).to_have_text("已验收（让步接收）")
    text, address = printed_form(person)
    assert "让步接收" in text
    page.goto(address)
    expect(page.locator("#answer")).to_contain_text("让步接收")


def test_a_recall_suspends_a_signed_lot_and_its_form_stops_standing(person, page, house):
    measure(person, "W1", thinnest=16)
    submit_and_accept(person)
    _text, address = printed_form(person)
    page.goto(address)
    expect(page.locator("#answer")).to_have_attribute("data-answer", "stands")

    person.sign_in("laboratory", person.batch)
    enter(person, ("试件组", {"检验阶段": "标准养护", "性能": "立方体抗压强度"} | CUBES | loads(300)))
    expect(page.locator("h1")).to_contain_text("已召回")
    person.sign_in("supervisor", person.lot)
    expect(page.locator("#state")).to_have_text("已暂停")
    expect(person.recheck("W2")).to_contain_text("不满足")
    person.tap("待办")
    expect(page.locator("main")).to_contain_text("材料批 B1 不合格，已召回")
    page.context.clear_cookies()
    page.goto(address)
    expect(page.locator("#answer")).to_have_attribute("data-answer", "lapsed")
