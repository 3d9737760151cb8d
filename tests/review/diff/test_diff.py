import json
import re
import shutil
from itertools import pairwise

import pytest
from lxml import etree

import vecgen
from tests.support import (
    KBL_RELEASES,
    VEC_RELEASES,
    class_page,
    cli,
    copy_excerpt,
    edit,
    enum_page,
    official_xsd,
    write_pages,
)

XS = "{http://www.w3.org/2001/XMLSchema}"
NEIGHBOURS = [
    pair
    for line in (VEC_RELEASES, KBL_RELEASES)
    for a, b in pairwise(line)
    for pair in ((a, b), (b, a))
]


@pytest.fixture
def changes(tmp_path):
    def between(old, new):
        common = [
            class_page("VecContent"),
            class_page("Target"),
            class_page("Special", bases=["Target"]),
        ]
        return vecgen.diff(
            write_pages(tmp_path / "old", *common, *old),
            write_pages(tmp_path / "new", *common, *new),
        ).changes

    return between


def brief(changes):
    return [
        (each.kind, each.subject, each.breaking, bool(each.python)) for each in changes
    ]


def wire(*attributes, **options):
    return class_page("Wire", attributes=attributes, **options)


def refers(type_, bounds="1", near="0..*"):
    return wire(relations=[("to", type_, bounds, near)])


SIZE, NAME = ("size", "Integer", "0..1"), ("name", "String", "1")


@pytest.mark.parametrize(
    "old, new, expected",
    [
        ([], [wire()], ("class-added", "Wire", False, False)),
        ([wire()], [], ("class-removed", "Wire", True, True)),
        ([wire(abstract=True)], [], ("class-removed", "Wire", False, True)),
        ([wire()], [wire(abstract=True)], ("abstract-changed", "Wire", True, True)),
        ([wire()], [wire(SIZE)], ("member-added", "Wire.size", False, False)),
        ([wire()], [wire(NAME)], ("member-added", "Wire.name", True, True)),
        ([wire(SIZE)], [wire()], ("member-removed", "Wire.size", True, True)),
        ([refers("Target")], [wire()], ("relation-removed", "Wire.to", True, True)),
        (
            [wire(SIZE)],
            [wire(("size", "Double", "0..1"))],
            ("type-changed", "Wire.size", False, True),
        ),
        (
            [wire(NAME)],
            [wire(("name", "Integer", "1"))],
            ("type-changed", "Wire.name", True, True),
        ),
        (
            [wire(SIZE)],
            [wire(("size", "Integer", "0..*"))],
            ("multiplicity-changed", "Wire.size", False, True),
        ),
        (
            [wire(SIZE)],
            [wire(("size", "Integer", "1"))],
            ("multiplicity-changed", "Wire.size", True, True),
        ),
        (
            [refers("Target", "1..*")],
            [refers("Target", "2..*")],
            ("multiplicity-changed", "Wire.to", True, False),
        ),
        (
            [refers("Special")],
            [refers("Target")],
            ("type-changed", "Wire.to", False, True),
        ),
        (
            [refers("Target")],
            [refers("Special")],
            ("type-changed", "Wire.to", True, True),
        ),
        (
            [wire(SIZE, NAME)],
            [wire(NAME, SIZE)],
            ("order-changed", "Wire", True, False),
        ),
        ([wire()], [wire(bases=["Target"])], ("base-changed", "Wire", False, False)),
        (
            [wire()],
            [wire(text='{{< deprecated since="9" >}}')],
            ("deprecation-changed", "Wire", False, False),
        ),
        (
            [enum_page("E", "A")],
            [enum_page("E", "AB")],
            ("literal-added", "E.B", False, False),
        ),
        (
            [enum_page("E", "AB")],
            [enum_page("E", "A")],
            ("literal-removed", "E.B", True, True),
        ),
        (
            [enum_page("E", "AB", "OpenEnumeration")],
            [enum_page("E", "A", "OpenEnumeration")],
            ("literal-removed", "E.B", False, True),
        ),
        (
            [enum_page("E", "A", "OpenEnumeration")],
            [enum_page("E", "A")],
            ("openness-changed", "E", True, True),
        ),
        (
            [enum_page("E", ["Ab", "AB"])],
            [enum_page("E", ["Ab", "AB", "A"])],
            ("literal-added", "E.A", False, False),
        ),
    ],
)
def test_one_change_is_judged_for_documents_and_for_code(changes, old, new, expected):
    assert brief(changes(old, new)) == [expected]


