"""The folders that held nothing but stale files go with them."""

from vecgen.codegen.output.commit import commit
from vecgen.codegen.output.manifest import with_manifest
from vecgen.codegen.output.plan import plan


def write(folder, *names):
    commit([plan(folder, with_manifest(dict.fromkeys(names, "text")))])


def test_emptied_folders_go_at_every_depth(tmp_path):
    write(tmp_path, "stays.txt", "a/b/c/stale.txt")
    write(tmp_path, "stays.txt")
    assert not (tmp_path / "a").exists()


def test_a_folder_with_a_file_of_the_user_stays(tmp_path):
    write(tmp_path, "stays.txt", "a/b/c/stale.txt")
    (tmp_path / "a" / "mine.txt").write_text("mine")
    write(tmp_path, "stays.txt")
    assert [path.name for path in (tmp_path / "a").iterdir()] == ["mine.txt"]
