"""Every rule of the KBL profile, with a document that keeps it and one that breaks it."""

import pytest
from lxml import etree

from tests.runtime.completing import Completer, Maker
from tests.runtime.validate.structure_cases import foreign_case, instance_cases
from tests.support import CASES as CASE_FILES
from vecgen.spec.profiles.profile import bundled_profile

RELEASE = "kbl/v25-sr1"


def names(bad):
    return ("A", "A" if bad else "B")


def named(field, item):
    return lambda o, bad: o.KBLContainer(
        **{field: [getattr(o, item)(id=name) for name in names(bad)]}
    )


def line(o):
    a, b, c, d = (o.Node(id=name) for name in "abcd")
    ends = [(a, b), (c, b), (c, d)]
    return [o.Segment(start_node=start, end_node=end) for start, end in ends]


def gap(o, bad):
    """No page says that the segments are in order, so the legal routing has them out of it."""
    first, middle, last = line(o)
    return o.Routing(segments=[first, last] if bad else [first, last, middle])


def mandatory(o, bad):
    segments = line(o)
    return o.Routing(segments=segments[: 3 - bad], mandatory_segments=segments[2:])


def folding(o, bad):
    segments = line(o)
    node = segments[0].end_node if bad else segments[0].start_node
    node.folding_direction = segments[2]
    return o.KBLContainer(segment=segments)


def wires(o, bad):
    wire, core = names(bad)
    cable = o.SpecialWireOccurrence(
        core_occurrence=[o.CoreOccurrence(wire_number=core)]
    )
    return o.Harness(
        general_wire_occurrence=[o.WireOccurrence(wire_number=wire), cable]
    )


def part_key(o, bad):
    """A terminal is listed twice, and once more as the housing of a ring terminal and as an accessory."""
    key = {"company_name": "c", "part_number": "1", "version": "a", "description": "d"}
    terminals = [
        o.GeneralTerminal(**key, abbreviation="a", plating_material=m)
        for m in ("Sn", "Au" if bad else "Sn")
    ]
    housing = o.ConnectorHousing(**key | {"description": "made up"})
    connector = o.ConnectorOccurrence(part=housing, usage="ring terminal")
    return o.KBLContainer(
        accessory=[o.Accessory(**key)] * (not bad),
        general_terminal=terminals,
        connector_housing=[housing],
        harness=o.Harness(connector_occurrence=[connector]),
    )


def unconnected(o, bad):
    return o.Connection(wire=o.CoreOccurrence(unconnected=bad))


def wire_ends(o, bad):
    positions = (0.0, 0.5, 0.5 if bad else 1.0)
    return o.Connection(
        extremities=[o.Extremity(position_on_wire=position) for position in positions]
    )


def no_end(o, bad):
    point = o.ContactPoint(associated_parts=[o.TerminalOccurrence()])
    return o.ConnectorOccurrence(
        usage="no end" if bad else "dangler", contact_points=[point]
    )


def pin_map(o, bad):
    cavity = o.ComponentCavityOccurrence(part=o.ComponentCavity(cavity_number="1"))
    return o.ComponentOccurrence(
        mounting=[cavity],
        component_pin_maps=[o.ComponentPinMap(cavity_number="2" if bad else "1")],
    )


def instruction(name):
    return lambda o, bad: getattr(o, name)(
        classification="external reference",
        external_reference=None if bad else o.ExternalReference(),
    )


def assembly(o, bad):
    first, second = o.FixingOccurrence(), o.FixingOccurrence()
    occurrence = o.AssemblyPartOccurrence(
        part=o.AssemblyPart(fixing_occurrence=[first, second])
    )
    specified = [
        o.SpecifiedFixingOccurrence(
            related_assembly=[occurrence], related_occurrence=[original]
        )
        for original in ([first] if bad else [first, second])
    ]
    return o.Harness(assembly_part_occurrence=[occurrence], fixing_occurrence=specified)


