"""The VEC rules raise no false alarm, and a release gets those that its pages state."""

import importlib

import pytest

import vecgen
from tests.runtime.completing import Maker
from tests.support import (
    CASES,
    EXCERPT,
    OFFLINE,
    VEC_RELEASES,
    build,
    copy_excerpt,
    edit,
)
from vecgen.spec.profiles.profile import bundled_profile

RULES = CASES / "rules"


def findings(vec, path):
    return [problem.rule for problem in vec.validate(path)]


def changed(name, folder, old, new):
    """Copy a case with its first `old` replaced."""
    path = folder / name
    path.write_bytes((RULES / name).read_bytes())
    edit(path, old, new)
    return path


@pytest.mark.parametrize(
    ("release_name", "name"),
    [
        ("vec/v113", "legal-113-location.vec"),
        ("vec/v113", "legal-113-wire-group-member.vec"),
        ("vec/v200", "legal-strands-custom-unit-200.vec"),
        ("vec/v210", "legal-clamped-nurbs.vec"),
        ("vec/v210", "legal-fuse-in-extension-slot.vec"),
        ("vec/v210", "legal-module-in-place.vec"),
        ("vec/v210", "legal-round-cavity.vec"),
    ],
)
def test_a_legal_document_has_no_finding(bindings, release_name, name):
    assert findings(bindings(release_name), RULES / name) == []


@pytest.mark.parametrize("path", sorted(RULES.glob("TC-*")), ids=lambda path: path.stem)
def test_a_compliance_case_is_found_under_its_number(bindings, path):
    assert set(findings(bindings("vec/v210"), path)) == {path.stem[:7]}


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("miss-path-with-gap.vec", "path-gap"),
        ("miss-cavity-of-other-connector.vec", "foreign-cavity"),
        ("miss-knot-count.vec", "knot-count"),
        ("miss-backslash.vec", "file-name-slashes"),
        ("miss-integrated-terminal.vec", "integrated-terminal"),
        ("miss-flat-wire-size.vec", "wire-diameter"),
    ],
)
def test_a_fault_of_structure_is_found(bindings, name, rule):
    assert rule in findings(bindings("vec/v210"), RULES / name)


@pytest.mark.parametrize(("name", "expected"), [("/NULL", []), ("1", ["TC-0008"])])
def test_a_placeholder_is_no_repeated_identifier(bindings, name, expected):
    vec = bindings("vec/v210")
    slot = vec.Slot(cavity=[vec.Cavity(cavity_number=name) for _ in range(2)])
    assert findings(vec, slot) == expected


@pytest.mark.parametrize("name", ["/NULL", "/ANY", ""])
def test_a_placeholder_is_no_repeated_slot_number(bindings, name):
    vec = bindings("vec/v210")
    slots = [vec.ModularSlot(slot_number=name) for _ in range(2)]
    housing = vec.ConnectorHousingSpecification(identification="a", slot=slots)
    assert findings(vec, housing) == []


def test_a_key_that_is_a_placeholder_only_in_part_is_compared(bindings):
    o = Maker(bindings("vec/v210"))
    parts = [o.PartVersion(part_number="1", part_version="/NULL") for _ in range(2)]
    assert "part-key" in findings(o.vec, o.VecContent(part_version=parts))


def test_an_overlay_adds_a_placeholder(tmp_path):
    overlay = tmp_path / "overlay.yaml"
    overlay.write_text("placeholders: [TBD]")
    rules = vecgen.model(EXCERPT, overlay=overlay).one().rules
    (rule,) = [rule for rule in rules if rule.name == "sheet-name"]
    assert {"TBD", "/NULL"} <= set(rule.values)


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        (">Module<", ">Assembly<", "assembly-sub-components"),
        ("</Role>", "<SubComponent>x1</SubComponent></Role>", "missing-sub-component"),
    ],
)
def test_only_a_module_may_leave_out_its_sub_components_and_only_all_of_them(
    bindings, tmp_path, old, new, rule
):
    path = changed("legal-module-in-place.vec", tmp_path, old, new)
    assert findings(bindings("vec/v210"), path) == [rule]


