"""The assertions of a data profile, with the package xmlschema as the judge."""

import pickle
from xml.sax.saxutils import quoteattr

import pytest
import xmlschema

import vecgen
from tests.support import EXCERPT, HARNESS
from vecgen.spec.metamodel.serial import from_json, to_json

PREFIXES = (
    'xmlns:xsd="http://www.w3.org/2001/XMLSchema"'
    ' xmlns:f="http://www.w3.org/2005/xpath-functions"'
    ' xmlns:i="http://www.w3.org/2001/XMLSchema-instance"'
    ' xmlns:v="http://www.prostep.org/ecad-if/2011/vec"'
)
AREA = "CrossSectionArea/ValueComponent"
CORE = "ConductorSpecification"
# Each has a class, a test, and whether all objects of the sample make it true.
TESTS = [
    (CORE, "empty($value)", True),
    (CORE, "$value = 1", False),
    (CORE, "for $a in 1, $b in $a return $b eq 1", True),
    (CORE, f"xsd:integer({AREA} * 100) gt 60", False),
    (CORE, f"f:exists({AREA})", True),
    (CORE, "exists(@i:type)", True),
    (CORE, "not(v:Identification)", True),
    (CORE, f"{AREA} eq 0.75", False),
    (CORE, f"{AREA} ge 0.5", True),
    (CORE, f"{AREA} = (0.5, 0.75)", True),
    (CORE, f"data({AREA}) instance of xs:double", True),
    (CORE, f"data({AREA}) instance of xs:decimal", False),
    (CORE, f"{AREA} idiv 0 eq 1", False),
    (CORE, "CrossSectionArea != 'a'", False),
    (CORE, "data(CrossSectionArea/UnitComponent) instance of xs:IDREF", True),
    (CORE, "@id eq 'brown_core'", False),
    ("PartVersion", "PrimaryPartType eq 'Wire'", False),
    ("PartVersion", "max(PartNumber) eq PartNumber", True),
    ("Cavity", "CavityNumber = '1'", False),
    ("Cavity", "CavityNumber lt 'A'", True),
    ("SIUnit", "every $e in data(Exponent) satisfies $e instance of xs:integer", True),
    ("Path", "Segment = 'trunk'", True),
    ("VecContent", "exists(self::v:VecContent)", True),
    ("VecContent", "DateOfCreation gt xs:dateTime('2024-01-01T10:00:00Z')", True),
    ("VecContent", "DateOfCreation gt xs:dateTime('2024-01-01T11:30:00Z')", False),
]


def data_profile(folder, tests, prefixes=PREFIXES):
    contexts = "".join(
        f'\n<context type="{class_}"><rule test={quoteattr(test)}/></context>'
        for class_, test, *_ in tests
    )
    path = folder / "profile.xml"
    path.write_text(f"<data-profile {prefixes}>{contexts}</data-profile>", "utf-8")
    return path


@pytest.mark.slow
def test_prefixes_variables_and_typed_values_are_those_of_xsd_1_1(tmp_path):
    overlay, document = data_profile(tmp_path, TESTS), tmp_path / "dated.vec"
    before, _, after = HARNESS.read_text("utf-8").partition("<DocumentVersion ")
    date = "<DateOfCreation>2024-01-01T12:00:00+01:00</DateOfCreation>"
    document.write_text(f"{before}{date}<DocumentVersion {after}", "utf-8")
    (xsd,) = vecgen.generate(
        EXCERPT, tmp_path / "out", targets=["xsd"], overlay=overlay
    ).folders
    schema = xmlschema.XMLSchema11(xsd / "vec_2.1.0-asserted.xsd", allow="local")
    expected = {
        (error.elem.get("id"), error.validator.path)
        for error in schema.iter_errors(document)
    }
    result = vecgen.validate(
        document, overlay=overlay, release="excerpt", ignore=["partial-release"]
    )
    found = {(problem.xml_id, problem.cause) for problem in result.problems}
    assert {test for _, test in found} == {t for _, t, holds in TESTS if not holds}
    assert found == expected


@pytest.mark.parametrize(
    ("test", "prefixes", "message"),
    [
        ("other:exists(.)", "", "other"),
        ("$valeu", "", r"\$valeu is not defined"),
        ("(some $a in 1 satisfies $a) and $a", "", r"\$a is not defined"),
        ("xs:a", 'xmlns:xs="urn:other"', "the prefix xs must stand for"),
    ],
)
def test_an_unknown_name_is_refused_with_its_line(tmp_path, test, prefixes, message):
    overlay = data_profile(tmp_path, [("Slot", test)], prefixes)
    with pytest.raises(vecgen.InputError, match=f"profile.xml:2: .*{message}"):
        vecgen.model(EXCERPT, overlay=overlay)


@pytest.mark.parametrize(
    ("name", "holds"), [("CoreSpecification", True), ("Specification", False)]
)
def test_an_xsi_type_resolves_to_the_standard_s_namespace(tmp_path, name, holds):
    # xmlschema cannot compile this test.
    test = f"resolve-QName(string(@i:type), .) eq xs:QName('v:{name}')"
    overlay = data_profile(tmp_path, [(CORE, test)])
    assert vecgen.validate(HARNESS, overlay=overlay, release="excerpt").fails() != holds


def test_an_assertion_that_was_pickled_without_prefixes_opens():
    stored = (
        b"cvecgen.spec.metamodel.release\nAssertion\n)\x81](VSlot\nVCavity\nV\nNeb."
    )
    assertion = pickle.loads(stored)
    assert (assertion.on, assertion.test, assertion.namespaces) == (
        "Slot",
        "Cavity",
        (),
    )
    assert pickle.loads(pickle.dumps(assertion)) == assertion


def test_a_stored_model_keeps_the_prefixes(tmp_path):
    overlay = data_profile(tmp_path, [("Slot", "f:exists(Cavity)")])
    text = to_json([vecgen.model(EXCERPT, overlay=overlay).one()], tmp_path)
    (assertion,) = from_json(text, "model.json")[0].assertions
    assert assertion.namespaces == (("f", "http://www.w3.org/2005/xpath-functions"),)
