"""A person at the Chinese pages, who knows only what the buttons and boxes are called."""

import re
import uuid

from playwright.sync_api import expect

PASSWORD = "a-test-password"
ROLES = {"contractor": "施工", "supervisor": "监理", "designer": "设计", "laboratory": "检测"}


class Person:
    def __init__(self, page, installation):
        self.page, self.installation, self.suffix = page, installation, uuid.uuid4().hex[:6]

    def sign_in(self, role, at=""):
        self.page.context.clear_cookies()
        self.page.goto(at or self.installation.url)
        self.fill(self.login(role), "登录")

    def login(self, role):
        if role == "admin":
            return {"用户名": "admin", "密码": self.installation.admin_password}
        return {"用户名": role + self.suffix, "密码": PASSWORD}

    def tap(self, *names):
        for name in names:
            self.page.locator("a, button").filter(has_text=re.compile(rf"^\s*{re.escape(name)}")).last.click()
            self.page.wait_for_load_state()

    def fill(self, boxes, button="保存"):
        for label, value in boxes.items():
            box = self.page.get_by_label(re.compile(rf"^\s*{re.escape(label)}")).first
            if value is True:
                box.check()
            elif isinstance(value, dict):
                box.set_input_files(value)
            elif box.evaluate("box => box.tagName") == "SELECT":
                box.select_option(label=value)
            else:
                box.fill(str(value))
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=button, exact=True).click()

    def save(self, boxes):
        self.fill(boxes)
        expect(self.page.locator(".errorlist")).to_have_count(0)

    def sign(self, act, boxes=None):
        self.tap(act)
        self.draw_signature()
        self.fill({**(boxes or {}), "您的密码": PASSWORD}, act)
        expect(self.page.get_by_role("alert")).to_have_count(0)

    def draw_signature(self):
        (pad := self.page.locator(".pad")).scroll_into_view_if_needed()
        box, mouse = pad.bounding_box(), self.page.mouse
        mouse.move(box["x"] + 40, box["y"] + 40)
        mouse.down()
        for x, y in ((140, 150), (240, 40), (400, 140)):
            mouse.move(box["x"] + x, box["y"] + y, steps=4)
        mouse.up()

    def set_up_project(self):
        self.sign_in("admin")
        self.tap("人员")
        for role in ROLES:
            self.tap("新建用户")
            self.save({"用户名": role + self.suffix, "姓名": ROLES[role], "密码": PASSWORD})
        self.tap("项目", "新建项目群")
        self.save({"名称": f"校舍加固 {self.suffix}"})
        self.save({"名称": "小学"})
        for role, title in ROLES.items():
            self.save({"用户名": role + self.suffix, "角色": title})
        self.project = self.page.url.removesuffix("team/")

    def set_up_jiangsu_lot(self):
        """Three walls of 80 + 0.49 × 1.85 × t × 3 kN against 150 kN, from one batch."""
        self.sign_in("designer", self.project)
        self.tap("材料批", "新建材料批", "江苏")
        self.save({"编号": "B1", "数量": 40, "材料等级": "II"})
        self.batch = self.page.url
        self.tap("小学", "单体", "新建单体")
        self.save({"编号": "教学楼"})
        self.tap("添加构件")
        self.save({"编号": "W1~W3", "加固面积": 18, "加固面数": "2"})
        self.tap("W1", "添加验算", "江苏（报批稿）受剪")
        loads = {"作用效应": 150, "原构件承载力": 80, "墙长": 3000, "面层抗拉": 1.85}
        self.save({**loads, "各面厚度（mm） 1": 15, "各面厚度（mm） 2": 15, "W2": True, "W3": True})
        self.tap("教学楼", "新建检验批", "江苏", "全选")
        self.save({"编号": "L1", "每面设计厚度": 15, "材料等级": "II", "B1": True})
        self.lot = self.page.url

    def upload_cubes(self, cast_on, files):
        self.page.goto(self.batch)
        self.tap("＋ 试件组")
        chosen = {
            f"试验机文件 {n}": {"name": name, "mimeType": "text/plain", "buffer": content}
            for n, (name, content) in enumerate(files, 1)
        }
        self.fill({"性能": "立方体抗压强度", "成型日期": cast_on, **chosen})

    def item(self, name):
        return self.page.locator(f'[data-item="{name}"]')

    def recheck(self, member):
        return self.page.locator(f'[data-recheck="{member}"]')