def test_a_class_that_leaves_a_base_no_longer_fits_where_that_base_is_asked_for(
    changes,
):
    user = class_page("User", relations=[("to", "Target", "1", "0..*")])
    (change,) = changes([user, wire(bases=["Target"])], [user, wire()])
    assert change.breaking and "User.to" in change.message


@pytest.mark.parametrize("member, breaking", [(SIZE, False), (NAME, True)])
def test_a_member_that_moves_up_breaks_only_siblings_that_must_now_have_it(
    changes, member, breaking
):
    sibling = class_page("Tube", bases=["Base"])
    old = [class_page("Base", abstract=True), wire(member, bases=["Base"]), sibling]
    new = [
        class_page("Base", abstract=True, attributes=[member]),
        wire(bases=["Base"]),
        sibling,
    ]
    assert brief(changes(old, new)) == [
        ("member-moved", f"Wire.{member[0]}", breaking, breaking)
    ]


def test_renames_are_hinted_and_python_names_are_given(changes):
    old = [
        wire(("crossSection", "Double", "1"), ("from", "String", "1")),
        class_page("Tube", attributes=[SIZE, NAME]),
    ]
    new = [
        wire(("crossSectionArea", "Double", "1"), ("from", "String", "0..*")),
        class_page("Hose", attributes=[SIZE, NAME], text="x"),
    ]
    found = {each.subject: each for each in changes(old, new)}
    assert found["Wire.crossSection"].hint == "crossSectionArea"
    assert found["Wire.from"].python == "Wire.from_: str becomes list[str]"


def test_containment_is_a_change_where_the_pages_state_it(pages, tmp_path):
    new = copy_excerpt(tmp_path / "new")
    edit(new / "classes/itemequivalence.md", "<td>N</td>", "<td>Y</td>")
    assert brief(vecgen.diff(pages, new).changes) == [
        ("containment-changed", "ItemEquivalence.item", True, True)
    ]


def test_wording_and_page_format_are_no_change(changes):
    old = [
        wire(
            ("live", "boolean", "", "Old words."),
            relations=[("", "Target", "1", "0..*")],
        ),
        enum_page("E", ["low"]),
    ]
    new = [
        wire(
            ("live", "Boolean", "1", "New words."),
            relations=[("target", "Target", "1..1", "0..*")],
            text="More.",
        ),
        enum_page("E", ["Low"], ""),
    ]
    assert changes(old, new) == ()


@pytest.mark.slow
def test_the_command_prints_three_formats_and_fails_on_request(pages, tmp_path):
    edit(copy_excerpt(tmp_path / "new") / "classes/itemequivalence.md", "2..*", "3..*")
    runs = [
        cli("diff", pages, tmp_path / "new", *flags)
        for flags in (
            ["--format", "json"],
            ["--format", "markdown"],
            ["--fail-on", "breaking"],
        )
    ]
    assert [each.returncode for each in runs] == [0, 0, 1]
    (change,) = json.loads(runs[0].stdout)["changes"]
    assert [change[key] for key in ("kind", "subject", "breaking", "old", "new")] == [
        "multiplicity-changed",
        "ItemEquivalence.item",
        True,
        "2..*",
        "3..*",
    ]
    assert "## Can break documents\n\n- **ItemEquivalence.item**" in runs[1].stdout
    assert cli("diff", pages, pages, "--fail-on", "breaking").returncode == 0


def schema_facts(folder):
    """Own elements, bases and literals of the official schema, read without vecgen."""
    types, elements, literals = {}, {}, set()
    for node in (
        etree.parse(str(official_xsd(folder, True)))
        .getroot()
        .iterchildren(f"{XS}complexType", f"{XS}simpleType")
    ):
        name = node.get("name")
        types[name] = "".join(
            each.get("base").partition(":")[2] for each in node.iter(f"{XS}extension")
        )
        literals |= {
            f"{name}.{each.get('value')}".lower()
            for each in node.iter(f"{XS}enumeration")
        }
        for each in node.iter(f"{XS}element"):
            elements[f"{name}.{each.get('name')}".lower()] = (
                each.get("type"),
                int(each.get("minOccurs", 1)),
                float(each.get("maxOccurs", "1").replace("unbounded", "inf")),
            )
    return types, elements, literals


