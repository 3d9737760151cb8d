"""`vecgen convert`. The official schemas judge each result."""

import json
import re
import tarfile
import zipfile
from collections import Counter
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from lxml import etree

import vecgen
from tests.runtime.documents import Filler
from tests.support import (
    CASES,
    HARNESS,
    OFFLINE,
    cli,
)
from vecgen.spec.profiles.profile import bundled_profile

# These generate the bindings of nearly every release.
pytestmark = pytest.mark.slow

MULTICORE = CASES / "releases" / "multicore-1.1.3.vec"
CONSTRAINT = CASES / "releases" / "nested-constraint-2.0.1.vec"


def subjects(entries):
    return {entry.subject for entry in entries}


def path_of(tree):
    place = tree.docinfo.URL
    # On Windows, lxml turns the path into a URL.
    if place.startswith("file:"):
        place = url2pathname(urlsplit(place).path)
    return Path(place)


def values_by_owner(tree):
    return {
        node.get("id"): [
            child.text or "" for child in node.iterchildren("*") if not child.get("id")
        ]
        for node in tree.iter("*")
        if node.get("id")
    }


def assert_each_value_is_accounted_for(source, tree, report):
    """A value stays with its object, or the report names that object."""
    after = values_by_owner(tree)
    named = {entry.xml_id for entry in (*report.changes, *report.losses)}
    before = etree.parse(source)
    values = values_by_owner(before)
    for node in before.iter("*"):
        xml_id = node.get("id")
        if not xml_id or xml_id in named:
            continue
        kept = Counter(map(plain, after.get(xml_id, ())))
        if xml_id not in after or not Counter(map(plain, values[xml_id])) <= kept:
            # It has become part of its owner's custom property, or was a wrapper.
            assert any(
                above.get("id") in named
                for above in node.iterancestors()
                if above.getparent() is not None
            ), xml_id
    return after


def plain(text):
    try:
        return repr(float(text))
    except ValueError:
        return re.sub(r"(\.\d+?)0+(?=[Z+-])", r"\1", " ".join(text.split()))


@pytest.mark.parametrize(
    ("file", "to"),
    [
        ("vec/VEC113_sample.vec", "vec-2.2.0"),
        ("vec/multicore-snippet.xml", "vec-2.1.0"),
        ("vec/multicore-snippet.xml", "vec-1.1.3"),
        ("vec/routing-examples.vec", "vec-2.2.0"),
        ("vec/routing-examples.vec", "vec-2.0.1"),
        ("vec/coroflex-ti-9-2611-35.vec", "vec-2.2.0"),
        ("kbl/vobes_sample_kbl24_ksk_main_harness.kbl", "kbl-2.5.sr1"),
    ],
)
def test_a_real_file_converts_without_loss(convert, documents, file, to):
    report, tree = convert(documents / file, to)
    assert report.losses + report.needs == ()
    assert_each_value_is_accounted_for(documents / file, tree, report)


ANSWERS = {
    "CavityAddOn.type": "Contract",
    "LocalizedString.languageCode": "De",
    "PartRelation.relationType": "OneOfAll",
    "RobustnessProperties.hasRobustness": "true",
    "NURBSCurve.knots": "clamped",
}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("vec-1.1.1", "vec-1.1.2"),
        ("vec-1.1.1", "vec-2.0.2"),
        ("vec-1.1.2", "vec-1.1.1"),
        ("vec-1.1.2", "vec-1.2.2"),
        ("vec-1.2.2", "vec-1.1.2"),
        ("vec-2.0.2", "vec-1.1.1"),
        ("vec-2.2.0", "vec-1.2.2"),
        ("vec-1.1.3", "vec-1.2.0"),
        ("vec-1.1.3", "vec-2.1.0"),
        ("vec-1.2.0", "vec-2.0.0"),
        ("vec-2.0.0", "vec-2.0.1"),
        ("vec-2.0.1", "vec-2.2.0"),
        ("vec-2.1.0", "vec-2.0.1"),
        ("vec-2.1.0", "vec-1.1.3"),
        ("kbl-2.3.sr1", "kbl-2.4"),
        ("kbl-2.4", "kbl-2.5"),
        ("kbl-2.5", "kbl-2.3.sr1"),
        ("kbl-2.5", "kbl-2.5.sr1"),
        ("kbl-2.4.sr1", "kbl-2.5.sr1"),
        ("kbl-2.5.sr1", "kbl-2.4.sr1"),
    ],
)
def test_a_document_with_every_member_is_accounted_for(
    convert, bindings, model_of, tmp_path, old, new
):
    package, source = bindings(old), tmp_path / "all.xml"
    package.dump(Filler(model_of(old), package, 1).root, source)
    answers = ANSWERS if old < new and new >= "vec-1.2.0" else {}
    report, tree = convert(source, new, release=old, allow_loss=True, set=answers)
    after = assert_each_value_is_accounted_for(source, tree, report)
    assert len(after) > 0.5 * len(values_by_owner(etree.parse(source)))
    if answers:
        steps = bundled_profile("VEC").migrations
        asked = {subject for step in steps for subject in step.asks}
        # A random document need not hold the value that a `fill` step looks for.
        asked |= {step.source for step in steps if step.kind == "fill"}
        assert subjects(report.needs) <= asked


