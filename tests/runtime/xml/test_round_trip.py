import re
from datetime import datetime

import pytest
from lxml import etree

from tests.runtime.documents import (
    XSI,
    Filler,
    data_of,
    new_content,
    new_document,
    new_part,
)
from tests.support import (
    CASES,
    RELEASES,
)

# Some real files state another version than their schema has, and so may a random one.
pytestmark = pytest.mark.filterwarnings("ignore:.*other-version")

FILES = {
    "vec/VEC113_sample.vec": "vec/v113",
    "vec/VEC120_sample.vec": "vec/v120",
    "vec/multicore-snippet.xml": "vec/v120",
    "vec/VEC200_sample.vec": "vec/v200",
    "vec/routing-examples.vec": "vec/v210",
    "kbl/vobes_sample_kbl24_battery_plus_cable.kbl": "kbl/v24-sr1",
    "kbl/vobes_sample_kbl24_ksk_main_harness.kbl": "kbl/v24-sr1",
    "kbl/vobes_sample_kbl24_mit_sicherungstraeger.kbl": "kbl/v24-sr1",
}


def xml_data(data):
    """What a file says, with numbers and dates by value and a type named even where it is the declared one."""

    def value(text):
        try:
            return float(text)
        except ValueError:
            is_moment = re.match(r"\d{4}-\d\d-\d\dT", text)
            return datetime.fromisoformat(text).isoformat() if is_moment else text

    return [
        (
            node.tag,
            len(node.findall("*")),
            {key: each for key, each in node.attrib.items() if XSI not in key},
            None if node.get("id") else value(node.text or ""),
        )
        for node in etree.fromstring(data).iter("*")
    ]


@pytest.mark.filterwarnings("ignore:.*(reference-type|multiplicity)")
@pytest.mark.parametrize("file, name", FILES.items())
def test_a_real_file_keeps_its_data_and_stays_valid(
    bindings, documents, file, name, schema_of
):
    vec, original = bindings(name), (documents / file).read_bytes()
    written = vec.dumps(vec.loads(original))
    schema_of(name).assertValid(etree.fromstring(written))
    assert xml_data(written) == xml_data(original)
    assert data_of(vec.loads(written)) == data_of(vec.loads(original))


@pytest.mark.parametrize(
    "file, name", [("VEC113_sample.vec", "vec/v120"), ("VEC200_sample.vec", "vec/v210")]
)
def test_an_older_file_loads_if_it_uses_nothing_that_changed(
    bindings, documents, file, name
):
    assert (
        bindings(name).load(documents / "vec" / file).part_version[0].part_number
        == "123_456_789"
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", RELEASES)
def test_every_class_and_member_is_written_validly_and_read_back(
    bindings, model_of, name, schema_of
):
    vec, model = bindings(name), model_of(name)
    schema = schema_of(name)
    # In 1.x the official schema gives these two classes another base than their pages do.
    drift = {
        (owner, each.name)
        for owner in ("HousingComponent", "PinComponent")
        if "v1" in name
        for each in model["ConfigurableElement"].members
    }
    covered = set()
    for seed in range(2):
        filler = Filler(model, vec, seed, drift)
        written = vec.dumps(filler.root)
        schema.assertValid(etree.fromstring(written))
        # UTF-16 takes the way through expat, and UTF-8 the short cut.
        for data in (written, written.decode().encode("utf-16")):
            assert data_of(vec.loads(data), ids=False) == data_of(
                filler.root, ids=False
            )
        for owner, objects in filler.made.items():
            covered.add(owner)
            covered |= {
                (owner, member.name)
                for member in model.members(owner)
                for each in objects
                if getattr(each, filler.names.field(member)) not in (None, [])
            }
    # In 1.2.0 TopologyZoneSpecification lacks its base, so no valid document can hold a zone.
    homeless = [
        "TopologyZoneSpecification",
        "TopologyZone",
        "ZoneAssignment",
        "ZoneCoverage",
    ] * ("v120" in name)
    concrete = [
        each.name
        for each in model.classes
        if not each.abstract and each.name not in homeless
    ]
    drift |= {
        (owner, member.name)
        for owner in concrete
        for member in model.members(owner)
        if member.type in homeless
    }
    wanted = {
        *concrete,
        *(
            (owner, member.name)
            for owner in concrete
            for member in model.members(owner)
        ),
    }
    assert wanted - covered == drift


def test_a_document_built_with_the_excerpt_is_valid_vec(vec, schema_of):
    gram, part = vec.SIUnit(si_unit_name=vec.SiUnitName.GRAM), new_part(vec)
    mass = vec.MassInformation(
        value=vec.NumericalValue(unit_component=gram, value_component=2)
    )
    sheet = vec.GeneralTechnicalPartSpecification(
        identification="s", described_part=[part], mass_information=[mass]
    )
    content = new_content(
        vec,
        part_version=[part],
        unit=[gram],
        document_version=[new_document(vec, specification=[sheet])],
    )
    schema_of("vec/v210", strict=True).assertValid(etree.fromstring(vec.dumps(content)))


def test_a_later_version_is_written_back_as_it_came(bindings):
    vec = bindings("vec/v210")
    path = CASES / "releases" / "plain-2.2.0.vec"
    with pytest.warns(vec.ReadWarning) as caught:
        content = vec.load(path, lenient=True)
    assert "(kept)" in str(caught[-1].message)
    assert b"<VecVersion>2.2.0</VecVersion>" in vec.dumps(content)
    content.vec_version = "2.2.0"
    with pytest.raises(vec.WriteError):
        vec.dumps(content)
