import os
import sys
import tempfile

import pytest

from vecgen.common.cache import digest_files
from vecgen.common.locks import locked


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot lock a folder")
def test_the_folder_itself_is_locked_and_no_file_is_left(tmp_path, monkeypatch):
    import fcntl

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with locked([tmp_path / "new/out"]):
        handle = os.open(tmp_path / "new/out", os.O_RDONLY)
        with pytest.raises(BlockingIOError):
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        os.close(handle)
        assert [path.name for path in tmp_path.iterdir()] == ["new"]
    assert list(tmp_path.iterdir()) == []


def test_a_digest_survives_a_move_of_the_folder_but_not_a_renamed_file(tmp_path):
    def digest_of(folder, name):
        path = tmp_path / folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("same")
        return digest_files([path], path.parent)

    assert digest_of("here", "a") == digest_of("there", "a")
    assert digest_of("here", "a") != digest_of("here", "b")