def test_a_member_that_the_official_schema_lacks_is_an_error(bindings):
    """The 1.1.3 page makes a PinComponent configurable, and its XSD does not."""
    vec = bindings("vec/v113")
    pin = vec.PinComponent(identification="1")
    assert findings(vec, pin) == []
    pin.config_info = vec.VariantConfiguration()
    assert findings(vec, pin) == ["xsd-lacks-pincomponent-configinfo"]


def test_a_rule_finds_a_relation_that_has_no_role_name(bindings):
    found = findings(bindings("vec/v200"), RULES / "miss-dmu-zone-200.vec")
    assert found == ["building-block-zone"]


def test_two_masses_without_a_source_are_a_repeat(bindings):
    found = findings(bindings("vec/v210"), RULES / "miss-two-masses-untyped.vec")
    assert found == ["mass-per-source"]


def test_two_slots_without_a_number_are_no_repeat(bindings):
    vec = bindings("vec/v210")
    slots = [vec.ModularSlot(), vec.ModularSlot()]
    housing = vec.ConnectorHousingSpecification(identification="a", slot=slots)
    assert findings(vec, housing) == []


def test_a_round_cavity_may_give_its_sides_in_different_units(bindings):
    vec = bindings("vec/v210")
    content = vec.load(RULES / "legal-round-cavity.vec")
    centimetre = vec.SIUnit(si_unit_name="Metre", si_prefix="Centi")
    content.unit.append(centimetre)
    height = content.document_version[0].specification[0].cavity_dimension.height
    height.value_component = 0.25
    height.unit_component = centimetre
    assert findings(vec, content) == []


def test_an_end_knot_may_not_occur_twice_more_than_the_degree(bindings, tmp_path):
    knot = "<Knots>0</Knots>"
    path = changed("legal-clamped-nurbs.vec", tmp_path, knot, knot * 2)
    assert sorted(findings(bindings("vec/v210"), path)) == [
        "knot-count",
        "knot-repeats",
    ]


@pytest.mark.parametrize(
    ("part_type", "expected"), [("Fuse", []), ("Tape", ["extension-slot-insert"])]
)
def test_the_insert_of_1_1_3_is_checked_although_it_is_a_part(
    bindings, part_type, expected
):
    vec = bindings("vec/v113")
    part = vec.PartVersion(
        company_name="c", part_number="1", part_version="a", primary_part_type=part_type
    )
    slot = vec.ExtensionSlot(identification="a", allowed_inserts=[part])
    assert findings(vec, slot) == expected


@pytest.fixture(scope="module")
def with_members_of_2_2_0(tmp_path_factory):
    """The bindings of 2.1.0, with the members that the 2.2.0 schema adds to a terminal's current."""
    folder = tmp_path_factory.mktemp("later")
    overlay = folder / "overlay.yaml"
    overlay.write_text("""
classes:
  TerminalCurrentInformation:
    members:
      environmentTemperature: {type: NumericalValue, multiplicity: 0..1}
      validForMatingTerminal: {type: PartVersion, multiplicity: 0..*, kind: reference}
  WireElement:
    members:
      index: {type: Integer, multiplicity: 0..1}
      layer: {type: Integer, multiplicity: 0..1}
""")
    return build("vec-2.1.0", folder / "bindings", overlay=overlay, **OFFLINE)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("temperature", "expected"), [(70, []), (25, ["terminal-current-per-case"])]
)
def test_a_key_takes_in_the_members_of_a_later_release(
    with_members_of_2_2_0, tmp_path, temperature, expected
):
    name = "legal-220-current-by-temperature.vec"
    path = changed(name, tmp_path, ">70<", f">{temperature}<")
    edit(path, ">2.2.0<", ">2.1.0<")
    assert findings(with_members_of_2_2_0, path) == expected


@pytest.mark.parametrize("member", ["layer", "index"])
@pytest.mark.parametrize("second", [2, None])
def test_all_or_no_elements_of_a_wire_give_their_place(
    with_members_of_2_2_0, member, second
):
    o = Maker(with_members_of_2_2_0)
    cores = [o.WireElement(**{member: value}) for value in (1, second)]
    found = findings(with_members_of_2_2_0, o.WireElement(sub_wire_element=cores))
    assert found.count(f"wire-{member}-for-all") == (second is None)


