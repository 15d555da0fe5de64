"""An S3 server of the test's own, on loopback."""

from contextlib import contextmanager
from uuid import uuid4

import boto3
from moto.server import ThreadedMotoServer


@contextmanager
def own_bucket(monkeypatch):
    """Gives the variables that name it, and a client."""
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    try:
        endpoint, name = f"http://127.0.0.1:{server.get_host_and_port()[1]}", f"uploads-{uuid4().hex}"
        client = boto3.Session("dummy", "dummy", region_name="us-east-1").client("s3", endpoint_url=endpoint)
        client.create_bucket(Bucket=name)
        given = {"ENDPOINT": endpoint, "BUCKET": name, "ACCESS_KEY": "dummy", "SECRET_KEY": "dummy", "PREFIX": "county"}
        yield {f"YANSHOU_S3_{key}": value for key, value in given.items()}, client
    finally:
        server.stop()
