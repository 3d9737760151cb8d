import gc
import gzip
import io
import os
import pickle
import tarfile
from pathlib import Path

import pytest
from lxml import etree

from tests.runtime.documents import NAMESPACE, PART, XSI, document, xml
from tests.support import CASES, run


def refusal(vec, data, **options):
    with pytest.raises(vec.ReadError) as caught:
        vec.loads(data, **options)
    return caught.value


def test_a_forward_reference_becomes_its_object(vec):
    content = vec.loads(xml(document("<ReferencedPart>\n p </ReferencedPart>"), PART))
    assert content.document_version[0].referenced_part == content.part_version
    assert content.part_version[0].primary_part_type is vec.PrimaryPartType.WIRE


def test_xsi_type_goes_by_namespace_and_not_by_prefix(vec):
    unit = '<Unit xmlns:v="{}" xmlns:s="{}" s:type="v:SIUnit" id="u"><SiUnitName>Gram</SiUnitName></Unit>'
    assert type(vec.loads(xml(unit.format(NAMESPACE, XSI))).unit[0]) is vec.SIUnit
    assert (
        refusal(vec, xml(unit.format("urn:other", XSI))).problems[0].rule
        == "unknown-type"
    )


@pytest.mark.parametrize(
    "declared, codec",
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-8", "utf-16"),
        ("ISO-8859-1", "latin-1"),
        ("windows-1252", "cp1252"),
        ("GB18030", "gb18030"),
        ("UTF-32", "utf-32"),
    ],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_encodings_and_gzip_are_read(vec, declared, codec, pack):
    name = "Größe" + "€" * (codec != "latin-1")
    text = f'<?xml version="1.0" encoding="{declared}"?>' + xml(
        f"<GeneratingSystemName>{name}</GeneratingSystemName>"
    )
    assert (
        vec.load(io.BytesIO(pack(text.encode(codec)))).generating_system_name
        == name
        == vec.loads(text).generating_system_name
    )


def test_a_string_keeps_its_spaces_through_cdata_comments_and_instructions(vec):
    content = vec.loads(
        xml(
            "<?a b?><GeneratingSystemName> a<!-- no --><![CDATA[<b>]]>&#13;\n</GeneratingSystemName>"
        )
    )
    assert content.generating_system_name == " a<b>\r\n"


def test_an_open_enumeration_keeps_an_unknown_literal(vec):
    assert (
        vec.loads(xml(document("<DocumentType>Ours</DocumentType>")))
        .document_version[0]
        .document_type
        == "Ours"
    )


FLAWED = xml(
    document("<Colour><Deep/></Colour>", "d1"),
    document("<NumberOfSheets>1_0</NumberOfSheets>", "d2"),
    document("<CompanyName>again</CompanyName>", "d3"),
    document("<ReferencedPart>p gone</ReferencedPart>", "d4"),
    document("", "d4"),
    document('<Specification id="s" xsi:type="v:Nope"/>', "d5"),
    '<PartVersion id="q"><CompanyName>c</CompanyName><PartVersion>a</PartVersion><PrimaryPartType>Nope</PrimaryPartType></PartVersion>',
    document("loose text", "d6"),
    PART,
    version="2.0.0",
)


def test_one_error_lists_every_problem_with_its_line(vec, tmp_path):
    (tmp_path / "a.vec").write_text(FLAWED)
    with pytest.raises(vec.ReadError) as caught:
        vec.load(tmp_path / "a.vec")
    error = pickle.loads(pickle.dumps(caught.value))
    assert [(each.line, each.rule) for each in error.problems] == [
        (3, "unknown-element"),
        (4, "bad-value"),
        (5, "repeated-element"),
        (6, "dangling-reference"),
        (7, "duplicate-id"),
        (8, "unknown-type"),
        (9, "unknown-literal"),
        (9, "missing-required"),
        (10, "stray-text"),
    ]
    assert "a.vec:4: error: NumberOfSheets '1_0' is not an integer" in str(error)
    assert "VEC 2.0.0, and these bindings are for 2.1.0" in str(error)


def test_lenient_returns_the_rest_and_warns_of_each_loss(vec):
    with pytest.warns(vec.ReadWarning) as warned:
        content = vec.loads(FLAWED, lenient=True)
    assert "[other-version]" in str(warned[0].message)
    assert len(warned[1:]) == 9
    assert warned[0].filename == __file__
    assert [each.xml_id for each in content.document_version[3].referenced_part] == [
        "p"
    ]
    assert (
        len(content.document_version),
        content.document_version[2].company_name,
    ) == (7, "c")


def test_a_reference_to_the_wrong_class_is_kept_with_a_warning(vec):
    filler = [document(xml_id=f"f{number}") for number in range(2000)]
    with pytest.warns(
        vec.ReadWarning,
        match=":2004: ReferencedPart refers to d, a DocumentVersion; it must be a PartVersion",
    ):
        last = vec.loads(
            xml(*filler, document("\n<ReferencedPart>d</ReferencedPart>"))
        ).document_version[-1]
    assert last.referenced_part == [last]


