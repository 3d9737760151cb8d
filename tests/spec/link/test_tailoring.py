"""Subsets, several overlays, and upstream's two formats."""

import json
import random
import re

import pytest
import xmlschema
from jsonschema import Draft202012Validator
from lxml import etree
from rdflib import Graph

import vecgen
from tests.runtime.documents import Filler
from tests.support import (
    EXCERPT,
    HARNESS,
    OFFLINE,
    ROOT,
    cli,
    compile_schema,
    import_package,
    name_of,
    official_xsd,
)


def overlay_file(folder, text, name="ours.yaml"):
    (folder / name).write_text(text, "utf-8")
    return folder / name


def subset(folder, text):
    return vecgen.model(EXCERPT, overlay=overlay_file(folder, text)).one()


def test_keep_brings_contents_requirements_and_the_way_from_the_root(tmp_path):
    model = subset(tmp_path, "keep: [WireRole]")
    assert {
        "WireEnd",
        "WireSpecification",
        "PartOccurrence",
        "CompositionSpecification",
        "SIUnit",
    } < model.by_name.keys()
    assert {
        "TopologyNode",
        "TerminalRole",
        "PartVersion",
        "PrimaryPartType",
    }.isdisjoint(model.by_name)
    assert model.member("PartOccurrence", "part") is None


def test_drop_takes_along_what_cannot_exist_without_it(tmp_path):
    model = subset(tmp_path, "drop: [TopologyNode, PartVersion.nature]")
    assert {"TopologySegment", "SegmentLength", "PartNature"}.isdisjoint(model.by_name)
    assert [member.name for member in model["Path"].members] == []
    assert model.member("PartVersion", "partNumber")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("drop: [VecVersion]", "VecContent.vecVersion requires a VecVersion"),
        ("drop: [PartVersion.partNumber]", "each PartVersion requires it"),
        ("drop: [PartVersion.description]", "drop ItemVersion.description"),
        (
            "drop: [SIUnit]\nkeep: [WireLength]",
            "WireLength.lengthValue requires a NumericalValue; .*no concrete class of Unit is left; the overlay drops SIUnit",
        ),
    ],
)
def test_what_cannot_be_dropped_is_refused_with_its_chain(tmp_path, text, message):
    with pytest.raises(vecgen.InputError, match=f"ours.yaml:1: .*{message}"):
        subset(tmp_path, text)


def test_a_misspelled_name_is_a_warning(tmp_path):
    overlay = overlay_file(tmp_path, "drop: [TopologyNod]")
    (finding,) = vecgen.model(EXCERPT, overlay=overlay).findings
    assert 'did you mean "TopologyNode"' in finding.message
    result = vecgen.validate(HARNESS, overlay=overlay, release="excerpt")
    assert result.problems[-1].rule == "unused-overlay"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "seed"),
    [("vec/v210", 1), ("vec/v210", 2), ("vec/v200", 3), ("kbl/v25-sr1", 4)],
)
def test_a_random_subset_compiles_and_its_documents_are_valid_by_the_official_schema(
    model_of, tmp_path, name, seed, schema_of
):
    whole, chance = model_of(name), random.Random(seed)
    classes = [
        class_.name
        for class_ in whole.classes
        if not whole.subclasses(class_.name) and class_.name != whole.xml.root
    ]
    optional = [
        member.subject
        for member in whole.own_members()
        if not member.multiplicity.lower
    ]
    while True:
        text = f"keep: {chance.sample(classes, 5)}\ndrop: {chance.sample(classes, 10) + chance.sample(optional, 20)}"
        options = {"overlay": overlay_file(tmp_path, text), **OFFLINE}
        try:
            result = vecgen.generate(
                name_of(name),
                tmp_path,
                targets=["python", "xsd", "docs", "json-schema", "rdf"],
                **options,
            )
            break
        except vecgen.InputError as error:
            assert "cannot be dropped" in str(error)
    model = vecgen.model(name_of(name), **options).one()
    assert len(model.classes) < 0.7 * len(whole.classes)
    python, xsd, docs, json_schema, rdf = result.folders
    package = import_package(next(python.glob("*/__init__.py")).parent)
    document = etree.fromstring(package.dumps(Filler(model, package, seed).root))
    compile_schema(official_xsd(xsd)).assertValid(document)
    schema_of(name).assertValid(document)
    Draft202012Validator.check_schema(
        json.loads(next(json_schema.glob("*.schema.json")).read_bytes())
    )
    assert all(len(Graph().parse(path)) for path in rdf.glob("*.ttl"))
    for page in docs.glob("types/*.md"):
        for link in re.findall(r"\]\((\w+\.md)", page.read_text("utf-8")):
            assert (page.parent / link).exists()


