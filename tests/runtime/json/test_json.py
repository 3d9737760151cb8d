"""`to_dict`, `from_dict` and the target `json-schema`."""

import json
from datetime import UTC, datetime

import pytest
from jsonschema import Draft202012Validator

import vecgen
from tests.runtime.documents import Filler, data_of, new_content, new_document, new_part
from tests.support import EXCERPT, HARNESS, ROOT
from vecgen.codegen.json_schema.schema import emit_json_schema

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def through_json(data):
    return json.loads(json.dumps(data, allow_nan=False))


@pytest.fixture(scope="module")
def validator(tmp_path_factory):
    result = vecgen.generate(
        EXCERPT, tmp_path_factory.mktemp("json"), targets=["json-schema"]
    )
    schema = json.loads((result.folders[0] / "vec_2.1.0.schema.json").read_bytes())
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["vec/v113", "vec/v210", "kbl/v25-sr1"])
def test_every_class_comes_back_and_fits_the_schema(bindings, model_of, name):
    package, model = bindings(name), model_of(name)
    content = Filler(model, package, 1).root
    data = through_json(package.to_dict(content))
    assert data_of(package.from_dict(data), ids=False) == data_of(content, ids=False)
    (schema,) = emit_json_schema(model).values()
    # The filler takes as many targets as there are, which may be fewer than the bounds ask for.
    errors = Draft202012Validator(json.loads(schema)).iter_errors(data)
    assert [error.message for error in errors if error.validator != "minItems"] == []


def test_the_main_harness_loses_nothing(bindings, documents):
    kbl = bindings("kbl/v24-sr1")
    content = kbl.load(documents / "kbl/vobes_sample_kbl24_ksk_main_harness.kbl")
    assert kbl.dumps(kbl.from_dict(through_json(kbl.to_dict(content)))) == kbl.dumps(
        content
    )


def test_the_stored_format_still_opens_and_is_what_is_written(vec, validator):
    stored = json.loads((ROOT / "tests/stored/document-1.json").read_bytes())
    content = vec.from_dict(stored)
    assert content.document_version[0].referenced_part == content.part_version
    assert content.date_of_creation == datetime(2024, 1, 31, 12, 0, 0, 503000, UTC)
    assert vec.to_dict(content) == stored
    validator.validate(stored)


def test_only_an_object_that_is_referred_to_is_given_an_id(vec):
    part = new_part(vec)
    data = vec.to_dict(
        new_content(
            vec,
            part_version=[part],
            document_version=[new_document(vec, referenced_part=[part])],
        )
    )
    assert data["documentVersion"][0]["referencedPart"] == [
        data["partVersion"][0]["@id"]
    ]
    assert "@id" not in data
    assert part.xml_id is None


def test_any_object_may_be_the_top(vec, validator):
    content = vec.load(HARNESS)
    routing = vec.Index(content).by_id("W1_routing")
    data = vec.to_dict(routing)
    validator.validate(data)
    assert (
        vec.from_dict(data, vec.Routing, within=content).path.segment
        == routing.path.segment
    )
    with pytest.raises(vec.ReadError, match=r"\$.path.segment: error: .*'trunk'"):
        vec.from_dict(data)
    with pytest.raises(vec.ReadError, match="must be a Path"):
        vec.from_dict(data, vec.Path, within=content)


FAULTS = [
    ("partNumber", 7, "bad-value"),
    ("partNumber", None, "bad-value"),
    ("primaryPartType", "Plug", "unknown-literal"),
    ("description", {}, "bad-value"),
    ("colour", "red", "unknown-element"),
    ("@format", 1, "unknown-element"),
    ("referencedExternalDocuments", [7], "bad-value"),
    ("immutable-global-iri", 7, "bad-value"),
]


@pytest.mark.parametrize(("key", "value", "rule"), FAULTS)
def test_a_fault_is_refused_with_its_path_as_the_schema_refuses_it(
    vec, validator, key, value, rule
):
    data = vec.to_dict(
        new_content(vec, part_version=[new_part(vec), new_part(vec, "2")])
    )
    assert validator.is_valid(data)
    data["partVersion"][1][key] = value
    assert not validator.is_valid(data)
    with pytest.raises(vec.ReadError) as caught:
        vec.from_dict(data)
    assert [(p.rule, p.path) for p in caught.value.problems] == [
        (rule, f"$.partVersion[1].{key}")
    ]


def test_all_faults_are_listed(vec):
    data = vec.to_dict(vec.load(HARNESS))
    del data["partVersion"][0]["partNumber"]
    data["partVersion"][1]["companyName"] = "\x00"
    data["partVersion"][2]["description"][0] |= {"@id": "content"}
    data["partVersion"][3]["description"][0] |= {"@type": "Unit"}
    with pytest.raises(vec.ReadError) as caught:
        vec.from_dict(data)
    assert [problem.rule for problem in caught.value.problems] == [
        "missing-required",
        "bad-value",
        "duplicate-id",
        "unknown-type",
    ]


@pytest.mark.parametrize(
    "data", [None, [], {}, {"@format": 2}, {"@format": 1, "@type": []}]
)
def test_what_is_no_document_is_refused(vec, data):
    with pytest.raises(vec.ReadError):
        vec.from_dict(data)


def test_data_that_contains_itself_is_too_deep(vec):
    element = {"@type": "WireElement", "identification": "a"}
    element["subWireElement"] = [element, element]
    with pytest.raises(vec.ReadError, match="too-deep"):
        vec.from_dict({"@format": 1, **element})


def test_to_dict_refuses_what_dump_refuses(vec):
    part = new_part(vec)
    for content in (
        new_content(vec, document_version=[new_document(vec, referenced_part=[part])]),
        new_content(vec, part_version=[part, part]),
        new_content(vec, part_version=[new_part(vec, None)]),
    ):
        with pytest.raises(vec.WriteError) as by_dump:
            vec.dumps(content)
        with pytest.raises(vec.WriteError) as by_json:
            vec.to_dict(content)
        assert by_json.value.problems[0].rule == by_dump.value.problems[0].rule
