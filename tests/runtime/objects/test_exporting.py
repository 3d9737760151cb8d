"""What the author of an exporter meets: versions, subclasses, and numbers of other kinds."""

import copy
import dataclasses
import io
import re
import sys
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
from lxml import etree

from tests.runtime.documents import new_document, new_part, xml
from tests.support import CASES


@pytest.fixture
def vec(bindings):
    return bindings("vec-2.1.0")


@pytest.mark.parametrize("release", ["vec-1.1.3", "vec-2.2.0", "kbl-2.4.sr1"])
def test_the_version_defaults_to_the_release(bindings, schema_of, release):
    package = bindings(release)
    root = getattr(package, "VecContent", None) or package.KBLContainer
    data = package.dumps(root())
    schema_of(release).assertValid(etree.fromstring(data))
    assert release[4:].replace(".sr", " SR-").encode() in data


def test_a_file_must_still_state_its_version(vec):
    with pytest.raises(vec.ReadError, match="lacks the required VecVersion"):
        vec.loads(re.sub("<VecVersion>.*</VecVersion>", "", xml()))


def test_dump_warns_of_another_release_at_the_users_line(vec, bindings):
    with pytest.warns(
        vec.WriteWarning, match="VEC 2.0.2, and these bindings are for 2.1.0"
    ) as caught:
        vec.dump(vec.VecContent(vec_version=vec.VecVersion.V2_0_2), io.BytesIO())
    assert caught[0].filename == __file__
    kbl = bindings("kbl-2.5.sr1")
    with pytest.warns(kbl.WriteWarning, match="leave out version_id"):
        kbl.dumps(kbl.KBLContainer(version_id="2.4"))
    kbl.dumps(kbl.KBLContainer(version_id="2.5"))


def test_a_fragment_shows_what_it_cannot_write(vec):
    data = vec.dumps(new_part(vec, 4711, description=["--><a/>"], company_name=None))
    root = etree.fromstring(data)
    number, description = (each.text for each in root.itersiblings())
    assert "PartNumber 4711 is not a str" in number + description
    assert "<a/>" in number + description and root.find("PartNumber") is None


def tube(vec, value, unit=None):
    unit = unit or vec.SIUnit(si_unit_name=vec.SiUnitName.METRE)
    length = vec.NumericalValue(unit_component=unit, value_component=value)
    specification = vec.TubeSpecification(identification="t", length=length)
    return vec.VecContent(
        unit=[unit], document_version=[new_document(vec, specification=[specification])]
    )


@pytest.mark.parametrize(
    "value, plain",
    [
        (numpy.int64(80), 80),
        (numpy.float32(0.1), 0.1),
        (numpy.float64(0.1), 0.1),
        (Decimal("0.1"), 0.1),
        (Decimal("-Infinity"), float("-inf")),
        (Fraction(1, 4), 0.25),
    ],
)
def test_a_number_of_any_kind_is_written_like_a_float(vec, value, plain):
    ours, expected = tube(vec, value), tube(vec, plain)
    assert vec.dumps(ours) == vec.dumps(expected)
    assert repr(vec.to_dict(ours)) == repr(vec.to_dict(expected))
    assert vec.validate(ours) == []
    assert {each.status for each in vec.compare(ours, expected)} == {"unchanged"}
    assert str(ours.document_version[0].specification[0].length) == f"{plain} m"


def test_integers_and_booleans_of_numpy_are_written_and_checked(vec):
    unit = vec.SIUnit(si_unit_name=vec.SiUnitName.METRE, exponent=numpy.int8(2))
    content = tube(vec, 1, unit)
    content.document_version[0].specification[0].is_slit = numpy.bool_(False)
    assert b"<Exponent>2<" in vec.dumps(content) and b"<IsSlit>false<" in vec.dumps(
        content
    )
    assert (
        vec.to_dict(content)["documentVersion"][0]["specification"][0]["isSlit"]
        is False
    )
    (problem,) = vec.validate(vec.WireEnd(position_on_wire=Decimal(2)))
    assert problem.rule == "position-on-wire"
    for wrong in (1j, numpy.bool_(True), Decimal("sNaN"), "1"):
        with pytest.raises(vec.WriteError, match="is not a float"):
            vec.dumps(tube(vec, wrong))


def test_a_subclass_keeps_its_class_and_fields_and_compares_by_identity(
    vec, monkeypatch
):
    @dataclasses.dataclass(kw_only=True)
    class Noted(vec.PartVersion):
        notes: list[str] = dataclasses.field(default_factory=list)

    class Slotted(vec.PartVersion):
        __slots__ = ("label",)

    key = {"company_name": "c", "part_version": "a", "primary_part_type": "Wire"}
    noted, slotted = Noted(part_number="1", notes=["mine"], **key), Slotted(
        part_number="2", **key
    )
    slotted.label = "mine"
    assert noted != Noted(part_number="1", notes=["mine"], **key)
    source, into = vec.VecContent(part_version=[noted, slotted]), vec.VecContent()
    for copies in (
        vec.copy([noted, slotted], source=source, into=into),
        copy.deepcopy(source).part_version,
    ):
        assert list(map(type, copies)) == [Noted, Slotted]
        assert (copies[0].notes, copies[1].label) == (["mine"], "mine")
        assert copies[0].notes is not noted.notes
    plain = vec.loads(vec.dumps(into))
    assert vec.copy(noted, source=source, into=plain) is plain.part_version[0]


def test_a_deprecated_class_is_marked(vec, model_of):
    for each in model_of("vec-2.1.0").classes:
        is_marked = "__deprecated__" in vars(getattr(vec, each.name, vec.Element))
        assert is_marked == bool(each.deprecation), each.name


def test_the_exporter_of_one_wire_needs_only_adopt(
    vec, schema_of, tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "vec", vec)
    monkeypatch.chdir(tmp_path)
    code = (CASES / "bindings" / "one_wire.py").read_text("utf-8")
    with pytest.raises(vec.WriteError) as caught:
        exec(code, {})
    assert len(caught.value.problems) == 6
    exec(code.replace("vec.dump(", "vec.adopt(content); vec.dump("), {})
    schema_of("vec-2.1.0").assertValid(etree.parse("one.vec"))


def test_subclasses_and_numbers_print_what_is_right(vec, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "vec_2_1_0", vec)
    exec(
        (CASES / "bindings" / "subclasses_and_numbers.py").read_text("utf-8"),
        {"__name__": __name__},
    )
    answers = re.findall(r": (\S+)   \(right", capsys.readouterr().out)
    assert answers[0].isdigit() and answers[1:] == ["Labelled", *["b'80.0'"] * 3]
