"""Whole inspections with no signal."""

import hashlib
from io import BytesIO

import segno
from PIL import ExifTags, Image, ImageOps
from playwright.sync_api import expect
from pytest import approx

from tests.documents import JIANGSU, RURAL
from tests.end_to_end.field.tablet import as_file
from tests.end_to_end.installation import eventually

WITHIN, OUTSIDE = "✓ 限值内", "✕ 超限"


def lose_signal(tablet, link):
    """And close the browser, and open it again."""
    link.fault = lambda path: "drop"
    tablet.restart(offline=True)


def reconnect(tablet, link):
    link.fault = lambda path: None
    tablet.page.context.set_offline(False)
    tablet.has_unsent(0)


def marks(tablet):
    return expect(tablet.page.locator("main .mark"))


def test_a_whole_house_arrives_once_is_judged_and_queues_its_recheck(tablet, link, office, house):
    browser = tablet.page.context.new_cdp_session(tablet.page)
    assert browser.send("Page.getInstallabilityErrors") == {"installabilityErrors": []}
    lose_signal(tablet, link)
    tablet.look("home")
    tablet.page.locator("a.card", has_text="H01").tap()
    tablet.look("lot")

    # Five numbers and two other taps: the wall, and Save, which also opens the next wall.
    tablet.start("面层厚度 W2")
    tablet.key_in("1617.5121819")
    marks(tablet).to_have_text([WITHIN, WITHIN, OUTSIDE, WITHIN, WITHIN])
    tablet.look("thickness")
    tablet.save()
    tablet.key_in("15161")
    tablet.page.reload()
    tablet.key_in("71")
    lose_signal(tablet, link)
    tablet.show(house)
    tablet.page.locator(".notice a", has_text="面层厚度").tap()
    tablet.key_in("819")
    tablet.save()
    for _wall in tablet.forms_of("面层厚度"):
        tablet.key_in("1616161616")
        tablet.take_photo()
    for _place in tablet.forms_of("空鼓"):
        tablet.key_in("2 .3")
        marks(tablet).to_have_text([f"15.00 % {WITHIN}"])
    for wall in tablet.forms_of("条带"):
        tablet.tap("水平条带" if wall == "W4" else "拐角竖向条带")
        tablet.key_in("1500 4000")
    for _form in tablet.forms_of("养护"):
        tablet.key_in("7")
    for _form in tablet.forms_of("加固部位"):
        tablet.tap("是")
    tablet.sees("还缺 1 项")
    tablet.start("留置试件")
    tablet.save()
    told = tablet.page.get_by_role("status").inner_text()
    tablet.sees("现场记录已齐")
    tablet.go("#/outbox")
    tablet.look("outbox")
    lose_signal(tablet, link)
    tablet.has_unsent(4 + 2 + 5 + 4 + 3)
    assert office.readings(house) == []

    reconnect(tablet, link)
    assert sorted(each["values_mm"] for each in office.readings(house)) == [
        [15, 16, 17, 18, 19],
        [16] * 5,
        [16] * 5,
        [16, 17.5, 12, 18, 19],
    ]
    lot = office.call(f"lots/{house['id']}/")
    assert (lot["verdict"], [i["item"] for i in lot["result"]["items"] if i["missing"]]) == ("fail", ["final.cube"])
    assert office.rows(f"samples/?lot={lot['id']}")[0]["code"] in told
    (recheck,) = eventually(
        lambda: [
            r for r in office.rows(f"rechecks/?lot={lot['id']}&current=true") if r["result"] and r["element"] == "W2"
        ]
    )
    assert recheck["outcome"] == "inadequate"
    _concealed, *papers = office.rows(f"papers/?lot={lot['id']}")
    for paper in papers:
        content = office.fetch(f"papers/{paper['id']}/file/")
        assert (Image.open(BytesIO(content)).size, hashlib.sha256(content).hexdigest()) == (
            (1600, 1200),
            paper["sha256"],
        )
        capture = office.call(f"captures/{paper['id']}/")
        assert (capture["position"]["latitude"], capture["clock_is_wrong"]) == (36.0051, False)
    assert [paper["element"] for paper in papers] == ["W3", "W4"]
    tablet.show(house)
    tablet.sees("承载力复核 W2 · 不满足")
    tablet.tap("已有记录 17 条，照片 3 张")
    tablet.look("judged")


