"""Build the model of one release from its pages."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...runtime.files.versions import version_key
from ..metamodel import (
    Assertion,
    Classifier,
    Finding,
    Kind,
    Member,
    MemberKind,
    Model,
    Multiplicity,
    Origin,
    Source,
    XmlAttribute,
    XmlMapping,
    paragraph,
    suggestion,
)
from ..metamodel.names import PREFIX, capitalized, squashed
from ..profiles.profile import Profile, profile_for
from ..readers.pages import ClassPage
from .context import Choices, Context, stated
from .hierarchy import Hierarchy, resolve_hierarchy
from .members import MemberLinker
from .official import Official
from .page_sets import PARTIAL_SHARE, PageSet
from .placeholders import add_placeholders
from .rules import add_rules
from .schema_differences import find_schema_differences
from .schema_gaps import gap_rules
from .simple_types import complete_simple_type
from .tailoring import tailor


@dataclass(frozen=True)
class Linked:
    """A model with what it was made from. It is complete even if a finding is fatal."""

    model: Model
    pages: PageSet
    official: Official
    profile: Profile
    findings: list[Finding]


def link(pages: PageSet, official: Official, overlay: Profile) -> Linked:
    """Resolve one release's pages into its model. Flaws become findings.

    Each fact comes from the first source that states it: overlay, page, official schema, profile.
    Raises InputError only for a subset that cannot exist.
    """
    overlay = overlay.only_for(pages.standard)
    profile = _with_respelled_primitives(profile_for(pages.standard, overlay), pages)
    context = Context(pages.version, profile, overlay, official)
    context.findings += (
        finding for parsed in pages.readings for finding in parsed.findings
    )
    _collect_pages(context, pages)
    add_placeholders(context, Origin(pages.readings[0].file, 1))
    context.kinds |= dict.fromkeys(profile.primitives, Kind.PRIMITIVE)
    context.kinds |= {
        name: _kind(context, page) for name, page in context.pages.items()
    }
    model = _assemble(context, pages)
    context.findings += (
        *_hidden_members(model),
        *_guessed_openness(model),
        *_unused_overlay(model, overlay),
    )
    rules = [rule for page in context.pages.values() for rule in page.rules]
    rules += gap_rules(model, official)
    whole = model
    if overlay.keep or overlay.drop:
        model = tailor(model, overlay, context.findings)
        # A subset lacks some members on purpose, so only the whole model gives warnings.
        model = add_rules(model, profile, rules, [], pages.cues)
        add_rules(whole, profile, rules, context.findings, pages.cues)
    else:
        model = add_rules(model, profile, rules, context.findings, pages.cues)
    model = replace(model, assertions=tuple(_assertions(context, model, whole)))
    # Pages that were derived from the schema cannot differ from it.
    if not pages.from_schema:
        absent = official.types.keys() - (context.pages.keys() - context.placeholders)
        partial = pages.partial or len(absent) > PARTIAL_SHARE * len(official.types)
        context.findings += find_schema_differences(whole, official, partial=partial)
    return Linked(model, pages, official, profile, context.findings)


def _assertions(context: Context, model: Model, whole: Model) -> Iterator[Assertion]:
    """Yield the overlay's assertions on the classes that the model has."""
    classes = {class_.name for class_ in whole.classes}
    for assertion in context.overlay.assertions:
        if assertion.on not in classes:
            message = f"{whole.title} has no class {assertion.on}{suggestion(assertion.on, classes)}"
            context.warn("unused-overlay", assertion.on, message, assertion.origin)
        elif assertion.on in model.by_name:
            yield assertion


