"""`compare` takes each document of a package or folder, and passes nothing that it has not seen."""

import json
import sys
import tarfile
import threading
import zipfile
from importlib import import_module

import pytest

import vecgen
from tests.runtime.documents import PART, xml
from tests.support import CASES, OFFLINE, cli
from vecgen.runtime.objects.recursion import deep_recursion

THICK, THIN = (CASES / f"gates/{name}.vecpackage.zip" for name in ("thick", "thin"))
CORE = "parts/d-100.vec"
TAPE = PART.replace("Wire", "Tape")
OTHER = PART.replace('"p"', '"q"').replace(">1<", ">2<")


def files_of(package):
    with zipfile.ZipFile(package) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def folder(tmp_path):
    def write(name, files):
        (tmp_path / name).mkdir()
        for file, content in files.items():
            path = tmp_path / name / file
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


def compare(a, b):
    return vecgen.compare(a, b, **OFFLINE)


def conflicts(result):
    return [(item.file_a, item.file_b) for item in result if item.status == "conflict"]


def files(result):
    return {(file.status, file.file_a, file.file_b) for file in result.files}


def test_a_conflict_beside_the_index_is_found():
    result = compare(THICK, THIN)
    assert conflicts(result) == [(CORE, CORE)]
    assert result.fails()
    assert "0.75 mm² != 0.35 mm²" in result.to_text().partition(f"in {CORE}:")[2]
    assert json.loads(result.to_json())["items"][1]["file_b"] == CORE


def test_a_package_equals_its_folder_and_its_tar_file(folder, tmp_path):
    unpacked = folder("a", files_of(THICK))
    with tarfile.open(tmp_path / "a.tgz", "w:gz") as archive:
        archive.add(unpacked, ".")
    for other in (THICK, unpacked, tmp_path / "a.tgz"):
        result = compare(THICK, other)
        assert (len(result.items), result.warnings) == (3, ())
        assert not result.fails("change")


def test_packages_in_folders_are_opened(folder):
    a = folder("a", {"p.zip": THICK.read_bytes()})
    b = folder("b", {"p.zip": THIN.read_bytes()})
    assert conflicts(compare(a, b)) == [(f"p.zip!{CORE}", f"p.zip!{CORE}")]


def test_a_renamed_document_is_compared(folder):
    content = files_of(THIN)
    content["new.vec"] = content.pop(CORE)
    result = compare(THICK, folder("b", content))
    assert conflicts(result) == [(CORE, "new.vec")]
    assert files(result) == {("moved", CORE, "new.vec")}


def test_the_index_does_not_stand_in_for_a_lost_document(folder):
    result = compare(THICK, folder("b", {"index.vec": files_of(THICK)["index.vec"]}))
    assert [item.status for item in result] == ["unchanged", "only-in-a", "only-in-a"]
    assert files(result) == {("only-in-a", CORE, None)}


@pytest.mark.parametrize(("moved", "status"), [(PART, "unchanged"), (TAPE, "conflict")])
def test_a_part_is_followed_into_another_document(folder, moved, status):
    a = folder("a", {"x.vec": xml(PART), "y.vec": xml(OTHER)})
    b = folder("b", {"x.vec": xml(), "y.vec": xml(moved, OTHER)})
    assert [(item.status, item.file_a, item.file_b) for item in compare(a, b)] == [
        (status, "x.vec", "y.vec"),
        ("unchanged", "y.vec", "y.vec"),
    ]


@pytest.mark.parametrize("name", ["mine.vec", "index.vec"])
def test_a_single_file_meets_its_document_in_a_package(folder, name):
    single = folder("a", {name: files_of(THICK)[CORE]}) / name
    assert conflicts(compare(single, THIN)) == [(name, CORE)]
    assert conflicts(compare(THIN, single)) == [(CORE, name)]
    assert not compare(single, THICK).fails()


