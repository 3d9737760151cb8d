"""No file passes without a check: other versions, archives, and what a folder holds."""

import io
import json
import os
import shutil
import sys
import warnings
from pathlib import Path

import pytest

from tests.runtime.documents import PART, xml
from tests.runtime.validate.test_validating import BROKEN, command, pack, rules
from tests.support import CASES

ARCHIVES = CASES / "archives"


def statuses(result, folder):
    rows = json.loads(result.stdout)["files"]
    return {
        Path(row["file"]).relative_to(folder).as_posix(): row["status"] for row in rows
    }


def test_a_valid_file_of_another_version_gets_a_warning(bindings):
    vec, path = bindings("vec/v210"), CASES / "releases" / "says-1.1.3-is-2.1.0.vec"
    assert rules(vec.validate(path)) == [("other-version", "warning")]
    with pytest.warns(vec.ReadWarning, match="says that it is VEC 1.1.3"):
        vec.load(path)


@pytest.mark.parametrize(
    "stated, warned",
    [("2.4 SR-1", False), ("2.4", False), ("2.3 SR-1", True), ("24", True)],
)
def test_a_free_text_version_counts_by_its_numbers(bindings, tmp_path, stated, warned):
    kbl = bindings("kbl/v24-sr1")
    with warnings.catch_warnings(action="ignore"):
        content = kbl.load(ARCHIVES / "harness.hcv")
        content.version_id = stated
        kbl.dump(content, tmp_path / "a.kbl")
    found = rules(kbl.validate(tmp_path / "a.kbl"))
    assert (("other-version", "warning") in found) == warned


@pytest.mark.parametrize(
    "file, name", [("harness.hcv", "kbl/v24-sr1"), ("parts.vecpackage", "vec/v210")]
)
def test_an_archive_is_known_by_its_content(bindings, file, name):
    package = bindings(name)
    assert package.validate(ARCHIVES / file) == []
    assert package.load(ARCHIVES / file).xml_id


def test_checking_nothing_is_no_pass(vec, tmp_path):
    archive = ARCHIVES / "only-a-broken-kbl.zip"
    assert rules(vec.validate(archive)) == [("nothing-checked", "error")]
    (tmp_path / "good.vec").write_text(xml(PART))
    result = command(vec, "validate", archive, tmp_path / "good.vec")
    assert result.returncode == 2
    assert "only-a-broken-kbl.zip!broken.kbl: skipped" in result.stdout
    assert "holds no VEC file" in result.stderr


def test_a_document_is_found_behind_a_long_prolog(bindings, tmp_path):
    shutil.copy(CASES / "xml" / "long-prolog.xml", tmp_path)
    result = command(bindings("vec/v210"), "validate", tmp_path)
    assert result.returncode == 1
    assert "'1,5'" in result.stdout


def test_every_file_of_a_folder_is_accounted_for(vec, tmp_path):
    (tmp_path / "good.xml").write_text(xml(PART), "utf-16")
    (tmp_path / "bad.vec").write_text(BROKEN)
    (tmp_path / "cut.xml").write_text(xml(PART)[:100])
    (tmp_path / "other.xml").write_text(f"<other><!-- {xml()} --></other>")
    (tmp_path / ".git").mkdir()
    (tmp_path / "inner").mkdir()
    archive = pack(tmp_path / "a.tar", {"a.vec": xml(PART), "a.svg": "<svg/>"})
    archive.rename(tmp_path / "inner" / "delivery")
    result = command(vec, "validate", tmp_path, "--format", "json")
    assert statuses(result, tmp_path) == {
        "good.xml": "valid",
        "bad.vec": "invalid",
        "cut.xml": "unreadable",
        "other.xml": "skipped",
        ".git": "skipped",
        "inner/delivery!a.vec": "valid",
        "inner/delivery!a.svg": "skipped",
    }


@pytest.mark.skipif(
    sys.platform == "win32",
    reason="no pipe lies in a folder, and links need a privilege",
)
def test_links_and_pipes_in_a_folder_are_accounted_for(vec, tmp_path):
    (tmp_path / "loop").symlink_to(tmp_path)
    (tmp_path / "gone.vec").symlink_to(tmp_path / "nowhere")
    os.mkfifo(tmp_path / "pipe.vec")
    result = command(vec, "validate", tmp_path, "--format", "json")
    assert statuses(result, tmp_path) == {
        "loop": "skipped",
        "gone.vec": "unreadable",
        "pipe.vec": "skipped",
    }


@pytest.mark.parametrize(
    "name, expected",
    [("a.vecpackage.zip", [("missing-index", "warning")]), ("a.zip", [])],
)
def test_only_a_package_needs_an_index(vec, tmp_path, name, expected):
    assert rules(vec.validate(pack(tmp_path / name, {"b.vec": xml()}))) == expected


@pytest.mark.parametrize("suffix", ["zip", "tar", "tgz"])
def test_load_opens_the_index_of_a_package(vec, tmp_path, suffix):
    path = pack(tmp_path / f"a.{suffix}", {"a.vec": xml(), "index.vec": xml(PART)})
    assert len(vec.load(path).part_version) == 1
    unseekable = io.BufferedReader(io.BufferedReader(io.BytesIO(path.read_bytes())))
    assert len(vec.load(unseekable).part_version) == 1


@pytest.mark.parametrize(
    "files, message",
    [
        ({"a.vec": xml(), "b.vec": xml()}, "several documents: a.vec, b.vec"),
        ({"a.svg": "<svg/>"}, "holds no VEC document"),
        ({"a.vec": BROKEN}, r"a.zip!a.vec:4"),
    ],
)
def test_load_says_why_an_archive_gives_no_document(vec, tmp_path, files, message):
    with pytest.raises(vec.ReadError, match=message):
        vec.load(pack(tmp_path / "a.zip", files))


def test_xml_under_an_archives_name_is_read_as_xml(vec, tmp_path):
    path = tmp_path / "a.zip"
    path.write_text(xml(PART))
    assert vec.validate(path) == []
