"""Apply a program's changes to the file that it read, and keep the rest as it is.

This is a three-way merge. `ours` is the file. `old` and `new` are plain dumps (in the writer's own
layout) from before and after the changes. Where those two agree, the file is not touched.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..objects.binding import Binding, Child, Class, Member
from ..objects.collector import collector_paused
from .aligning import unchanged_pairs
from .spans import ATTRIBUTE, OTHER_MARKUP, XmlSpan, root_of
from .style import Style, quoted

Pieces = list[bytes | memoryview]
_SPACE = b" \t\r\n"
_LINE_END = re.compile(rb"[\r\n]")
_PLAIN_TYPE = re.compile(
    rb'<\S+ id="[^"]*"(?: xmlns:[^=]+="[^"]*")* xsi:type="[^:]*:([^"]*)"'
)
"""The start of a tag in a plain dump, up to the name of its class."""


class _Block(NamedTuple):
    """A child in the file, with the text that belongs to it."""

    lead: bytes
    """The white space, comments and instructions before it."""
    span: XmlSpan
    trailer: bytes
    """The rest of its last line."""

    def kept(self) -> Pieces:
        return [self.lead, self.span.whole, self.trailer]

    def dropped(self) -> Pieces:
        """What remains when the element is removed: the comments and instructions beside it."""
        if comment := self.trailer.lstrip(_SPACE):
            # It stays on its own line, so that it does not seem to describe the neighbour.
            return [self.lead, comment]
        return [self.lead.removesuffix(self.span.margin)]


class _Change(NamedTuple):
    """A child that differs between the two dumps, at the same position in both."""

    position: int
    old: XmlSpan
    new: XmlSpan


def merge(binding: Binding, ours: bytes, old: bytes, new: bytes) -> Pieces:
    """The file with the changes made. All texts are UTF-8."""
    root, plain = root_of(ours), root_of(new, is_plain=True)
    style = Style.around(binding, root)
    info = _class_of(binding, plain, binding.root)
    with collector_paused():
        changed = _merge_object(root, root_of(old, is_plain=True), plain, info, style)
    return [ours[: root.start], *changed, ours[root.end :]]


def _class_of(binding: Binding, plain: XmlSpan, declared: Class | None) -> Class:
    written = _type_of(plain)
    info = binding.classes[written.decode()] if written else declared
    assert info
    return info


def _merge_object(
    ours: XmlSpan, old: XmlSpan, new: XmlSpan, info: Class, outer: Style
) -> Pieces:
    """Return an object's text in the file, with the changes from `old` to `new` made.

    Most edits add, remove and move no child, and then the text between the children stays.
    """
    style = outer.inside(ours)
    children, olds = ours.children(), old.children()
    changes = None
    if [child.name for child in children] == [child.name for child in olds]:
        changes = _changes_in_place(old, olds, new)
    if changes is None:
        return _merge_members(ours, children, old, olds, new, info, style)
    text = memoryview(ours.text)
    pieces: Pieces = [_merge_start_tag(ours, old, new, style)]
    copied_to = ours.inside
    for position, before, after in changes:
        child, member = children[position], info.by_element[after.name.decode()]
        pieces.append(text[copied_to : child.start])
        if type(member) is Child:
            inner = _class_of(style.binding, after, member.declared)
            pieces += _merge_object(child, before, after, inner, style)
        else:
            pieces.append(_with_value(child, style.text(after.content)))
        copied_to = child.end
    pieces.append(text[copied_to : ours.end])
    return pieces


def _changes_in_place(
    old: XmlSpan, olds: list[XmlSpan], new: XmlSpan
) -> list[_Change] | None:
    """The children that differ. None if any was added, removed, moved or given another class."""
    changes = []
    old_ids, new_ids = set(), set()
    old_text = memoryview(old.text)
    # How much later a child starts in the new dump than in the old one.
    shift = new.inside - old.inside
    for position, before in enumerate(olds):
        start = before.start + shift
        if new.text.startswith(old_text[before.start : before.end], start, new.closing):
            continue
        after = new.child_at(start)
        if after is None or after.name != before.name:
            return None
        if before.start_tag != after.start_tag:
            if _type_of(before) != _type_of(after):
                return None
            if (old_id := _id_of(before)) != (new_id := _id_of(after)):
                old_ids.add(old_id)
                new_ids.add(new_id)
        changes.append(_Change(position, before, after))
        shift = after.end - before.end
    if old.closing + shift != new.closing or not old_ids.isdisjoint(new_ids):
        return None
    return changes


def _merge_members(
    ours: XmlSpan,
    children: list[XmlSpan],
    old: XmlSpan,
    old_children: list[XmlSpan],
    new: XmlSpan,
    info: Class,
    style: Style,
) -> Pieces:
    """Merge an object member by member."""
    entries, first_line, tail = _entries(ours, children)
    own_margin = ours.margin
    if issubclass(info.cls, style.binding.root.cls):
        own_margin = style.line_end
    if children:
        style = style._replace(margin=children[0].margin)
    else:
        style = style._replace(margin=own_margin).deeper()
    olds, news = _by_name(old_children), _by_name(new.children())
    present = defaultdict(list)
    for entry in entries:
        present[entry.span.name].append(entry)

    runs: dict[bytes, Pieces] = {}
    rank: dict[bytes, int] = {}
    for member in info.members:
        name = member.element.encode()
        rank[name] = len(rank)
        if name not in olds and name not in news:
            continue
        before, after = olds[name], news[name]
        if len(before) != len(after) or not all(map(XmlSpan.same_as, before, after)):
            merge_run = _merge_objects if type(member) is Child else _merge_values
            runs[name] = list(merge_run(present[name], before, after, member, style))

    content: Pieces = []
    added = [name for name in runs if not present[name]]
    for entry in entries:
        name = entry.span.name
        while added and rank[added[0]] < rank.get(name, -1):
            content += runs[added.pop(0)]
        if name not in runs:
            content += entry.kept()
        elif entry is present[name][0]:
            content += runs[name]
    for name in added:
        content += runs[name]

    start_tag = _merge_start_tag(ours, old, new, style)
    if content and not entries and not tail.strip(_SPACE):
        tail = own_margin
    if not ours.is_empty_tag:
        return [start_tag, first_line, *content, tail, ours.end_tag]
    if not content:
        return [start_tag]
    return [_opened(start_tag), *content, tail, b"</%s>" % ours.name]


def _entries(
    owner: XmlSpan, children: list[XmlSpan]
) -> tuple[list[_Block], bytes, bytes]:
    """An element's children, the rest of its start tag's line, and the text before its end tag."""
    starts = [owner.inside, *(child.end for child in children)]
    ends = [*(child.start for child in children), owner.closing]
    gaps = [_split(owner, start, end) for start, end in zip(starts, ends, strict=True)]
    entries = [
        _Block(gaps[at][1], child, gaps[at + 1][0]) for at, child in enumerate(children)
    ]
    return entries, gaps[0][0], gaps[-1][1]


def _split(owner: XmlSpan, start: int, end: int) -> tuple[bytes, bytes]:
    """Cut the text between two elements at its first line end outside a comment or instruction."""
    line_end = _LINE_END.search(owner.masked, start, end)
    cut = line_end.start() if line_end else start
    return owner.text[start:cut], owner.text[cut:end]


def _by_name(spans: list[XmlSpan]) -> defaultdict[bytes, list[XmlSpan]]:
    found = defaultdict(list)
    for span in spans:
        found[span.name].append(span)
    return found


def _opened(empty_tag: bytes) -> bytes:
    return empty_tag.removesuffix(b"/>").rstrip(_SPACE) + b">"


def _merge_start_tag(ours: XmlSpan, old: XmlSpan, new: XmlSpan, style: Style) -> bytes:
    tag = ours.start_tag
    if old.start_tag == new.start_tag:
        return tag
    if tag == old.start_tag and old.is_empty_tag == new.is_empty_tag:
        return new.start_tag
    before, after = old.attributes(), new.attributes()
    for name in before | after:
        if before.get(name) == after.get(name):
            continue
        written = list(ATTRIBUTE.finditer(tag))
        found = next((found for found in written if found[2] == name), None)
        if found is None:
            end = written[-1].end() if written else 1 + len(ours.name)
            tag = tag[:end] + style.attribute(name, after[name]) + tag[end:]
        elif name in after:
            value = quoted(after[name], found[3])
            tag = tag[: found.start(3)] + value + tag[found.end() :]
        else:
            tag = tag[: found.start()] + tag[found.end() :]
    return tag


def _id_of(plain: XmlSpan) -> bytes:
    """In a plain dump, the id is the first attribute."""
    return plain.start_tag.split(b'"', 2)[1]


def _type_of(plain: XmlSpan) -> bytes | None:
    found = _PLAIN_TYPE.match(plain.text, plain.start, plain.inside)
    return found[1] if found else None


def _merge_objects(
    present: list[_Block],
    before: list[XmlSpan],
    after: list[XmlSpan],
    member: Member,
    style: Style,
) -> Iterator[bytes | memoryview]:
    old_ids, new_ids = list(map(_id_of, before)), list(map(_id_of, after))
    if len(present) == len(before):
        sources = dict(zip(old_ids, zip(present, before, strict=True), strict=True))
    else:
        # A lenient load has skipped some elements, which stay in the file.
        by_id = {
            entry.span.attributes().get(b"id", b"").strip(_SPACE): entry
            for entry in present
        }
        sources = {
            xml_id: (by_id[xml_id], old)
            for xml_id, old in zip(old_ids, before, strict=True)
            if xml_id in by_id
        }
    were_read = {entry.span.start for entry, _ in sources.values()}

    # Where there is room for one object, a skipped one must not outlast a change of the field.
    was_set = not member.many and old_ids != new_ids

    def left_over(entry: _Block) -> Pieces:
        if was_set or entry.span.start in were_read:
            return entry.dropped()
        return entry.kept()

    # A new id at the position of a removed one counts as the same object, renamed.
    remaining = set(new_ids)
    for old_id, new_id in zip(old_ids, new_ids, strict=False):
        if old_id in sources and old_id not in remaining and new_id not in sources:
            sources[new_id] = sources.pop(old_id)

    pairs = {}
    for xml_id, new in zip(new_ids, after, strict=True):
        if xml_id in sources:
            entry, old = sources[xml_id]
            if old.start_tag == new.start_tag or _type_of(old) == _type_of(new):
                pairs[xml_id] = entry, old
    used = {entry.span.start for entry, _ in pairs.values()}
    unused = [entry for entry in reversed(present) if entry.span.start not in used]
    if present:
        style = style._replace(margin=present[-1].span.margin)
    for xml_id, new in zip(new_ids, after, strict=True):
        if xml_id not in pairs:
            yield style.margin + style.element(new)
            continue
        entry, old = pairs[xml_id]
        while unused and unused[-1].span.start < entry.span.start:
            yield from left_over(unused.pop())
        if old.same_as(new):
            yield from entry.kept()
            continue
        info = _class_of(style.binding, new, member.declared)
        yield entry.lead
        yield from _merge_object(entry.span, old, new, info, style)
        yield entry.trailer
    for entry in reversed(unused):
        yield from left_over(entry)


def _merge_values(
    present: list[_Block],
    before: list[XmlSpan],
    after: list[XmlSpan],
    member: Member,
    style: Style,
) -> Iterator[bytes | memoryview]:
    were_all_read = len(present) == len(before)
    pairs = []
    if were_all_read and len(before) != len(after):
        pairs = unchanged_pairs(
            [span.content for span in before], [span.content for span in after]
        )
    old_start = new_start = 0
    # Between two unchanged values, new ones take the places of the old ones in turn.
    for old_end, new_end in [*pairs, (len(present), len(after))]:
        entries = present[old_start:old_end]
        for at, new in enumerate(after[new_start:new_end]):
            if at >= len(entries):
                yield style.margin + style.element(new)
            elif were_all_read and before[old_start + at].same_as(new):
                yield from entries[at].kept()
            else:
                lead, span, trailer = entries[at]
                yield lead + _with_value(span, style.text(new.content)) + trailer
        for entry in entries[new_end - new_start :]:
            yield from entry.dropped()
        if old_end < len(present):
            yield from present[old_end].kept()
        old_start, new_start = old_end + 1, new_end + 1


def _with_value(span: XmlSpan, text: bytes) -> bytes:
    """An element with another value. The comments and instructions in it stay."""
    if span.is_empty_tag:
        return b"%s%s</%s>" % (_opened(span.start_tag), text, span.name)
    for markup in OTHER_MARKUP.findall(span.text, span.inside, span.closing):
        if not markup.startswith(b"<![CDATA["):
            text += markup
    return span.start_tag + text + span.end_tag
