"""What a change breaks, by libxml2 with the official schemas and by the generated classes."""

import shutil
from functools import cache

import pytest
from lxml import etree

import vecgen
from tests.support import (
    CASES,
    ROOT,
    build,
    class_page,
    cli,
    compile_schema,
    edit,
    enum_page,
    name_of,
    official_xsd,
    write_pages,
)

XS = "{http://www.w3.org/2001/XMLSchema}"


@pytest.fixture(scope="module")
def bump():
    return cache(
        lambda old, new: vecgen.diff(name_of(f"vec/{old}"), name_of(f"vec/{new}"))
    )


def change_of(diff, subject):
    (change,) = (change for change in diff.changes if change.subject == subject)
    return change


def test_a_free_string_that_becomes_an_open_enumeration_breaks_strictly(
    bump, schema_of
):
    text = (CASES / "releases/free-text-content-1.2.2.vec").read_bytes()

    def is_valid(name, version, strict):
        schema = schema_of(name, strict)
        return schema.validate(etree.fromstring(text.replace(b"1.2.2", version)))

    change = change_of(bump("v120", "v200"), "PartStructureSpecification.content")
    assert is_valid("vec/v120", b"1.2.0", True)
    assert is_valid("vec/v200", b"2.0.0", False)
    assert not change.breaking
    assert not is_valid("vec/v200", b"2.0.0", True)
    assert change.breaking_strict


OLD_AND_NEW = [
    (enum_page("E", "AB", "OpenEnumeration"), enum_page("E", "A", "OpenEnumeration")),
    (enum_page("E", "A", "OpenEnumeration"), enum_page("E", "AB", "OpenEnumeration")),
    (enum_page("E", "A", "OpenEnumeration"), enum_page("E", "A")),
    (enum_page("E", "A"), enum_page("E", "A", "OpenEnumeration")),
    (enum_page("E", "AB"), enum_page("E", "A")),
    (enum_page("E", "", "OpenEnumeration"), enum_page("E", "A", "OpenEnumeration")),
    (enum_page("E", "A", "OpenEnumeration"), enum_page("E", "", "OpenEnumeration")),
]


@pytest.mark.parametrize("old, new", OLD_AND_NEW, ids=range(len(OLD_AND_NEW)))
def test_an_enumeration_breaks_just_where_libxml2_refuses_an_old_value(
    tmp_path, old, new
):
    root = class_page("VecContent", attributes=[("size", "E", "1")])
    for name, page in (("old", old), ("new", new)):
        pages = write_pages(tmp_path / name, root, page)
        vecgen.generate(pages, tmp_path / f"{name}-out", targets=["xsd"])

    def accepted(name, suffix):
        (path,) = (tmp_path / f"{name}-out").rglob(f"vec_9.0.0{suffix}.xsd")
        schema = compile_schema(path)
        document = '<v:VecContent xmlns:v="http://www.prostep.org/ecad-if/2011/vec" id="c"><Size>{}</Size></v:VecContent>'
        return {
            value
            for value in "ABC"
            if schema.validate(etree.fromstring(document.format(value)))
        }

    diff = vecgen.diff(tmp_path / "old", tmp_path / "new")
    assert "A" in accepted("old", "-strict")
    assert diff.breaking == bool(accepted("old", "") - accepted("new", ""))
    assert diff.breaking_strict == bool(
        accepted("old", "-strict") - accepted("new", "-strict")
    )


@pytest.mark.slow
def test_the_command_fails_by_the_schema_that_is_asked_for(tmp_path):
    old, new = (
        write_pages(tmp_path / name, class_page("VecContent"), page)
        for name, page in zip(("old", "new"), OLD_AND_NEW[0], strict=True)
    )
    strictly = cli("diff", old, new, "--fail-on", "breaking-strict")
    assert strictly.returncode == 1
    assert "by the strict schema alone:\n  E.B: " in strictly.stdout
    assert cli("diff", old, new, "--fail-on", "breaking").returncode == 0


def test_a_change_of_structure_breaks_by_both_schemas(bump):
    changes = bump("v113", "v120").changes
    regular_only = [
        change.kind
        for change in changes
        if change.breaking and not change.breaking_strict
    ]
    assert regular_only == ["openness-changed"]


@pytest.mark.slow
def test_a_newly_required_list_breaks_code_that_builds_the_class(
    bump, bindings, schema_of
):
    document = etree.parse(str(CASES / "releases/nested-constraint-2.0.1.vec"))
    assert schema_of("vec/v201").validate(document)
    assert not schema_of("vec/v210").validate(document)

    def write(vec, version):
        constraint = vec.ConfigurationConstraint()
        node = vec.TopologyNode(
            identification="n", configuration_constraint=[constraint]
        )
        topology = vec.TopologySpecification(identification="t", topology_node=[node])
        drawing = vec.DocumentVersion(
            company_name="a",
            document_number="1",
            document_version="1",
            specification=[topology],
        )
        return vec.dumps(
            vec.VecContent(vec_version=version, document_version=[drawing])
        )

    assert write(bindings("vec/v201"), "2.0.1")
    new = bindings("vec/v210")
    with pytest.raises(new.WriteError, match="(?i)constrained_?elements"):
        write(new, "2.1.0")
    change = change_of(
        bump("v200", "v210"), "ConfigurationConstraint.constrainedElements"
    )
    assert change.python.startswith(
        "ConfigurationConstraint: constrained_elements needs"
    )


