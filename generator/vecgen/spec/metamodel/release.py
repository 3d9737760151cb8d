"""The model of one release of one standard, with its chapters and rules."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from ...common.findings import Origin, Severity
from ...common.release_names import release_name
from .classifiers import Classifier, Kind, Member, MemberKind, XmlAttribute
from .prose import Prose

ANY_ELEMENT = "AnyElement"
"""The union of all classes. It is the type of a reference whose target is not known."""

EXCERPT_NOTICE = "This is an excerpt of"
"""The words that mark a file as generated from an excerpt."""


@dataclass(frozen=True, slots=True, kw_only=True)
class XmlMapping:
    """The namespace and the root element of a release's documents."""

    namespace: str
    prefix: str
    root: str
    version_member: str = ""
    """The root's member or XML attribute in which a document states its version."""
    note: str = ""
    """What a reader of the docs must know about this mapping."""


@dataclass(frozen=True, slots=True)
class Region:
    """A clickable rectangle of a figure."""

    page: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Figure:
    """An image on a diagram page."""

    image: str
    """The image file's name, relative to the page."""
    caption: str
    width: float
    height: float
    regions: tuple[Region, ...]
    origin: Origin


@dataclass(frozen=True, slots=True, kw_only=True)
class Chapter:
    """A diagram page, or a package page that groups them."""

    title: str
    identifier: str
    parent: str
    weight: int
    diagram: bool
    classes: tuple[str, ...]
    figures: tuple[Figure, ...]
    description: Prose
    origin: Origin


@dataclass(frozen=True, slots=True, kw_only=True)
class Rule:
    """A constraint from the standard's prose or from an overlay."""

    name: str
    kind: str
    subject: str
    """The class or `Class.member` whose description it comes from."""
    on: str
    """The class whose objects it is checked on."""
    text: str
    severity: Severity = Severity.ERROR
    when: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Paths that must each lead to one of their values, or to any value if none is listed."""
    unless: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Conditions as in `when`. An object that meets any of them is skipped."""
    members: tuple[str, ...] = ()
    """Dotted paths of members, from `on`."""
    by: tuple[str, ...] = ()
    """The paths of a key, or those that `members` are compared with."""
    pattern: str = ""
    values: tuple[str, ...] = ()
    """The values that are allowed. For a rule against duplicates, those that may repeat."""
    minimum: float | None = None
    maximum: float | None = None
    count_absent: bool = False
    """Whether two objects that lack the whole key have the same key."""
    more_at_ends: int = 0
    """How much more often than the others the first and the last value may occur."""
    alike: tuple[str, ...] = ()
    """Paths that must lead to objects of the same content for the rule to apply."""
    cue: str = ""
    """A regular expression that the description of `subject` matches where it states the rule."""
    stated_in: tuple[str, ...] = ()
    """The versions that are known to state it, so that `cue` need not match."""
    family: str = ""
    """A class whose name, with those of its subclasses, is added to `values`."""
    family_suffix: str = ""
    """A suffix that is removed from a class's name to get the value that stands for it."""
    origin: Origin


@dataclass(frozen=True)
class Assertion:
    """An XPath 2.0 expression from a data profile, which each object of a class must make true."""

    on: str
    test: str
    text: str
    origin: Origin
    namespaces: tuple[tuple[str, str], ...] = ()
    """The prefixes that the test uses beyond the predefined ones, each with its namespace."""

    def __setstate__(self, state: dict[str, object] | list[object]) -> None:
        """Read a pickle. An older one holds a list of the first four fields."""
        if isinstance(state, list):
            state = dict(zip(("on", "test", "text", "origin"), state, strict=True))
        self.__dict__.update(state)


@dataclass(frozen=True, slots=True)
class IdsInText:
    """A text member that names objects by their XML ids, which no schema can say."""

    on: str
    member: str
    names: str
    """The class of the objects that it names."""
    when: str = ""
    equals: str = ""
    """It names ids only if the member `when` has this value."""
    or_by: str = ""
    """A member of those objects whose value the text may have in place of an id."""


