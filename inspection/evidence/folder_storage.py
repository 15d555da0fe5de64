"""Uploads in a folder, which several machines may share."""

import shutil
from pathlib import Path

from django.core.files import File
from django.core.files.storage import FileSystemStorage

from inspection.private_files import make_folder, private_file


class FolderStorage(FileSystemStorage):
    """Like a bucket, it keeps a file whole or not at all, under the very name that it was given."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: "File[bytes]") -> str:
        path = Path(self.path(name))
        make_folder(path.parent)
        with private_file(path) as stream:
            stream.writelines(content.chunks())
        return name

    def delete_folder(self, name: str) -> None:
        shutil.rmtree(self.path(name), ignore_errors=True)
