"""A fast reader for files that the schema accepts.

Expat's calls into Python alone take longer than this whole reader, which gets an element at
a time from one regular expression. It reports no errors. At the first thing that it is not
sure of it gives up, and the full reader starts over.
"""

import re
from collections.abc import Callable, Iterator
from operator import length_hint
from typing import Any
from xml.parsers import expat

from ..limits import MAX_DEPTH, Refused
from ..objects.binding import Binding, Member
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.references import Resolver
from ..objects.values import PLUS_INF
from ..problems import Problem
from .encodings import decoded
from .names import SCHEMA_HINTS, has_non_xml_space, ids_in
from .start_tags import (
    MAY_END,
    REFERENCE,
    STRING,
    VALUE,
    NextElements,
    Scope,
    Shape,
    object_with,
)
from .tokens import (
    ID,
    RootTag,
    Unusual,
    names_of_end_tags,
    pieces,
    root_tag,
    split_value,
    token_lines,
    unescaped,
)


def read_quickly(
    binding: Binding,
    source: Callable[[], Iterator[bytes]],
    file: str,
    encoding: str | None = None,
) -> tuple[Element, list[Problem]] | None:
    """The root and the warnings that the full reader would give, or None.

    Each call of `source` starts the file again.
    """
    try:
        with collector_paused():
            return _QuickReader(binding, source, file, encoding).read()
    # An unknown name fails a look-up, and a wrong value fails its conversion.
    except (
        Unusual,
        Refused,
        expat.ExpatError,
        LookupError,
        ValueError,
    ):
        return None


class _QuickReader:
    def __init__(
        self,
        binding: Binding,
        source: Callable[[], Iterator[bytes]],
        file: str,
        encoding: str | None,
    ) -> None:
        self.binding = binding
        self.source = source
        self.file = file
        self.encoding = encoding
        self.resolver = Resolver(binding)
        self.piece_lengths: list[int] = []
        self.references: list[tuple[Element, Member, str, int, int]] = []
        """The unresolved references: the owner, the member, the text, the number of
        the piece, and how many tokens follow in it."""

    def read(self) -> tuple[Element, list[Problem]]:
        tag = self._open()
        root = self._make_root(tag)
        scope = Scope(self.binding, tag.namespaces)
        self._fill(root, scope.shape(self.binding.root, tag.written_name), tag.content)
        return root, self._resolve_references()

    def _open(self) -> RootTag:
        return root_tag(decoded(self.source(), self.encoding, count_lines=False))

    def _make_root(self, tag: RootTag) -> Element:
        info = self.binding.root
        if tag.name != f"{self.binding.namespace} {info.name}" or info.abstract:
            raise Unusual
        xml_id = tag.attributes.pop("id")
        if not re.fullmatch(ID, xml_id):
            raise Unusual
        for hint in SCHEMA_HINTS:
            tag.attributes.pop(hint, None)
        root = object_with(info, tag.attributes)
        self.resolver.identify(root, xml_id)
        return root

    def _fill(self, root: Element, shape: Shape, content: Iterator[str]) -> None:
        """Read the root's content.

        The loop runs for every element of the file, so it is one function that calls few others.
        """
        objects, defer = self.resolver.objects, self.references.append
        owner = root
        _, table, scope, tag, _ = shape
        # The state to go back to at the end of each open object. Nothing may follow the root.
        above: list[tuple[Element, NextElements, Scope, str]] = [(root, {}, scope, "")]
        names_in: dict[str, list[str]] = {}
        for piece, (length, found) in enumerate(pieces(content)):
            self.piece_lengths.append(length)
            # Names and codes recur. Sharing them within a piece saves a tenth of the memory.
            shared = dict[str, str]().setdefault
            tokens = iter(found)
            for plain, text, name, before, _, xml_id, after, spelled, ends, _ in tokens:
                if xml_id:
                    # The start of an object.
                    _, field, many, member, table = table[name]
                    known = scope.shapes.get((member, before + after))
                    if known:
                        blank, inner_table, inner_scope, inner_tag, _ = known
                        child = blank()
                    else:
                        child, known = scope.new_object(member, before + after)
                        _, inner_table, inner_scope, inner_tag, _ = known
                    child.xml_id = xml_id
                    if objects.setdefault(xml_id, child) is not child:
                        raise Unusual
                    if len(above) >= MAX_DEPTH:
                        raise Unusual
                    if many:
                        getattr(owner, field).append(child)
                    else:
                        setattr(owner, field, child)
                    if inner_tag:
                        above.append((owner, table, scope, tag))
                        owner, table = child, inner_table
                        scope, tag = inner_scope, inner_tag
                elif plain or name:
                    # A value or a reference.
                    kind, field, many, member, table = table[plain or name]
                    if spelled:
                        attributes, text = split_value(spelled)
                        scope.check_value_tag(attributes)
                    elif scope.has_default:
                        raise Unusual
                    elif "&" in text:
                        text = unescaped(text)
                    value: Any
                    if kind == STRING:
                        value = shared(text, text)
                    elif kind == REFERENCE:
                        value = objects.get(text)
                        if value is None or not isinstance(value, member.classes):
                            # The field is set again once all ids are known.
                            defer((owner, member, text, piece, length_hint(tokens)))
                    elif kind == VALUE and PLUS_INF not in text:
                        value = member.read(text)
                    else:
                        raise Unusual
                    if many:
                        getattr(owner, field).append(value)
                    else:
                        setattr(owner, field, value)

                if ends:
                    if ends not in names_in:
                        names_in[ends] = names_of_end_tags(ends)
                    for name in names_in[ends]:
                        if name != tag or MAY_END not in table:
                            raise Unusual
                        owner, table, scope, tag = above.pop()
        if above:
            raise Unusual

    def _resolve_references(self) -> list[Problem]:
        """Resolve what is left, and give the warnings on it."""
        found = []
        objects, resolve = self.resolver.objects, self.resolver.resolve
        for owner, member, text, piece, following in self.references:
            # Most name one object of the right class, which comes later in the file.
            target = objects.get(text)
            if isinstance(target, member.classes):
                setattr(owner, member.name, [target] if member.many else target)
                continue
            if has_non_xml_space(text):
                raise Unusual
            for problem in resolve(owner, member, ids_in(member, text)):
                if problem.severity == "error":
                    raise Unusual
                found.append((problem, owner, member, piece, following))
        if not found:
            return []
        lines = self._lines_of({piece for _, _, _, piece, _ in found})
        return [
            Problem(
                problem.rule,
                problem.severity,
                problem.message,
                owner,
                file=self.file,
                line=lines[piece][-1 - following],
                field=member.name,
            )
            for problem, owner, member, piece, following in found
        ]

    def _lines_of(self, wanted: set[int]) -> dict[int, list[int]]:
        """Read the file again, for the line of each token in the wanted pieces."""
        tag = self._open()
        line = tag.last_line
        lines = {}
        unread = ""
        for piece, length in enumerate(self.piece_lengths[: max(wanted) + 1]):
            while len(unread) < length:
                unread += next(tag.content)
            text, unread = unread[:length], unread[length:]
            if piece in wanted:
                lines[piece] = token_lines(text, line)
            line += text.count("\n")
        return lines