@pytest.mark.parametrize("old, new", NEIGHBOURS)
def test_the_diff_is_that_of_the_official_schemas(release, old, new):
    found = vecgen.diff(release(old), release(new)).changes
    (types, elements, literals), (types2, elements2, literals2) = schema_facts(
        release(old)
    ), schema_facts(release(new))
    shared = {each.lower() for each in types.keys() & types2.keys()}

    def subjects(kinds):
        return {
            each.subject.lower() for each in found if re.fullmatch(kinds, each.kind)
        }

    def on_shared(names):
        return {each for each in names if each.partition(".")[0] in shared}

    def moved_to():
        return {
            f"{each.new}.{each.subject.partition('.')[2]}".lower()
            for each in found
            if each.kind.endswith("-moved")
        }

    assert subjects("(class|enumeration)-removed") | subjects("type-removed") - unions(
        found
    ) == {each.lower() for each in types.keys() - types2.keys()}
    assert subjects("(class|enumeration)-added") | subjects("type-added") - unions(
        found
    ) == {each.lower() for each in types2.keys() - types.keys()}
    assert on_shared(subjects("(member|relation)-(removed|moved)")) == on_shared(
        elements.keys() - elements2.keys()
    )
    assert subjects("(member|relation)-added") | on_shared(moved_to()) == on_shared(
        elements2.keys() - elements.keys()
    )
    assert subjects("literal-removed") == on_shared(literals - literals2)
    assert subjects("literal-added") == on_shared(literals2 - literals)
    drifted = {"housingcomponent", "pincomponent"}
    assert (
        subjects("base-changed") - drifted
        == {
            name.lower()
            for name in types
            if types2.get(name, types[name]) != types[name]
        }
        - drifted
    )
    typed = [
        key
        for key in elements.keys() & elements2.keys()
        if elements[key][0] and elements2[key][0]
    ]
    assert {key for key in typed if elements[key] != elements2[key]} <= subjects(
        "(type|multiplicity|containment)-changed"
    )
    narrowed = {
        key
        for key in typed
        if elements2[key][1] > elements[key][1]
        or (elements2[key][2] < elements[key][2] and elements2[key][0] != "xs:IDREFS")
    }
    assert narrowed <= {each.subject.lower() for each in found if each.breaking}


def unions(changes):
    """The schema has no type for them."""
    return {each.subject.lower() for each in changes if "union" in each.message}


def test_the_one_break_since_2_0_1_is_confirmed_by_the_official_schemas(
    release, bindings, schema_of
):
    """It came with 2.0.2, which 2.1.0 is compatible with."""
    found = vecgen.diff(release("vec/v201"), release("vec/v210")).changes
    assert [each.subject for each in found if each.breaking or each.python] == [
        "ConfigurationConstraint.constrainedElements"
    ]
    vec = bindings("vec/v201")
    node = vec.TopologyNode(
        identification="n", configuration_constraint=[vec.ConfigurationConstraint()]
    )
    topology = vec.TopologySpecification(identification="t", topology_node=[node])
    document = vec.DocumentVersion(
        company_name="a",
        document_number="1",
        document_version="1",
        specification=[topology],
    )
    xml = etree.fromstring(
        vec.dumps(vec.VecContent(vec_version="2.0.1", document_version=[document]))
    )
    before, after = (schema_of(each) for each in ("vec/v201", "vec/v210"))
    assert before.validate(xml) and not after.validate(xml)
    assert "ConstrainedElements" in str(after.error_log)


def test_the_bounds_of_a_contained_selector_are_compared(release, tmp_path):
    copy = shutil.copytree(
        release("kbl/v24-sr1"), tmp_path / "kbl", copy_function=shutil.copyfile
    )
    edit(copy / "classes/harness.md", "| Components | 0..*", "| Components | 1..*")
    assert brief(vecgen.diff(release("kbl/v24-sr1"), copy).changes) == [
        ("multiplicity-changed", "Harness.Components", True, False)
    ]
