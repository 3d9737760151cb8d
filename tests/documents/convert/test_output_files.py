"""What `convert` writes to, and the files that it refuses to replace or to misname."""

import gzip
import tarfile
import time
import zipfile

import pytest

import vecgen
from tests.support import CASES, HARNESS

KBL = CASES / "compare" / "segment-100.kbl"


def zip_at(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(HARNESS, "index.vec")
        archive.writestr("Tür.svg", "<svg/>")
    return path


@pytest.mark.parametrize(
    ("source", "name", "advice"),
    [
        (HARNESS, "out.csv", "no table"),
        (HARNESS, "out.XLSX", "no table"),
        (HARNESS, "out.rdf", "end the name in .ttl"),
        (HARNESS, "out.zip", "end the name in .vec"),
        (HARNESS, "out.tar.gz", "end the name in .vec"),
        (HARNESS, "out.vecpackage", "end the name in .vec"),
        (HARNESS, "out.kbl", "end the name in .vec"),
        (KBL, "out.vec", "end the name in .kbl"),
        (KBL, "out.VEC.gz", "end the name in .kbl"),
    ],
)
def test_a_name_that_promises_other_content_is_refused(tmp_path, source, name, advice):
    with pytest.raises(vecgen.InputError, match=advice):
        vecgen.convert(source, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["out.xml", "out", "out.v2", "zip", "a.csv.vec"])
def test_any_other_name_gets_xml(tmp_path, name):
    assert vecgen.convert(HARNESS, tmp_path / name).written
    assert (tmp_path / name).read_bytes().startswith(b"<?xml")


@pytest.mark.parametrize("name", ["existing.zip", "existing.bin", "existing.vec"])
def test_an_archive_is_not_replaced_by_one_document(tmp_path, name):
    before = zip_at(tmp_path / name).read_bytes()
    with pytest.raises(vecgen.InputError, match="archive"):
        vecgen.convert(HARNESS, tmp_path / name)
    assert (tmp_path / name).read_bytes() == before


def test_a_read_only_file_is_not_replaced(tmp_path):
    target = tmp_path / "out.vec"
    target.write_text("approved")
    target.chmod(0o444)
    with pytest.raises(vecgen.InputError, match="read-only"):
        vecgen.convert(HARNESS, target)
    assert target.read_text() == "approved"
    target.chmod(0o644)
    assert vecgen.convert(HARNESS, target).written


def test_gz_in_capitals_is_gzip(tmp_path, vec):
    vecgen.convert(HARNESS, tmp_path / "a.vec.GZ")
    vec.dump(vec.load(HARNESS), tmp_path / "b.vec.GZ")
    for path in tmp_path.iterdir():
        assert gzip.decompress(path.read_bytes()).startswith(b"<?xml")


def test_a_tgz_has_the_same_bytes_at_any_time(tmp_path, monkeypatch):
    with tarfile.open(tmp_path / "in.tgz", "w:gz") as archive:
        archive.add(HARNESS, "index.vec")
    vecgen.convert(tmp_path / "in.tgz", tmp_path / "a.tgz")
    monkeypatch.setattr(time, "time", lambda: 2e9)
    vecgen.convert(tmp_path / "in.tgz", tmp_path / "b.tgz")
    assert (tmp_path / "a.tgz").read_bytes() == (tmp_path / "b.tgz").read_bytes()
    with tarfile.open(tmp_path / "b.tgz") as archive:
        assert archive.getnames() == ["index.vec"]


@pytest.mark.parametrize("flagged", [False, True])
def test_each_file_of_a_zip_keeps_the_bytes_of_its_name(tmp_path, flagged):
    source = CASES / "losses" / "unflagged-name.zip"
    if flagged:
        source = zip_at(tmp_path / "in.zip")
    assert vecgen.convert(source, tmp_path / "out.zip", to="vec-2.1.0").written
    # The name stands in the file's own header and in the directory.
    assert (tmp_path / "out.zip").read_bytes().count("Tür.svg".encode()) == 2
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "out.zip") as new:
        assert new.namelist() == old.namelist()
        assert new.testzip() is None


@pytest.mark.slow
def test_an_option_that_has_no_effect_is_listed(tmp_path):
    (tmp_path / "empty.yaml").write_text("")
    options = {"overlay": tmp_path / "empty.yaml", "pages_only": True}
    result = vecgen.convert(HARNESS, tmp_path / "a.vec", **options)
    assert [entry.subject for entry in result.changes].count("option") == 2
    result = vecgen.convert(HARNESS, tmp_path / "a.vec")
    assert "option" not in [entry.subject for entry in result.changes]


def test_two_parts_with_one_iri_are_refused_as_rdf_with_the_file(tmp_path):
    with pytest.raises(vecgen.InputError, match="same-iri.vec.*duplicate-iri"):
        vecgen.convert(CASES / "gates" / "same-iri.vec", tmp_path / "a.ttl")