def test_cores_are_nested_and_the_zone_passes_a_release_that_cannot_hold_it(convert):
    report, tree = convert(MULTICORE, "vec-2.1.0")
    assert tree.xpath("//WireElement[Identification='top']/SubWireElement/@id") == [
        "WireElement_00008",
        "WireElement_00009",
    ]
    assert tree.xpath("//Zone[@id='Zone_00011']/Identification/text()") == ["engine"]
    assert vecgen.validate(path_of(tree), **OFFLINE).problems == ()
    _, back = convert(path_of(tree), "vec-1.1.3")
    assert not vecgen.compare(MULTICORE, path_of(back), **OFFLINE).fails()
    assert values_by_owner(back) == values_by_owner(etree.parse(MULTICORE))


def test_a_loss_writes_nothing_unless_it_is_allowed(convert):
    report, _ = convert(MULTICORE, "vec-1.2.0")
    (loss,) = report.losses
    assert (loss.subject, loss.xml_id, loss.line) == (
        "TopologySpecification.zone",
        "Zone_00011",
        36,
    )
    assert "'engine'" in loss.message
    assert report.fails()
    assert convert(MULTICORE, "vec-1.2.0", allow_loss=True)[0].losses == report.losses


def test_a_nested_constraint_moves_out_and_back(convert):
    _, tree = convert(CONSTRAINT, "vec-2.1.0")
    assert tree.xpath(
        "//Specification/ConfigurationConstraint/ConstrainedElements/text()"
    ) == ["TopologySegment_00007"]
    assert vecgen.validate(path_of(tree), **OFFLINE).problems == ()
    _, back = convert(path_of(tree), "vec-2.0.1")
    assert values_by_owner(back) == values_by_owner(etree.parse(CONSTRAINT))
    assert back.xpath("//TopologySegment/ConfigurationConstraint")


def test_a_language_is_asked_for_and_never_invented(convert, old_file):
    source = old_file(lambda o: o.PartVersion(preferred_use_case="doors"))
    report, _ = convert(source, "vec-2.1.0")
    assert (subjects(report.needs), report.losses) == (
        {"LocalizedString.languageCode"},
        (),
    )
    _, tree = convert(source, "vec-2.1.0", set={"LocalizedString.languageCode": "Fr"})
    assert tree.xpath("//PreferredUseCase/*/text()") == ["Fr", "doors"]
    report, tree = convert(source, "vec-2.1.0", allow_loss=True)
    assert "'doors'" in report.losses[0].message
    assert not tree.xpath("//PreferredUseCase")


@pytest.mark.parametrize(
    ("text", "where"),
    [(" 3 ", "//NumberOfSheets"), ("three", "//CustomProperty/Value")],
)
def test_what_cannot_be_parsed_is_kept_as_a_custom_property(
    convert, old_file, text, where
):
    report, tree = convert(
        old_file(lambda o: o.DocumentVersion(number_of_sheets=text)), "vec-2.0.0"
    )
    assert tree.xpath(f"{where}/text()") == [text.strip()]
    assert "DocumentVersion.numberOfSheets" in subjects(report.changes)


