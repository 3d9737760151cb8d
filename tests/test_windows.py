"""What Windows does differently. On other systems, these tests imitate it."""

import concurrent.futures
import errno
import io
import json
import ntpath
import os
import shutil
import stat
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest

import vecgen
from tests.support import HARNESS, ROOT, run
from vecgen.codegen.output.commit import commit
from vecgen.codegen.output.manifest import with_manifest
from vecgen.codegen.output.plan import plan
from vecgen.common import baselines as baseline
from vecgen.common import locks
from vecgen.documents.opening import bindings_cache as packages
from vecgen.runtime import systems
from vecgen.runtime.files.replacing import replace_file


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(systems, "IS_WINDOWS", True)


@pytest.fixture
def no_folder_locks(monkeypatch):
    monkeypatch.setattr(locks, "_lock_itself", lambda folder, held: False)


@pytest.fixture
def package_command(vec, monkeypatch, capsys):
    """Run `python -m PACKAGE` in this process, as on Windows. Gives the status and the output."""
    runtime = f"{vec.__name__}._runtime"
    monkeypatch.setattr(import_module(f"{runtime}.systems"), "IS_WINDOWS", True)

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["__main__.py", *arguments])
        status = import_module(f"{runtime}.command").main(vec.__name__)
        return status, capsys.readouterr().out

    return call


@pytest.fixture
def many_files(tmp_path, monkeypatch):
    """A folder of 62 files, and the sizes of the process pools that are asked for."""
    sizes = []

    def pool(size):
        sizes.append(size)
        return concurrent.futures.ThreadPoolExecutor(1)

    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", pool)
    for number in range(62):
        (tmp_path / f"{number}.vec").touch()
    return tmp_path, sizes


def test_a_lock_by_file_makes_the_folder_and_removes_it_if_empty(
    no_folder_locks, tmp_path
):
    with locks.locked([tmp_path / "a/empty", tmp_path / "b/used"]):
        assert (tmp_path / "a/empty").is_dir()
        (tmp_path / "b/used/file").touch()
    assert [path.name for path in tmp_path.iterdir()] == ["b"]


def test_validate_works_on_an_empty_cache(no_folder_locks, tmp_path, monkeypatch):
    monkeypatch.setenv("VECGEN_CACHE", str(tmp_path / "cache"))
    result = vecgen.validate(HARNESS, release="excerpt", offline=True)
    assert [verdict.status for verdict in result.files] == ["valid"]
    assert list(tmp_path.glob("cache/bindings/*/__init__.py"))


def test_a_full_disk_is_not_blamed_on_the_document():
    def build():
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(vecgen.InputError, match="No space left.*VECGEN_CACHE"):
        packages.cached_package("a full disk", build)


@pytest.mark.parametrize(
    ("file", "name"),
    [
        (r"C:\project\in\a.vec", "in/a.vec"),
        (r"c:\other\a.vec", "../other/a.vec"),
        (r"D:\in\a.vec", "D:/in/a.vec"),
        (r"\\server\share\a.vec", "//server/share/a.vec"),
    ],
)
def test_a_baseline_names_a_file_on_any_drive(monkeypatch, file, name):
    monkeypatch.setattr(baseline, "os", SimpleNamespace(path=ntpath, sep="\\"))
    assert baseline.name_in_baseline(file, Path(r"C:\project")) == name


def test_validate_starts_at_most_61_workers(windows, many_files):
    folder, sizes = many_files
    vecgen.validate(folder, jobs=100, offline=True)
    assert sizes == [61]


@pytest.mark.slow
def test_the_command_expands_wildcards_but_no_brackets(tmp_path):
    for name in ("a[1].vec", "a1.vec", "b.xml"):
        shutil.copy(HARNESS, tmp_path / name)
    code = (
        "from vecgen.runtime import systems; systems.IS_WINDOWS = True\n"
        "from vecgen.cli.main import main; main()"
    )
    flags = ("--release=excerpt", "--offline", "--format=json")
    result = run("-c", code, "validate", "a[1].vec", "*.xml", *flags, cwd=tmp_path)
    files = [each["file"] for each in json.loads(result.stdout)["files"]]
    assert files == ["a[1].vec", "b.xml"]


