"""Find the numbered sections that define a class, and their subclauses."""

import re
from dataclasses import dataclass, field

from .paragraphs import Paragraph
from .sentences import WORD


@dataclass
class Section:
    """A numbered heading with its text and its subclauses."""

    heading: Paragraph
    body: list[Paragraph] = field(default_factory=list)
    parts: list["Section"] = field(default_factory=list)
    is_clause: bool = False

    @property
    def named(self) -> bool:
        """Whether its heading could be the name of a class or a member."""
        return bool(re.fullmatch(WORD, self.heading.text))

    @property
    def defined(self) -> bool:
        """Whether it surely defines a class: its name has an underscore, or opens its text."""
        name = self.heading.text
        opening = rf"(?:An?|Each) {re.escape(name)} "
        if not self.named or not name[0].isupper():
            return False
        if "_" in name:
            return True
        return bool(self.body and re.match(opening, self.body[0].text, re.IGNORECASE))


def sections(paragraphs: list[Paragraph]) -> list[Section]:
    """Group paragraphs under their headings, and mark the sections that define a class."""
    found = _nested(paragraphs)
    # A table of contents repeats the headings, with nothing under them.
    filled = {section.heading.number for section in found if section.body}
    found = [
        section
        for section in found
        if section.body or section.heading.number not in filled
    ]
    # A named section in the same chapter as a clause is a clause too, however its text starts.
    chapters = {
        section.heading.number.rpartition(".")[0]
        for section in found
        if section.defined or section.parts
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


def _nested(paragraphs: list[Paragraph]) -> list[Section]:
    found: list[Section] = []
    body: list[Paragraph] = []
    for paragraph in paragraphs:
        if not paragraph.number:
            body.append(paragraph)
            continue
        siblings = found
        if found and paragraph.number.startswith(f"{found[-1].heading.number}."):
            top = found[-1]
            levels_below = paragraph.number.count(".") - top.heading.number.count(".")
            # A heading below a subclause names one of its values, and is part of its text.
            if top.parts and levels_below > 1:
                body.append(paragraph)
                continue
            if top.named and (top.parts or top.defined or paragraph.text[0].islower()):
                siblings = top.parts
        section = Section(paragraph)
        siblings.append(section)
        body = section.body
    return found