@pytest.mark.parametrize("old, new", [("0..*", "1..*"), ("1..*", "0..*")])
def test_new_bounds_of_a_list_break_code_just_if_an_empty_one_is_refused(
    tmp_path, old, new
):
    before, after = (
        write_pages(
            tmp_path / name,
            class_page("VecContent", attributes=[("size", "Integer", bounds)]),
        )
        for name, bounds in (("old", old), ("new", new))
    )
    vec = build(after, tmp_path / "bindings")
    try:
        vec.dumps(vec.VecContent())
        refused = False
    except vec.WriteError:
        refused = True
    assert (
        bool(change_of(vecgen.diff(before, after), "VecContent.size").python) == refused
    )


def test_nothing_breaks_on_a_class_that_the_official_schema_gives_no_place(
    bump, release
):
    schema = etree.parse(str(official_xsd(release("vec/v120"))))
    lone = "TopologyZoneSpecification"
    assert schema.xpath(f"//*[@type='vec:{lone}' or @base='vec:{lone}']") == []
    assert schema.find(f"{XS}complexType[@name='{lone}']//{XS}extension") is None
    diff = bump("v120", "v200")
    for subject in (lone, "ZoneAssignment.ZoneAssignment"):
        assert not change_of(diff, subject).breaking
        assert not change_of(diff, subject).breaking_strict
        assert change_of(diff, subject).python


@pytest.mark.parametrize("held", [True, False])
def test_a_class_and_its_enumeration_break_only_if_the_root_leads_to_them(
    tmp_path, held
):
    contents = [("note", "Note", "0..1")]
    if held:
        contents.append(("wire", "Wire", "0..1"))
    common = [class_page("VecContent", attributes=contents), class_page("Note")]
    size, name = ("size", "E", "1"), ("name", "String", "1")
    old = [
        class_page("Wire", attributes=[size]),
        enum_page("E", "AB"),
        class_page("Flat", bases=["Wire"]),
    ]
    new = [class_page("Wire", attributes=[size, name]), enum_page("E", "A")]
    diff = vecgen.diff(
        write_pages(tmp_path / "old", *common, *old),
        write_pages(tmp_path / "new", *common, *new),
    )
    verdicts = {change.subject: change.breaking for change in diff.changes}
    assert verdicts == dict.fromkeys(["E.B", "Flat", "Wire.name"], held)


def element_types(folder):
    schema = etree.parse(str(official_xsd(folder)))
    return {
        f"{type_.get('name')}.{element.get('name')}".lower(): element.get("type")
        for type_ in schema.iter(f"{XS}complexType")
        for element in type_.iter(f"{XS}element")
    }


def test_an_element_that_only_the_schemas_retype_is_warned_of(bump, release):
    old, new = element_types(release("vec/v200")), element_types(release("vec/v210"))
    diff = bump("v200", "v210")
    retyped = {name for name in old.keys() & new.keys() if old[name] != new[name]}
    unlisted = retyped - {change.subject.lower() for change in diff.changes}
    assert "wiretupletermination.fixation" in unlisted
    assert {finding.subject.lower() for finding in diff.findings} == unlisted


def test_a_base_that_only_the_schemas_change_is_warned_of(bump):
    findings = bump("v120", "v200").findings
    subjects = [finding.subject for finding in findings if finding.rule == "xsd-base"]
    assert subjects == ["HousingComponent", "PinComponent"]


@pytest.fixture
def drifted(pages):
    """The excerpt, with a schema that makes a required member optional."""
    schema = pages / "vec_2.1.0.xsd"
    shutil.copy(ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0.xsd", schema)
    edit(schema, 'name="PartNumber"', 'name="PartNumber" minOccurs="0"')
    return pages


def disputed(old, new):
    findings = vecgen.diff(old, new).findings
    return [finding.subject for finding in findings if finding.rule == "xsd-bounds"]


def test_a_difference_from_the_schema_is_a_warning_only_if_it_comes_or_goes(
    drifted, tmp_path
):
    mended = shutil.copytree(drifted, tmp_path / "mended")
    shutil.copy(ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0.xsd", mended)
    assert disputed(drifted, mended) == ["PartVersion.partNumber"]
    assert disputed(mended, drifted) == ["PartVersion.partNumber"]
    assert disputed(drifted, drifted) == []


def test_a_stored_model_is_not_taken_for_a_schema_that_changed(drifted, tmp_path):
    stored = tmp_path / "model.json"
    stored.write_text(vecgen.model(drifted).to_json(), "utf-8")
    assert disputed(stored, drifted) == []


@pytest.mark.parametrize(
    "old, new, subject, hint",
    [
        ("v113", "v120", "GeometrySegment3D.bSplineCurve", "curve"),
        ("v113", "v120", "WireProtectionRole.tapeOverlap", "TapeRole.tapeOverlap"),
        ("v113", "v120", "SealingClass", "RobustnessProperties"),
        ("v113", "v120", "GrommetSpecification.sealingClass", "RobustnessProperties"),
        ("v113", "v120", "CavitySpecification.cavityDiameter", "cavityDimension"),
        ("v113", "v120", "ContactSystem", "TerminalPairing"),
        ("v113", "v120", "ConformanceClass", ""),
        ("v113", "v120", "ConnectionGroup.netGroup", ""),
        (
            "v120",
            "v200",
            "CableLeadThrough.placementPoint",
            "CableLeadThroughOutlet.placementPoint",
        ),
        ("v120", "v200", "ConnectorHousingRole.componentNode", "componentConnector"),
    ],
)
def test_a_removal_hints_at_its_successor_if_it_has_one(bump, old, new, subject, hint):
    """The successors are model-labelled, from the pages."""
    assert change_of(bump(old, new), subject).hint == hint


def test_a_successor_that_the_new_release_lacks_is_no_hint(tmp_path):
    root = class_page("VecContent")
    diff = vecgen.diff(
        write_pages(tmp_path / "old", root, class_page("SealingClass")),
        write_pages(tmp_path / "new", root),
    )
    assert change_of(diff, "SealingClass").hint == ""
