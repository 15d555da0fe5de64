"""Every form of every rulebook opens, in English too."""

import re

from playwright.sync_api import expect

from acceptance.rulebooks import all_rulebooks


def test_each_form_opens_in_english_and_an_empty_one_is_not_saved(tablet, office):
    lots = [office.house(rulebook, f"H{number}") for number, rulebook in enumerate(all_rulebooks(), 1)]
    tablet.tap("查找并下载", f"全部下载（{2 * len(lots)}）")
    tablet.sees(f"已下载 {2 * len(lots)}/{2 * len(lots)}")
    tablet.tap("‹ 返回", "English")
    page, opened = tablet.page, set()
    for subject in [each for lot in lots for each in (lot["id"], *lot["batches"])]:
        tablet.go(f"#/subject/{subject}")
        expect(page.locator(f'main[data-key$="{subject}"]')).to_contain_text("Before you leave")
        for title, route in page.locator("#more a").evaluate_all("all => all.map(a => [a.innerText, a.hash])"):
            assert not re.findall("[一-鿿]", re.sub("号房|施工员|试验员", "", page.locator("body").text_content()))
            tablet.go(route)
            expect(page.locator("h1")).to_contain_text(title.strip("＋ "))
            if "Cast specimens" not in title:
                tablet.tap("Save")
                expect(page.get_by_role("alert").first).to_be_visible()
            if title not in opened:
                opened.add(title)
                tablet.look(f"form-{len(opened)}")
    tablet.has_unsent(0)
    assert len(opened) == 15
