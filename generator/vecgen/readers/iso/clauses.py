"""A numbered clause to a class, and its subclauses to members."""

import re
from dataclasses import dataclass, field

from ...metamodel import Block, Finding, Multiplicity, Origin, Prose, Rule, Span
from ..pages import ClassPage, Reading, Row
from . import sentences
from .paragraphs import DESIGNATION, INFORMATIVE, Paragraph, paragraphs

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,55}")
_DATA_LIST = re.compile(r"The data associated with an? \w+ (?:are|is) the following")
_PACKAGE = "application_objects"


@dataclass
class _Section:
    heading: Paragraph
    body: list[Paragraph] = field(default_factory=list)
    parts: list["_Section"] = field(default_factory=list)


def read_clauses(text: str, file: str) -> Reading | None:
    """What the clauses of a text say, or None where it has none."""
    designation = DESIGNATION.search(text)
    if not designation and not _DATA_LIST.search(text):
        return None
    reading = Reading(file=file)
    sections = _sections(paragraphs(text))
    clauses = [each for each in sections if _is_clause(each)]
    if not clauses:
        return None
    for section in sections:
        (
            _ClauseReader(reading, section).read()
            if _is_clause(section)
            else _ClauseReader(reading, section).pass_over()
        )
    if designation:
        reading.standard, reading.version = (
            designation["standard"].replace("/", " "),
            designation["edition"],
        )
        reading.version_line = text.count("\n", 0, designation.start()) + 1
    else:
        message = "no line names the standard and its edition; start the file with one such as ISO 10303-214:2010(E)"
        reading.findings.append(
            Finding.error(
                "bad-front-matter", clauses[0].heading.text, message, Origin(file, 1)
            )
        )
    return reading


def _sections(found: list[Paragraph]) -> list[_Section]:
    """A heading in lower case is a part of the section above it. Deeper ones name values, and are text."""
    sections: list[_Section] = []
    body: list[Paragraph] = []
    for each in found:
        top = sections[-1] if sections else None
        below = (
            each.number.removeprefix(f"{top.heading.number}.") if top else each.number
        )
        if not each.number or (
            top and top.parts and below != each.number and "." in below
        ):
            body.append(each)
            continue
        section = _Section(each)
        is_part = (
            top
            and below != each.number
            and each.text[0].islower()
            and _NAME.fullmatch(each.text)
        )
        (top.parts if top and is_part else sections).append(section)
        body = section.body
    return sections


def _is_clause(section: _Section) -> bool:
    """A heading of one word, such as `General`, needs more than that to be a class."""
    name = section.heading.text
    defined = any(
        re.match(rf"(?:An? |Each |The )?{re.escape(name)} ", each.text, re.IGNORECASE)
        for each in section.body[:1]
    )
    return bool(
        _NAME.fullmatch(name)
        and name[0].isupper()
        and (defined or section.parts or "_" in name)
    )


@dataclass
class _Facts:
    optional: bool = False
    bounds: Multiplicity | None = None
    targets: list[str] = field(default_factory=list)


class _ClauseReader:
    def __init__(self, reading: Reading, section: _Section) -> None:
        self.reading, self.section = reading, section
        origin = self.at(section.heading.line)
        self.page = ClassPage(
            name=section.heading.text,
            origin=origin,
            package=_PACKAGE,
            general={"owner": origin},
            has_twins=False,
        )

    def at(self, line: int) -> Origin:
        return Origin(self.reading.file, line)

    def read(self) -> None:
        self.page.description = self.prose(self.section.body, self.page.name, None)
        for part in self.section.parts:
            self.member(part)
        self.reading.classes.append(self.page)

    def pass_over(self) -> None:
        """A section that defines no class may still bind one."""
        body = [
            *self.section.body,
            *(each for part in self.section.parts for each in part.body),
        ]
        for line, sentence in (
            pair
            for each in body
            if not INFORMATIVE.match(each.text)
            for pair in each.sentences()
        ):
            if sentences.NORMATIVE.search(sentence):
                self.unread(self.page.name, sentence, line)

    def member(self, part: _Section) -> None:
        page, role, facts = self.page, part.heading.text, _Facts()
        description = self.prose(part.body, f"{page.name}.{role}", facts)
        targets = tuple(dict.fromkeys(facts.targets))
        type_ = (
            f"{page.name}_{role}"
            if targets[1:]
            else targets[0] if targets else "String"
        )
        if targets[1:]:
            page.unions[type_] = targets
        bounds = facts.bounds or Multiplicity()
        (page.outgoing if targets else page.attributes).append(
            Row(
                owner=page.name,
                role=role,
                type=type_,
                multiplicity=Multiplicity(
                    0 if facts.optional else bounds.lower, bounds.upper
                ),
                composition=False if targets else None,
                description=description,
                origin=self.at(part.heading.line),
            )
        )

    def prose(self, body: list[Paragraph], subject: str, facts: _Facts | None) -> Prose:
        """The text that is left once the facts are taken from it."""
        blocks = []
        listing = False
        for each in body:
            text = each.text
            listing = bool(_DATA_LIST.match(text)) or (listing and each.is_item)
            if not INFORMATIVE.match(text):
                text = " ".join(
                    sentence
                    for line, sentence in each.sentences()
                    if not self.take(sentence, line, subject, facts)
                )
            if text and not listing:
                blocks.append(
                    Block(
                        (Span(text[2:] if each.is_item else text),),
                        (
                            "heading"
                            if each.number
                            else "bullet" if each.is_item else "paragraph"
                        ),
                    )
                )
        return tuple(blocks)

    def take(
        self, sentence: str, line: int, subject: str, facts: _Facts | None
    ) -> bool:
        """Record what a sentence states. True if that is all that it says."""
        page = self.page
        if names := sentences.alternatives(sentence):
            name = f"{page.name}-{'-or-'.join(names)}".lower().replace("_", "-")
            text = f"At least one of {', '.join(names)} is given."
            page.rules.append(
                Rule(
                    name=name,
                    kind="at-least-one",
                    subject=subject,
                    on=page.name,
                    text=text,
                    members=tuple(names),
                    origin=self.at(line),
                )
            )
            return False
        if facts is None:
            if base := sentences.base(sentence, page.name):
                page.bases += (base,)
                page.general["baseclassifier"] = self.at(line)
        elif targets := sentences.targets(sentence, page.name):
            facts.targets += targets
            return True
        elif sentences.is_optional(sentence):
            facts.optional = True
            if sentences.says_only_optional(sentence):
                return True
        elif (bounds := sentences.bounds(sentence)) and facts.bounds in (None, bounds):
            facts.bounds = bounds
            return sentence.startswith(("There ", "If present, there "))
        if sentences.NORMATIVE.search(sentence):
            self.unread(subject, sentence, line)
        return False

    def unread(self, subject: str, sentence: str, line: int) -> None:
        shown = sentence if len(sentence) <= 120 else f"{sentence[:117]}..."
        self.reading.findings.append(
            Finding.note(
                "unread-sentence",
                subject,
                f'this sentence is not understood, and nothing enforces it: "{shown}"',
                self.at(line),
            )
        )