CASES = {
    "part-key": part_key,
    "unconnected-core": unconnected,
    "wire-ends-apart": wire_ends,
    "no-end-terminal": no_end,
    "cavity-count": lambda o, bad: o.Slot(
        number_of_cavities=3 if bad else 1,
        cavities=[o.Cavity(cavity_number=name) for name in "AB"],
    ),
    "pin-map-cavity": pin_map,
    "alias-scope": lambda o, bad: o.AliasIdentification(scope=None if bad else "CAD"),
    "installation-reference": instruction("InstallationInstruction"),
    "processing-reference": instruction("ProcessingInstruction"),
    "missing-sub-component": assembly,
    "node-name": named("node", "Node"),
    "segment-name": named("segment", "Segment"),
    "routing-name": named("routing", "Routing"),
    "dimension-name": named("dimension_specification", "DimensionSpecification"),
    "wire-number": wires,
    "cavity-number": lambda o, bad: o.Slot(
        cavities=[o.Cavity(cavity_number=name) for name in names(bad)]
    ),
    "text-per-language": lambda o, bad: o.Harness(
        localized_description=[
            o.LocalizedString(language_code=code)
            for code in ("De", "De" if bad else "En")
        ]
    ),
    "position-on-wire": lambda o, bad: o.Extremity(
        position_on_wire=1.5 if bad else 1.0
    ),
    "fixing-position": lambda o, bad: o.FixingAssignment(location=-0.1 if bad else 0.0),
    "protection-position": lambda o, bad: o.ProtectionArea(
        start_location=0.0, end_location=120.0 if bad else 1.0
    ),
    "routing-gap": gap,
    "mandatory-segments": mandatory,
    "folding-at-end": folding,
    "control-point-count": lambda o, bad: o.BSplineCurve(degree=2 if bad else 1),
    **foreign_case(
        "slot",
        "ConnectorOccurrence.slots SlotOccurrence.part",
        "part ConnectorHousing.slots Slot",
    ),
    **foreign_case(
        "cavity",
        "SlotOccurrence.cavities CavityOccurrence.part",
        "part Slot.cavities Cavity",
    ),
    **instance_cases(
        "core",
        "SpecialWireOccurrence.core_occurrence CoreOccurrence.part",
        "part GeneralWire.core Core",
    ),
}


@pytest.fixture(scope="module")
def completer(model_of, bindings):
    return Completer(model_of(RELEASE), bindings(RELEASE))


@pytest.fixture(scope="module")
def schema(schema_of):
    return schema_of(RELEASE)


@pytest.mark.slow
@pytest.mark.parametrize("bad", [False, True], ids=["kept", "broken"])
@pytest.mark.parametrize("rule", CASES)
def test_a_rule_fires_only_where_it_is_broken(
    bindings, completer, schema, tmp_path, rule, bad
):
    kbl = bindings(RELEASE)
    path = tmp_path / "case.kbl"
    kbl.dump(completer.document(CASES[rule](Maker(kbl), bad)), path)
    schema.assertValid(etree.parse(path))
    assert [problem.rule for problem in kbl.validate(path)].count(rule) == bad


def test_every_rule_of_the_profile_applies_and_has_a_case(model_of):
    assert set(bundled_profile("KBL").rules) == set(CASES)
    assert {rule.name for rule in model_of(RELEASE).rules} == set(CASES)


def test_two_nodes_with_one_id_are_found(bindings):
    problems = bindings("kbl/v24-sr1").validate(
        CASE_FILES / "rules/miss-kbl-node-id.kbl"
    )
    assert [problem.rule for problem in problems] == ["node-name"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [("legal-unused-cores.kbl", []), ("miss-core-left-out.kbl", ["missing-core"])],
)
def test_a_cable_has_its_unused_cores_too(bindings, name, expected):
    problems = bindings(RELEASE).validate(CASE_FILES / "rules" / name)
    assert [problem.rule for problem in problems] == expected


def test_a_placeholder_is_no_repeated_id(bindings):
    kbl = bindings(RELEASE)
    o = Maker(kbl)
    container = o.KBLContainer(node=[o.Node(id="/NULL"), o.Node(id="/NULL")])
    assert "node-name" not in {problem.rule for problem in kbl.validate(container)}


def test_real_files_keep_every_rule(bindings, documents):
    paths = sorted((documents / "kbl").iterdir())
    assert paths
    for path in paths:
        found = {problem.rule for problem in bindings("kbl/v24-sr1").validate(path)}
        assert found.isdisjoint(CASES)
