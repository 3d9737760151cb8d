"""Every rule that an audit can report, whichever stage finds its flaw."""

from dataclasses import dataclass

from ...spec.metamodel import Severity


@dataclass(frozen=True, slots=True)
class AuditRule:
    """How grave a rule's findings are, and what they mean."""

    severity: Severity
    text: str


_ERRORS = {
    "unreadable-page": "A file is too large, or cannot be read or decoded.",
    "bad-front-matter": "The front matter is no YAML, or lacks a title, standard or version.",
    "malformed-row": "A row's cells do not fit its table's headers, or a table lacks a column.",
    "unreadable-cell": "A cell holds no name or flag where one belongs.",
    "bad-multiplicity": "A multiplicity is unreadable, or its bounds are reversed.",
    "duplicate-class": "Two pages define one class.",
    "duplicate-member": "A class lists a member twice.",
    "duplicate-literal": "An enumeration lists a literal twice.",
    "hidden-member": "A member has the name of an inherited one.",
    "inheritance-cycle": "A class inherits from itself.",
    "bad-base": "A base is no class, or a class has two unrelated bases.",
    "dead-link": "A relref or svglink leads to no page.",
    "link-mismatch": "A link's text and its target name different classes.",
    "derived-mismatch": "Base Classifier and Derived Classifiers disagree.",
    "relation-mismatch": "An outgoing relation and its incoming twin differ.",
    "relation-missing": "A relation is listed at only one of its ends.",
    "inherited-mismatch": "An inherited attribute row differs from its owner's, or its owner has none.",
    "inherited-missing": "A class does not repeat an attribute that it inherits.",
}
# The worst come first: what no document can hold, what decides whether one is valid, what a
# reader must guess, and what is only untidy.
_WARNINGS = {
    "uncontainable-class": "No document can contain an object of the class.",
    "xsd-version": "A schema that was given is of another version than the pages.",
    "xsd-type": "A type is only on the pages or only in the official schema, or is of another kind there.",
    "xsd-base": "A class has another base in the official schema.",
    "xsd-abstract": "A class is abstract on only one of the two sides.",
    "xsd-element": "A member is only on the pages or only in the official schema.",
    "xsd-element-type": "A member has another type or target in the official schema.",
    "xsd-bounds": "A member has other bounds in the official schema.",
    "xsd-literal": "A literal is only on the pages or only in the official schema.",
    "xsd-openness": "An enumeration is open on one side and closed on the other.",
    "xsd-untyped": "The official schema leaves a member's element untyped.",
    "self-typed-attribute": "An attribute has its own class as its type.",
    "foreign-type": "A member's type is none of the standard's.",
    "empty-multiplicity": "A member has no multiplicity, so 1 is assumed.",
    "shared-composition": "A composition's owner end allows many, though XML nests an object once.",
    "unstated-openness": "An enumeration's page does not say whether it is open.",
    "ontology": "The pages and the official ontology differ in a type, a base, a member or a literal.",
    "missing-role": "A relation has no role name, so its XML element is named after its type.",
    "stray-version": "A page's version differs from its neighbours'.",
    "missing-image": "A diagram's image file is absent.",
    "untyped-references": "The source is a schema that does not say what its references point to.",
    "unused-overlay": "An overlay is empty, is for another standard, or names something that the release lacks.",
    "unused-option": "An option cannot take effect.",
    "nothing-checked": "No source was named, so only the bundled excerpt was checked.",
    "uncheckable-rule": "A release states a rule of the profile, but lacks something that the rule needs.",
}
_NOTES = {
    "absent-pages": "The set is partial: types that it names have no page in it.",
    "skipped-file": "A file is no specification page.",
    "legacy-encoding": "A page is not UTF-8, and is read as Windows-1252.",
    "lower-case-literal": "A literal starts in lower case, while XML spells it with a capital.",
    "guessed-kind": "Neither page nor schema says which relations are compositions.",
    "no-description": "A type or a member has no description.",
    "unused-type": "No member has the enumeration, string type or union as its type.",
    "stale-name": "Prose names a class that the release does not have.",
    "unchecked-requirement": "A member's description says shall, must, needs to be or guaranteed to be, and the profile has no rule for it.",
    "unread-sentence": "The reader did not understand a normative sentence of a clause.",
}

RULES = {
    name: AuditRule(severity, text)
    for severity, texts in (
        (Severity.ERROR, _ERRORS),
        (Severity.WARNING, _WARNINGS),
        (Severity.NOTE, _NOTES),
    )
    for name, text in texts.items()
}
"""In the order of a report."""