def test_pull_offs_ask_for_their_retest_and_defects_are_pinned(tablet, link, office):
    tablet.download(lot := office.house(JIANGSU))
    lose_signal(tablet, link)
    tablet.show(lot)

    def break_points(*points):
        for number, (load, mode) in enumerate(points, 1):
            row = tablet.page.get_by_role("group", name=f"检验点 {number}")
            tablet.key_in(load)
            row.get_by_role("button", name=mode).tap()

    tablet.start("正拉粘结强度")
    tablet.tap("40×40 方形")
    break_points(("1.6", "基材内破坏"), ("1.599", "基材内破坏"), ("2", "脱胶"))
    # 1.6 kN on 1600 mm² is the 1.0 MPa that grade II must reach.
    marks(tablet).to_have_text([f"1.00 MPa {WITHIN}", f"0.999 MPa {OUTSIDE}"])
    tablet.page.locator("h1").scroll_into_view_if_needed()
    tablet.look("pull-off")
    tablet.save()
    tablet.start("正拉粘结强度 ")
    break_points(("2.05", "混合破坏"))
    tablet.key_in("85")
    tablet.save()
    tablet.start("正拉粘结强度复检")
    break_points(*[("2", "基材内破坏")] * 6)
    tablet.save()
    expect(tablet.page.locator('[data-task^="正拉"]')).to_have_count(0)

    tablet.start("外观缺陷 W1")
    tablet.page.locator(".board").tap(position={"x": 30, "y": 63})
    tablet.tap("表观缺陷", "否")
    tablet.take_photo()
    (board := tablet.page.locator(".board img")).wait_for()
    box = eventually(lambda: board.evaluate("image => image.naturalWidth") and board.bounding_box())
    tablet.page.locator(".board").tap(position={"x": box["width"] / 4, "y": box["height"] / 2})
    tablet.tap("裂缝", "是", within=tablet.page.get_by_role("group", name="缺陷 2"))
    tablet.tap("保存")
    tablet.sees("此项必填")
    tablet.key_in(".2")
    marks(tablet).to_have_text([WITHIN, "✕ 严重缺陷"])
    tablet.page.locator("h1").scroll_into_view_if_needed()
    tablet.look("defects")
    tablet.save()
    tablet.tap("保存")
    tablet.sees("请标出缺陷")
    tablet.tap("已检查，没有缺陷")
    tablet.save()

    reconnect(tablet, link)
    items = {item["item"]: item["status"] for item in office.call(f"lots/{lot['id']}/")["result"]["items"]}
    assert (items["pull_off"], items["serious_defects"]) == ("pass", "fail")
    survey, clean = office.rows(f"records/?lot={lot['id']}&kind=defect_survey")
    assert (clean["data"]["element"], clean["data"]["defects"]) == ("W2", [])
    on_sketch, on_photo = office.call(f"captures/{survey['id']}/")["detail"]["pins"]
    assert ("photo" in on_sketch, on_sketch["y_pct"]) == (False, approx(26, abs=2))
    assert on_photo["photo"] == office.rows(f"papers/?lot={lot['id']}")[-1]["id"]
    assert (on_photo["x_pct"], on_photo["y_pct"], on_photo["defect"]) == (approx(25, abs=2), approx(50, abs=2), 1)


