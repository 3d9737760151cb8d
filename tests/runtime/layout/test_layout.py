"""With `keep_layout`, writing changes only what the program has changed."""

import copy
import difflib
import random
import re
import zipfile
from contextlib import suppress

import pytest
from lxml import etree

from tests.runtime.documents import NAMESPACE, XSI, data_of, new_document, new_part
from tests.support import CASES, HARNESS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PLAIN = HARNESS.read_text("utf-8")
REAL = {
    "vec/routing-examples.vec": "vec/v210",
    "vec/coroflex-ti-9-2611-35.vec": "vec/v210",
    "vec/multicore-snippet.xml": "vec/v120",
    "kbl/vobes_sample_kbl24_battery_plus_cable.kbl": "kbl/v24-sr1",
    "kbl/vobes_sample_kbl24_mit_sicherungstraeger.kbl": "kbl/v24-sr1",
}


def declared(text, encoding):
    return text.replace("UTF-8", encoding).encode(encoding, "xmlcharrefreplace")


def tabs(text):
    return re.sub(r"(?m)^(  )+", lambda found: "\t" * (len(found[0]) // 2), text)


def remarks(text):
    text = text.replace("?>\n", "?>\n<?exporter v='1'?>\n<!-- <PartVersion> -->\n", 1)
    return re.sub(r"(</\w+>)\n", r"\1 <!-- </Cavity> -->\n<?note a > b?>\n", text)


def default_namespace(text):
    text = text.replace("<vec:VecContent", f'<VecContent xmlns="{NAMESPACE}"')
    text = text.replace("</vec:VecContent", "</VecContent")
    return re.sub(r"(?m)^  <(\w+)", r'  <\1 xmlns=""', text)


SPELLINGS = {
    "plain": PLAIN.encode(),
    "crlf-tabs": tabs(PLAIN).replace("\n", "\r\n").encode(),
    "one-line": re.sub(r">\s+<", "><", PLAIN).encode(),
    "single-quotes": PLAIN.replace('"', "'").encode(),
    "prefixes": PLAIN.replace("vec:", "n:")
    .replace(":vec=", ":n=")
    .replace("xsi:", "i:")
    .replace(":xsi=", ":i=")
    .encode(),
    "type-first": re.sub(r'( id="\w+")( xsi:type="[^"]+")', r"\2\1", PLAIN).encode(),
    "remarks": remarks(PLAIN).encode(),
    "numbers": PLAIN.replace(">800.0<", "> 8E2 <")
    .replace(">A<", "><![CDATA[A]]><")
    .encode(),
    "default-namespace": default_namespace(PLAIN).encode(),
    "latin-1": declared(PLAIN, "ISO-8859-1"),
    "utf-16": b"\xfe\xff" + PLAIN.replace("UTF-8", "UTF-16").encode("utf-16-be"),
    "marked": b"\xef\xbb\xbf" + PLAIN.encode(),
}


def changed_lines(before, after):
    lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=0)
    return [line for line in list(lines)[2:] if not line.startswith("@@")]


def edit_randomly(package, content, chance):
    """Make one change that leaves the document fit to write."""
    objects = list(package.walk(content))
    element = chance.choice(objects)
    member = chance.choice(package.members(element) or package.members(content))
    if not hasattr(element, member.name):
        return
    held, (lower, upper) = getattr(element, member.name), member.bounds
    action = chance.choice(["set", "set", "remove", "duplicate", "rename", "shuffle"])
    if action == "rename":
        element.xml_id = chance.choice([None, f"new{chance.getrandbits(40)}"])
    elif action in ("remove", "duplicate") and element is not content:
        with suppress(package.EditError):
            if action == "remove":
                package.remove(element, content)
            else:
                package.copy(element, source=content, into=content)
    elif action == "shuffle" and upper != 1:
        chance.shuffle(held)
    elif member.type in (str, float, bool) and "version" not in member.name:
        choices = {
            str: ["", "a & <b>\n€'", " x "],
            float: [0.5, 1e300],
            bool: [True, False],
        }
        value = chance.choice(choices[member.type])
        if upper == 1:
            setattr(
                element, member.name, chance.choice([value, value if lower else None])
            )
        elif len(held) != upper:
            held.insert(chance.randint(0, len(held)), value)
    elif member.kind == "reference" and upper != 1:
        targets = [other for other in objects if isinstance(other, member.type)]
        held += chance.sample(targets, min(len(targets), 1))


def assert_edits_come_out_as_in_a_plain_dump(package, data, seed, schema=None):
    content, chance = package.loads(data, keep_layout=True), random.Random(seed)
    for _ in range(chance.choice([3, 12, 40])):
        edit_randomly(package, content, chance)
    written = package.dumps(content)
    plain = package.dumps(copy.copy(content))
    assert data_of(package.loads(written)) == data_of(package.loads(plain))
    if schema:
        schema.assertValid(etree.fromstring(written))
    for markup in (b"<!--", b"<?"):
        assert markup in written or markup not in data


@pytest.mark.slow
@pytest.mark.parametrize("name", SPELLINGS)
def test_any_spelling_is_kept_and_takes_edits(vec, name):
    data = SPELLINGS[name]
    content = vec.loads(data, keep_layout=True)
    assert vec.dumps(content) == data
    content.part_version[0].part_number = "H-401"
    codec = "utf-16-be" if name == "utf-16" else "ascii"
    old, new = (f"<PartNumber>H-40{digit}<".encode(codec) for digit in "01")
    assert vec.dumps(content) == data.replace(old, new)
    for seed in range(8):
        assert_edits_come_out_as_in_a_plain_dump(vec, data, seed)


@pytest.mark.parametrize(("file", "name"), REAL.items())
def test_random_edits_of_real_files_stay_valid(
    bindings, documents, file, name, schema_of
):
    package, data = bindings(name), (documents / file).read_bytes()
    assert package.dumps(package.loads(data, keep_layout=True)) == data
    schema = schema_of(name)
    for seed in range(6):
        assert_edits_come_out_as_in_a_plain_dump(package, data, seed, schema)


def test_one_part_number_is_one_line_of_the_main_harness(bindings, documents):
    kbl = bindings("kbl/v24-sr1")
    data = (documents / "kbl/vobes_sample_kbl24_ksk_main_harness.kbl").read_bytes()
    content = kbl.loads(data, keep_layout=True)
    content.general_wire[3].part_number = "changed"
    pairs = zip(data.split(b"\n"), kbl.dumps(content).split(b"\n"), strict=True)
    assert [new.strip() for old, new in pairs if old != new] == [
        b"<Part_number>changed</Part_number>"
    ]


@pytest.mark.parametrize(
    "name", ["crlf-tabs", "one-line", "single-quotes", "prefixes", "type-first"]
)
def test_an_added_object_takes_the_style_of_its_neighbours(vec, name):
    """The file without its last document gets it back as it was."""
    data = SPELLINGS[name]
    full = vec.loads(data)
    tag = "DocumentVersion"
    start = re.search(rf"\s*<{tag} id=.harness\W".encode(), data).start()
    end = data.rindex(f"</{tag}>".encode()) + len(tag) + 3
    content = vec.loads(data[:start] + data[end:], keep_layout=True)
    added = vec.copy(full.document_version[-1], source=full, into=content)
    for ours, theirs in zip(
        vec.walk(added), vec.walk(full.document_version[-1]), strict=True
    ):
        ours.xml_id = theirs.xml_id
    assert vec.dumps(content) == data


def test_a_removed_object_leaves_no_line_and_keeps_the_comments_beside_it(vec):
    text = PLAIN.replace(
        '      <Routing id="W4', '      <!-- why -->\n      <Routing id="W4'
    )
    content = vec.loads(text, keep_layout=True)
    vec.remove(vec.Index(content).by_id("W4_routing"), content)
    written = vec.dumps(content).decode()
    assert [line[0] for line in changed_lines(text, written)] == ["-"] * 6
    assert "<!-- why -->" in written


def test_the_comment_after_a_removed_object_stays_on_its_own_line(vec):
    head, tag, tail = PLAIN.rpartition("</Routing>")
    content = vec.loads(f"{head}{tag} <!-- old -->{tail}", keep_layout=True)
    vec.remove(vec.Index(content).by_id("W4_routing"), content)
    assert b"</Routing>\n      <!-- old -->\n" in vec.dumps(content)


def test_what_a_lenient_load_passed_over_stays(vec):
    unknown = '<Unit id="own" xsi:type="vec:VendorUnit"/>\n'
    text = PLAIN.replace("</vec:VecContent>", f"{unknown}</vec:VecContent>")
    content = vec.loads(text, lenient=True, keep_layout=True)
    content.unit[0].exponent = 3
    assert unknown in vec.dumps(content).decode()


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "no-such-encoding"])
def test_a_str_that_its_declared_encoding_cannot_hold_keeps_its_values(vec, encoding):
    text = PLAIN.replace("UTF-8", encoding).replace(">A<", "><![CDATA[5 €]]><")
    written = vec.dumps(vec.loads(text, keep_layout=True))
    assert etree.fromstring(written).findtext("PartVersion/PartVersion") == "5 €"


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16"])
def test_a_str_with_a_byte_order_mark_is_written_with_one(vec, encoding):
    text = PLAIN.replace("UTF-8", encoding)
    written = vec.dumps(vec.loads(f"\ufeff{text}", keep_layout=True))
    assert written == text.encode("utf-8-sig" if encoding == "UTF-8" else encoding)


