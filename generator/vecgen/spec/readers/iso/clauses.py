"""Turn a numbered clause into a class, and its subclauses into members."""

import re
from dataclasses import dataclass, field

from ...metamodel import Block, Finding, Multiplicity, Origin, Prose, Rule, Span
from ..pages import ClassPage, ParsedFile, Row
from . import sentences
from .paragraphs import DESIGNATION, Paragraph, paragraphs
from .sections import Section, sections

_DATA_LIST = re.compile(r"The data associated with an? \w+ (?:are|is) the following")
_PACKAGE = "application_objects"


def read_clauses(text: str, file: str) -> ParsedFile | None:
    """Read the clauses of a text. Return None if it has none."""
    designation = DESIGNATION.search(text)
    if not designation and not _DATA_LIST.search(text):
        return None
    parsed = ParsedFile(file=file)
    found = sections(paragraphs(text))
    clauses = [section for section in found if section.is_clause]
    if not clauses:
        return None
    for section in found:
        reader = _ClauseReader(parsed, section)
        if section.is_clause:
            reader.read()
        else:
            reader.report_skipped()
    if designation:
        parsed.standard = designation["standard"].replace("/", " ")
        parsed.version = designation["edition"]
        parsed.version_line = text.count("\n", 0, designation.start()) + 1
    else:
        message = "no line names the standard and its edition; start the file with one such as ISO 10303-214:2010(E)"
        parsed.findings.append(
            Finding.error(
                "bad-front-matter", clauses[0].heading.text, message, Origin(file, 1)
            )
        )
    return parsed


@dataclass
class _Facts:
    """What the sentences of a subclause have said of its member so far."""

    role: str
    optional: bool = False
    bounds: Multiplicity | None = None
    targets: list[str] = field(default_factory=list)


class _ClauseReader:
    def __init__(self, parsed: ParsedFile, section: Section) -> None:
        self.parsed, self.section = parsed, section
        self.listed: list[Paragraph] = []
        origin = self.at(section.heading.line)
        self.page = ClassPage(
            name=section.heading.text,
            origin=origin,
            package=_PACKAGE,
            general={"owner": origin},
            repeats_facts=False,
        )

    def at(self, line: int) -> Origin:
        return Origin(self.parsed.file, line)

    def read(self) -> None:
        self.page.description = self.prose(self.section, self.page.name, None)
        for part in self.section.parts:
            if part.named:
                self.member(part)
            else:
                self.note(
                    self.page.name,
                    f'the subclause "{part.heading.text}" is left out: that is no name for an attribute',
                    part.heading.line,
                )
        headings = {part.heading.text.lower() for part in self.section.parts}
        for item in self.listed:
            if (name := item.text[2:].rstrip(";.,")).lower() not in headings:
                self.note(
                    self.page.name,
                    f'"{name[:60]}" is listed among the data, but has no subclause',
                    item.line,
                )
        self.parsed.classes.append(self.page)

    def report_skipped(self) -> None:
        """Report the normative sentences of a section that defines no class."""
        body = list(self.section.body)
        for part in self.section.parts:
            body += part.body
        for paragraph in body:
            if paragraph.informative:
                continue
            for line, sentence in paragraph.sentences():
                if sentences.is_normative(sentence):
                    self.report_unread(self.page.name, sentence, line)

    def member(self, part: Section) -> None:
        page, role, facts = self.page, part.heading.text, _Facts(part.heading.text)
        description = self.prose(part, f"{page.name}.{role}", facts)
        targets = tuple(dict.fromkeys(facts.targets))
        if len(targets) > 1:
            type_ = f"{page.name}_{role}"
            page.unions[type_] = targets
        elif targets:
            type_ = targets[0]
        else:
            type_ = "String"
        bounds = facts.bounds or Multiplicity()
        rows = page.outgoing if targets else page.attributes
        rows.append(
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

    def prose(self, section: Section, subject: str, facts: _Facts | None) -> Prose:
        """Record the facts in a section's paragraphs, and return the remaining text."""
        origin = self.at(section.heading.line)
        blocks = []
        listing = False
        for paragraph in section.body:
            text = paragraph.text
            listing = bool(_DATA_LIST.match(text)) or (listing and paragraph.is_item)
            if listing and paragraph.is_item:
                self.listed.append(paragraph)
            if not paragraph.informative:
                kept = []
                for line, sentence in paragraph.sentences():
                    if not self.record_sentence(sentence, line, subject, facts):
                        kept.append(sentence)
                text = " ".join(kept)
            if text and not listing:
                blocks.append(_block(paragraph, text))
                for line, written in paragraph.lines:
                    self.parsed.add_passage(origin, line, written)
        return tuple(blocks)

    def record_sentence(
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
                if sentence.count("type of") == 1:
                    return False
        elif targets := sentences.targets(sentence, page.name):
            facts.targets += targets
            return sentence.startswith("See ")
        elif sentences.is_optional(sentence, facts.role):
            facts.optional = True
            if sentences.says_only_optional(sentence):
                return True
        elif (bounds := sentences.bounds(sentence, facts.role)) and facts.bounds in (
            None,
            bounds,
        ):
            facts.bounds = bounds
            return sentence.startswith(("There ", "If present, there "))
        if sentences.is_normative(sentence):
            self.report_unread(subject, sentence, line)
        return False

    def report_unread(self, subject: str, sentence: str, line: int) -> None:
        shown = sentence if len(sentence) <= 120 else f"{sentence[:117]}..."
        self.note(
            subject,
            f'this sentence is not understood, and nothing enforces it: "{shown}"',
            line,
        )

    def note(self, subject: str, message: str, line: int) -> None:
        self.parsed.findings.append(
            Finding.note("unread-sentence", subject, message, self.at(line))
        )


def _block(paragraph: Paragraph, text: str) -> Block:
    """Wrap a paragraph's remaining text as a heading, a list item or plain prose."""
    if paragraph.number:
        return Block((Span(text),), "heading")
    if paragraph.is_item:
        # Without the dash and the space after it.
        return Block((Span(text[2:]),), "bullet")
    return Block((Span(text),))