def test_a_later_overlay_adds_to_an_earlier_one_and_overrules_it(tmp_path):
    first = overlay_file(
        tmp_path, "enumerations: {PartNature: {open: false, literals: [A]}}", "1.yaml"
    )
    second = overlay_file(
        tmp_path, "enumerations: {PartNature: {open: true, literals: [B]}}", "2.yaml"
    )
    other = overlay_file(tmp_path, "standard: KBL\ndrop: [PartNature]", "3.yaml")
    nature = vecgen.model(EXCERPT, overlay=[first, second, other]).one()["PartNature"]
    assert nature.open
    assert [literal.value for literal in nature.literals[-2:]] == ["A", "B"]


def test_upstream_s_two_files_are_taken_as_they_are(release, tmp_path):
    folder = release("vec/guidelines") / "general" / "xml-xsd"
    overlays = [folder / "enum-literals.xml", folder / "data-profile.xml"]
    loaded = vecgen.model(release("vec/v210"), overlay=overlays)
    assert loaded.findings == ()
    model = loaded.one()
    assert model["WireLengthType"].literals[-1].value == "MyExampleLiteral3"
    assert model["WireLengthType"].literals[-1].description
    assert [assertion.on for assertion in model.assertions] == [
        "ConductorSpecification"
    ] * 2 + ["CavityAddOn"]


TESTS = [
    ("ConductorSpecification", "CrossSectionArea/ValueComponent gt 0.0"),
    ("ConductorSpecification", "CrossSectionArea/ValueComponent gt 0.6"),
    ("PartVersion", "matches(PartNumber, '^[HW]')"),
    ("PartVersion", "PartVersion eq 'A' and exists(Description[LanguageCode = 'En'])"),
    ("Slot", "count(Cavity) le 2"),
    ("Slot", "every $c in Cavity satisfies xs:integer($c/CavityNumber) lt 4"),
    ("Path", "count(data(Segment)) eq 2"),
    ("SIUnit", "not(Exponent) or Exponent + 1 eq 3"),
    ("Routing", "starts-with(@id, 'W1')"),
    ("WireElementReference", "sum(.//ValueComponent) lt 1200"),
    ("WireEnd", "exists(../WireLength)"),
]


def data_profile(folder, tests):
    root = etree.Element("data-profile")
    for type_, test in tests:
        etree.SubElement(
            etree.SubElement(root, "context", type=type_), "rule", test=test
        )
    return overlay_file(
        folder, etree.tostring(root, encoding="unicode"), "data-profile.xml"
    )


@pytest.mark.slow
def test_validate_judges_assertions_as_an_xsd_1_1_validator_does(tmp_path):
    overlay = data_profile(tmp_path, TESTS)
    (xsd,) = vecgen.generate(
        EXCERPT, tmp_path / "out", targets=["xsd"], overlay=overlay
    ).folders
    compile_schema(xsd / "vec_2.1.0.xsd").assertValid(etree.parse(HARNESS))
    schema = xmlschema.XMLSchema11(xsd / "vec_2.1.0-asserted.xsd", allow="local")
    expected = {
        (error.elem.get("id"), error.validator.path)
        for error in schema.iter_errors(HARNESS)
    }
    result = vecgen.validate(
        HARNESS, overlay=overlay, release="excerpt", ignore=["partial-release"]
    )
    assert {(problem.xml_id, problem.cause) for problem in result.problems} == expected
    assert 0 < len({test for _, test in expected}) < len(TESTS)


