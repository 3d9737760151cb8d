import codecs

import pytest

from vecgen.common.decoding import Unreadable, read_text
from vecgen.spec.sources.files import take_inventory

TEXT = "---\ntitle: Größe\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_is_read_with_or_without_a_mark(tmp_path, codec, mark):
    path = tmp_path / "page.md"
    path.write_bytes((mark + TEXT).replace("\n", "\r\n").encode(codec))
    guesses = []
    assert read_text(path, on_guess=guesses.append) == TEXT
    assert guesses == []


def test_windows_1252_is_a_guess_with_a_line(tmp_path):
    path = tmp_path / "page.md"
    path.write_bytes(TEXT.encode("cp1252"))
    guesses = []
    assert read_text(path, on_guess=guesses.append) == TEXT
    assert guesses == [2]


def test_a_file_that_belies_its_mark_is_refused(tmp_path):
    path = tmp_path / "page.md"
    path.write_bytes(codecs.BOM_UTF8 + TEXT.encode("cp1252"))
    with pytest.raises(Unreadable, match="not valid utf-8"):
        read_text(path)


@pytest.fixture
def release_folder(tmp_path):
    (tmp_path / "classes").mkdir()
    for name in ("classes/a.md", "classes/b.md", "classes/a.png", "official.xsd"):
        (tmp_path / name).touch()
    return tmp_path


def test_a_folder_is_the_root_of_all_in_it(release_folder):
    inventory = take_inventory(release_folder)
    assert inventory.root == release_folder
    assert [page.name for page in inventory.pages] == ["a.md", "b.md"]
    assert [other.name for other in inventory.others] == ["a.png"]


def test_a_single_class_page_comes_with_the_schema_above_it(release_folder):
    page = release_folder / "classes" / "b.md"
    inventory = take_inventory(page)
    assert inventory.root == page.parent
    assert inventory.pages == (page,)
    assert inventory.schemas == (release_folder / "official.xsd",)
