"""A short cut for the usual file: flawless, and in the plain XML that exporters write.

Expat's calls into Python alone take longer than this whole reader, which gets an element
at a time from one regular expression. It knows only a small part of XML and reports no
errors. At the first thing that it is not sure of it gives up, and `reader` starts over.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from operator import length_hint
from typing import Any, NamedTuple
from xml.parsers import expat

from ..limits import MAX_DEPTH, Refused
from ..objects.binding import Binding, Child, Class, Member, Reference
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import SPACE, write_string
from ..problems import Problem

_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_ENCODINGS = {"utf-8", "iso-8859-1", "windows-1252"}
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
_LONGEST_PIECE = 1 << 22
_ENTITIES = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}

# Control characters are ruled out before, so `\s` is XML's white space.
_TOKENS = re.compile(
    r"""\s*+<(?:
        (/[^>]*+ | !--(?>(?:[^-]++|-(?!-))*)--)>                   # an end tag or a comment
      | ([\w.-]++)(?:
            >([^<]*+)</\2>                                      # a value
          | ((?>(?:\s++(?!id=)[\w:.-]++="[^"<]*+")*))              # an object
            \s++id="([A-Za-z_][\w.-]*+)"([^<>]*+)>
          | \s*+/>                                              # an empty value
        ))
      | \s*+\S[\s\S]*+                                          # anything else
    """,
    re.ASCII | re.VERBOSE,
)
_ATTRIBUTE = re.compile(
    r'[ \t\n]++(?:([A-Za-z_]\w*+):)?([A-Za-z_][\w.-]*+)="([^"<\t\n]*+)"', re.ASCII
)
_ROOT_TAG = re.compile(rb"""<([\w:.-]++)(?>(?:[^>"']++|"[^"]*+"|'[^']*+')*)(?<!/)>""")
_ESCAPE = re.compile(r"&(?:([a-z]{2,4});|#([0-9]{1,7});|#x([0-9A-Fa-f]{1,6});)?")

_STRING, _VALUE, _REFERENCE, _CHILD = range(4)


class _Unusual(Exception):
    pass


class _Plan(NamedTuple):
    """A class as the loop needs it, in tuples because they unpack fastest."""

    blank: Callable[[], Element]
    table: dict[str, tuple[int, str, bool, Any, str]]
    """By element: the kind, the field, whether it is a list, the member, the end tag."""
    required: tuple[str, ...]
    required_lists: tuple[str, ...]


@cache
def _plan(info: Class) -> _Plan:
    def kind(member: Member) -> int:
        if isinstance(member, Child):
            return _CHILD
        return (
            _REFERENCE
            if isinstance(member, Reference)
            else _VALUE if member.read else _STRING
        )

    required = [each.name for each in info.required if not each.many]
    required += (each.name for each in info.attributes.values() if each.required)
    return _Plan(
        info.blank,
        {
            each.element: (kind(each), each.name, each.many, each, f"/{each.element}")
            for each in info.members
        },
        tuple(required),
        tuple(each.name for each in info.required if each.many),
    )


def read_quickly(
    binding: Binding,
    source: Callable[[], Iterator[bytes]],
    file: str,
    encoding: str | None = None,
) -> tuple[Element, list[Problem]] | None:
    """The root and the warnings that `Reader` would give, or None.

    Each call of `source` starts the file again.
    """
    try:
        with collector_paused():
            return _QuickReader(binding, source, encoding).read(file)
    except (_Unusual, Refused, expat.ExpatError, LookupError, ValueError):
        return None


class _QuickReader:
    def __init__(
        self,
        binding: Binding,
        source: Callable[[], Iterator[bytes]],
        encoding: str | None,
    ) -> None:
        self.binding = binding
        self.source = source
        self.encoding = encoding
        self.namespaces: dict[str | None, str] = {}
        self.body = 0
        """Where the root's content starts."""
        self.ids: dict[str, Element] = {}
        self.forward: list[tuple[Element, Member, str, int, int]] = []
        """Unresolved references, with the number of their piece and of the tokens after them."""

    def read(self, file: str) -> tuple[Element, list[Problem]]:
        root, end_tag, self.body = self._root(next(self.source(), b""))
        self._fill(root, end_tag, (text for text, _ in self._pieces(count_lines=False)))
        ids, wrong = self.ids, []
        for owner, member, text, piece, after in self.forward:
            if not text.isascii():
                raise _Unusual
            targets = [ids[each] for each in text.split()]
            if len(targets) != 1 and not member.many:
                raise _Unusual
            setattr(owner, member.name, targets if member.many else targets[0])
            if member.lower and not targets:
                setattr(owner, member.name, NoIds())
                wrong.append(
                    (owner, "multiplicity", self.binding.no_ids(member), piece, after)
                )
            for target in targets:
                if not isinstance(target, member.classes):
                    wrong.append(
                        (
                            owner,
                            "reference-type",
                            self.binding.wrong_target(member, target),
                            piece,
                            after,
                        )
                    )
        lines = self._lines({each[3] for each in wrong}) if wrong else {}
        return root, [
            Problem(
                rule,
                "warning",
                message,
                owner,
                "",
                file,
                lines[piece][-1 - after],
            )
            for owner, rule, message, piece, after in wrong
        ]

    def _root(self, start: bytes) -> tuple[Element, str, int]:
        """Leave all up to the root's start tag to expat. Gives the place of its content too."""
        parser = expat.ParserCreate(self.encoding, " ")
        found: list[tuple[str, dict[str, str], int]] = []
        declared = ["utf-8"]

        def begin(name: str, attributes: dict[str, str]) -> None:
            found.append((name, attributes, parser.CurrentByteIndex))
            raise _Unusual

        def give_up(*arguments: object) -> None:
            raise _Unusual

        parser.XmlDeclHandler = lambda version, name, standalone: declared.append(
            name or "utf-8"
        )
        parser.StartNamespaceDeclHandler = self.namespaces.__setitem__
        parser.StartDoctypeDeclHandler, parser.StartElementHandler = give_up, begin
        try:
            parser.Parse(start)
        except _Unusual:
            parser.StartElementHandler = None
        ((name, attributes, at),) = found
        tag, info = _ROOT_TAG.match(start, at), self.binding.root
        self.encoding = self.encoding or declared[-1].lower()
        if start.startswith(b"\xef\xbb\xbf") and self.encoding != "utf-8":
            raise _Unusual
        if not tag or self.encoding not in _ENCODINGS or self.namespaces.get(None):
            raise _Unusual
        xml_id = attributes.pop("id")
        if (
            name != f"{self.binding.namespace} {info.name}"
            or info.abstract
            or not re.fullmatch(r"[A-Za-z_][\w.-]*", xml_id, re.ASCII)
        ):
            raise _Unusual
        root = self.ids[xml_id] = info.blank()
        root.xml_id = xml_id
        attributes.pop(f"{_XSI} schemaLocation", None)
        for key, value in attributes.items():
            setattr(root, info.attributes[key].name, value)
        return root, f"/{tag[1].decode()}", tag.end()

    def _pieces(self, *, count_lines: bool) -> Iterator[tuple[str, int]]:
        """The root's content as text, cut after end tags, each piece with its first line."""
        chunks = self.source()
        first = next(chunks)
        rest, line = (
            first[self.body :],
            len(re.findall(rb"\r\n?|\n", first[: self.body])) + 1,
        )
        more = True
        while more:
            chunk = next(chunks, b"")
            more = bool(chunk)
            data = rest + chunk
            cut = len(data)
            if more:
                last = data.rfind(b"</", 0, max(data.rfind(b">"), 0))
                cut = data.find(b">", last) + 1 if last >= 0 else 0
            data, rest = data[:cut], data[cut:]
            if len(rest) > _LONGEST_PIECE or len(data.translate(None, _CONTROLS)) < len(
                data
            ):
                raise _Unusual
            text = data.decode(self.encoding or "utf-8")
            if "\r" in text:
                text = text.replace("\r\n", "\n").replace("\r", "\n")
            if ("]" in text and "]]>" in text) or "\ufffe" in text or "\uffff" in text:
                raise _Unusual
            yield text.rstrip(SPACE), line
            if count_lines:
                line += text.count("\n")

    def _fill(self, root: Element, end_tag: str, pieces: Iterable[str]) -> None:
        ids, defer = self.ids, self.forward.append
        owner = root
        _, table, required, required_lists = _plan(self.binding.root)
        stack: list[tuple[Any, ...]] = [(None, {}, (), (), None)]
        shapes: dict[Member, dict[str, tuple[_Plan, bool, dict[str, str]]]] = {}
        for piece, content in enumerate(pieces):
            # Names and codes recur. Sharing them within a piece saves a tenth of the memory.
            share = dict[str, str]().setdefault
            tokens = iter(_TOKENS.findall(content))
            for closing, name, text, before, xml_id, after in tokens:
                if not closing:
                    kind, field, many, member, child_end = table[name]
                    if not many and getattr(owner, field) is not None:
                        raise _Unusual
                    if not xml_id:
                        value: Any = _unescaped(text) if "&" in text else text
                        if kind == _REFERENCE:
                            if many and getattr(owner, field):
                                raise _Unusual
                            target = ids.get(value)
                            if isinstance(target, member.classes):
                                value = target
                            else:
                                defer(
                                    (owner, member, value, piece, length_hint(tokens))
                                )
                        elif kind == _STRING:
                            value = share(value, value)
                        elif kind == _VALUE:
                            value = member.read(value)
                        else:
                            raise _Unusual
                        if many:
                            getattr(owner, field).append(value)
                        else:
                            setattr(owner, field, value)
                        continue

                    try:
                        plan, empty, attributes = shapes[member][before + after]
                    except KeyError:
                        plan, empty, attributes = shape = self._shape(
                            member, before + after
                        )
                        if not attributes:
                            shapes.setdefault(member, {})[before + after] = shape
                    stack.append((owner, table, required, required_lists, end_tag))
                    blank, table, required, required_lists = plan
                    child = blank()
                    child.xml_id = xml_id
                    if (
                        ids.setdefault(xml_id, child) is not child
                        or len(stack) > MAX_DEPTH
                    ):
                        raise _Unusual
                    if attributes:
                        for key, value in attributes.items():
                            setattr(child, key, value)
                    if many:
                        getattr(owner, field).append(child)
                    else:
                        setattr(owner, field, child)
                    owner, end_tag = child, child_end
                    if not empty:
                        continue
                elif closing != end_tag:
                    if closing[0] == "!":
                        continue
                    raise _Unusual

                for field in required:
                    if getattr(owner, field) is None:
                        raise _Unusual
                if required_lists and not all(
                    getattr(owner, field) for field in required_lists
                ):
                    raise _Unusual
                owner, table, required, required_lists, end_tag = stack.pop()
        if stack:
            raise _Unusual

    def _shape(self, member: Member, rest: str) -> tuple[_Plan, bool, dict[str, str]]:
        """What a start tag says beside its id: the class, whether it ends at once, other fields."""
        found = _ATTRIBUTE.findall(rest)
        ending = _ATTRIBUTE.sub("<", rest).lstrip("<").lstrip(SPACE)
        given = {(prefix, name): _unescaped(value) for prefix, name, value in found}
        if (
            not isinstance(member, Child)
            or ending not in ("", "/")
            or len(given) < len(found)
        ):
            raise _Unusual
        info, typed, others = member.declared, False, {}
        for (prefix, name), value in given.items():
            if not prefix:
                others[name] = value
            elif name == "type" and self.namespaces[prefix] == _XSI and not typed:
                own_prefix, own_name = value.split(":")
                ours = self.namespaces[own_prefix] == self.binding.namespace
                info, typed = self.binding.classes[own_name] if ours else None, True
            elif prefix != "xmlns" or self.namespaces[name] != value:
                raise _Unusual
        if info is None or info.abstract or not issubclass(info.cls, member.classes):
            raise _Unusual
        return (
            _plan(info),
            bool(ending),
            {info.attributes[name].name: value for name, value in others.items()},
        )

    def _lines(self, wanted: set[int]) -> dict[int, list[int]]:
        """The line of each token of some pieces."""
        result: dict[int, list[int]] = {}
        for piece, (text, line) in enumerate(self._pieces(count_lines=True)):
            if piece in wanted:
                counted = 0
                for token in _TOKENS.finditer(text):
                    at = text.index("<", token.start())
                    line += text.count("\n", counted, at)
                    counted = at
                    result.setdefault(piece, []).append(line)
        return result


def _unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        name, decimal, hexadecimal = match.groups()
        if not decimal and not hexadecimal:
            return _ENTITIES[name]
        result = chr(int(decimal) if decimal else int(hexadecimal, 16))
        write_string(result)  # It refuses what XML forbids.
        return result

    return _ESCAPE.sub(character, text)