def _assemble(context: Context, pages: PageSet) -> Model:
    """Build the model, without its rules."""
    settings = context.profile.settings
    found = {classifier.name: classifier for classifier in _classifiers(context)}
    prefix = settings.get("prefix", squashed(pages.standard)[:20])
    xml = XmlMapping(
        namespace=settings.get("namespace", f"urn:vecgen:{pages.name}"),
        prefix=prefix if PREFIX.fullmatch(prefix) else "tns",
        root=settings["root"],
        version_member=settings.get("version-member", ""),
        note=settings.get("note", ""),
    )
    if context.profile.switches["container"] and xml.root not in found:
        found[xml.root] = _container(xml.root, found)
    root = found[xml.root]
    if root.kind is not Kind.CLASS:
        message = f"the root {root.name} is no class"
        context.error("bad-base", root.name, message, root.origin)
    chapters = [chapter for parsed in pages.readings for chapter in parsed.chapters]
    chapters.sort(
        key=lambda chapter: (chapter.weight, chapter.identifier, chapter.title)
    )
    return Model(
        standard=pages.standard,
        version=pages.version,
        xml=xml,
        classifiers=tuple(found[name] for name in sorted(found)),
        chapters=tuple(chapters),
        credit=settings.get("credit", ""),
        rdf_namespace=settings.get("rdf-namespace", ""),
        iri_attribute=settings.get("rdf-iri-attribute", ""),
        excerpt=any(parsed.excerpt for parsed in pages.readings),
    )


def _with_respelled_primitives(profile: Profile, pages: PageSet) -> Profile:
    """Add the primitives that have an empty page under another spelling, such as `boolean`."""
    known = {name.lower(): fact for name, fact in profile.primitives.items()}
    respelled = {
        page.name: known[page.name.lower()]
        for page in pages.classes()
        if page.name.lower() in known and not page.general and not page.attributes
    }
    return replace(profile, primitives=profile.primitives | respelled)


def _collect_pages(context: Context, pages: PageSet) -> None:
    # Names that differ in case alone would share a file on Windows and macOS.
    seen: dict[str, ClassPage] = {}
    for page in pages.classes():
        first = seen.setdefault(page.name.lower(), page)
        if first is page:
            context.pages[page.name] = page
            context.kinds |= dict.fromkeys(page.unions, Kind.UNION)
        else:
            message = f"{page.name} has a second page; the first is {first.origin}"
            context.error("duplicate-class", page.name, message, page.origin)


def _kind(context: Context, page: ClassPage) -> Kind:
    official = context.official.types.get(page.name)
    from_overlay = context.overlay_facts(page.name)
    structured = bool(page.attributes or page.outgoing or page.bases)
    if page.name in context.profile.primitives:
        return Kind.PRIMITIVE
    if page.package and page.package == context.profile.settings["stereotype-package"]:
        return Kind.STEREOTYPE
    if context.profile.settings.get("union-stereotype") in page.stereotypes:
        return Kind.UNION
    if page.literals is not None or any(
        name.endswith("Enumeration") for name in page.stereotypes
    ):
        return Kind.ENUMERATION
    if structured or "isabstract" in page.general:
        return Kind.CLASS
    if from_overlay.literals or (official and official.literals):
        return Kind.ENUMERATION
    if from_overlay.pattern or (official and official.simple):
        return Kind.STRING
    if page.general or page.damaged or page.name in context.placeholders:
        return Kind.CLASS
    return Kind.STRING


def _classifiers(context: Context) -> Iterator[Classifier]:
    hierarchy = resolve_hierarchy(context)
    linker = MemberLinker(context, hierarchy)
    for name, fact in context.profile.primitives.items():
        yield Classifier(
            name=name, kind=Kind.PRIMITIVE, xml_type=fact.value, origin=fact.origin
        )
    for name, page in sorted(context.pages.items()):
        start = Classifier(
            name=name,
            kind=context.kinds[name],
            package=page.package,
            description=page.description,
            stereotypes=page.stereotypes,
            deprecation=page.deprecation,
            placeholder=name in context.placeholders,
            listed_bases=page.bases,
            origin=page.origin,
        )
        if start.kind is Kind.CLASS:
            yield _complete_class(
                context, page, replace(start, members=linker.members(page)), hierarchy
            )
        elif start.kind in (Kind.ENUMERATION, Kind.STRING):
            yield complete_simple_type(context, page, start)
        elif start.kind is Kind.PRIMITIVE:
            yield replace(start, xml_type=context.profile.primitives[name].value)
        else:
            yield replace(start, options=tuple(hierarchy.options.get(name, ())))
        for union, options in page.unions.items():
            yield Classifier(
                name=union,
                kind=Kind.UNION,
                package=page.package,
                options=options,
                origin=page.origin,
            )


