"""The network between a tablet and the server, with the faults of a village's."""

import http.client
import json
import threading
import time
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

_CANNED = {
    "500": (500, "text/html", b"<h1>Server Error</h1>"),
    "portal": (200, "text/html", b"<h1>Welcome to the hotel's Wi-Fi</h1>"),
    "json portal": (200, "application/json", json.dumps({"receipts": [], "ok": True}).encode()),
}


class Link(ThreadingHTTPServer):
    """`fault(path)` says what becomes of each request: None, one of `_CANNED`, `drop`, `hang` or `lose reply`."""

    request_queue_size = 128

    def __init__(self, server_url):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.server_address_behind, self.url = urlsplit(server_url).netloc, f"http://127.0.0.1:{self.server_port}"
        self.fault, self.rewrite, self.bytes_per_second = lambda path: None, lambda path, body: body, None
        self.met, self.closed = [], threading.Event()
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def close(self):
        self.closed.set()
        self.shutdown()
        self.server_close()


class _Relay(BaseHTTPRequestHandler):
    def relay(self):
        link = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if fault := link.fault(self.path):
            link.met.append(fault)
        if link.bytes_per_second:
            time.sleep(len(body) / link.bytes_per_second)
        if fault == "hang":
            link.closed.wait()
        if fault in ("drop", "hang"):
            return
        if fault in _CANNED:
            status, kind, content = _CANNED[fault]
            return self.answer(status, [("Content-Type", kind)], content)
        with closing(http.client.HTTPConnection(link.server_address_behind)) as server:
            server.request(self.command, self.path, body, {**self.headers, "Host": link.server_address_behind})
            reply = server.getresponse()
            content = link.rewrite(self.path, reply.read())
        if fault != "lose reply":
            self.answer(reply.status, reply.getheaders(), content)

    def answer(self, status, headers, content):
        with suppress(ConnectionError):
            self.send_response_only(status)
            for name, value in headers:
                if name.lower() not in ("content-length", "transfer-encoding", "connection"):
                    self.send_header(name, value)
            self.send_header("Content-Length", len(content))
            self.end_headers()
            self.wfile.write(content)

    do_GET = do_POST = do_PUT = do_DELETE = relay