def test_other_files_are_named_and_count_as_a_change(folder):
    same = {"x.vec": xml(PART), "same.txt": "0"}
    a = folder("a", same | {"d.svg": "1", "old": "2", "gone.xml": "<a/>"})
    b = folder("b", same | {"d.svg": "9", "new": "2", "more.json": "{}"})
    result = compare(a, b)
    assert files(result) == {
        ("changed", "d.svg", "d.svg"),
        ("moved", "old", "new"),
        ("only-in-a", "gone.xml", None),
        ("only-in-b", None, "more.json"),
    }
    assert "changed: file d.svg" in result.to_text()
    assert (result.fails(), result.fails("change")) == (False, True)
    with pytest.raises(ValueError, match="changes"):
        result.fails("changes")


def test_what_cannot_be_compared_is_refused(folder):
    empty = folder("empty", {"a.txt": "1"})
    broken = folder("broken", {"x.vec": xml(PART), "y.vec": "<"})
    for a, b in [(empty, empty), (THICK, broken), (THICK, empty / "no"), ("-", "-")]:
        with pytest.raises(vecgen.InputError):
            compare(a, b)


def test_files_without_items_fail_if_they_differ(folder):
    unit = '<Unit id="u" xsi:type="v:SIUnit"><SiUnitName>Gram</SiUnitName></Unit>'
    both = folder("a", {"x.vec": xml(), "y.vec": xml(unit)})
    result = compare(both / "x.vec", both / "y.vec")
    assert result.fails()
    assert [warning.rule for warning in result.warnings] == ["nothing-compared"]
    assert not compare(both / "y.vec", both / "y.vec").fails()


def test_an_option_without_effect_is_reported():
    result = vecgen.compare(THICK, THICK, release="kbl-2.4.sr1", **OFFLINE)
    assert ["no file is KBL" in each.message for each in result.warnings] == [True]


def test_a_document_may_be_json(folder, bindings):
    vec = bindings("vec-2.1.0")
    text = json.dumps(vec.to_dict(vec.loads(files_of(THIN)[CORE])))
    b = folder("b", {"d.json": text})
    for side in (b, b / "d.json"):
        assert conflicts(compare(THICK, side)) == [(CORE, "d.json")]


def test_control_characters_are_escaped(folder):
    part = PART.replace(">c<", ">c\x9b2J&#13;\u202e<")
    a = folder("a", {"x.vec": xml(part)})
    text = compare(a, a).to_text()
    assert r"c\x9b2J\r\u202e" in text
    assert text.replace("\n", "").isprintable()


def test_a_name_in_an_archive_is_escaped_in_an_error(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("\x1b[2J.vec", xml("<Own/>"))
    result = cli("compare", tmp_path / "a.zip", THICK, "--offline")
    assert result.returncode == 2
    assert r"\x1b[2J.vec" in result.stderr
    assert "\x1b" not in result.stderr


@pytest.mark.slow
def test_the_command_fails_on_a_change_if_asked(folder):
    a = folder("a", {"x.vec": xml(PART)})
    b = folder("b", {"x.vec": xml(PART, OTHER)})
    assert not compare(a, b).fails()
    assert cli("compare", a, b, "--offline", "--fail-on", "change").returncode == 1


def test_a_generated_package_compares_packages_too(bindings, folder, capsys):
    package = bindings("vec-2.1.0").__name__
    main = import_module(f"{package}._runtime.command").main
    assert main(package, ["compare", str(THICK), str(THIN)]) == 1
    assert "0.75 mm² != 0.35 mm²" in capsys.readouterr().out
    more = ["compare", str(THICK), str(folder("b", files_of(THICK) | {"d.svg": "1"}))]
    assert (main(package, more), main(package, [*more, "--fail-on=change"])) == (0, 1)


def test_the_recursion_limit_stays_raised_until_the_last_thread_is_done(vec):
    of_package = import_module(f"{vec.__name__}._runtime.objects.recursion")
    before = sys.getrecursionlimit()
    entered, may_leave = threading.Event(), threading.Event()

    def first():
        with of_package.deep_recursion():
            entered.set()
            may_leave.wait(10)

    thread = threading.Thread(target=first)
    thread.start()
    assert entered.wait(10)
    with deep_recursion():
        may_leave.set()
        thread.join()
        assert sys.getrecursionlimit() > before
    assert sys.getrecursionlimit() == before
