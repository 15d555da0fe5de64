"""Readings are stored as they were meant, or the crew is asked."""

from playwright.sync_api import expect

from tests.documents import JIANGSU

# Against 15 mm. A space is Next, and < is Delete.
MEANT = {
    "1617181920": ["16", "17", "18", "19", "20"],
    "16 17 18 19 20": ["16", "17", "18", "19", "20"],
    "168 91215": ["16", "8", "9", "12", "15"],
    "160171819": ["16", "0", "17", "18", "19"],
    "16171819 9 16": ["16", "17", "18", "19", "9", "16"],
    "14.915.0161718": ["14.9", "15.0", "16", "17", "18"],
    "161<<<7": ["17", "", "", "", ""],
}


def boxes(tablet):
    return tablet.page.locator(".number").evaluate_all("all => all.map(box => box.value)")


def test_each_run_of_keys_gives_the_readings_that_were_meant(tablet, house):
    for keys, readings in MEANT.items():
        tablet.start("面层厚度 W1")
        tablet.key_in(keys)
        assert boxes(tablet) == readings
        tablet.tap("清除草稿")


def test_readings_that_may_have_run_together_are_asked_about(tablet, house):
    asked = []
    tablet.page.on("dialog", lambda dialog: asked.append(dialog.message))
    tablet.start("面层厚度 W1")
    tablet.key_in("1617181920")
    tablet.page.locator(".number").first.tap()
    tablet.page.keyboard.type("916")
    expect(tablet.page.locator("main .mark").first).to_have_text("！偏大")
    tablet.save()
    tablet.key_in("23171819")
    tablet.save()
    assert asked == ["共 5 个读数：916, 17, 18, 19, 20。没有填错吗？", "共 4 个读数：23, 17, 18, 19。没有填错吗？"]


def test_a_point_whose_glue_let_go_does_not_take_the_next_points_load(tablet, office):
    tablet.download(office.house(JIANGSU))
    tablet.start("正拉粘结强度")
    tablet.tap("脱胶，不计")
    tablet.key_in("2")
    assert boxes(tablet)[:2] == ["", "2"]


def test_a_second_tab_on_the_same_form_overwrites_nothing(tablet, link, office, house):
    link.fault = lambda path: "drop"
    tablet.tap("＋ 面层厚度", "W1")
    first, tablet.page = tablet.page, tablet.page.context.new_page()
    tablet.page.goto(first.url)
    tablet.key_in("10")
    tablet.save()
    tablet.page = first
    tablet.has_unsent(1)
    tablet.tap("W2")
    tablet.key_in("20")
    link.fault = lambda path: None
    tablet.save()
    tablet.has_unsent(0)
    assert sorted((each["element"], each["values_mm"]) for each in office.readings(house)) == [
        ("W1", [10]),
        ("W2", [20]),
    ]
