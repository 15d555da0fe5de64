"""The outbox against bad links, bad records, ended logins, full storage and updates."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

from playwright.sync_api import expect

from tests.documents import RURAL, readings
from tests.end_to_end.installation import eventually
from tests.inspection.field.entries import entry

SYNC, PHOTOS = "/api/v1/field/sync/", "/api/v1/field/photos/"
# Fills the outbox through the app's own forms and storage, faster than fingers could.
FILL_OUTBOX = """async ([lots, count, photoEvery]) => {
  const { sheetFor, addPhotos } = await import("/static/field/entry/sheet.js");
  const { save } = await import("/static/field/entry/saving.js");
  const canvas = new OffscreenCanvas(480, 360), pen = canvas.getContext("2d");
  for (let n = 0; n < count; n++) {
    const preset = { element: "W1", values_mm: [16], note: `${n}` };
    const sheet = sheetFor({ subject: lots[n % lots.length], form: "thickness", preset });
    if (n % photoEvery === 0) {
      const pixels = pen.createImageData(480, 360);
      pixels.data.forEach((_, at) => (pixels.data[at] = ((at + n) * 2654435761) >>> 13));
      pen.putImageData(pixels, 0, 0);
      await addPhotos(sheet, [await canvas.convertToBlob()]);
    }
    await save(sheet);
  }
}"""


def cut(link, fault="drop", where="/api/"):
    link.fault = lambda path: fault if path.startswith(where) else None


def mend(link, tablet):
    cut(link, None)
    tablet.go("#/outbox")
    tablet.tap("立即发送")


def values(office, lot):
    return sorted(value for each in office.readings(lot) for value in each["values_mm"])


def test_no_fault_of_the_link_loses_or_doubles_a_record(tablet, link, office, house):
    tablet.page.clock.install()
    tablet.page.reload()
    faults = {
        "500": "服务器出错",
        "portal": "不是本系统",
        "json portal": "不是本系统",
        "lose reply": "连不上",
        "hang": "没有及时应答",
    }
    for reading, (fault, words) in enumerate(faults.items(), 20):
        cut(link, fault, "/api/v1/field/")
        tablet.show(house)
        tablet.tap("＋ 面层厚度", "W1")
        tablet.key_in(str(reading))
        tablet.take_photo()
        if fault == "hang":
            cut(link, fault, SYNC)
            tablet.page.reload()
        tablet.save()
        tablet.go("#/outbox")
        if fault == "hang":
            tablet.page.clock.fast_forward("00:45")
        tablet.sees(words)
        tablet.has_unsent(2)
        assert (reading in values(office, house)) == (fault == "lose reply")

        # The reading goes while its photograph still cannot.
        cut(link, "500" if fault == "hang" else fault, PHOTOS)
        tablet.page.clock.fast_forward("01:30")
        tablet.tap("立即发送")
        tablet.has_unsent(1)
        mend(link, tablet)
        tablet.has_unsent(0)
    assert (values(office, house), len(office.rows(f"papers/?lot={house['id']}"))) == ([20, 21, 22, 23, 24], 6)


def test_a_revoked_login_and_a_change_of_user_keep_the_outbox(tablet, link, office, house):
    (lost,) = office.rows("tablets/?page=1")
    office.call(f"tablets/{lost['id']}/", method="DELETE")
    tablet.measure(house, "16")
    tablet.sees("登录已失效")
    tablet.measure(house, "17")
    tablet.tap("重新登录")
    tablet.look("sign-in")
    assert values(office, house) == []
    cut(link, "drop", SYNC)
    tablet.sign_in()
    tablet.tap("退出")
    tablet.sign_in("supervisor")
    mend(link, tablet)
    tablet.sees("其他用户的 2 条记录")
    tablet.has_unsent(2)
    tablet.tap("代为发送")
    tablet.has_unsent(0)
    capture = office.rows(f"captures/?lot={house['id']}&type=record")[0]
    assert (capture["author"], capture["sent_by"]) == ("contractor" + office.suffix, "supervisor" + office.suffix)
    assert values(office, house) == [16, 17]


def test_twenty_identical_requests_at_once_leave_one_record(office):
    lot = office.house(RURAL)
    body = {"entries": [entry(lot["id"], readings("W1", 16))]}
    with ThreadPoolExecutor(20) as pool:
        replies = list(pool.map(lambda _: office.call("field/sync/", body, "contractor"), range(20)))
    assert sorted(reply["receipts"][0]["status"] for reply in replies) == ["repeated"] * 19 + ["stored"]
    assert values(office, lot) == [16]


def test_a_refused_wall_is_mended_and_takes_its_readings_along(tablet, link, office, house):
    cut(link)
    for code in ("W5", "W6"):
        office.call("members/", {"building": house["building"], "code": code, "floor": 2, "area_m2": 9, "faces": 2})
        tablet.tap("＋ 添加构件")
        tablet.page.get_by_label("编号", exact=True).fill(code)
        tablet.key_in("1 12")
        tablet.tap("1", within=tablet.page.locator("main"))
        tablet.save()
    tablet.measure(house, "16", "W5")
    tablet.measure(house, "18", "W6")
    tablet.measure(house, "17")
    mend(link, tablet)
    tablet.sees("2 条需处理")
    tablet.has_unsent(4)
    tablet.look("refused")
    assert values(office, house) == [17]

    tablet.tap("修改")
    tablet.page.get_by_label("编号", exact=True).fill("W7")
    tablet.save()
    tablet.tap("放弃")
    tablet.sees("它所依据的记录已放弃")
    tablet.has_unsent(1)
    assert [(each["element"], each["values_mm"]) for each in office.readings(house)] == [("W1", [17]), ("W7", [16])]
    (abandoned,) = office.rows(f"captures/?lot={house['id']}&type=abandoned")
    assert json.loads(abandoned["detail"]["text"])["data"]["code"] == "W6"


def test_two_tablets_both_count_and_their_corrections_conflict(tablet, new_tablet, link, office, house):
    tablet.measure(house, "16")
    tablet.has_unsent(0)
    (other := new_tablet()).download(house)
    cut(link)
    for each, digit in ((tablet, "7"), (other, "8")):
        each.tap("已有记录 3 条，照片 1 张", "更正")
        each.page.get_by_label("原因").fill("看错")
        each.key_in("1" + digit)
        each.save()
        each.measure(house, "2" + digit, "W2")
    mend(link, tablet)
    mend(link, other)
    tablet.has_unsent(0)
    other.has_unsent(0)
    (waiting,) = office.rows(f"amendments/?lot={house['id']}")
    (standing,) = waiting["conflicts_with"]
    assert sorted(each["data"]["values_mm"] for each in (waiting, office.call(f"records/{standing}/"))) == [[17], [18]]
    assert values(office, house)[-2:] == [27, 28]


def test_the_outbox_travels_as_a_file_and_damage_is_named(tablet, new_tablet, link, office, house, installation):
    cut(link)
    tablet.page.evaluate(FILL_OUTBOX, [[house["id"]], 3, 3])
    tablet.go("#/outbox")
    with tablet.page.expect_download() as saved:
        tablet.tap("导出为文件")
    content = saved.value.path().read_bytes()
    (computer := new_tablet("supervisor", installation.url)).go("#/outbox")

    def upload(content):
        computer.page.get_by_label("从文件导入").set_input_files({"name": "a.jsonl", "mimeType": "", "buffer": content})

    upload(b"PK\x03\x04")
    computer.sees("不是本应用导出的")
    upload(content.replace(b"[16]", b"[61]", 1)[:-9])
    computer.sees("导入 2 条，已有 0 条。 有 2 条损坏或缺失，请重新导出。 损坏的行：3, 5")
    upload(content.decode().replace("\n", "\r\n").encode("utf-16"))
    eventually(lambda: values(office, house) == [16] * 3)
    computer.has_unsent(0)
    mend(link, tablet)
    tablet.has_unsent(0)
    assert (values(office, house), len(office.rows(f"papers/?lot={house['id']}"))) == ([16] * 3, 2)


def test_500_records_and_100_photographs_drain_over_a_slow_link_that_keeps_dropping(tablet, link, office):
    batch = office.batch(RURAL)
    lots = [office.house(RURAL, f"H{n:02}", batch=batch, cleared=False) for n in range(1, 11)]
    tablet.tap("查找并下载", "全部下载（11）")
    tablet.sees("已下载 11/11")
    cut(link)
    tablet.page.evaluate(FILL_OUTBOX, [[lot["id"] for lot in lots], 500, 5])
    tablet.page.clock.install()
    tablet.page.reload()
    tablet.go("#/outbox")
    tablet.sees("还有 500 条记录、100 张照片")

    dice, shown = random.Random(4), set()
    link.bytes_per_second, link.fault = 200_000, lambda path: dice.choice(["drop", "lose reply", None, None, None])

    def has_drained():
        # Its pauses after each drop pass ten times as fast.
        tablet.page.clock.run_for(1000)
        shown.update(tablet.page.locator("progress").evaluate_all("bars => bars.map(bar => bar.position)"))
        return tablet.page.locator("#outbox").get_attribute("data-unsent") == "0"

    eventually(has_drained, seconds=900)
    assert sorted(int(each["note"]) for lot in lots for each in office.readings(lot)) == list(range(500))
    assert sum(len(office.rows(f"papers/?lot={lot['id']}")) for lot in lots) == 100
    assert (len(shown) > 20, link.met.count("lose reply") > 10) == (True, True)


def test_full_storage_is_said_and_loses_nothing_that_was_saved(tablet, link, office, house):
    cut(link)
    tablet.measure(house, "16")
    # Chromium goes by the room that it last found, until it restarts.
    tablet.restart()
    browser = tablet.page.context.new_cdp_session(tablet.page)
    browser.send("Storage.overrideQuotaForOrigin", {"origin": link.url, "quotaSize": 1})
    tablet.show(house)
    tablet.tap("＋ 面层厚度", "W2")
    tablet.key_in("17")
    tablet.tap("保存")
    tablet.sees("本机存储已满")
    tablet.sees("没有保存成功")
    expect(tablet.page.locator(".number").first).to_have_value("17")
    mend(link, tablet)
    tablet.has_unsent(0)
    assert values(office, house) == [16]


def test_an_update_keeps_the_outbox_and_a_portals_page_is_never_taken_for_one(tablet, link, office, house):
    def releases():
        return tablet.page.evaluate("caches.keys()")

    update = "navigator.serviceWorker.getRegistration().then(found => found.update()).catch(() => {})"
    cut(link)
    tablet.measure(house, "16")
    link.rewrite = lambda path, body: body.replace(b'{"version": "', b'{"version": "next-')
    link.fault = lambda path: "portal" if path.endswith(("main.js", "/sync/")) else None
    tablet.page.evaluate(update)
    eventually(lambda: tablet.page.evaluate("navigator.serviceWorker.getRegistration().then(it => !it.installing)"))
    expect(tablet.page.get_by_text("新版本已就绪")).to_have_count(0)

    cut(link)
    tablet.page.evaluate(update)
    with tablet.page.expect_navigation():
        tablet.tap("更新")
    eventually(lambda: [name[:10] for name in releases()] == ["field-next"])
    tablet.has_unsent(1)
    mend(link, tablet)
    tablet.has_unsent(0)
    assert values(office, house) == [16]


def test_without_https_it_says_so_and_still_works_and_a_wrong_clock_is_flagged(new_tablet, link, office):
    url = link.url.replace("127.0.0.1", "office.test")
    tablet = new_tablet(url=url, args=["--host-resolver-rules=MAP office.test 127.0.0.1", "--no-proxy-server"])
    tablet.sees("没有使用 HTTPS")
    tablet.sees("未同意永久保存")
    tablet.page.clock.set_system_time(datetime(2001, 1, 1))
    tablet.download(lot := office.house(RURAL))
    tablet.sees("本机时间不准")
    tablet.tap("＋ 照片")
    tablet.take_photo()
    tablet.save()
    tablet.has_unsent(0)
    _concealed, paper = office.rows(f"papers/?lot={lot['id']}")
    assert office.call(f"captures/{paper['id']}/")["clock_is_wrong"]
