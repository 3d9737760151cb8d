"""Writing over a file that is reached by a symbolic link."""

import sys

import pytest

pytestmark = pytest.mark.skipif(
    sys.platform == "win32", reason="a link needs a privilege on Windows"
)


def test_a_link_stays_a_link_and_its_target_gets_the_document(vec, tmp_path):
    target, link = tmp_path / "monday.vec", tmp_path / "latest.vec"
    target.write_text("old")
    link.symlink_to(target.name)
    content = vec.VecContent(vec_version="2.1.0")
    vec.dump(content, link)
    assert link.is_symlink()
    assert target.read_bytes() == vec.dumps(content)
