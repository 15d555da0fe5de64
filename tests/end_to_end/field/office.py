"""The office, which sets houses up and looks at what has arrived, over the API."""

import json
import uuid
from urllib.request import ProxyHandler, Request, build_opener

from acceptance.examples import example_lot
from acceptance.rulebooks import all_rulebooks
from inspection.operations.rehearsal import SQUIGGLE
from tests.end_to_end.person import PASSWORD
from tests.inspection.field.entries import PICTURE, photo

_TITLES = {"contractor": "施工员", "supervisor": "监理工程师", "laboratory": "试验员"}


class Office:
    def __init__(self, installation):
        self.url, self.suffix, self.tokens = installation.url, uuid.uuid4().hex[:6], {}
        self.tokens["admin"] = self.call("auth/token/", {"username": "admin", "password": installation.admin_password})
        programme = self.call("programmes/", {"name": self.suffix}, "admin")
        self.project = self.call("projects/", {"programme": programme["id"], "name": "示范村农房加固"}, "admin")["id"]
        for role, title in _TITLES.items():
            login = {"username": role + self.suffix, "password": PASSWORD}
            self.call("users/", {**login, "name": title}, "admin")
            self.call("memberships/", {"project": self.project, "username": login["username"], "role": role}, "admin")
            self.tokens[role] = self.call("auth/token/", login)

    def fetch(self, path, body=None, by="supervisor", method=None):
        headers = {"Content-Type": "application/json", "Accept-Language": "en"}
        headers |= {"Authorization": f"Bearer {self.tokens[by]['token']}"} if by in self.tokens else {}
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        with build_opener(ProxyHandler({})).open(
            Request(f"{self.url}/api/v1/{path}", data, headers, method=method)
        ) as reply:
            return reply.read()

    def call(self, *arguments, **options):
        return json.loads(self.fetch(*arguments, **options) or "null")

    def rows(self, path):
        page = self.call(f"{path}&page_size=200")
        more = (self.call(f"{path}&page_size=200&page={n}")["results"] for n in range(2, (page["count"] + 399) // 200))
        return page["results"] + [row for rows in more for row in rows]

    def sign(self, path, deed, **details):
        signed = {"version": self.call(path)["version"], "password": PASSWORD, "signature": SQUIGGLE}
        return self.call(f"{path}{deed}/", {**signed, **details})

    def batch(self, rulebook):
        example = example_lot(rulebook)["batches"][0]
        fields = {name: example[name] for name in ("rulebook", "tonnes", "design")}
        batch = self.call(
            "batches/",
            {**fields, "project": self.project, "code": f"M{list(all_rulebooks()).index(rulebook) + 1:02}"},
            "contractor",
        )
        tests = [{"kind": "specimens", **group} for group in example["groups"]] + example.get("records", [])
        for record in tests + [{"kind": "checklist", **answer} for answer in example["checklist"]]:
            self.call(f"batches/{batch['id']}/records/", record, "laboratory")
        self.sign(f"batches/{batch['id']}/", "release")
        return batch["id"]

    def house(self, rulebook, code="H01", *, batch=None, cleared=True):
        """The rulebook's example lot, with the overlay on and nothing of it inspected."""
        example, name = example_lot(rulebook), f"{code[1:].lstrip('0')} 号房"
        building = self.call("buildings/", {"project": self.project, "code": code, "name": name})["id"]
        members = [self.call("members/", {**element, "building": building})["id"] for element in example["elements"]]
        parts = {"building": building, "members": members, "batches": [batch or self.batch(rulebook)]}
        lot = self.call("lots/", {"code": code, "rulebook": rulebook, "design": example["design"], **parts})
        if cleared:
            concealed_items = [
                item for item, check in all_rulebooks()[rulebook].checklist("lot").items() if check.concealed
            ]
            for record in example["records"]:
                if record.get("item") in concealed_items:
                    self.call(f"lots/{lot['id']}/records/", record, "contractor")
            self.call("field/sync/", {"entries": [concealed := photo(lot["id"])]}, "contractor")
            self.call(f"field/photos/{concealed['id']}/", PICTURE, "contractor", "PUT")
            self.sign(f"lots/{lot['id']}/", "release-concealed", members=[e["code"] for e in example["elements"]])
        return lot

    def readings(self, lot, kind="thickness"):
        return [record["data"] for record in self.rows(f"records/?lot={lot['id']}&kind={kind}")]