def test_a_wall_and_a_delivery_are_added_on_the_spot(tablet, link, office, house):
    lose_signal(tablet, link)
    tablet.tap("＋ 日平均气温")
    tablet.key_in("-3.5")
    tablet.save()
    tablet.tap("＋ 材料进场")
    tablet.page.get_by_role("link", name="农村").tap()
    tablet.page.get_by_label("编号", exact=True).fill("<新>01")
    tablet.tap("Cd50")
    tablet.key_in("5.5")
    tablet.look("delivery")
    tablet.save()
    for _item in tablet.forms_of("检验报告"):
        tablet.tap("是")
    tablet.show(house)
    tablet.tap("＋ 所用材料批", "<新>01")
    tablet.save()
    tablet.tap("＋ 添加构件")
    tablet.page.get_by_label("编号", exact=True).fill("W5")
    tablet.key_in("1 12")
    tablet.tap("1", within=tablet.page.locator("main"))
    tablet.save()
    tablet.start("面层厚度 W5")
    tablet.key_in("1414151617")
    marks(tablet).to_have_text([OUTSIDE, OUTSIDE, WITHIN, WITHIN, WITHIN])
    tablet.save()

    reconnect(tablet, link)
    document = office.call(f"lots/{house['id']}/document/")
    (delivery,) = (batch for batch in document["batches"] if batch["code"] == "<新>01")
    assert (delivery["tonnes"], len(delivery["checklist"]), document["elements"][-1]["area_m2"]) == (5.5, 1, 12)
    assert [each["element"] for each in office.readings(house)] == ["W5"]
    assert office.rows(f"temperatures/?project={office.project}")[0]["mean_c"] == -3.5


def test_a_photograph_arrives_upright_whichever_way_the_camera_was_held(tablet, office, house):
    upright = Image.new("RGB", (300, 200), "blue")
    upright.paste("red", (0, 0, 150, 100))
    files = []
    for orientation in range(1, 9):
        (exif := Image.Exif())[ExifTags.Base.Orientation] = {6: 8, 8: 6}.get(orientation, orientation)
        upright.info["exif"] = exif.tobytes()
        as_stored = ImageOps.exif_transpose(upright.copy())
        exif[ExifTags.Base.Orientation] = orientation
        files.append(as_file(as_stored, exif=exif))
    tablet.tap("＋ 照片")
    tablet.page.get_by_label("从相册选").set_input_files({**files[0], "buffer": b"no picture"})
    tablet.sees("不是可读取的照片")
    tablet.take_photo(*files)
    tablet.save()
    tablet.has_unsent(0)
    _concealed, *papers = office.rows(f"papers/?lot={house['id']}")
    arrived = [Image.open(BytesIO(office.fetch(f"papers/{paper['id']}/file/"))) for paper in papers]
    assert [(each.size, each.getpixel((50, 50))[0] > 200, dict(each.getexif())) for each in arrived] == [
        ((300, 200), True, {})
    ] * 8


def test_a_label_finds_its_house_by_camera_or_by_photograph(new_tablet, link, office, tmp_path):
    lot = office.house(RURAL)
    segno.make(f"https://elsewhere.example/field/#/find/{lot['building']}", error="m").save(
        png := BytesIO(), "png", scale=7
    )
    scene = Image.new("RGB", (640, 480), "#ccc")
    scene.paste(Image.open(png).convert("RGB").rotate(12, expand=True, fillcolor="#ccc"), (90, 10))
    scene.save(video := tmp_path / "camera.mjpeg", "JPEG")
    camera = ["--use-fake-ui-for-media-stream", "--use-fake-device-for-media-stream"]
    tablet = new_tablet(args=[*camera, f"--use-file-for-fake-video-capture={video}"])
    tablet.sees("没有信号也能打开")
    tablet.tap("扫码")
    tablet.sees("离场前还要做")

    lose_signal(tablet, link)
    tablet.page.evaluate("navigator.mediaDevices.getUserMedia = async () => null")
    tablet.tap("扫码")
    tablet.look("scan")
    tablet.page.get_by_label("拍照识别").set_input_files(as_file(scene))
    expect(tablet.page.locator("h1")).to_have_text("H01")
    tablet.go("#/find")
    tablet.page.get_by_role("searchbox").fill("１ 号")
    expect(tablet.page.locator("a.card h3")).to_have_text(["H01"])
    tablet.look("find")
