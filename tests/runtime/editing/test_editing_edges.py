"""`copy` and `remove` on repeated definitions, IRIs and unions."""

import pytest

from tests.runtime.documents import new_content, new_part
from tests.support import build, class_page, write_pages


@pytest.mark.parametrize("spare_name", [None, "gram"])
def test_a_second_copy_changes_nothing_if_a_unit_is_defined_twice(bindings, spare_name):
    kbl = bindings("kbl/v24-sr1")
    gram = kbl.Unit(si_unit_name=kbl.SIUnitName.GRAM)
    spare = kbl.Unit(si_unit_name=kbl.SIUnitName.GRAM, unit_name=spare_name)
    clip = kbl.Fixing(
        part_number="F1",
        company_name="Co",
        version="1",
        abbreviation="F",
        description="clip",
        mass_information=kbl.NumericalValue(unit_component=gram, value_component=2.0),
    )
    source = kbl.KBLContainer(version_id="2.4 SR-1", fixing=[clip], unit=[gram, spare])
    into = kbl.KBLContainer(version_id="2.4 SR-1")
    first = kbl.copy(clip, source=source, into=into)
    before = kbl.dumps(into)
    assert kbl.copy(clip, source=source, into=into) is first
    assert kbl.dumps(into) == before
    clip.mass_information.value_component = 3.0
    with pytest.raises(kbl.EditError):
        kbl.copy(clip, source=source, into=into)


def parts(vec, *numbers_and_iris):
    made = [new_part(vec, n, immutable_global_iri=iri) for n, iri in numbers_and_iris]
    return new_content(vec, part_version=made)


def test_a_copy_in_another_document_keeps_its_iri(vec):
    source, into = parts(vec, ("1", "urn:a")), parts(vec, ("2", "urn:b"))
    for _ in range(2):
        vec.copy(source.part_version, source=source, into=into)
    iris = [part.immutable_global_iri for part in into.part_version]
    assert iris == ["urn:b", "urn:a"]


def test_a_duplicate_gets_no_iri(vec):
    content = parts(vec, ("1", "urn:a"))
    vec.copy(content.part_version[0], source=content, into=content)
    iris = [part.immutable_global_iri for part in content.part_version]
    assert iris == ["urn:a", None]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ([("1", "urn:a")], [("2", "urn:a")]),
        ([("1", "urn:a")], [("1", None), ("2", " urn:a")]),
        ([("1", "urn:a"), ("2", "urn:a")], []),
    ],
)
def test_an_iri_never_comes_to_name_two_objects(vec, ours, theirs):
    source, into = parts(vec, *ours), parts(vec, *theirs)
    before = vec.dumps(into)
    with pytest.raises(vec.EditError, match="immutable-global-iri 'urn:a'"):
        vec.copy(source.part_version, source=source, into=into)
    assert vec.dumps(into) == before


@pytest.fixture(scope="module")
def holders(tmp_path_factory):
    folder = tmp_path_factory.mktemp("holders")
    relations = [("Held_by", "Holder", "1..2", "1"), ("Pair", "Clip", "0..2", "0..*")]
    pages = write_pages(
        folder / "pages",
        class_page("KBL_container", standard="KBL", relations=relations),
        class_page("Holder", standard="KBL", stereotype="Selector"),
        class_page("Clip", standard="KBL", bases=["Holder"]),
        class_page("Tape", standard="KBL", bases=["Holder"]),
    )
    return build(pages, folder / "out", package="holders")


def container(kbl, **fields):
    return kbl.KBLContainer(version_id="9.0.0", **fields)


def test_remove_leaves_the_last_object_of_a_required_union(holders):
    content = container(holders, clip=[holders.Clip()], tape=[holders.Tape()])
    holders.remove(content.clip[0], content)
    with pytest.raises(holders.EditError, match=r"multiplicity is 1\.\.2"):
        holders.remove(content.tape[0], content)
    assert len(content.tape) == 1


def test_copy_does_not_overfill_a_union(holders):
    source = container(holders, clip=[holders.Clip()])
    into = container(holders, tape=[holders.Tape(), holders.Tape()])
    with pytest.raises(holders.EditError):
        holders.copy(source.clip, source=source, into=into)
    into.tape.pop()
    assert holders.copy(source.clip, source=source, into=into) == into.clip


def test_both_forms_warn_of_too_many_references(holders):
    clip = holders.Clip(xml_id="c")
    content = container(holders, clip=[clip], pair=[clip, clip])
    data, text = holders.to_dict(content), holders.dumps(content)
    data["Pair"].append("c")
    with pytest.warns(holders.ReadWarning, match="Pair holds 3"):
        assert len(holders.from_dict(data).pair) == 3
    with pytest.warns(holders.ReadWarning, match="Pair holds 3"):
        assert len(holders.loads(text.replace(b">c c<", b">c c c<")).pair) == 3
