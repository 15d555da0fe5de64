import secrets

import pytest

from inspection.data_folder import key_in
from inspection.private_files import private_file


def test_of_two_processes_that_make_a_key_at_once_the_first_ones_stands(tmp_path, monkeypatch):
    def overtaken(size):
        (tmp_path / "key").write_text("first")
        return "second"

    monkeypatch.setattr(secrets, "token_urlsafe", overtaken)
    assert (key_in(tmp_path / "key"), [each.name for each in tmp_path.iterdir()]) == ("first", ["key"])


def test_a_write_that_is_cut_short_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "file").write_text("old")
    with pytest.raises(KeyboardInterrupt), private_file(tmp_path / "file") as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