def test_a_character_that_a_codec_would_change_is_escaped(vec):
    content = vec.loads(declared(PLAIN, "Shift_JIS"), keep_layout=True)
    content.part_version[0].part_number = "¥100"
    assert vec.loads(vec.dumps(content)).part_version[0].part_number == "¥100"


def test_editing_an_archive_keeps_its_other_files(vec, tmp_path):
    path = tmp_path / "a.vecpackage"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("index.vec", PLAIN)
        archive.writestr("sheet.svg", "<svg/>")
    before = path.read_bytes()
    content = vec.load(path, keep_layout=True)
    vec.dump(content, path)
    assert path.read_bytes() == before
    content.part_version[0].part_number = "changed"
    vec.dump(content, path)
    with zipfile.ZipFile(path) as archive:
        assert archive.read("sheet.svg") == b"<svg/>"
        assert len(changed_lines(PLAIN, archive.read("index.vec").decode())) == 2


def test_an_archive_without_a_main_document_is_not_replaced(vec, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("sheet.svg", "<svg/>")
    with pytest.raises(vec.WriteError, match="would replace an archive"):
        vec.dump(vec.load(HARNESS), tmp_path / "a.zip")
    assert zipfile.is_zipfile(tmp_path / "a.zip")


def test_a_missing_prefix_is_declared_and_an_empty_tag_opened(vec):
    head = f'<VecContent xmlns="{NAMESPACE}" id="r"><VecVersion xmlns="">2.1.0</VecVersion>'
    content = vec.loads(f"{head}</VecContent>", keep_layout=True)
    topology = vec.TopologySpecification(identification="t")
    content.document_version.append(new_document(vec, specification=[topology]))
    written = vec.dumps(content)
    assert written.startswith(head.encode())
    assert XSI.encode() in written
    assert type(vec.loads(written).document_version[0].specification[0]) is type(
        topology
    )


def test_what_a_lenient_load_drops_stays_in_the_file(vec):
    text = PLAIN.replace("<PartNumber>H-400", "<Own>x</Own><PartNumber>H-400")
    content = vec.loads(text, lenient=True, keep_layout=True)
    content.part_version[0].part_version = "B"
    assert changed_lines(text, vec.dumps(content).decode()) == [
        "-    <PartVersion>A</PartVersion>",
        "+    <PartVersion>B</PartVersion>",
    ]


def test_a_deep_copy_has_the_layout_and_a_bad_edit_is_refused(vec, tmp_path):
    path = CASES / "xml" / "stylesheet-encoding.vec"
    content = copy.deepcopy(vec.load(path, keep_layout=True, lenient=True))
    vec.dump(content, tmp_path / "a.vec")
    assert (tmp_path / "a.vec").read_bytes() == path.read_bytes()
    content.part_version.append(new_part(vec, number=None))
    with pytest.raises(vec.WriteError):
        vec.dumps(content)
