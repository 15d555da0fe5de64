"""Where uploaded files are kept: in a folder, or in an S3-compatible bucket."""

import os
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from inspection.settings.installation import DATA_FOLDER

_REQUIRED = ("ENDPOINT", "BUCKET", "ACCESS_KEY", "SECRET_KEY")


def upload_storage(environment: Mapping[str, str]) -> dict[str, Any]:
    """A bucket's address and keys must be given, so that boto never goes looking for its own."""
    s3 = {name: environment.get(f"YANSHOU_S3_{name}", "") for name in (*_REQUIRED, "REGION", "ADDRESSING", "PREFIX")}
    if not any(s3.values()):
        return {"BACKEND": "inspection.evidence.folder_storage.FolderStorage"}
    if missing := [f"YANSHOU_S3_{name}" for name in _REQUIRED if not s3[name]]:
        raise ImproperlyConfigured(f"To keep uploads in a bucket, also set {', '.join(missing)}.")
    if environment.get("YANSHOU_UPLOADS"):
        raise ImproperlyConfigured("Set either YANSHOU_UPLOADS or YANSHOU_S3_BUCKET, not both.")
    endpoint = urlsplit(s3["ENDPOINT"])
    if endpoint.scheme not in ("http", "https") or not endpoint.hostname:
        raise ImproperlyConfigured("YANSHOU_S3_ENDPOINT must look like https://host or http://host:9000.")
    if s3["ADDRESSING"] not in ("", "path", "virtual"):
        raise ImproperlyConfigured("YANSHOU_S3_ADDRESSING must be path or virtual.")
    if not (find_spec("storages") and find_spec("boto3")):
        raise ImproperlyConfigured('Uploads in a bucket need the s3 extra: pip install ".[s3]" in the checkout.')
    return {
        "BACKEND": "inspection.evidence.bucket_storage.BucketStorage",
        "OPTIONS": {
            "endpoint_url": s3["ENDPOINT"],
            "bucket_name": s3["BUCKET"],
            "access_key": s3["ACCESS_KEY"],
            "secret_key": s3["SECRET_KEY"],
            "region_name": s3["REGION"] or "us-east-1",
            "addressing_style": s3["ADDRESSING"] or "path",
            "location": s3["PREFIX"].strip("/"),
        },
    }


MEDIA_ROOT = Path(os.environ.get("YANSHOU_UPLOADS") or DATA_FOLDER / "uploads").expanduser().resolve()
STORAGES = {
    "default": upload_storage(os.environ),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