@pytest.mark.parametrize(
    ("degree", "form", "knots"),
    [
        (2, None, None),
        (2, "unclamped", [-2, -1, 0, 1, 2, 3, 4]),
        (2, "clamped", [0, 0, 0, 1, 2, 2, 2]),
        (1, None, [-1, 0, 1, 2, 3, 4]),
    ],
)
def test_a_curve_gets_the_knots_that_its_page_defines(
    convert, old_file, degree, form, knots
):
    source = old_file(
        lambda o: o.BSplineCurve(
            degree=degree, control_point=[o.CartesianPoint3D() for _ in range(4)]
        )
    )
    report, tree = convert(
        source, "vec-2.1.0", set={"NURBSCurve.knots": form} if form else {}
    )
    if knots is None:
        assert subjects(report.needs) == {"NURBSCurve.knots"}
    else:
        assert list(map(float, tree.xpath("//Knots/text()"))) == knots
        assert tree.xpath("//ControlPoint/Weight/text()") == ["1.0"] * 4


def test_a_housing_of_1_1_3_keeps_its_sealing_and_its_inserts(convert, old_file):
    def housing(o):
        part, insert = (
            o.PartVersion(part_number=number, primary_part_type="ConnectorHousing")
            for number in "12"
        )
        sealing = o.SealingClass(class_key="IP67")
        return o.ConnectorHousingSpecification(
            described_part=[part],
            sealing_class=[sealing],
            slot=[o.ModularSlot(allowed_inserts=[insert])],
        )

    _, tree = convert(old_file(housing), "vec-2.1.0", set=ANSWERS)
    (general,) = tree.xpath("//Specification[RobustnessProperties]")
    assert general.findtext("RobustnessProperties/ClassKey") == "IP67"
    assert general.find("PartRelation").get("id") == tree.findtext(".//AllowedInserts")
    assert vecgen.validate(path_of(tree), **OFFLINE).problems == ()


def test_a_flaw_of_the_input_is_a_loss_and_takes_along_what_needs_it(convert, tmp_path):
    source = tmp_path / "a.vec"
    source.write_text(
        HARNESS.read_text("utf-8").replace(">W1_core<", ">nothing<"), "utf-8"
    )
    assert convert(source, "vec-2.1.0")[0].fails()
    report, tree = convert(source, "vec-2.1.0", allow_loss=True)
    assert "dangling-reference" in report.losses[0].message
    assert {entry.xml_id for entry in report.losses} == {"W1_routing", "W1_path"}
    assert len(tree.xpath("//Routing")) == 3


def test_an_overlay_adds_a_step(convert, old_file, tmp_path):
    overlay = tmp_path / "ours.yaml"
    overlay.write_text(
        "migrations: [{from: WireProtectionRole.tapingDirection, kind: parse, values: {Left: FromEnd}}]"
    )
    source = old_file(lambda o: o.WireProtectionRole(taping_direction="Left"))
    assert convert(source, "vec-1.2.0")[1].xpath("//CustomProperty/Value/text()") == [
        "Left"
    ]
    assert convert(source, "vec-1.2.0", overlay=overlay)[1].xpath(
        "//TapingDirection/text()"
    ) == ["FromEnd"]


def test_an_archive_keeps_its_other_files(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.vecpackage", "w") as archive:
        archive.write(MULTICORE, "index.vec")
        archive.writestr("pictures/a.svg", "<svg/>")
    with tarfile.open(tmp_path / "a.tgz", "w:gz") as archive:
        archive.add(MULTICORE, "index.vec")
        archive.add(__file__, "notes.txt")
    for name in ("a.vecpackage", "a.tgz"):
        output = tmp_path / name.replace("a.", "b.")
        assert vecgen.convert(
            tmp_path / name, output, to="vec-2.1.0", **OFFLINE
        ).written
        files = vecgen.validate(output, **OFFLINE).files
        assert [(file.release, file.status) for file in files] == [
            ("vec-2.1.0", "valid"),
            (None, "skipped"),
        ]
    with zipfile.ZipFile(tmp_path / "b.vecpackage") as archive:
        assert archive.read("pictures/a.svg") == b"<svg/>"
    assert vecgen.convert(tmp_path / "a.tgz", tmp_path / "b.json", **OFFLINE).fails()


def test_without_a_release_only_the_form_changes(tmp_path):
    for source, output in ((HARNESS, "a.json"), ("a.json", "b.vec")):
        result = cli(
            "convert",
            source,
            "-o",
            output,
            "--release=excerpt",
            "--format=json",
            cwd=tmp_path,
        )
        assert result.returncode == 0
        assert json.loads(result.stdout) == {
            "from": "vec-2.1.0",
            "to": "vec-2.1.0",
            "changes": [],
            "losses": [],
            "needs": [],
            "written": True,
        }
    assert (tmp_path / "b.vec").read_bytes() == HARNESS.read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"set": {"CavityAddOn.typ": "Contract"}}, 'did you mean "type"'),
        ({"set": {"LocalizedString.languageCode": "German"}}, "is no literal"),
        ({"set": {"NURBSCurve.knots": "0 1"}}, "clamped or unclamped"),
        ({"to": "kbl-2.5.sr1"}, "cannot be converted to KBL"),
        ({"output": MULTICORE}, "never touched"),
    ],
)
def test_a_wrong_call_is_refused(tmp_path, options, message):
    with pytest.raises(vecgen.InputError, match=message):
        vecgen.convert(
            MULTICORE,
            **{"output": tmp_path / "b.vec", "to": "vec-2.1.0"} | options,
        )
    assert list(tmp_path.iterdir()) == []