def _complete_class(
    context: Context, page: ClassPage, start: Classifier, hierarchy: Hierarchy
) -> Classifier:
    from_overlay = context.overlay_facts(page.name)
    choices = Choices(page.origin)
    base = hierarchy.bases.get(page.name)
    # The hierarchy has chosen the base. This only records where it came from.
    base_on_page = stated(base, page.origin_of("baseclassifier"))
    choices.first("base", from_overlay.base, base_on_page)
    abstract_on_page = stated(page.abstract, page.origin_of("isabstract"))
    abstract = choices.first("abstract", from_overlay.abstract, abstract_on_page)
    attributes: dict[str, XmlAttribute] = {}
    for facts in context.profile.attributes:
        belongs_here = facts.on == page.name if facts.on else base is None
        if belongs_here and version_key(context.version) >= version_key(facts.since):
            attributes[facts.attribute.name] = facts.attribute
    if base is None and (official := context.official.types.get(page.name)):
        attributes |= {attribute.name: attribute for attribute in official.attributes}
    return replace(
        start,
        base=base,
        abstract=bool(abstract),
        xml_attributes=tuple(attributes.values()),
        supplied=choices.record(),
    )


def _container(name: str, classifiers: dict[str, Classifier]) -> Classifier:
    """Make a root for a standard that has none, with a list for each class without a base."""
    origin = Origin("defaults.yaml", 1, Source.PROFILE)
    top_classes = sorted(
        classifier.name
        for classifier in classifiers.values()
        if classifier.kind is Kind.CLASS and not classifier.base
    )
    members = tuple(
        Member(
            owner=name,
            name=top,
            role=top,
            element=capitalized(top),
            kind=MemberKind.COMPOSITION,
            type=top,
            multiplicity=Multiplicity(0, None),
            origin=origin,
        )
        for top in top_classes
    )
    text = "The root of a document. The standard defines none, so this class is vecgen's own."
    return Classifier(
        name=name,
        kind=Kind.CLASS,
        description=paragraph(text),
        members=members,
        origin=origin,
    )


def _hidden_members(model: Model) -> Iterator[Finding]:
    for classifier in model.classes:
        if not classifier.base:
            continue
        inherited = {
            member.element: member for member in model.members(classifier.base)
        }
        for member in classifier.members:
            if hidden := inherited.get(member.element):
                message = f"{member.subject} hides the inherited {hidden.subject}"
                yield Finding.error(
                    "hidden-member", member.subject, message, member.origin
                )


def _guessed_openness(model: Model) -> Iterator[Finding]:
    guessed = [
        enumeration
        for enumeration in model.enumerations
        if dict(enumeration.supplied)["open"].source is Source.INFERENCE
    ]
    if guessed:
        which = guessed[0].name
        if len(guessed) > 1:
            which += f" and {len(guessed) - 1} more enumerations"
        message = f"{which}: nothing says open or closed, so open is assumed (give --schema or --overlay)"
        yield Finding.warning("guessed-openness", "", message, guessed[0].origin)


def _unused_overlay(model: Model, overlay: Profile) -> Iterator[Finding]:
    for name, facts in overlay.types.items():
        if name not in model.by_name:
            message = (
                f"{model.title} has no type {name}{suggestion(name, model.by_name)}"
            )
            yield Finding.warning("unused-overlay", name, message, facts.origin)
