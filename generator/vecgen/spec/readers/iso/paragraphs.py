"""Split a clause's text into headings and paragraphs, whatever its line and page breaks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

DESIGNATION = re.compile(
    r"""^[ \t\f\#]*+(?:[0-9]++[ \t]++)?
    (?P<standard>[A-Z]{2,8}(?:/[A-Z]{1,8}){0,3}[ ][0-9]{1,6}(?:-[0-9]{1,5})?)[ ]?:[ ]?(?P<edition>[0-9]{4})
    (?:[ ]?\([A-Za-z]{1,2}\))?(?:[ \t]++[0-9]++)?[ \t]*+$""",
    re.MULTILINE | re.VERBOSE,
)
"""Such as `ISO 10303-214:2010(E)`, which heads each page."""

_HEADER_OR_FOOTER = re.compile(
    r"""Figure\s++[—–-]++\s++(?:Arrow\w*+|Clause\s++[0-9]++)
      | ^[ \t]*+(?:[0-9]++[ \t]++)?(?:©|\([cC]\))\s*+\w++\s++[0-9]{4}\s*+[—–-]++\s*+All\s++rights\s++reserved(?:[ \t]++[0-9]++[ \t]*+$)?
      | ^[ \t]*+(?:
            (?:Page[ ]|[—–-][ ]?)?[0-9]{1,5}(?:[ ]?[—–-]|[ ]of[ ][0-9]++)?
          | Figure[ ][0-9A-Z.]*+[ ]?[—–].*+
          | (?:Licensed[ ]to|Copyright[ ]International|Not[ ]for[ ]Resale).*+
        )[ \t]*+$""",
    re.MULTILINE | re.VERBOSE,
)
_LIGATURES = str.maketrans(
    {"\ufb00": "ff", "\ufb01": "fi", "\ufb02": "fl", "\u00ad": ""}
)
_HEADING = re.compile(
    r"#*+ ?([0-9]{1,4}(?>(?:\.[0-9]{1,4})+))\.?(?: (\w[^.:;,()]{0,120}))?"
)
_INFORMATIVE = re.compile(r"(?:NOTE|EXAMPLE)S?\b")
_STANDARD_OPENING = re.compile(
    r"See \w+ to\b|There (?:shall|may) be\b|If present\b|The \w+ need\b|The data associated\b"
)
_ITEM = re.compile(r"[—–•-] ")
_SENTENCE_END = re.compile(r"(?<!e\.g)(?<!i\.e)\.['’\")]? (?=[A-Z])")


@dataclass(slots=True)
class Paragraph:
    """A paragraph, or a heading if it has a number."""

    number: str = ""
    lines: list[tuple[int, str]] = field(default_factory=list)
    """Each line's number, and its text with the space that joins it to the next."""
    informative: bool = False
    """It is a NOTE or an EXAMPLE, or an item of one."""

    @property
    def text(self) -> str:
        """Its lines joined into one."""
        return "".join(text for _, text in self.lines).strip()

    @property
    def line(self) -> int:
        """The number of its first line."""
        return self.lines[0][0]

    @property
    def is_item(self) -> bool:
        """Whether it opens with a dash or a bullet."""
        return bool(_ITEM.match(self.lines[0][1]))

    @property
    def finished(self) -> bool:
        """Whether it is a heading, or its last line ends a sentence."""
        return bool(self.number) or self.lines[-1][1].rstrip(" '’\")").endswith(
            (".", ":", ";")
        )

    def sentences(self) -> Iterator[tuple[int, str]]:
        """Yield each sentence, after the number of the line on which it starts."""
        text = self.text
        ends = [match.end() for match in _SENTENCE_END.finditer(text)]
        start = 0
        index = 0
        line_start = 0
        for end in (*ends, len(text)):
            while line_start + len(self.lines[index][1]) <= start:
                line_start += len(self.lines[index][1])
                index += 1
            yield self.lines[index][0], text[start:end].strip()
            start = end


class _Line(NamedTuple):
    number: int
    text: str
    gap: bool
    """Blank lines stand before it."""
    new_page: bool


def paragraphs(text: str) -> list[Paragraph]:
    """Split a text into headings and paragraphs, without page headers and footers."""
    lines = list(_lines(text))
    gaps = [line.gap for line in lines[1:] if _HEADING.fullmatch(line.text)]
    # If most headings follow a blank line, the text sets its paragraphs apart too.
    spaced = 2 * sum(gaps) > len(gaps)
    found: list[Paragraph] = []
    for at, line in enumerate(lines):
        last = found[-1] if found else None
        following = lines[at + 1].text if at + 1 < len(lines) else ""
        heading = _HEADING.fullmatch(line.text)
        if last and last.number and not last.lines:
            last.lines.append((line.number, line.text))
        elif heading and _is_heading(
            heading[2], line, following, not last or last.finished
        ):
            title = [(line.number, heading[2].strip())] if heading[2] else []
            found.append(Paragraph(heading[1], title))
        else:
            if not last or last.number or _starts(line, last.finished, spaced):
                continued = bool(last and last.informative and _ITEM.match(line.text))
                found.append(
                    Paragraph(
                        informative=continued or bool(_INFORMATIVE.match(line.text))
                    )
                )
            found[-1].lines.append((line.number, _joinable(line.text)))
    return found


def _lines(text: str) -> Iterator[_Line]:
    bare = text.translate(_LIGATURES)
    for pattern in (DESIGNATION, _HEADER_OR_FOOTER):
        bare = pattern.sub(lambda match: "\n" * match[0].count("\n"), bare)
    gap = new_page = False
    for number, (whole, line) in enumerate(
        zip(text.split("\n"), bare.split("\n"), strict=True), 1
    ):
        if line.strip():
            yield _Line(number, " ".join(line.split()), gap, new_page)
            gap = new_page = False
        else:
            gap = True
            # A line that held only a page's header or footer marks a page break.
            if whole.strip():
                new_page = True


def _is_heading(title: str | None, line: _Line, following: str, finished: bool) -> bool:
    """Tell a heading from a cross-reference that was wrapped onto a line of its own."""
    if title is None:
        return (finished or line.gap) and bool(re.fullmatch(r"\w+", following))
    return (
        finished
        or (line.gap and not line.new_page)
        or (" " not in title and not following[:1].islower())
    )


def _starts(line: _Line, finished: bool, spaced: bool) -> bool:
    """Return whether a line starts a paragraph. Without blank lines, only its opening words tell."""
    marked = _INFORMATIVE.match(line.text) or _ITEM.match(line.text)
    if not line.gap:
        return bool(
            finished and (marked or (not spaced and _STANDARD_OPENING.match(line.text)))
        )
    # A page may break in the middle of a sentence.
    return bool(
        finished
        or marked
        or _STANDARD_OPENING.match(line.text)
        or not (line.new_page or line.text[0].islower())
    )


def _joinable(line: str) -> str:
    """End a line with a space, unless it breaks a word after a hyphen or an underscore."""
    if line.endswith(("_", "_-")):
        return line.removesuffix("-")
    return line if re.search(r"\w-$", line[-2:]) else f"{line} "