def test_a_package_starts_at_most_61_workers(package_command, many_files):
    folder, sizes = many_files
    package_command("validate", str(folder), "--jobs", "100")
    assert sizes == [61]


def test_a_package_expands_wildcards(package_command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.vec", "a.vec", "c.txt"):
        shutil.copy(HARNESS, name)
    status, output = package_command("validate", "*.vec", "--format", "json")
    assert status == 0
    assert [each["file"] for each in json.loads(output)["files"]] == ["a.vec", "b.vec"]
    status, output = package_command("validate", "*.kbl")
    assert status == 2
    assert "*.kbl:1: error: cannot be read: No such file" in output


@pytest.mark.parametrize("argument", ["a[1].vec", "a[1].*", "?[1].vec"])
def test_brackets_are_no_wildcard(windows, tmp_path, monkeypatch, argument):
    monkeypatch.chdir(tmp_path)
    Path("a[1].vec").touch()
    Path("a1.vec").touch()
    assert systems.expand_wildcards([argument]) == ["a[1].vec"]


def test_other_systems_leave_wildcards_to_the_shell(monkeypatch):
    monkeypatch.setattr(systems, "IS_WINDOWS", False)
    assert systems.expand_wildcards([f"{ROOT}/*"]) == [f"{ROOT}/*"]


@pytest.mark.parametrize(
    ("chosen", "written"), [("", "²Ω".encode()), ("cp1252", b"\xb2\\u03a9")]
)
def test_piped_output_is_utf_8_unless_the_user_chose(
    windows, monkeypatch, chosen, written
):
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setenv("PYTHONIOENCODING", chosen)
    monkeypatch.setattr(sys, "stdout", pipe)
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    systems.set_up_output()
    pipe.write("²Ω")
    assert pipe.buffer.getvalue() == written


def test_a_closed_pipe_is_told_from_a_bad_file_name(windows):
    assert systems.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    assert not systems.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "*"))


def test_a_name_that_changes_only_in_case_keeps_its_file(tmp_path):
    commit([plan(tmp_path, with_manifest({"Wire.md": "text"}))])
    if not (tmp_path / "wire.md").exists():
        # Where case counts, a hard link gives the file both names.
        os.link(tmp_path / "Wire.md", tmp_path / "wire.md")
    changes = plan(tmp_path, with_manifest({"wire.md": "text"}))
    assert "wire.md" in [path.name for path in changes.writes]
    commit([changes])
    assert sorted(os.listdir(tmp_path)) == [".vecgen.json", "wire.md"]


def test_read_only_output_is_replaced_and_nothing_is_left(tmp_path):
    for text in ("one", "two", "three"):
        commit([plan(tmp_path, with_manifest({"a.md": text}))])
        (tmp_path / "a.md").chmod(stat.S_IREAD)
    assert (tmp_path / "a.md").read_bytes() == b"three"
    assert sorted(os.listdir(tmp_path)) == [".vecgen.json", "a.md"]


@pytest.mark.skipif(sys.platform != "win32", reason="other systems replace such a file")
@pytest.mark.parametrize("obstacle", ["read-only", "open"])
def test_a_file_that_cannot_be_replaced_stays_and_nothing_is_left(tmp_path, obstacle):
    target = tmp_path / "a.vec"
    target.write_bytes(b"old")
    with target.open("rb") as reader:
        if obstacle == "read-only":
            reader.close()
            (tmp_path / "probe").touch()
            target.chmod(stat.S_IREAD)
            with suppress(PermissionError):
                os.replace(tmp_path / "probe", target)
                pytest.skip("this system replaces a read-only file")
            (tmp_path / "probe").unlink()
        with pytest.raises(PermissionError, match="a.vec"):
            replace_file(target, [b"new"])
    assert target.read_bytes() == b"old"
    assert os.listdir(tmp_path) == ["a.vec"]


def test_an_audit_goes_on_if_the_turtle_parser_does_not_load(pages, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyoxigraph", None)
    (pages / "vec-2.1.0-ontology.ttl").touch()
    findings = vecgen.audit(pages).findings
    (message,) = (each.message for each in findings if each.rule == "ontology")
    assert "cannot be read" in message and "pyoxigraph" in message
