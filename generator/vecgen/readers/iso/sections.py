"""Which numbered sections are clauses on an object, and which are their subclauses."""

import re
from dataclasses import dataclass, field

from .paragraphs import Paragraph
from .sentences import WORD


@dataclass
class Section:
    heading: Paragraph
    body: list[Paragraph] = field(default_factory=list)
    parts: list["Section"] = field(default_factory=list)
    is_clause: bool = False

    @property
    def named(self) -> bool:
        return bool(re.fullmatch(WORD, self.heading.text))

    @property
    def defined(self) -> bool:
        """A heading of one word, such as `General`, needs more than that to be a class."""
        name = self.heading.text
        opening = rf"(?:An?|Each) {re.escape(name)} "
        return (
            self.named
            and name[0].isupper()
            and (
                "_" in name
                or any(
                    re.match(opening, each.text, re.IGNORECASE)
                    for each in self.body[:1]
                )
            )
        )


def sections(paragraphs: list[Paragraph]) -> list[Section]:
    """What is numbered below a subclause names its values, and is its text."""
    found: list[Section] = []
    body: list[Paragraph] = []
    for each in paragraphs:
        top = found[-1] if found else None
        inside = top is not None and each.number.startswith(f"{top.heading.number}.")
        if not each.number or (
            top
            and inside
            and top.parts
            and each.number.count(".") > top.heading.number.count(".") + 1
        ):
            body.append(each)
            continue
        section = Section(each)
        is_part = (
            top
            and inside
            and top.named
            and (top.parts or top.defined or each.text[0].islower())
        )
        (top.parts if top and is_part else found).append(section)
        body = section.body
    # A table of contents repeats the headings, with nothing under them.
    filled = {each.heading.number for each in found if each.body}
    found = [each for each in found if each.body or each.heading.number not in filled]
    # A name that is numbered beside a clause is one too, however its text starts.
    chapters = {
        each.heading.number.rpartition(".")[0]
        for each in found
        if each.defined or each.parts
    }
    for section in found:
        name = section.heading.text
        section.is_clause = (
            section.named
            and name[0].isupper()
            and name != "General"
            and section.heading.number.rpartition(".")[0] in chapters
        )
    return found