def test_a_valid_date_that_python_cannot_hold_survives_as_text(vec):
    with pytest.warns(vec.ReadWarning, match="kept"):
        content = vec.loads(
            xml("<DateOfCreation>12345-01-01T00:00:00</DateOfCreation>")
        )
    assert b">12345-01-01T00:00:00<" in vec.dumps(content)


@pytest.mark.parametrize(
    "data, rule",
    [
        ("", "malformed-xml"),
        (xml()[:-5], "malformed-xml"),
        (b'<?xml version="1.0" encoding="nope"?><a/>', "malformed-xml"),
        ("<html/>", "unknown-element"),
        ('<!DOCTYPE a [<!ENTITY b SYSTEM "other.xml">]>' + xml(), "doctype"),
        (xml("<a>" * 100_000), "too-deep"),
        (gzip.compress(xml().encode())[:-9], "unreadable-file"),
        (gzip.compress(xml(" " * 40_000_000).encode()), "too-large"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_at_all_is_refused_even_when_lenient(vec, data, rule):
    assert rule in {each.rule for each in refusal(vec, data, lenient=True).problems}
    assert gc.isenabled()


def test_a_pipe_that_gives_a_byte_at_a_time_is_read(vec):
    class Pipe:
        data = io.BytesIO(gzip.compress(xml(PART).encode()))

        def read(self, size):
            return self.data.read(1)

    assert vec.load(Pipe()).part_version[0].xml_id == "p"


def test_a_gzip_stream_from_a_pipe_is_read_though_it_claims_that_it_can_seek(vec):
    read_end, write_end = os.pipe()
    os.write(write_end, gzip.compress(FLAWED.encode()))
    os.close(write_end)
    with (
        open(read_end, "rb") as pipe,
        gzip.open(pipe) as unpacked,
        pytest.raises(vec.ReadError) as caught,
    ):
        vec.load(unpacked)
    assert len(caught.value.problems) == 9


def test_a_member_of_a_streamed_tar_is_read(vec):
    data = xml(PART).encode()
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        entry = tarfile.TarInfo("a.vec")
        entry.size = len(data)
        archive.addfile(entry, io.BytesIO(data))
    packed.seek(0)
    with tarfile.open(fileobj=packed, mode="r|") as archive:
        content = vec.load(archive.extractfile(archive.next()))
    assert content.part_version[0].xml_id == "p"


@pytest.mark.skipif(
    not hasattr(os, "set_blocking"), reason="Windows has it from Python 3.12 on"
)
def test_a_stream_that_has_no_data_ready_is_not_taken_for_an_ended_one(vec):
    read_end, write_end = os.pipe()
    os.set_blocking(read_end, False)
    with (
        open(read_end, "rb", buffering=0) as pipe,
        open(write_end, "wb"),
        pytest.raises(BlockingIOError),
    ):
        vec.load(pipe)


@pytest.mark.parametrize("name", ["stylesheet-encoding.vec", "utf32le.vec"])
def test_the_encoding_is_found_as_libxml2_finds_it(bindings, name):
    path = CASES / "xml" / name
    expected = etree.fromstring(path.read_bytes()).findtext("CustomProperty/Value")
    assert bindings("vec/v210").load(path).custom_property[0].value == expected


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("start", ["", "\n", "\ufeff"])
def test_a_wide_encoding_needs_neither_mark_nor_declaration(vec, codec, start):
    text = start + xml("<GeneratingSystemName>Müller</GeneratingSystemName>")
    assert vec.loads(text.encode(codec)).generating_system_name == "Müller"


def load_large_file(vec, folder, before, after):
    """In a process of its own, since a full collection takes seconds in that of the tests."""
    file = folder / "large.vec"
    parts = (PART.replace('"p"', f'"p{number}"') for number in range(8000))
    file.write_text(xml(*parts), "utf-8")
    code = f"import gc, sys, vec_2_1_0; {before}; content = vec_2_1_0.load(sys.argv[1]); {after}"
    return run("-c", code, file, cwd=Path(vec.__file__).parents[1]).stdout.split()


def test_a_large_load_leaves_the_collector_as_it_was(vec, tmp_path):
    # Some Pythons freeze objects of their own at start-up.
    before = "gc.unfreeze()"
    after = "print(gc.isenabled(), gc.get_freeze_count(), content.part_version[0] in gc.get_objects(2))"
    assert load_large_file(vec, tmp_path, before, after) == ["True", "0", "True"]


def test_objects_that_the_program_froze_stay_frozen(vec, tmp_path):
    after = "print(gc.get_freeze_count() > 0)"
    assert load_large_file(vec, tmp_path, "gc.freeze()", after) == ["True"]
