"""The configurations and modules of a harness, and the names that choose them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from .bills import Bills
from .bindings import vec
from .cells import description_of, distinct_names, in_one_language, natural_order, text
from .lookups import Lookups
from .occurrences import Bill, Occurrence, as_a, only, part_of
from .records import Variant


@dataclass(frozen=True, eq=False)
class NamedVariant:
    """A variant, with the objects that it stands for."""

    variant: Variant
    bill: Bill
    part: vec.PartVersion | None
    occurrence: Occurrence | None


def choices(
    variant_bills: Iterable[Bill], bills: Bills, lookups: Lookups
) -> list[NamedVariant]:
    """Return the configurations and then the modules, each in natural order."""
    by_name = defaultdict(list)
    for bill in variant_bills:
        for choice in _of_bill(bill, bills, lookups):
            by_name[choice.variant.name].append(choice)
    taken = set(by_name)
    found = []
    for group in by_name.values():
        found += group if len(group) == 1 else _with_own_names(group, taken)
    names_of = defaultdict(list)
    for choice in found:
        if choice.variant.kind == "module":
            names_of[choice.bill].append(choice.variant.name)
    for position, choice in enumerate(found):
        held = (
            b
            for m in bills.members[choice.bill]
            for b in bills.of_occurrence.get(m, ())
        )
        if names := {name for bill in held for name in names_of.get(bill, ())}:
            modules = tuple(sorted(names, key=natural_order))
            found[position] = replace(
                choice, variant=replace(choice.variant, modules=modules)
            )
    return sorted(found, key=lambda c: (c.variant.kind, natural_order(c.variant.name)))


def listed(variants: Sequence[Variant]) -> str:
    """List the names that can be chosen, for a message."""
    lists = []
    for kind in ("configuration", "module"):
        if names := dict.fromkeys(each.name for each in variants if each.kind == kind):
            lists.append(f"{kind}s: {', '.join(names)}")
    return "; ".join(lists) or "the file has no configurations or modules"


def _of_bill(bill: Bill, bills: Bills, lookups: Lookups) -> Iterator[NamedVariant]:
    occurrences = bills.occurrences_of[bill]
    parts = only(vec.PartVersion, [*bill.described_part, *map(part_of, occurrences)])
    codes = filter(None, map(lookups.option_codes.get, occurrences))
    option_code = next(codes, None)
    occurrence = occurrences[0] if occurrences else None
    distinct: list[vec.PartVersion | None] = list(dict.fromkeys(parts))
    for part in distinct or [None]:
        number = text(part.part_number) if part else None
        # A part that several bills share says nothing of this one.
        described = part if part in bill.described_part else occurrence or part
        variant = Variant(
            name=number or text(bill.identification) or bills.kind[bill],
            kind="module" if bills.kind[bill] == "module" else "configuration",
            part_number=number,
            description=description_of(described) if described else None,
            option_code=option_code,
            **lookups.place_of(described or bill),
        )
        yield NamedVariant(variant, bill, part, occurrence)


def _possible_names(choice: NamedVariant) -> list[str | None]:
    """Return what may tell a variant from others of its part number, the best first."""
    variant, part, occurrence = choice.variant, choice.part, choice.occurrence
    version = text(part.part_version) if part else None
    project = as_a(vec.Project, part.project if part else None) or vec.Project()
    own_name = occurrence.identification if occurrence else None
    return [
        project.car_classification_level2,
        project.car_classification_level3,
        project.car_classification_level4,
        # A name with the version does not last into the next revision, so it comes after those.
        version and f"{variant.name}@{version}",
        in_one_language(part.abbreviation) if part else None,
        description_of(part) if part else None,
        # The conversion from KBL numbers the occurrences of modules that share a name.
        None if str(own_name).startswith(f"{variant.name}#") else own_name,
        variant.option_code,
    ]


def _with_own_names(group: list[NamedVariant], taken: set[str]) -> list[NamedVariant]:
    """Give each variant a text that no other of the group has, or else a number."""
    names = distinct_names({each: _possible_names(each) for each in group}, taken)
    number = 0
    for choice in group:
        while choice not in names:
            number += 1
            if (name := f"{choice.variant.name}#{number}") not in taken:
                names[choice] = name
                taken.add(name)
    return [replace(c, variant=replace(c.variant, name=names[c])) for c in group]
