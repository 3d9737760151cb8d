"""Cut XML into tokens with one regular expression, for the quick reader.

A token is an object's start tag, a whole value with both its tags, or a comment or instruction
between those. The white space and the end tags that follow belong to it, since fewer tokens are
read faster. This module raises `Unusual` for all that it is not sure of.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, repeat
from typing import NamedTuple
from xml.parsers import expat

from ..objects.values import SPACE, write_string

_LONGEST_TOKEN = 1 << 22
_CONTROL_CHARACTERS = bytes(set(range(32)) - set(b"\t\n\r"))
_ENTITIES = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}

# The patterns follow the opening `<`. They use atomic groups, `(?>(?:...)*)`, because
# possessive groups mismatch before Python 3.11.5. Control characters are ruled out before a
# pattern runs, so `\s` is XML's white space.
_COMMENT = r"!--(?>(?:[^-]++|-(?!-))*)-->"
_INSTRUCTION = r"\?(?![Xx][Mm][Ll][\s?])[A-Za-z_][\w.-]*+(?:\?>|\s(?>[\s\S]*?\?>))"
_CDATA = r"!\[CDATA\[(?>[\s\S]*?\]\]>)"
_MARKUP = f"(?:{_CDATA}|{_COMMENT}|{_INSTRUCTION})"

QUOTED = r"""(?:"[^"<]*+"|'[^'<]*+')"""
"""An attribute's value with its quotes."""
_ATTRIBUTES = rf"(?>(?:\s++(?!id\s*=)[\w:.-]++\s*+=\s*+{QUOTED})*)"
_LETTER = r"A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\xff"
ID = rf"[{_LETTER}][{_LETTER}0-9.-]*+"
"""The ids that the quick reader takes."""

# Some names are matched as `[^>]+`, which is the quickest to scan. The reader looks each name up,
# and so refuses all but those that it expects. `xsi:type` is spelled out for speed alone.
_TOKEN = re.compile(
    rf"""(?:
        <(?:
            ([^>]++)(?<!\s)>([^<]*+)</\1>                   # a value
          | ([\w.-]++)(?:
                (|\ xsi:type="[^"<]*+"|{_ATTRIBUTES})       # an object
                \s++id\s*+=\s*+(["'])({ID})\5([^>]*+)>
              | \s*+/>                                      # an empty value
              | ({_ATTRIBUTES}\s*+(?:                       # a value in any other spelling
                    /> | >[^<]*+(?>(?:<{_MARKUP}[^<]*+)*)</\3\s*+>
                ))
            )
          | {_COMMENT} | {_INSTRUCTION}
        )
      | (?=\s|</[^>]*+>)                                    # nothing, at the start of a piece
    )
    \s*+(</[^>]*+>\s*+(?:</[^>]*+>\s*+)*|)                  # end tags
    | ([\s\S]++)                                            # all the rest
    """,
    re.ASCII | re.VERBOSE,
)

Token = tuple[str, str, str, str, str, str, str, str, str, str]
"""The groups of a match, of which most are empty:

0. the name of a plain value
1. its text
2. the name of any other element
3. an object's attributes before its id
4. the quotation mark of its id
5. its id
6. the rest of its start tag
7. all after the name, for a value in any other spelling
8. the end tags that follow
9. always empty, once `pieces` is done with it
"""

_END_TAG = re.compile(r"</([^\s<>]++)\s*+>\s*+", re.ASCII)
_SPELLED_VALUE = re.compile(rf"({_ATTRIBUTES})\s*+/?>", re.ASCII)
_ANY_MARKUP = re.compile(f"<{_MARKUP}", re.ASCII)
_MARKUP_AND_TEXT = re.compile(f"(<{_MARKUP})", re.ASCII)
_START_TAG = re.compile(rb"""<([\w:.-]++)(?>(?:[^>"']++|"[^"]*+"|'[^']*+')*)(?<!/)>""")
_ESCAPE = re.compile(r"&(?:([a-z]{2,4});|#([0-9]{1,7});|#x([0-9A-Fa-f]{1,6});)?")


class Unusual(Exception):
    """The quick reader gives up: the file has an error, or XML that it does not handle."""


class RootTag(NamedTuple):
    """The start tag of the root, as expat read it."""

    name: str
    attributes: dict[str, str]
    namespaces: dict[str, str]
    """By prefix. The default namespace has the empty one."""
    written_name: str
    """Its name as it is written, with its prefix."""
    last_line: int
    content: Iterator[str]
    """The rest of the file."""


