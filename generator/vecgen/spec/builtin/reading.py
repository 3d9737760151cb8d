"""Turn a facts file into the pages and schemas that the linker reads."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..link.linker import Linked, link
from ..link.official import Official
from ..link.page_sets import PageSet
from ..link.schema_only import link_schemas
from ..metamodel import (
    Deprecation,
    MemberKind,
    Multiplicity,
    Origin,
    Source,
    XmlAttribute,
)
from ..profiles.profile import Profile, bundled_profile
from ..readers.pages import ClassPage, LiteralRow, ParsedFile, Row
from ..readers.xsd import Notes, Schema, SchemaElement, SchemaType
from .text_format import FactLine, read_blocks


@dataclass(frozen=True)
class ReleaseFacts:
    """All that the files say of one release."""

    pages: ParsedFile
    """It has no classes if the release is known from its schemas alone."""
    official: Official
    cues: dict[tuple[str, str], bool]
    """For the subject and the cue of each of our rules, whether the description matches."""
    description_digests: dict[str, str]

    def link(self, official: Official, overlay: Profile) -> Linked:
        """Link the release with these schemas, which are usually its own."""
        standard, version = self.pages.standard, self.pages.version
        if self.pages.classes:
            pages = PageSet(standard, version, [self.pages], cues=self.cues)
            linked = link(pages, official, overlay)
        else:
            linked = link_schemas(standard, version, official, overlay, self.cues)
        model = replace(
            linked.model,
            built_in=True,
            description_digests=tuple(sorted(self.description_digests.items())),
        )
        return replace(linked, model=model)


def read_facts(path: Path) -> ReleaseFacts:
    """Read a release's file, and those of the releases before it."""
    blocks = read_blocks(path)
    release = blocks.pop(("release", path.stem)).lines()[0]
    pages = ParsedFile(
        file=str(path),
        standard=release.text("standard"),
        version=release.text("version"),
    )
    rules = bundled_profile(pages.standard).rules
    types: dict[str, dict[str, SchemaType]] = {
        kind: {} for kind in release.names("schemas")
    }
    cues = {}
    digests = {}
    for key in sorted(blocks, key=lambda key: key[1].lower()):
        head, *lines = blocks[key].lines()
        if head.keyword == "page":
            pages.classes.append(_page(head, lines))
        elif head.keyword == "rule":
            if rule := rules.get(head.name):
                cues[rule.subject, rule.cue] = bool(head.flag("stated"))
        elif head.keyword == "digests":
            for part, digest in head.values.items():
                subject = head.name if part == "." else f"{head.name}.{part}"
                digests[subject] = digest
            for line in lines:
                digests[f"{head.name}.{line.name}"] = line.text("digest")
        else:
            type_ = _schema_type(head, lines)
            for kind in types:
                if head.keyword in ("type", f"{kind}-type"):
                    types[kind][type_.name] = type_
    schemas = {
        kind: Schema(str(path), "", pages.version, types[kind]) for kind in types
    }
    official = Official(schemas.get("regular"), schemas.get("strict"))
    return ReleaseFacts(pages, official, cues, digests)


def _on_page(line: FactLine) -> Origin:
    return Origin(line.file, line.number)


def _in_schema(line: FactLine) -> Origin:
    return Origin(line.file, line.number, Source.SCHEMA)


def _deprecation(line: FactLine) -> Deprecation | None:
    if "deprecated" not in line.values:
        return None
    return Deprecation(since=line.text("deprecated"))


def _bounds(line: FactLine, key: str) -> Multiplicity | None:
    return Multiplicity.parse(line.text(key)) if key in line.values else None


def _page(head: FactLine, lines: list[FactLine]) -> ClassPage:
    page = ClassPage(
        name=head.name,
        origin=_on_page(head),
        deprecation=_deprecation(head),
        package=head.text("package"),
        stereotypes=head.names("stereotypes"),
        bases=head.names("bases"),
        derived=head.names("derived"),
        abstract=bool(head.flag("abstract")),
        repeats_facts=False,
    )
    # The linker tells a class from a string type by these rows of General Information.
    if "package" in head.values:
        page.general["owner"] = page.origin
    if "abstract" in head.values:
        page.general["isabstract"] = page.origin
    literals = []
    tables = {
        "attribute": page.attributes,
        "relation": page.outgoing,
        "incoming": page.incoming,
    }
    for line in lines:
        if line.keyword == "literal":
            literals.append(
                LiteralRow(
                    name=line.name,
                    description=(),
                    deprecation=_deprecation(line),
                    origin=_on_page(line),
                )
            )
        else:
            tables[line.keyword].append(_row(page.name, line))
    if head.flag("enumeration"):
        page.literals = literals
    return page


def _row(page: str, line: FactLine) -> Row:
    return Row(
        owner=line.text("owner") or page,
        role=line.name,
        type=line.text("type"),
        multiplicity=_bounds(line, "bounds"),
        opposite=_bounds(line, "opposite"),
        composition=line.flag("composition"),
        unique=line.flag("unique"),
        ordered=line.flag("ordered"),
        deprecation=_deprecation(line),
        origin=_on_page(line),
        flawed=bool(line.flag("flawed")),
    )


def _notes(line: FactLine) -> Notes:
    return Notes(package=line.text("package"), deprecation=_deprecation(line))


def _schema_type(head: FactLine, lines: list[FactLine]) -> SchemaType:
    literals = [line for line in lines if line.keyword == "literal"]
    return SchemaType(
        name=head.name,
        simple=bool(head.flag("simple")),
        base=head.values.get("base"),
        abstract=bool(head.flag("abstract")),
        elements={
            line.name: _element(line) for line in lines if line.keyword == "element"
        },
        attributes=tuple(
            _xml_attribute(line) for line in lines if line.keyword == "attribute"
        ),
        literals={line.name: _in_schema(line) for line in literals},
        pattern=head.values.get("pattern"),
        notes=_notes(head),
        literal_notes={line.name: _notes(line) for line in literals},
        origin=_in_schema(head),
    )


def _element(line: FactLine) -> SchemaElement:
    return SchemaElement(
        name=line.name,
        type=line.text("type"),
        occurs=Multiplicity.parse(line.text("occurs")),
        kind=MemberKind(line.text("kind")) if line.text("kind") else None,
        targets=line.names("to"),
        unique=line.flag("unique"),
        ordered=line.flag("ordered"),
        notes=_notes(line),
        origin=_in_schema(line),
    )


def _xml_attribute(line: FactLine) -> XmlAttribute:
    return XmlAttribute(
        name=line.name,
        xml_type=line.text("type"),
        required=bool(line.flag("required")),
        origin=_in_schema(line),
    )
