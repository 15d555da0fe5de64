"""Either of `serve`'s servers around an application that says what it was given. Arguments: processes, proxy."""

import hashlib
import json
import os
import socket
import sys
from ipaddress import ip_network

from inspection.operations.serving import one_process, proxies


def echo(environ, start_response):
    if environ["PATH_INFO"] == "/held":
        print("holding", flush=True)
        sys.stdin.readline()
    body = environ["wsgi.input"].read(int(environ.get("CONTENT_LENGTH") or 0))
    seen = {
        "client": environ["REMOTE_ADDR"],
        "scheme": environ["wsgi.url_scheme"],
        "body": hashlib.sha256(body).hexdigest(),
        "process": os.getpid(),
    }
    reply = json.dumps(seen).encode()
    start_response("200 OK", [("Content-Length", str(len(reply)))])
    return [reply]


def load():
    return proxies.behind([ip_network(sys.argv[2])], echo)


if __name__ == "__main__":
    listener = socket.create_server(("127.0.0.1", 0))
    print(listener.getsockname()[1], flush=True)
    if sys.argv[1] == "1":
        one_process.serve(load, listener, 4)
    else:
        from inspection.operations.serving import several_processes

        several_processes.serve(load, listener, 4, int(sys.argv[1]))