def root_tag(texts: Iterator[str]) -> RootTag:
    """Parse the file with expat up to the end of the root's start tag."""
    head = b""
    for text in texts:
        head += text.encode()
        if found := _root_tag_in(head, texts):
            return found
        if len(head) > _LONGEST_TOKEN:
            break
    raise Unusual


def _root_tag_in(head: bytes, later_texts: Iterator[str]) -> RootTag | None:
    parser = expat.ParserCreate("utf-8", " ")
    namespaces = {}
    found = []

    def declare(prefix: str | None, uri: str | None) -> None:
        namespaces[prefix or ""] = uri or ""

    def stop_at_root(name: str, attributes: dict[str, str]) -> None:
        found.append((name, attributes, parser.CurrentByteIndex))
        raise Unusual

    def stop_at_doctype(*declaration: object) -> None:
        raise Unusual

    parser.StartNamespaceDeclHandler = declare
    parser.StartElementHandler = stop_at_root
    parser.StartDoctypeDeclHandler = stop_at_doctype
    try:
        parser.Parse(head)
        return None
    except Unusual:
        if not found:
            raise
    name, attributes, start = found[0]
    tag = _START_TAG.match(head, start)
    if not tag:
        raise Unusual
    return RootTag(
        name,
        attributes,
        namespaces,
        written_name=tag[1].decode(),
        last_line=head.count(b"\n", 0, tag.end()) + 1,
        content=chain([head[tag.end() :].decode()], later_texts),
    )


def pieces(texts: Iterable[str]) -> Iterator[tuple[int, list[Token]]]:
    """Split the text into pieces of whole tokens, and yield each piece's length and tokens."""
    unfinished = ""
    for text in texts:
        _check_characters(text)
        piece = unfinished + text
        tokens = _TOKEN.findall(piece)
        unfinished = tokens.pop()[-1] if tokens and tokens[-1][-1] else ""
        if len(unfinished) > _LONGEST_TOKEN:
            raise Unusual
        piece = piece.removesuffix(unfinished)
        # XML allows `]]>` only at the end of a CDATA section, or inside other markup.
        if "]" in piece and "]]>" in piece and "]]>" in _ANY_MARKUP.sub(" ", piece):
            raise Unusual
        yield len(piece), tokens
    if unfinished.strip(SPACE):
        raise Unusual


def _check_characters(text: str) -> None:
    # Deleting bytes is several times as fast as any search for a set of characters.
    data = text.encode()
    if len(data.translate(None, _CONTROL_CHARACTERS)) < len(data):
        raise Unusual
    if "\ufffe" in text or "\uffff" in text:
        raise Unusual


def token_lines(piece: str, first_line: int) -> list[int]:
    """The line on which each token of a piece starts."""
    starts = [token.start() for token in _TOKEN.finditer(piece)]
    line_ends = map(piece.count, repeat("\n"), [0, *starts], starts)
    return list(accumulate(line_ends, initial=first_line))[1:]


def names_of_end_tags(end_tags: str) -> list[str]:
    """The names in the end tags of a token."""
    if _END_TAG.sub("", end_tags):
        raise Unusual
    return _END_TAG.findall(end_tags)


def split_value(spelled: str) -> tuple[str, str]:
    """The attributes and the text of a value that has attributes, markup or spaces in its tags."""
    if spelled[0] == ">":
        attributes, start = "", 1
    else:
        start_tag = _SPELLED_VALUE.match(spelled)
        assert start_tag
        attributes, start = start_tag[1], start_tag.end()
    content = spelled[start : spelled.rfind("<")]
    if content.startswith("<![CDATA[") and content.find("]]>") == len(content) - 3:
        return attributes, content[9:-3]
    parts = []
    for part in _MARKUP_AND_TEXT.split(content):
        if part.startswith("<![CDATA["):
            parts.append(part[9:-3])
        elif not part.startswith("<"):
            parts.append(unescaped(part))
    return attributes, "".join(parts)


def unescaped(text: str) -> str:
    """Replace entities and character references by their characters."""
    return _ESCAPE.sub(_escaped_character, text) if "&" in text else text


def _escaped_character(escape: re.Match[str]) -> str:
    name, decimal, hexadecimal = escape.groups()
    if name in _ENTITIES:
        return _ENTITIES[name]
    if not decimal and not hexadecimal:
        raise Unusual
    character = chr(int(decimal) if decimal else int(hexadecimal, 16))
    # This raises ValueError for a character that XML forbids.
    write_string(character)
    return character
