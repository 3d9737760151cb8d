"""Warn of what a choice of variants leaves open, and of what cannot be in one vehicle together."""

from functools import cache

from .bindings import vec
from .build import Build
from .cells import text
from .occurrences import Bill, Occurrence, only, specifications
from .warnings import Warnings


def warn_of_choice(build: Build, warnings: Warnings) -> None:
    """Add the warnings that concern both tables."""
    design, lookups = build.design, build.lookups

    def add(rule: str, cause: str, occurrences: list[Occurrence]) -> None:
        for each in occurrences:
            warnings.add(rule, cause, each, text(each.identification))

    for document in design.scope.unsure_documents:
        cause = "these documents count here, though they may belong to another description of this harness"
        warnings.add("same-harness", cause, document, text(document.document_number))
    add(
        "not-in-bill",
        "these are left out, since the harness's bill of material does not list them",
        [
            each
            for each in design.scope.outside_bill
            if not design.bills.is_group(each)
            and not lookups.realizers.get(each)
            and not getattr(each, "is_secondary_alternative", False)
        ],
    )
    add(
        "alternative",
        "the file does not say which alternative is preferred, so the first by name counts",
        [each for each in design.undecided if each in build.selected],
    )
    add(
        "alternative",
        "these secondary alternatives are left out, though no preferred one is built",
        [
            each
            for each in design.preferred
            if each in build.selected and not build.in_place_of(each)
        ],
    )
    for realizers in design.realizers.values():
        built = [each for each in realizers if build.in_place_of(each) == [each]]
        parts = list(filter(None, map(lookups.part_of, built)))
        if len({part.primary_part_type for part in parts}) < len(parts):
            cause = (
                "these all count, though they realize one usage and may be alternatives"
            )
            add("alternative", cause, built)
    if build.chosen:
        add(
            "no-variant",
            "these are in no module or configuration, so every variant leaves them out",
            design.in_no_variant,
        )
        add(
            "option-code",
            "these count, though they depend on an option code, which is not evaluated",
            [each for each in build.components if each in lookups.option_codes],
        )
        _warn_of_exclusive_parts(build, warnings, "the chosen variants have")


def warn_of_quantities(build: Build, warnings: Warnings) -> None:
    """Add the warnings that concern the parts alone."""
    if build.chosen:
        cause = "these plugs are left out, since their cavities have wires, though the file states no replacement"
        for plug in build.unstated_plugs:
            warnings.add("replaced-plug", cause, plug, text(plug.identification))
        cause = "these accessories are left out, since what they belong to is not built"
        for each in build.without_main_part:
            warnings.add("accessory", cause, each, text(each.identification))
        return
    start = "the list is of all that the file holds, and no one vehicle gets that; choose a variant. It has"
    _warn_of_exclusive_parts(build, warnings, start)


def _warn_of_exclusive_parts(build: Build, warnings: Warnings, start: str) -> None:
    """Add one warning that names each kind of conflict, with an example."""
    conflicts = _conflicts(build)
    if conflicts:
        rule = "exclusive-variants" if build.chosen else "all-variants"
        for kind, (element, names) in conflicts.items():
            example = f"{kind} ({', '.join(names[:3])}{', ...' * (len(names) > 3)})"
            warnings.add(
                rule, f"{start} things that exclude each other", element, example
            )


def _conflicts(build: Build) -> dict[str, tuple[vec.Element, list[str]]]:
    """For each kind of conflict, its first object and the names of all."""
    lookups = build.lookups
    found: dict[str, tuple[vec.Element, list[str]]] = {}

    def add(kind: str, element: vec.Element, *words: str | None) -> None:
        name = ".".join(filter(None, map(text, words)))
        found.setdefault(kind, (element, []))[1].append(name)

    if not build.chosen:
        for plug in [*build.stated_plugs, *build.unstated_plugs]:
            add("plugs in cavities that have wires", plug, plug.identification)
        for each in build.components:
            if each in lookups.option_codes:
                add("parts with option codes", each, each.identification)
    for cavity, place in lookups.cavities.items():
        if _terminals_in(cavity, build) > 1:
            name = place.connector.identification
            add("several terminals for one cavity", cavity, name, place.number)
    for each in build.components:
        for wire in only(vec.WireRole, lookups.roles_of(each)):
            for reference in wire.wire_element_reference:
                if any(_terminals_at(end, build) > 1 for end in reference.wire_end):
                    add(
                        "several contacts for one wire end",
                        reference,
                        each.identification,
                    )
        for housing in only(vec.ConnectorHousingRole, lookups.roles_of(each)):
            for slot in only(vec.ModularSlotReference, housing.slot_reference):
                inserts = filter(None, map(lookups.owner_of.get, slot.used_inserts))
                if sum(bool(build.in_place_of(insert)) for insert in inserts) > 1:
                    add("several inserts for one slot", slot, each.identification)
    for families in specifications(lookups.content, vec.ModuleFamilySpecification):
        for family in families.module_family:
            modules = {lookups.owner_of.get(role) for role in family.module_in_family}
            if len(modules & build.selected) > 1:
                add("modules of one family", family, family.identification)
    configurations = [
        choice
        for choice in build.chosen or build.design.choices
        if choice.variant.kind == "configuration"
    ]
    if configurations and not _one_holds_all([c.bill for c in configurations], build):
        for choice in configurations:
            add("different configurations", choice.bill, choice.variant.name)
    return found


def _terminals_in(cavity: vec.CavityReference, build: Build) -> int:
    contacts = build.design.contacts.at_cavity.get(cavity, ())
    if len(contacts) < 2:
        return len(contacts)
    return len(
        {
            tuple(build.in_place_of(contact.terminals[0]))
            for contact in contacts
            if contact.terminals
            and all(each in build.selected for each in contact.terminals)
            and build.fills_its_cavity(contact)
        }
    )


def _terminals_at(end: vec.WireEnd, build: Build) -> int:
    return len({(*each.terminals, *each.cavities) for each in build.contacts(end)})


def _one_holds_all(configurations: list[Bill], build: Build) -> bool:
    """Tell whether one configuration has each component that any of them has."""
    design, bills = build.design, build.design.bills
    wanted = set(filter(design.is_component, bills.contents(configurations)))
    of_member = cache(bills.contents_of)
    # With thousands of configurations, most are ruled out by what an earlier one lacked.
    lacked: list[Occurrence] = []
    for bill in configurations:
        held = list(map(of_member, bills.members[bill]))
        if all(any(each in some for some in held) for each in lacked):
            missing = wanted - bills.contents([bill])
            if not missing:
                return True
            lacked.append(design.in_file_order(missing)[0])
    return False
