"""The recipes that copy a part and that serve a document."""

import json
import runpy
import sys

import pytest
from fastapi.testclient import TestClient
from lxml import etree

import vecgen
from tests.support import HARNESS, OFFLINE, ROOT

RECIPES = ROOT / "examples" / "recipes"


@pytest.fixture
def vec(bindings, monkeypatch):
    package = bindings("vec-2.1.0")
    monkeypatch.setitem(sys.modules, "vec_2_1_0", package)
    return package


@pytest.fixture
def copying(vec):
    return runpy.run_path(RECIPES / "vec_copy_part.py")


@pytest.fixture
def service(vec):
    return runpy.run_path(RECIPES / "vec_web_service.py")


def broken_rules(path):
    return [problem.rule for problem in vecgen.validate([path], **OFFLINE).problems]


def specifications_of(tree, number):
    """The identifications of the specifications that describe a part."""
    (part,) = tree.xpath("/*/PartVersion[PartNumber=$number]/@id", number=number)
    return sorted(
        each.findtext("Identification")
        for each in tree.iter("Specification")
        if part in each.findtext("DescribedPart", "").split()
    )


def check_copy(copying, source, number, output, schema):
    copying["main"](source, number, output)
    copied = etree.parse(output)
    schema.assertValid(copied)
    assert broken_rules(output) == []
    wanted = specifications_of(etree.parse(source), number)
    assert specifications_of(copied, number) == wanted != []
    return copied


def test_a_wire_comes_with_its_data_sheet_alone(copying, schema_of, tmp_path):
    copied = check_copy(
        copying, HARNESS, "W-075-RD", tmp_path / "a.vec", schema_of("vec-2.1.0")
    )
    assert copied.xpath("/*/PartVersion/PartNumber/text()") == ["W-075-RD"]
    assert len(copied.xpath("/*/DocumentVersion")) == 1
    assert len(copied.xpath("//Specification")) == 4


@pytest.mark.parametrize("name", ["coroflex-ti-9-2611-35.vec", "routing-examples.vec"])
def test_a_part_of_a_real_file_is_copied(copying, documents, schema_of, tmp_path, name):
    source = documents / "vec" / name
    number = etree.parse(source).findtext("PartVersion/PartNumber")
    check_copy(copying, source, number, tmp_path / "a.vec", schema_of("vec-2.1.0"))


def test_a_part_that_comes_along_is_described_too(copying, vec, tmp_path):
    source = vec.load(HARNESS)
    index = vec.Index(source)
    housing = index.by_id("housing4")
    shared = vec.GeneralTechnicalPartSpecification(
        identification="shared", described_part=[housing, index.by_id("terminal")]
    )
    index.by_id("harness").specification.append(shared)

    into = vec.VecContent(vec_version=source.vec_version)
    vec.copy([shared, index.by_id("housing4_data")], source=source, into=into)
    vec.dump(into, tmp_path / "plain.vec")
    assert broken_rules(tmp_path / "plain.vec") == ["TC-0004"]

    into = vec.VecContent(vec_version=source.vec_version)
    copied = copying["copy_part"](housing, source, into)
    vec.dump(into, tmp_path / "recipe.vec")
    assert broken_rules(tmp_path / "recipe.vec") == []
    assert [part.part_number for part in into.part_version] == ["H-400", "T-100"]
    assert copying["copy_part"](housing, source, into) is copied
    assert vec.dumps(into) == (tmp_path / "recipe.vec").read_bytes()


def test_an_unknown_part_number_writes_nothing(copying, tmp_path):
    with pytest.raises(SystemExit, match="no part with the number X-1"):
        copying["main"](HARNESS, "X-1", tmp_path / "a.vec")
    assert not (tmp_path / "a.vec").exists()


@pytest.fixture
def client(service, monkeypatch):
    monkeypatch.setenv("VEC_FILE", str(HARNESS))
    return TestClient(service["from_environment"]())


def test_the_served_document_is_the_file(client, vec):
    served = vec.from_dict(client.get("/document").json())
    assert vec.dumps(served) == vec.dumps(vec.load(HARNESS))


def test_a_client_follows_a_reference_by_its_id(client):
    specification = client.get("/objects/red_spec").json()
    assert specification["@type"] == "WireSpecification"
    (part,) = specification["describedPart"]
    assert client.get(f"/objects/{part}").json()["partNumber"] == "W-075-RD"
    assert client.get("/objects/nothing").status_code == 404


def test_a_pydantic_model_holds_a_part(client, service):
    first = client.get("/parts").json()[0]
    assert first == {"part": client.get("/objects/housing4").json(), "occurrences": 1}
    use = service["PartUse"].model_validate_json(json.dumps(first))
    assert use.part.part_number == "H-400"


def test_the_service_describes_itself(client):
    assert "/parts" in client.get("/openapi.json").json()["paths"]
