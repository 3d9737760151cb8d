import dataclasses

import pytest

import vecgen
from vecgen.spec.profiles.profile import read_profile


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "overlay.yaml").write_text(text)
        return read_profile(tmp_path / "overlay.yaml")

    return read


def test_a_rule_can_be_switched_off(read):
    assert read("rules: {r: off}").rules == {"r": None}


@pytest.mark.parametrize(
    "keys, field, expected",
    [
        ("", "on", "Part"),
        ("on: Wire", "on", "Wire"),
        ("", "severity", "error"),
        ("severity: warning", "severity", "warning"),
        ("", "minimum", 0),
        ("", "maximum", None),
        ("maximum: 2.5", "maximum", 2.5),
        ("when: {kind: [A, B]}", "when", (("kind", ("A", "B")),)),
    ],
)
def test_a_rule_has_the_given_values_or_their_defaults(read, keys, field, expected):
    text = f"rules: {{r: {{kind: range, from: Part.size, members: size, minimum: 0, {keys}}}}}"
    assert getattr(read(text).rules["r"], field) == expected


@pytest.mark.parametrize(
    "text, complaint",
    [
        ("rules: {a b: off}", "cannot name a rule"),
        ("rules: {r: of}", "pairs belong here"),
        ("rules: {r: {from: A}}", 'needs a "kind"'),
        ("rules: {r: {kind: key, from: A}}", 'needs "by"'),
        ("rules: {r: {kind: range, from: A, members: b}}", '"minimum" or "maximum"'),
        ("rules: {r: {kind: pattern, from: A, members: b, pattern: (}}", "no regular"),
        ("xml: {prefix: xs}", "a prefix is"),
        ("xml: {root: a b}", "not a name"),
        ("classes: {A: {members: {a b: {}}}}", "not a name"),
    ],
)
def test_a_flawed_entry_is_refused(read, text, complaint):
    with pytest.raises(vecgen.InputError, match=f"overlay.yaml:1: .*{complaint}"):
        read(text)


def test_a_counterpart_tells_no_classes_from_classes_left_open(read):
    crosswalk = read(
        "crosswalk: {KBL: {A: {classes: [X]}, B: {classes: []}, C: {}}}"
    ).crosswalk
    assert [crosswalk["kbl", name].classes for name in "ABC"] == [("X",), (), None]


def test_an_xml_attribute_is_an_optional_string_by_default(read):
    (facts,) = read("xml: {attributes: [{name: a}]}").attributes
    assert facts.attribute.xml_type == "string"
    assert not facts.attribute.required


def test_a_profile_cannot_be_changed_since_runs_share_it(read):
    profile = read("classes: {A: {members: {b: {ordered: true}}}}")
    member = profile.types["A"].members["b"]
    for item in (profile, profile.types["A"], member, member.ordered):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(item, dataclasses.fields(item)[0].name, None)