@dataclass(frozen=True, kw_only=True)
class Model:
    """One release of one standard, with every name resolved."""

    standard: str
    version: str
    xml: XmlMapping
    classifiers: tuple[Classifier, ...]
    """Sorted by name."""
    chapters: tuple[Chapter, ...] = ()
    rules: tuple[Rule, ...] = ()
    omitted_rules: tuple[tuple[str, str], ...] = ()
    """The name of each rule that does not apply to this release, and the reason."""
    identity: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """For a class, the members that tell one of its objects from its siblings."""
    items: tuple[tuple[str, str], ...] = ()
    """The versioned classes, each with the member that numbers its representations, if any."""
    display: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """For a class, templates such as `{value} {unit}` by which its objects are shown to a person."""
    symbols: tuple[tuple[str, str], ...] = ()
    """The symbol that `display` shows for a literal, such as `m` for `Metre`."""
    assertions: tuple[Assertion, ...] = ()
    instances: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """The classes and members that `instantiate` works with, if the standard has occurrences of parts."""
    ids_in_text: tuple[IdsInText, ...] = ()
    rdf_namespace: str = ""
    """The namespace of the ontology, if the standard has an official one."""
    iri_attribute: str = ""
    """The XML attribute that gives an object its IRI."""
    credit: str = ""
    """Whose pages these are, and under which licence."""
    excerpt: bool = False
    """The pages are a reworded part of the release, and must not be mistaken for all of it."""
    built_in: bool = False
    """It comes from the facts that ship with vecgen, and so has no descriptions."""
    description_digests: tuple[tuple[str, str], ...] = ()
    """In a built-in release, a hash in place of the description of each type, member and literal."""

    @property
    def name(self) -> str:
        """The release's name on the command line, such as `vec-2.1.0`."""
        return release_name(self.standard, self.version)

    @property
    def title(self) -> str:
        """The release's name in a text, such as `VEC 2.1.0`."""
        title = f"{self.standard} {self.version}"
        return f"{title} (excerpt)" if self.excerpt else title

    @property
    def stated_version(self) -> str:
        """The version as a document of this release states it. KBL writes `2.4.sr1` as `2.4 SR-1`."""
        return re.sub(r"\.sr([0-9]+)$", r" SR-\1", self.version)

    @property
    def caveat(self) -> str:
        """What a user must be told if this is not the whole release, and else nothing."""
        if self.excerpt:
            return (
                f"{EXCERPT_NOTICE} {self.standard} {self.version}, and refuses much that the "
                f"standard allows. For the whole, run: vecgen generate {self.name}"
            )
        if ANY_ELEMENT in self.by_name and self.admits_any(ANY_ELEMENT):
            return (
                f"{self.title} is known from its XSD alone, which gives no targets for references "
                "and few rules. With its pages, more is checked."
            )
        return ""

    def admits_any(self, name: str) -> bool:
        """Return whether a type is a union of all classes."""
        options = self[name].options
        return bool(options) and all(
            class_.base or class_.name in options for class_ in self.classes
        )

    @cached_property
    def by_name(self) -> Mapping[str, Classifier]:
        """Each classifier by its name."""
        return MappingProxyType(
            {classifier.name: classifier for classifier in self.classifiers}
        )

    def __getitem__(self, name: str) -> Classifier:
        return self.by_name[name]

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def of_kind(self, *kinds: Kind) -> list[Classifier]:
        """Return the classifiers of these kinds, sorted by name."""
        return [
            classifier for classifier in self.classifiers if classifier.kind in kinds
        ]

    @property
    def classes(self) -> list[Classifier]:
        """The classes, sorted by name."""
        return self.of_kind(Kind.CLASS)

    @property
    def classes_bases_first(self) -> list[Classifier]:
        """The classes, each followed by its subclasses. Siblings are sorted by name."""
        return sorted(
            self.classes,
            key=lambda class_: [each.name for each in self.lineage(class_.name)],
        )

    @property
    def enumerations(self) -> list[Classifier]:
        """The enumerations, sorted by name."""
        return self.of_kind(Kind.ENUMERATION)

    @property
    def types(self) -> list[Classifier]:
        """The classifiers that generated code defines."""
        return self.of_kind(Kind.CLASS, Kind.ENUMERATION, Kind.STRING, Kind.UNION)

    def own_members(self) -> Iterator[Member]:
        """Yield every member of the release once."""
        for classifier in self.classifiers:
            yield from classifier.members

    def lineage(self, name: str) -> list[Classifier]:
        """Return a class's bases from the top down, and last the class itself."""
        line = [self[name]]
        while line[-1].base:
            line.append(self[line[-1].base])
        return line[::-1]

    def members(self, name: str) -> list[Member]:
        """Return a class's inherited and own members, in XML order."""
        return [
            member for classifier in self.lineage(name) for member in classifier.members
        ]

    def may_repeat(self, member: Member) -> bool:
        """Return whether a rule lets a member repeat its targets, whatever its table says."""
        return any(
            rule.kind == "may-repeat" and self.member(rule.on, name) is member
            for rule in self.rules
            for name in rule.members
        )

    def member(self, owner: str, name: str) -> Member | None:
        """Find an own or inherited member. None if the class or the member is unknown."""
        if owner not in self.by_name:
            return None
        return next(
            (member for member in self.members(owner) if member.name == name), None
        )

    def element_type(self, member: Member) -> str:
        """Return the XSD type of a member's element: `xs:` and a built-in one, or a classifier."""
        if member.kind is MemberKind.REFERENCE:
            return "xs:IDREFS" if member.multiplicity.many else "xs:IDREF"
        builtin = self[member.type].xml_type
        return f"xs:{builtin}" if builtin else member.type

    def xml_attributes(self, name: str) -> list[XmlAttribute]:
        """Return a class's inherited and own XML attributes, other than `id`."""
        return [
            item
            for classifier in self.lineage(name)
            for item in classifier.xml_attributes
        ]

    def subclasses(self, name: str) -> tuple[Classifier, ...]:
        """Return the classes that have this one as their direct base."""
        return tuple(self._subclasses.get(name, ()))

    def family(self, name: str) -> list[Classifier]:
        """Return a class, or the classes of a union, with all their subclasses."""
        start = self[name]
        queue = deque(start.options if start.kind is Kind.UNION else [name])
        found: dict[str, Classifier] = {}
        while queue:
            classifier = self[queue.popleft()]
            if classifier.kind is Kind.CLASS:
                found.setdefault(classifier.name, classifier)
            queue.extend(subclass.name for subclass in self.subclasses(classifier.name))
        return list(found.values())

    def concrete(self, name: str) -> list[Classifier]:
        """Return the classes of `family` that are not abstract."""
        return [
            classifier for classifier in self.family(name) if not classifier.abstract
        ]

    def incoming(self, name: str) -> tuple[Member, ...]:
        """Return the members whose type is this classifier, or a union that names it."""
        return tuple(self._incoming.get(name, ()))

    @cached_property
    def _subclasses(self) -> Mapping[str, list[Classifier]]:
        found = defaultdict(list)
        for classifier in self.classifiers:
            if classifier.base:
                found[classifier.base].append(classifier)
        return found

    @cached_property
    def _incoming(self) -> Mapping[str, list[Member]]:
        found = defaultdict(list)
        for member in self.own_members():
            for name in (member.type, *self[member.type].options):
                found[name].append(member)
        return found