def test_an_accessory_counts_twice_in_2_0_1_too(convert, old_file, bindings):
    def sketch(make):
        part = make.PartVersion()
        return make.PartRelation(accessory_part=[part, part])

    _, tree = convert(old_file(sketch, "vec/v200"), "vec-2.0.1")
    assert len(tree.findtext(".//AccessoryPart").split()) == 2
    # The page says that each such reference counts, though its table says Unique.
    vec = bindings("vec/v201")
    problems = vec.validate(vec.loads(etree.tostring(tree)))
    assert "not-unique" not in [problem.rule for problem in problems]


def test_a_sealing_class_is_not_given_to_a_part_that_lacks_it(convert, old_file):
    def sketch(o):
        parts = [
            o.PartVersion(part_number=number, primary_part_type="ConnectorHousing")
            for number in "12"
        ]
        sealed = o.ConnectorHousingSpecification(
            described_part=parts[:1], sealing_class=[o.SealingClass(class_key="IP67")]
        )
        other = o.ConnectorHousingSpecification(
            identification="b", described_part=parts[1:]
        )
        general = o.GeneralTechnicalPartSpecification(described_part=parts)
        return o.DocumentVersion(specification=[sealed, other, general])

    _, tree = convert(old_file(sketch), "vec-2.1.0", set=ANSWERS)
    assert not tree.xpath("//RobustnessProperties")
    assert tree.xpath("//CustomProperty//Value[. = 'IP67']")
    assert vecgen.validate(path_of(tree), **OFFLINE).problems == ()


def test_a_weight_that_is_kept_as_a_property_names_its_point(convert, old_file):
    def curve(o):
        points = [o.NURBSControlPoint(weight=weight) for weight in (1.0, 5.0, 1.0)]
        return o.NURBSCurve(degree=1, control_point=points)

    report, _ = convert(old_file(curve, "vec/v210"), "vec-1.1.3", allow_loss=True)
    assert any(
        "ControlPoint[1].Weight" in entry.subject and "5.0" in entry.message
        for entry in report.changes + report.losses
    )


@pytest.mark.parametrize(
    "step",
    [
        "{from: Nope.x, kind: rename, to: PartVersion.description}",
        "{from: FileBasedInstruction.location, kind: detach}",
    ],
)
def test_a_step_of_an_overlay_that_does_not_apply_is_reported(convert, tmp_path, step):
    (tmp_path / "ours.yaml").write_text(f"migrations: [{step}]")
    report, _ = convert(MULTICORE, "vec-2.1.0", overlay=tmp_path / "ours.yaml")
    assert "does not apply" in report.changes[0].message


def test_an_archive_does_not_get_the_name_of_another_kind(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.write(MULTICORE, "index.vec")
    with pytest.raises(vecgen.InputError, match="end the name in .zip"):
        vecgen.convert(tmp_path / "a.zip", tmp_path / "b.tgz", **OFFLINE)
    assert not (tmp_path / "b.tgz").exists()


def test_a_step_that_does_not_fit_its_members_is_refused(convert, tmp_path):
    (tmp_path / "ours.yaml").write_text(
        "migrations: [{from: FileBasedInstruction.location, kind: nest,"
        " to: WireElement.subWireElement, by: a, below: b}]"
    )
    with pytest.raises(vecgen.InputError, match="must contain objects"):
        convert(MULTICORE, "vec-2.1.0", overlay=tmp_path / "ours.yaml")
