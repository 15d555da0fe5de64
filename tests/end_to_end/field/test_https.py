"""The two recipes of docs/https.md, with real Caddy, and a browser that trusts only what they hand it."""

import json
import os
import shutil
import socket
import ssl
import subprocess
from contextlib import ExitStack, suppress
from pathlib import Path
from urllib.request import HTTPSHandler, ProxyHandler, build_opener

import pytest

from tests.documents import RURAL
from tests.end_to_end.conftest import needed
from tests.end_to_end.field.office import Office
from tests.end_to_end.field.tablet import Tablet
from tests.end_to_end.installation import Installation, eventually
from tests.end_to_end.person import Person

RECIPES = Path(__file__).parents[3] / "deploy"


def free_ports(count):
    with ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)]


def fetch(url, trusting=None):
    handlers = ProxyHandler({}), HTTPSHandler(context=ssl.create_default_context(cafile=trusting))
    with suppress(OSError), build_opener(*handlers).open(url) as reply:
        return reply.read()


class Host:
    """A machine that follows a recipe, on spare ports of the loopback."""

    def __init__(self, stack, folder):
        self.stack, self.folder = stack, folder
        self.http, self.https = free_ports(2)

    def run(self, program, *arguments, **variables):
        environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder), **variables}
        process = subprocess.Popen([needed(shutil.which(program), program), *map(str, arguments)], env=environment)
        self.stack.callback(process.wait)
        self.stack.callback(process.kill)
        return process

    def follow(self, recipe, address, options=""):
        self.url = f"https://{address}:{self.https}"
        self.installation = Installation(self.folder / "data", {"YANSHOU_URL": self.url})
        self.stack.callback(self.installation.stop)
        self.installation.start()
        options += f"\nhttp_port {self.http}\nhttps_port {self.https}\ndefault_bind 127.0.0.1\n"
        text = (RECIPES / f"{recipe}.Caddyfile").read_text().replace("admin off", f"admin off\n{options}")
        (config := self.folder / "Caddyfile").write_text(text.replace("127.0.0.1:8000", self.installation.url))
        variables = {"YANSHOU_ADDRESS": address, "YANSHOU_DATA": str(self.folder / "data")}
        self.caddy = self.run("caddy", "run", "--adapter", "caddyfile", "--config", config, **variables)
        eventually(lambda: list((self.folder / "data").glob("caddy/certificates/*/*/*.json")))

    def serves_a_tablet_that_trusts(self, certificate, chromium):
        (root := self.folder / "root.crt").write_bytes(certificate)
        (store := self.folder / ".pki/nssdb").mkdir(parents=True)
        for arguments in (["-N", "--empty-password"], ["-A", "-t", "C,,", "-n", "root", "-i", root]):
            assert self.run("certutil", "-d", f"sql:{store}", *arguments).wait() == 0
        office = Office(self.installation)
        names = ["--host-resolver-rules=MAP yanshou.test 127.0.0.1", "--no-proxy-server"]
        tablet = Tablet(chromium, office, self.url, self.folder / "profile", args=names, env={"HOME": str(self.folder)})
        tablet.sign_in()
        tablet.sees("没有信号也能打开")
        tablet.download(office.house(RURAL))
        Person(tablet.page, self.installation).sign_in("admin", self.url)
        tablet.sees("示范村农房加固")
        assert {cookie["secure"] for cookie in tablet.page.context.cookies()} == {True}
        self.caddy.kill()
        tablet.restart()
        tablet.sees("H01")


@pytest.fixture
def host(tmp_path):
    with ExitStack() as stack:
        yield Host(stack, tmp_path)


def test_a_site_offices_network(host, chromium):
    host.follow("site-office", "127.0.0.1")
    certificate = eventually(lambda: fetch(f"http://127.0.0.1:{host.http}/"))
    assert fetch(f"http://127.0.0.1:{host.http}/root.key") == certificate
    host.serves_a_tablet_that_trusts(certificate, chromium)


def test_a_public_host(host, chromium):
    """Pebble stands in for the certificate authority, and really does come to check the name."""
    acme, management, names, names_management = (f"127.0.0.1:{port}" for port in free_ports(4))
    own, key, config = (host.folder / name for name in ("pebble.crt", "pebble.key", "pebble.json"))
    subject = ["-subj", "/CN=pebble", "-addext", "subjectAltName=IP:127.0.0.1"]
    host.run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", own, *subject).wait()
    listening = {"listenAddress": acme, "managementListenAddress": management, "certificate": str(own)}
    config.write_text(
        json.dumps({"pebble": {**listening, "privateKey": str(key), "httpPort": host.http, "tlsPort": host.https}})
    )
    only_names = ["-http01=", "-https01=", "-tlsalpn01=", "-defaultIPv6="]
    host.run("pebble-challtestsrv", "-dns01", names, "-management", names_management, *only_names)
    host.run("pebble", "-config", config, "-dnsserver", names, PEBBLE_VA_NOSLEEP="1", PEBBLE_WFE_NONCEREJECT="0")
    certificate = eventually(lambda: fetch(f"https://{management}/roots/0", trusting=own))

    host.follow("public", "yanshou.test", f"cert_issuer acme {{\ndir https://{acme}/dir\ntrusted_roots {own}\n}}")
    host.serves_a_tablet_that_trusts(certificate, chromium)
