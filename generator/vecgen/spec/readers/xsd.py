"""Read the types of an official schema."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

from ..metamodel import (
    Deprecation,
    InputError,
    MemberKind,
    Multiplicity,
    Origin,
    Source,
    XmlAttribute,
)
from ..metamodel.names import NAME

XS = "{http://www.w3.org/2001/XMLSchema}"
_KINDS = {
    "Attribute": MemberKind.ATTRIBUTE,
    "Association": MemberKind.REFERENCE,
    "Composition": MemberKind.COMPOSITION,
}
_REF_TO = re.compile(r"ref to (\w[\w,\s]*)")


@dataclass(frozen=True, slots=True)
class Notes:
    """What the annotation of a type, an element or a literal says."""

    html: str = ""
    package: str = ""
    deprecation: Deprecation | None = None
    line: int = field(default=0, compare=False)
    """The line on which `html` starts."""


@dataclass(frozen=True, slots=True, kw_only=True)
class SchemaElement:
    """An element of a complex type, with what its annotations add."""

    name: str
    type: str
    """`xs:string` for a built-in type, the bare name for the schema's own, empty for none."""
    occurs: Multiplicity
    kind: MemberKind | None = None
    targets: tuple[str, ...] = ()
    """The classes that a reference may point to, where an annotation says so."""
    unique: bool | None = None
    ordered: bool | None = None
    notes: Notes = Notes()
    origin: Origin

    @property
    def target(self) -> str:
        """The class that a reference points to, if there is exactly one."""
        return self.targets[0] if len(self.targets) == 1 else ""

    @property
    def multiplicity(self) -> Multiplicity:
        """How many values it holds. One element of the type `xs:IDREFS` holds many."""
        if self.type == "xs:IDREFS":
            return Multiplicity(self.occurs.lower, None)
        return self.occurs

    @property
    def reference(self) -> bool:
        """Whether it holds the ids of other objects."""
        return self.type in ("xs:IDREF", "xs:IDREFS")


@dataclass(frozen=True, slots=True, kw_only=True)
class SchemaType:
    """A named simple or complex type."""

    name: str
    simple: bool
    base: str | None = None
    abstract: bool = False
    elements: dict[str, SchemaElement] = field(default_factory=dict)
    attributes: tuple[XmlAttribute, ...] = ()
    literals: dict[str, Origin] = field(default_factory=dict)
    pattern: str | None = None
    notes: Notes = Notes()
    literal_notes: dict[str, Notes] = field(default_factory=dict)
    origin: Origin

    @property
    def facets(self) -> int:
        """How many literals and patterns restrict it."""
        return len(self.literals) + (self.pattern is not None)


@dataclass(frozen=True, slots=True)
class Schema:
    """One schema file, with its types by name."""

    file: str
    namespace: str
    version: str
    types: dict[str, SchemaType]


