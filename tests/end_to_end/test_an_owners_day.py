"""From a township's spreadsheet to one house's file, by the Chinese pages alone."""

import hashlib
import zipfile

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.spreadsheets import as_csv, as_xlsx, id_number

REGISTER = [
    ["2026年农村危房加固改造花名册"],
    ["房屋编号", "县", "乡镇", "村", "户主姓名", "身份证号", "设防烈度", "经度", "纬度"],
    ["0001", "示范县", "东乡", "一村", "户主甲", id_number(1), "8度", 106.25, 36.01],
    ["0002", None, None, None, "户主乙", float(id_number(2)), "8度", 106.26, 36.02],
    ["0003", None, None, "二村", "户主丙", id_number(3), "7度", 106.27, 36.01],
    ["合计", None, None, None, "3户"],
]
CORES = [["房屋编号", "墙面", "测点1", "测点2", "测点3"], ["0002", "东墙", 16, 9, 17]]


def send(person, name, content):
    person.tap("导入")
    person.fill({"文件": {"name": name, "mimeType": "application/octet-stream", "buffer": content}}, "预览")


def serious_barriers(page):
    return [
        (each["id"], each["nodes"][0]["html"])
        for each in Axe().run(page).response["violations"]
        if each["impact"] in ("serious", "critical")
    ]


def test_a_register_is_imported_and_mended_and_a_failing_house_is_found_and_its_file_downloaded(person, page):
    page.goto(person.project)
    person.tap("农房", "户型模板", "新建模板")
    for index in range(4):
        page.locator(f'[name="walls[{index}].area_m2"]').fill("14")
    person.save({"名称": "砖房", "每面设计厚度": 15, "抗震设防烈度": "8"})
    person.tap("小学")
    send(person, "花名册.xlsx", as_xlsx(REGISTER))
    expect(page.locator('[data-cell="F4"]')).to_contain_text("舍去了末尾几位")
    expect(page.get_by_role("button", name="确认导入")).to_have_count(0)
    assert serious_barriers(page) == []
    page.get_by_label("F4").fill(id_number(2))
    person.tap("重新读取")
    expect(page.locator("#counts dd")).to_have_text(["3", "0", "0", "0"])
    person.tap("确认导入", "打开台账")
    expect(page.locator("tbody .state")).to_have_text(["未开工"] * 3)

    person.sign_in("contractor", person.project)
    send(person, "厚度.csv", as_csv(CORES, "gb18030"))
    expect(page.locator(".notice.error")).to_contain_text("0002")
    person.tap("确认导入")

    person.sign_in("admin", person.project)
    person.tap("看板", "示范县", "东乡")
    expect(page.locator("#failing a")).to_have_text("1")
    expect(page.locator("#map .house")).to_have_count(3)
    assert serious_barriers(page) == []
    page.locator("#failing a").click()
    expect(page.locator("#count")).to_have_text("1")
    person.tap("0002")
    expect(page.locator("h1")).to_contain_text("户主乙 待整改")
    expect(page.locator("main")).not_to_contain_text(id_number(2))
    person.tap("查看完整身份证号")
    expect(page.locator("main")).to_contain_text(id_number(2))
    with page.expect_download() as download:
        page.get_by_role("link", name="下载一户一档").click()
    assert download.value.suggested_filename == "一户一档 0002 户主乙.zip"
    with zipfile.ZipFile(download.value.path()) as file:
        listed = dict(line.split("  ", 1)[::-1] for line in file.read("SHA256SUMS").decode().splitlines())
        assert {name: hashlib.sha256(file.read(name)).hexdigest() for name in listed} == listed
        assert sum("不符合项" in name for name in listed) >= 1

    person.tap("示范县 东乡 一村", "生成这些农房的一户一档")
    with page.expect_download() as download:
        page.get_by_role("link", name="下载", exact=True).click()
    with zipfile.ZipFile(download.value.path()) as file:
        assert file.namelist()[:2] == ["示范县/东乡/一村/0001 户主甲.zip", "示范县/东乡/一村/0002 户主乙.zip"]
