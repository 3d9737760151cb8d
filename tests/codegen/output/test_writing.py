import json
import os

import pytest

import vecgen
from tests.support import (
    EXCERPT,
    class_page,
    cli,
    commit_all,
    copy_excerpt,
    edit,
    git,
    snapshot,
    write_pages,
)
from vecgen.codegen.output.manifest import with_manifest
from vecgen.codegen.output.plan import MANIFEST, plan


@pytest.mark.slow
def test_output_is_the_same_whatever_the_file_order_seed_or_locale(tmp_path):
    pages = copy_excerpt(tmp_path / "pages")
    edit(pages / "classes" / "unit.md", "A unit", "Größe: a unit")
    cli("generate", pages, "-o", tmp_path / "a", PYTHONHASHSEED="1")
    for number, path in enumerate(sorted((pages / "classes").iterdir())):
        path.rename(path.with_name(f"{999 - number}.txt"))
    cli(
        "generate",
        pages,
        "-o",
        tmp_path / "b",
        PYTHONHASHSEED="2",
        LC_ALL="C",
        PYTHONUTF8="0",
        PYTHONCOERCECLOCALE="0",
    )
    assert snapshot(tmp_path / "a") == snapshot(tmp_path / "b") != {}


def test_only_our_own_stale_files_are_removed(tmp_path):
    pages, out = (
        write_pages(
            tmp_path / "pages", class_page("A"), class_page("B", package="extra")
        ),
        tmp_path / "out",
    )
    vecgen.generate(pages, out)
    mine = out / "vec-9.0.0/docs/types/Mine.md"
    mine.write_text("mine")
    (pages / "1.md").unlink()
    result = vecgen.generate(pages, out, targets=["docs", "python"])
    assert {path.name for path in result.removed} == {"B.md", "extra.md", "extra.py"}
    assert not any(path.exists() for path in result.removed)
    assert mine.exists()
    assert (out / "vec-9.0.0/xsd/fragments/B.xsd").exists()


def test_an_edited_manifest_cannot_remove_files_elsewhere(tmp_path):
    (folder,) = vecgen.generate(EXCERPT, tmp_path / "out", targets=["xsd"]).folders
    precious = tmp_path / "precious"
    precious.write_text("x")
    (folder / ".vecgen.json").write_text(
        json.dumps({"files": ["../../../precious", str(precious)]})
    )
    vecgen.generate(EXCERPT, tmp_path / "out", targets=["xsd"])
    assert precious.exists()


def test_a_file_of_the_users_is_not_overwritten(tmp_path):
    index = tmp_path / "vec-2.1.0/docs/index.md"
    index.parent.mkdir(parents=True)
    index.write_text("mine")
    with pytest.raises(vecgen.InputError, match="did not write"):
        vecgen.generate(EXCERPT, tmp_path)
    assert snapshot(tmp_path) == {"vec-2.1.0/docs/index.md": b"mine"}


@pytest.mark.parametrize("failing", [1, 2, 9, 20])
def test_a_failure_while_writing_leaves_the_earlier_output(
    tmp_path, monkeypatch, failing
):
    out = tmp_path / "out"
    vecgen.generate(
        write_pages(tmp_path / "old", class_page("A"), class_page("B")), out
    )
    before, replace, calls = snapshot(out), os.replace, iter(range(1, 999))

    def flaky(source, target):
        if next(calls) == failing:
            raise OSError(28, "No space left on device", str(target))
        replace(source, target)

    monkeypatch.setattr(os, "replace", flaky)
    with pytest.raises(vecgen.InputError, match="No space"):
        vecgen.generate(
            write_pages(
                tmp_path / "new", class_page("A", text="New."), class_page("C")
            ),
            out,
        )
    assert snapshot(out) == before


@pytest.mark.slow
def test_a_clone_with_autocrlf_is_up_to_date_and_is_left_alone(tmp_path):
    origin, clone = tmp_path / "origin", tmp_path / "clone"
    vecgen.generate(copy_excerpt(origin / "pages"), origin / "out")
    commit_all(origin)
    git(tmp_path, "clone", "--config", "core.autocrlf=true", "origin", "clone")
    before = snapshot(clone / "out")
    assert b"\r\n" in before["vec-2.1.0/docs/index.md"]
    assert not vecgen.generate(clone / "pages", clone / "out", check=True).stale
    vecgen.generate(clone / "pages", clone / "out")
    assert snapshot(clone / "out") == before

    edit(clone / "pages/classes/itemequivalence.md", "Who makes", "Who has made")
    stale = vecgen.generate(clone / "pages", clone / "out", check=True).written
    assert clone / "out/vec-2.1.0/python/vec_2_1_0/pdm.py" in stale


@pytest.mark.parametrize("image", [b"\x89PNG\n", b"GIF89a\0\n"])
def test_a_binary_file_must_match_exactly(tmp_path, image):
    files = with_manifest({"image": image})
    (tmp_path / ".vecgen.json").write_bytes(files[".vecgen.json"])
    (tmp_path / "image").write_bytes(image.replace(b"\n", b"\r\n"))
    assert plan(tmp_path, files).writes == {tmp_path / "image": image}


@pytest.mark.parametrize("damaged", ["", "{}", "[]", '{"files": 1}'])
def test_a_damaged_manifest_still_tells_our_files_from_others(tmp_path, damaged):
    pages = write_pages(tmp_path / "pages", class_page("A"), class_page("B"))
    out = tmp_path / "out"
    vecgen.generate(pages, out)
    types = out / "vec-9.0.0/docs/types"
    assert (types / "B.md").exists()
    (types / "Mine.md").write_text("mine")
    manifests = list(out.rglob(MANIFEST))
    assert manifests
    for manifest in manifests:
        manifest.write_text(damaged)
    (pages / "1.md").unlink()
    vecgen.generate(pages, out)
    assert not (types / "B.md").exists()
    assert (types / "Mine.md").exists()