@pytest.mark.parametrize(
    "function", ["doc", "fn:doc", "doc-available", "collection", "unparsed-text"]
)
def test_an_assertion_opens_no_file(tmp_path, function):
    (tmp_path / "secret.xml").write_text("<a/>")
    overlay = data_profile(
        tmp_path, [("Slot", f"{function} ('{(tmp_path / 'secret.xml').as_uri()}')")]
    )
    with pytest.raises(vecgen.InputError, match="data-profile.xml:1: the test"):
        vecgen.model(EXCERPT, overlay=overlay)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<other/>", "the root must be"),
        ("<data-profile>\n<context/></data-profile>", ':2: <context type="...">'),
        ("<enum-profile>", "not XML"),
        ("<!DOCTYPE a []><enum-profile/>", "DOCTYPE"),
    ],
)
def test_a_flawed_xml_overlay_is_refused(tmp_path, text, message):
    with pytest.raises(vecgen.InputError, match=message):
        vecgen.model(EXCERPT, overlay=overlay_file(tmp_path, text, "a.xml"))


@pytest.mark.slow
def test_the_company_profile_of_the_docs_refuses_the_supplier_s_file(tmp_path):
    page = (ROOT / "docs/guides/tailoring.md").read_text("utf-8")
    for name, text in re.findall(
        r"(?s)`([\w.-]+)`[^`]*?:\n\n```(?:yaml|xml)\n(.*?)```", page
    ):
        overlay_file(tmp_path, text, name)
    (tmp_path / "harness.vec").write_bytes(HARNESS.read_bytes())
    command, output = re.search(
        r"(?s)```console\n\$ vecgen (.*?)\n(.*?)```", page
    ).groups()
    result = cli(*command.split(), cwd=tmp_path)
    assert result.returncode == 1
    assert result.stdout == output


def test_an_enumeration_cannot_be_kept_without_its_last_user(tmp_path):
    overlay = overlay_file(tmp_path, "keep: [WireLengthType]\ndrop: [WireLength]")
    with pytest.raises(vecgen.InputError, match=":1: WireLengthType cannot be kept"):
        vecgen.model(EXCERPT, overlay=overlay)


def test_upstream_s_format_adds_no_literal_to_a_closed_enumeration(tmp_path):
    text = '<enum-profile><enum type="PrimaryPartType"><literal name="Acme"/></enum></enum-profile>'
    result = vecgen.model(EXCERPT, overlay=overlay_file(tmp_path, text, "a.xml"))
    assert "is closed" in result.findings[0].message
    assert "Acme" not in [
        literal.value for literal in result.one()["PrimaryPartType"].literals
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("test", "holds"),
    [
        (".//PartNumber", True),
        ("//PartNumber", False),
        ("not(/*)", True),
        ("..", False),
    ],
)
def test_an_assertion_has_no_document_above_its_object(tmp_path, test, holds):
    text = f'<data-profile><context type="PartVersion"><rule test="{test}"/></context></data-profile>'
    overlay = overlay_file(tmp_path, text, "a.xml")
    assert vecgen.validate(HARNESS, overlay=overlay, release="excerpt").fails() != holds


@pytest.mark.parametrize(
    ("name", "facts", "added"),
    [
        ("WireLengthType", "open: false, literals: [A]", {"A", "B"}),
        ("PrimaryPartType", "literals: [A]", {"A"}),
    ],
)
def test_upstream_s_format_leaves_the_literals_of_another_overlay(
    tmp_path, name, facts, added
):
    text = (
        f'<enum-profile><enum type="{name}"><literal name="B"/></enum></enum-profile>'
    )
    overlays = [
        overlay_file(tmp_path, f"enumerations: {{{name}: {{{facts}}}}}"),
        overlay_file(tmp_path, text, "a.xml"),
    ]
    literals = vecgen.model(EXCERPT, overlay=overlays).one()[name].literals
    assert {literal.value for literal in literals} & {"A", "B"} == added