# Model-labelled from the pages: the rules whose members are older than their sentence.
FIRST_STATED = {
    "cavity-add-on": "vec/v120",
    "equivalence-same-class": "vec/v120",
    "location-is-uri": "vec/v120",
    "node-shown-once-2d": "vec/v120",
    "node-shown-once-3d": "vec/v120",
    "segment-ends-2d": "vec/v120",
    "segment-ends-3d": "vec/v120",
    "segment-shown-once-2d": "vec/v120",
    "segment-shown-once-3d": "vec/v120",
    "tape-role": "vec/v120",
    "wire-group-elements": "vec/v120",
    "round-cavity": "vec/v200",
    "strands-unit": "vec/v210",
    "strands-unit-name": "vec/v210",
    "strands-whole": "vec/v210",
}


@pytest.mark.parametrize(("name", "first"), FIRST_STATED.items())
def test_a_rule_begins_with_the_release_that_states_it(model_of, name, first):
    having = [
        release_name
        for release_name in VEC_RELEASES
        if name in {rule.name for rule in model_of(release_name).rules}
    ]
    assert having == VEC_RELEASES[VEC_RELEASES.index(first) :]


@pytest.mark.parametrize("release_name", VEC_RELEASES)
def test_each_rule_is_applied_or_listed_as_omitted(model_of, release_name):
    model = model_of(release_name)
    names = [rule.name for rule in model.rules] + list(dict(model.omitted_rules))
    of_profile = [name for name in names if not name.startswith("xsd-lacks-")]
    assert sorted(of_profile) == sorted(bundled_profile("VEC").rules)


def test_2_2_0_keeps_the_rules_of_2_1_0_but_only_advises_on_strands(model_of):
    earlier = {rule.name for rule in model_of("vec-2.1.0").rules}
    later = {rule.name for rule in model_of("vec-2.2.0").rules}
    assert earlier - later == {"strands-unit", "strands-unit-name", "strands-whole"}


def test_the_bindings_say_why_a_rule_is_omitted(bindings):
    tables = importlib.import_module(f"{bindings('vec/v113').__name__}._rules")
    assert "DocumentVersion.location" in tables.OMITTED["location-is-uri"]


def test_a_page_that_takes_a_requirement_back_loses_the_rule(tmp_path):
    pages = copy_excerpt(tmp_path / "pages")
    edit(pages / "classes" / "documentversion.md", "URL", "shelf")
    edit(pages / "classes" / "documentversion.md", "URN", "drawer")
    assert "location-is-uri" in dict(vecgen.model(pages).one().omitted_rules)


def test_a_stated_rule_whose_member_was_renamed_is_listed_as_such(tmp_path):
    pages = copy_excerpt(tmp_path / "pages")
    edit(pages / "classes" / "partversion.md", "|partNumber", "|number")
    omitted = dict(vecgen.model(pages).one().omitted_rules)
    assert omitted["part-key"].startswith("it is stated, but cannot be checked")


@pytest.mark.parametrize("command", ["generate", "audit"])
def test_a_stated_rule_that_cannot_be_checked_is_a_warning(pages, tmp_path, command):
    # An excerpt is expected to lack members.
    for page in (pages / "classes").iterdir():
        edit(page, "excerpt: true\n", "")
    edit(pages / "classes" / "partversion.md", "|partNumber", "|number")
    if command == "generate":
        result = vecgen.generate(pages, tmp_path / "out", targets=["xsd"])
    else:
        result = vecgen.audit(pages)
    (finding,) = [found for found in result.findings if "part-key" in found.message]
    assert (finding.rule, finding.severity) == ("uncheckable-rule", "warning")
    assert str(finding.file).endswith("itemversion.md")


def test_a_rule_that_is_not_stated_is_no_warning(pages):
    edit(pages / "classes" / "documentversion.md", "URL", "shelf")
    edit(pages / "classes" / "documentversion.md", "URN", "drawer")
    rules = {finding.rule for finding in vecgen.model(pages).findings}
    assert "uncheckable-rule" not in rules


def test_a_rule_that_needs_an_absent_page_is_no_second_warning(release):
    loaded = vecgen.model(release("vec/v210") / "classes" / "partversion.md")
    assert "cannot be checked" in dict(loaded.one().omitted_rules)["document-key"]
    assert "uncheckable-rule" not in {finding.rule for finding in loaded.findings}
