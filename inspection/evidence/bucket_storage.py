"""Uploads in an S3-compatible bucket. It needs the `s3` extra."""

import hashlib
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from django.core.files.base import ContentFile
from storages.backends.s3 import S3Storage


@contextmanager
def _as_os_errors(name: str) -> Iterator[None]:
    """So that callers treat a bucket as they do a folder."""
    try:
        yield
    except ClientError as error:
        is_missing = error.response.get("Error", {}).get("Code") == "NoSuchKey"
        raise (FileNotFoundError if is_missing else OSError)(f"{name}: {error}") from error
    except BotoCoreError as error:
        raise OSError(f"{name}: {error}") from error


class BucketStorage(S3Storage):
    """A file is small enough for one request, which either succeeds or fails before the caller goes on."""

    def __init__(self, *, addressing_style: str, **options: Any) -> None:
        config = Config(
            s3={"addressing_style": addressing_style},
            signature_version="s3v4",
            defaults_mode="legacy",
            # A write may hold a lot's lock, so a bucket that is down must be given up on soon.
            connect_timeout=3,
            read_timeout=10,
            retries={"mode": "standard", "total_max_attempts": 2},
            # Not every S3-compatible store takes Amazon's trailing checksums. Content-MD5 does their job.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        super().__init__(client_config=config, security_token=None, session_profile=None, **options)

    def _object(self, name: str) -> Any:
        return self.connection.Object(self.bucket_name, self._normalize_name(name))

    def _open(self, name: str, mode: str = "rb") -> "File[bytes]":
        with _as_os_errors(name):
            return ContentFile(self._object(name).get()["Body"].read(), name)

    def _save(self, name: str, content: "File[bytes]") -> str:
        body = b"".join(content.chunks())
        md5 = b64encode(hashlib.md5(body, usedforsecurity=False).digest()).decode()
        with _as_os_errors(name):
            self._object(name).put(Body=body, ContentMD5=md5, ContentType=self.default_content_type)
        return name

    def delete(self, name: str) -> None:
        with _as_os_errors(name):
            self._object(name).delete()

    def delete_folder(self, name: str) -> None:
        """One at a time: stores disagree on the checksum that deleting many needs."""
        with _as_os_errors(name):
            for each in self.connection.Bucket(self.bucket_name).objects.filter(
                Prefix=self._normalize_name(f"{name}/")
            ):
                each.delete()
