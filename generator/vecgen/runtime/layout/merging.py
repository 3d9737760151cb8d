"""Apply a program's changes to the file that it read, and keep the rest as it is.

This is a three-way merge. `ours` is the file. `old` and `new` are plain dumps (in the writer's own
layout) from before and after the changes. Where those two agree, the file is not touched.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

from ..objects.binding import Binding, Child, Class, Member
from ..objects.collector import collector_paused
from .spans import ATTRIBUTE, OTHER_MARKUP, XmlSpan, root_of
from .style import Style, quoted

Pieces = list[bytes | memoryview]
_SPACE = b" \t\r\n"
_LINE_END = re.compile(rb"[\r\n]")


class _Block(NamedTuple):
    """A child in the file, with the text that belongs to it."""

    lead: bytes
    """The white space, comments and instructions before it."""
    span: XmlSpan
    trailer: bytes
    """The rest of its last line."""

    @property
    def margin(self) -> bytes:
        """The line end and the indentation directly before it."""
        space = self.lead[len(self.lead.rstrip(_SPACE)) :]
        line_end = space.rstrip(b" \t")[-2:]
        if line_end != b"\r\n":
            line_end = line_end[-1:]
        return line_end + space[len(space.rstrip(b" \t")) :]

    def kept(self) -> Pieces:
        return [self.lead, self.span.whole, self.trailer]

    def dropped(self) -> Pieces:
        """What remains when the element is removed: the comments and instructions beside it."""
        if comment := self.trailer.lstrip(_SPACE):
            # It stays on its own line, so that it does not seem to describe the neighbour.
            return [self.lead, comment]
        return [self.lead.removesuffix(self.margin)]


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
    info = binding.classes[written.partition(b":")[2].decode()] if written else declared
    assert info
    return info


def _merge_object(
    ours: XmlSpan, old: XmlSpan, new: XmlSpan, info: Class, outer: Style
) -> Pieces:
    entries, first_line, tail = _entries(ours)
    style = outer.inside(ours, entries[0].margin if entries else None)
    olds, news = _by_name(old.children()), _by_name(new.children())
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
        tail = outer.margin
    if not ours.is_empty_tag:
        return [start_tag, first_line, *content, tail, ours.end_tag]
    if not content:
        return [start_tag]
    return [_opened(start_tag), *content, tail, b"</%s>" % ours.name]


def _entries(owner: XmlSpan) -> tuple[list[_Block], bytes, bytes]:
    """An element's children, the rest of its start tag's line, and the text before its end tag."""
    children = owner.children()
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
    return plain.attributes().get(b"xsi:type")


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
        style = replace(style, margin=present[-1].margin)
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
        yield from _merge_object(
            entry.span, old, new, info, replace(style, margin=entry.margin)
        )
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
    steps: list[tuple[str, int, int, int, int]] = [
        ("replace", 0, len(present), 0, len(after))
    ]
    if len(present) == len(before) != len(after):
        texts = [span.content for span in before], [span.content for span in after]
        steps = list(SequenceMatcher(None, *texts, autojunk=False).get_opcodes())
    for _, old_start, old_end, new_start, new_end in steps:
        entries = present[old_start:old_end]
        for at, new in enumerate(after[new_start:new_end]):
            if at >= len(entries):
                yield style.margin + style.element(new)
            elif len(present) == len(before) and before[old_start + at].same_as(new):
                yield from entries[at].kept()
            else:
                yield from _with_value(entries[at], style.text(new.content))
        for entry in entries[new_end - new_start :]:
            yield from entry.dropped()


def _with_value(entry: _Block, text: bytes) -> Pieces:
    span = entry.span
    comments = b"".join(
        markup
        for markup in OTHER_MARKUP.findall(span.content)
        if not markup.startswith(b"<![CDATA[")
    )
    if span.is_empty_tag:
        start_tag, end_tag = _opened(span.start_tag), b"</%s>" % span.name
    else:
        start_tag, end_tag = span.start_tag, span.end_tag
    return [entry.lead, start_tag, text, comments, end_tag, entry.trailer]
