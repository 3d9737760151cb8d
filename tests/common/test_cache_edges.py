"""The caches notice every edit, and their own faults are not blamed on the user's file."""

import errno
import os
from functools import partial
from pathlib import Path

import pytest

import vecgen
from tests.support import CASES, class_page, write_pages
from vecgen.documents.opening.release_bindings import ReleaseBindings

SMALL = CASES / "gates" / "small.vec"


def without_inode(stat, *arguments, **options):
    values, named = stat(*arguments, **options).__reduce__()[1]
    return os.stat_result((values[0], 0, *values[2:]), named)


@pytest.fixture(params=["usual inodes", "all inodes 0"])
def nested_pages(request, tmp_path, monkeypatch):
    """Two folders of pages below a subfolder with the name of the bundled excerpt's."""
    if request.param == "all inodes 0":
        for name in ("stat", "lstat", "fstat"):
            monkeypatch.setattr(os, name, partial(without_inode, getattr(os, name)))
    top = tmp_path / "source" / "spec_pages"
    write_pages(top / "a", class_page("VecContent"))
    write_pages(top / "b", class_page("Before"))
    return top


def rename_class(pages):
    (page,) = (pages / "b").iterdir()
    page.write_text(page.read_text("utf-8").replace("Before", "Behind"), "utf-8")


def test_generate_notices_an_edit(nested_pages, tmp_path):
    def generate():
        return vecgen.generate(nested_pages.parent, tmp_path / "out", targets=["xsd"])

    generate()
    assert not generate().written
    rename_class(nested_pages)
    assert any("Behind" in path.read_text("utf-8") for path in generate().written)


def test_the_bindings_follow_an_edit(nested_pages):
    def classes():
        options = {"release": str(nested_pages.parent), "offline": True}
        return ReleaseBindings(options).forced.binding.classes

    assert "Before" in classes()
    rename_class(nested_pages)
    assert "Behind" in classes()


def fill_disk(monkeypatch, below):
    write_bytes = Path.write_bytes

    def write(path, content):
        if path.is_relative_to(below):
            raise OSError(errno.ENOSPC, "No space left on device", str(path))
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", write)


def test_a_full_disk_under_the_cache_costs_only_time(
    nested_pages, tmp_path, monkeypatch
):
    monkeypatch.setenv("VECGEN_CACHE", str(tmp_path / "cache"))
    fill_disk(monkeypatch, tmp_path / "cache")
    (verdict,) = vecgen.validate(SMALL, release=str(nested_pages), offline=True).files
    assert verdict.release == "vec-9.0.0"


@pytest.mark.parametrize(
    "text",
    [
        '<KBL_container id="k" version_id="2.4"/>',
        '<KBL_container id="k" version_id="unknown"/>',
        '{"@format": 1, "@release": "kbl-2.4"}',
    ],
)
def test_with_no_space_anywhere_the_file_is_not_blamed(text, tmp_path, monkeypatch):
    (tmp_path / "a.kbl").write_text(text)
    monkeypatch.setenv("VECGEN_CACHE", str(tmp_path / "cache"))
    fill_disk(monkeypatch, tmp_path.anchor)
    with pytest.raises(
        vecgen.InputError, match="No space left.*VECGEN_CACHE"
    ) as raised:
        vecgen.validate(tmp_path / "a.kbl", offline=True)
    assert "a.kbl" not in str(raised.value)
