import gzip
import io
import re
from datetime import datetime, timedelta, timezone

import pytest

from tests.runtime.documents import new_content, new_document, new_part


def test_ids_are_kept_and_new_ones_are_unique_and_repeatable(vec):
    parts = [new_part(vec), new_part(vec, xml_id="PartVersion_00003"), new_part(vec)]
    content = new_content(
        vec,
        part_version=parts,
        document_version=[new_document(vec, referenced_part=parts)],
    )
    written = vec.dumps(content)
    assert len(set(re.findall(rb' id="(.*?)"', written))) == 5 and written == vec.dumps(
        content
    )
    assert (
        parts[0].xml_id is None
        and b'\n  <PartVersion id="PartVersion_00003">\n    <' in written
    )
    again = vec.loads(written)
    assert again.document_version[0].referenced_part == again.part_version


@pytest.mark.parametrize(
    "field, value, rule",
    [
        ("referenced_part", lambda vec: [new_part(vec)], "outside-reference"),
        (
            "referenced_part",
            lambda vec: [new_part(vec, xml_id="p")],
            "outside-reference",
        ),
        ("referenced_part", lambda vec: ["p"], "bad-value"),
        ("referenced_part", new_part, "bad-value"),
        ("specification", lambda vec: [new_part(vec)], "bad-value"),
        ("specification", lambda vec: [None], "bad-value"),
        ("company_name", lambda vec: None, "missing-required"),
        ("company_name", lambda vec: 5, "bad-value"),
        ("company_name", lambda vec: "a\x00", "bad-value"),
        ("company_name", lambda vec: "\ud800", "bad-value"),
        ("number_of_sheets", lambda vec: True, "bad-value"),
        ("immutable_global_iri", lambda vec: "a#b#%", "bad-value"),
        ("xml_id", lambda vec: '1 "', "bad-id"),
        ("xml_id", lambda vec: "root", "duplicate-id"),
    ],
)
def test_what_could_not_be_valid_is_refused_with_its_path(vec, field, value, rule):
    documents = [new_document(vec), new_document(vec, **{field: value(vec)})]
    with pytest.raises(
        vec.WriteError, match=rf"^VecContent.document_version\[1\].{field}"
    ) as caught:
        vec.dumps(
            new_content(
                vec,
                xml_id="root",
                document_version=documents,
                part_version=[new_part(vec, xml_id="p")],
            )
        )
    assert [each.rule for each in caught.value.problems] == [rule]


def test_each_wrong_item_is_named_by_its_first_position(vec):
    parts = [new_part(vec) for _ in range(3)]
    for position, part in enumerate(parts):
        part.description = [*(["same"] * position), f"wrong {position}"]
    with pytest.raises(vec.WriteError) as caught:
        vec.dumps(new_content(vec, part_version=parts))
    assert [problem.path for problem in caught.value.problems] == [
        f"VecContent.part_version[{part}].description[{item}]"
        for part, item in [(0, 0), (1, 0), (1, 1), (2, 0), (2, 0), (2, 2)]
    ]


def test_an_object_contained_twice_is_refused_even_within_itself(vec):
    loop = vec.SimpleValueProperty(property_type="a", value="b")
    with pytest.raises(vec.WriteError, match="contained twice"):
        vec.dumps(
            new_content(
                vec,
                custom_property=[loop],
                part_version=[new_part(vec, custom_property=[loop])],
            )
        )


def test_a_closed_enumeration_takes_only_its_literals(vec):
    assert b">Fuse<" in vec.dumps(
        new_content(vec, part_version=[new_part(vec, primary_part_type="Fuse")])
    )
    with pytest.raises(vec.WriteError, match="no literal of PrimaryPartType"):
        vec.dumps(
            new_content(vec, part_version=[new_part(vec, primary_part_type="Nope")])
        )


def test_nesting_is_limited_alike_in_writing_and_reading(bindings):
    vec = bindings("vec/v210")

    def nested(depth):
        inner = []
        for _ in range(depth - 1):
            inner = [vec.ComplexProperty(property_type="a", custom_property=inner)]
        return new_content(vec, custom_property=inner)

    assert len(vec.Index(vec.loads(vec.dumps(nested(200))))) == 200
    with pytest.raises(vec.WriteError, match="more than 200 deep"):
        vec.dumps(nested(5000))


def test_the_target_is_replaced_only_by_a_whole_file(vec, tmp_path):
    target = tmp_path / "a.vec"
    target.write_text("old")
    target.chmod(0o600)
    mode = target.stat().st_mode
    with pytest.raises(vec.WriteError):
        vec.dump(new_content(vec, generating_system_name=1), target)
    assert target.read_text("utf-8") == "old"
    vec.dump(new_content(vec), target)
    assert list(tmp_path.iterdir()) == [target] and target.stat().st_mode == mode
    vec.dump(new_content(vec), f"{target}.gz")
    assert gzip.decompress((tmp_path / "a.vec.gz").read_bytes()) == target.read_bytes()


class NarrowStream(io.RawIOBase):
    """Takes a few bytes at a call, as a pipe or a socket may, until it is full."""

    def __init__(self, room):
        self.taken = bytearray()
        self.room = room

    def write(self, data):
        if len(self.taken) >= self.room:
            return None
        self.taken += data[:7]
        return len(data[:7])


def test_short_writes_are_completed(vec):
    content = new_content(vec, part_version=[new_part(vec)])
    stream = NarrowStream(room=10_000)
    vec.dump(content, stream)
    assert stream.taken == vec.dumps(content)


def test_a_stream_that_takes_no_more_is_an_error(vec):
    with pytest.raises(BlockingIOError):
        vec.dump(new_content(vec), NarrowStream(room=20))


def test_a_writer_need_not_return_a_count(vec):
    class Collector(list):
        write = list.append

    pieces = Collector()
    vec.dump(new_content(vec), pieces)
    assert b"".join(pieces) == vec.dumps(new_content(vec))


@pytest.mark.parametrize("moment, hours", [(datetime.min, 15), (datetime.max, -15)])
def test_a_moment_that_leaves_the_calendar_in_utc_is_a_write_error(vec, moment, hours):
    moment = moment.replace(tzinfo=timezone(timedelta(hours=hours)))
    with pytest.raises(vec.WriteError, match="date_of_creation"):
        vec.dumps(new_content(vec, date_of_creation=moment))