def parse_xml(path: Path) -> etree._Element:
    """Parse a file without resolving entities, and drop its comments."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    return etree.fromstring(path.read_bytes(), parser)


def inner_html(node: etree._Element) -> str:
    """Return the HTML in an element. Some files hold it as elements, and others as text."""
    children = (etree.tostring(child, encoding="unicode") for child in node)
    return (node.text or "") + "".join(children)


def read_schema(path: Path) -> Schema:
    """Read a schema file. An InputError names the line of a flaw."""
    try:
        root = parse_xml(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"{path}:{error.lineno}: not XML: {error.msg}; mend it, or pass --pages-only"
        ) from None
    if root.tag != f"{XS}schema":
        raise InputError(f"{path}:{root.sourceline}: not an XML schema")
    types = [
        _type(node, str(path))
        for node in root.iterchildren(f"{XS}complexType", f"{XS}simpleType")
    ]
    return Schema(
        str(path),
        root.get("targetNamespace", ""),
        root.get("version", ""),
        {type_.name: type_ for type_ in types},
    )


def is_pattern(text: str) -> bool:
    """Return whether a schema that holds this pattern would compile."""
    root = etree.Element(f"{XS}schema", nsmap={"xs": XS.strip("{}")})
    restriction = etree.SubElement(
        etree.SubElement(root, f"{XS}simpleType", name="T"),
        f"{XS}restriction",
        base="xs:string",
    )
    etree.SubElement(restriction, f"{XS}pattern", value=text)
    try:
        etree.XMLSchema(root)
    except etree.XMLSchemaParseError:
        return False
    return True


def _origin(node: etree._Element, file: str) -> Origin:
    return Origin(file, node.sourceline or 1, Source.SCHEMA)


def _name(node: etree._Element, key: str, file: str) -> str:
    """Read an attribute that holds a name, with `xs:` before it if it is a built-in one."""
    prefix, _, name = node.get(key, "").strip().rpartition(":")
    if name and not NAME.fullmatch(name):
        raise InputError(f'{_origin(node, file)}: "{name[:60]}" is not a name')
    namespace = node.nsmap.get(prefix or None)
    if name and key != "name" and namespace == XS.strip("{}"):
        return f"xs:{name}"
    return name


def _type(node: etree._Element, file: str) -> SchemaType:
    extension = next(node.iter(f"{XS}extension"), None)
    elements = [
        _element(child, file)
        for child in node.iter(f"{XS}element")
        if child.get("name")
    ]
    patterns = [facet.get("value", "") for facet in node.iter(f"{XS}pattern")]
    return SchemaType(
        name=_name(node, "name", file),
        simple=node.tag == f"{XS}simpleType",
        base=None if extension is None else _name(extension, "base", file),
        abstract=node.get("abstract") in ("true", "1"),
        elements={element.name: element for element in elements},
        attributes=tuple(
            _attribute(child, file)
            for child in node.iter(f"{XS}attribute")
            if child.get("name") not in ("id", None)
        ),
        literals={
            facet.get("value", ""): _origin(facet, file)
            for facet in node.iter(f"{XS}enumeration")
        },
        pattern="|".join(patterns) if patterns else None,
        notes=_notes(node),
        literal_notes={
            facet.get("value", ""): _notes(facet)
            for facet in node.iter(f"{XS}enumeration")
            if len(facet)
        },
        origin=_origin(node, file),
    )


def _notes(node: etree._Element) -> Notes:
    annotation = next(node.iterchildren(f"{XS}annotation"), None)
    if annotation is None:
        return Notes()
    html = package = ""
    deprecation = None
    line = 0
    for note in annotation.iter(f"{XS}documentation", "{*}package", "{*}deprecated"):
        name = etree.QName(note).localname
        if name == "package":
            package = note.get("name", "")
        elif name == "deprecated":
            reason = " ".join(note.get("reason", "").split())
            deprecation = Deprecation(note.get("since", ""), reason)
        else:
            html = inner_html(note)
            line = note.sourceline or 1
    return Notes(html, package, deprecation, line)


def _attribute(node: etree._Element, file: str) -> XmlAttribute:
    return XmlAttribute(
        name=_name(node, "name", file),
        xml_type="anyURI" if _name(node, "type", file) == "xs:anyURI" else "string",
        required=node.get("use") == "required",
        origin=_origin(node, file),
    )


def _targets(
    element: etree._Element, note: etree._Element | None, file: str
) -> tuple[str, ...]:
    """Return the classes that an element's relationship note names, or its documentation as `ref to A, B`."""
    if note is not None and (name := _name(note, "element-type", file)):
        return (name,)
    documentation = element.findtext(f"{XS}annotation/{XS}documentation", "")
    if named := _REF_TO.fullmatch(documentation.strip()):
        # KBL's lists have empty places: "ref to A, , B".
        names = (name.strip() for name in named[1].split(","))
        return tuple(dict.fromkeys(filter(None, names)))
    return ()


def _element(node: etree._Element, file: str) -> SchemaElement:
    bounds = f"{node.get('minOccurs', '1')}..{node.get('maxOccurs', '1')}"
    try:
        occurs = Multiplicity.parse(bounds.replace("unbounded", "*"))
    except ValueError as error:
        raise InputError(f"{_origin(node, file)}: {error}") from None
    note = next(node.iter("{*}relationship"), None)
    facts = {} if note is None else dict(note.attrib)
    return SchemaElement(
        name=_name(node, "name", file),
        type=_name(node, "type", file),
        occurs=occurs,
        kind=_KINDS.get(facts.get("relationship-type", "")),
        targets=_targets(node, note, file),
        unique=facts["unique"] == "true" if "unique" in facts else None,
        ordered=facts["ordered"] == "true" if "ordered" in facts else None,
        notes=_notes(node),
        origin=_origin(node, file),
    )
