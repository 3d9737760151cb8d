"""A clause's text as headings and paragraphs, however it is wrapped and paged."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

DESIGNATION = re.compile(
    r"^[ \t\f#]*+(?P<standard>[A-Z]{2,8}(?:/[A-Z]{1,8}){0,3} [0-9]{1,6}(?:-[0-9]{1,5})?) ?: ?(?P<edition>[0-9]{4}) ?(?:\([A-Za-z]{1,2}\))?[ \t]*+$",
    re.MULTILINE,
)
"""Such as `ISO 10303-214:2010(E)`, which heads each page."""
INFORMATIVE = re.compile(r"(?:NOTE|EXAMPLE)S?\b")

_FURNITURE = re.compile(
    r"""Figure\s++[—–-]++\s++(?:Arrow\w*+|Clause\s++[0-9]++)
      | ^[ \t]*+(?:[0-9]++[ \t]++)?(?:©|\([cC]\))\s*+\w++\s++[0-9]{4}\s*+[—–-]++\s*+All\s++rights\s++reserved(?:[ \t]++[0-9]++[ \t]*+$)?
      | ^[ \t]*+(?:(?:Page[ ])?[0-9]{1,5} | Figure[ ][0-9A-Z.]*+[ ]?[—–].*+ | (?:Licensed[ ]to|Copyright[ ]International|Not[ ]for[ ]Resale).*+)[ \t]*+$""",
    re.MULTILINE | re.VERBOSE,
)
_HEADING = re.compile(r"#*+ ?([0-9]{1,4}(?:\.[0-9]{1,4})++) ([^\W\d][^.:;,()]{0,120})")
# With no blank lines to go by, these openings tell where a NOTE ends.
_OPENING = re.compile(
    r"(?:NOTE|EXAMPLE)S?\b|See \w+ to\b|There (?:shall|may) be\b|If present\b|The \w+ need\b|The data associated\b"
)
_ITEM = re.compile(r"[—–•-] ")
_SENTENCE_END = re.compile(r"(?<!e\.g)(?<!i\.e)\.['’\")]? (?=[A-Z])")


@dataclass(slots=True)
class Paragraph:
    """A heading if it has a number."""

    number: str = ""
    lines: list[tuple[int, str]] = field(default_factory=list)
    """Each line's number, and its text with the space that joins it to the next."""

    @property
    def text(self) -> str:
        return "".join(text for _, text in self.lines).strip()

    @property
    def line(self) -> int:
        return self.lines[0][0]

    @property
    def is_item(self) -> bool:
        return bool(_ITEM.match(self.lines[0][1]))

    def sentences(self) -> Iterator[tuple[int, str]]:
        """Each with the line on which it starts."""
        text, start, passed, at = self.text, 0, 0, 0
        for end in (*(each.end() for each in _SENTENCE_END.finditer(text)), len(text)):
            while passed + len(self.lines[at][1]) <= start:
                passed += len(self.lines[at][1])
                at += 1
            yield self.lines[at][0], text[start:end].strip()
            start = end


def paragraphs(text: str) -> list[Paragraph]:
    for pattern in (DESIGNATION, _FURNITURE):
        text = pattern.sub(lambda match: "\n" * match[0].count("\n"), text)
    found: list[Paragraph] = []
    gap = True
    for number, line in enumerate(text.split("\n"), 1):
        line = " ".join(line.split())
        if not line:
            gap = True
            continue
        last = found[-1] if found and not found[-1].number else None
        finished = not last or last.lines[-1][1].rstrip(" '’\")").endswith(
            (".", ":", ";")
        )
        heading = _HEADING.fullmatch(line)
        if heading and (gap or finished or " " not in heading[2]):
            found.append(Paragraph(heading[1], [(number, heading[2].strip())]))
        else:
            # A page may break in the middle of a sentence, which then goes on after the gap.
            starts = (
                finished and (gap or _OPENING.match(line) or _ITEM.match(line))
            ) or (gap and (_OPENING.match(line) or _ITEM.match(line)))
            if not last or starts:
                found.append(Paragraph())
            found[-1].lines.append((number, _joinable(line)))
        gap = False
    return found


def _joinable(line: str) -> str:
    """A long name is broken after an underscore, with or without a hyphen."""
    if line.endswith(("_", "_-")):
        return line.removesuffix("-")
    return line if re.search(r"\w-$", line[-2:]) else f"{line} "
