"""Find the conductors of a wire or a cable, and the objects that tell of each."""

from collections import defaultdict
from dataclasses import dataclass, field

from .bindings import vec
from .build import Build
from .lookups import Lookups
from .occurrences import Occurrence, as_a, only, usages_of

Reference = vec.WireElementReference


@dataclass(eq=False)
class Conductor:
    """A single wire or a core. It gets one row."""

    references: list[Reference]
    """Its own, and then those of the usages that it realizes. A wire without a role has none."""
    around: list[Reference] = field(default_factory=list)
    """Those of what encloses it, the nearest first."""
    is_core: bool = False


def is_wire(occurrence: Occurrence, lookups: Lookups) -> bool:
    """Tell whether an occurrence is a wire or a cable, by its role or else by its part."""
    if only(vec.WireRole, lookups.roles_of(occurrence)):
        return True
    if isinstance(occurrence, vec.PartUsage):
        return occurrence.primary_part_usage_type == "Wire"
    part = lookups.part_of(occurrence)
    return part is not None and part.primary_part_type == "Wire"


def wire_roles(occurrence: Occurrence, build: Build) -> list[vec.WireRole]:
    """Return an occurrence's roles as a wire, and then those of its usages that are built."""
    usages = [usage for usage in usages_of(occurrence) if build.in_place_of(usage)]
    return [r for each in (occurrence, *usages) for r in only(vec.WireRole, each.role)]


def conductors(occurrence: Occurrence, build: Build) -> list[Conductor]:
    """Return the conductors of a wire or a cable. There is at least one."""
    own = only(vec.WireRole, occurrence.role)
    found = [each for role in own for each in _of_role(role, build)]
    for role in wire_roles(occurrence, build)[len(own) :]:
        further = _of_role(role, build)
        matches = [_match(each, found, len(further)) for each in further]
        for conductor, match in zip(further, matches, strict=True):
            if match:
                match.references += conductor.references
                match.around += conductor.around
            else:
                found.append(conductor)
    return found or [Conductor([])]


def element_of(reference: Reference) -> vec.WireElement | None:
    """Return the element of the wire's specification that a reference stands for."""
    return as_a(vec.WireElement, reference.referenced_wire_element)


def make_up(element: vec.WireElement | None) -> vec.WireElementSpecification | None:
    """Return what a wire element is made of."""
    stated = element.wire_element_specification if element else None
    return as_a(vec.WireElementSpecification, stated)


def _match(
    conductor: Conductor, found: list[Conductor], count: int
) -> Conductor | None:
    """Return the conductor that realizes one of a usage, which has `count` of them."""
    if count == len(found) == 1:
        return found[0]
    for known in (_element, _name):
        key = known(conductor)
        same = [other for other in found if key and known(other) == key]
        if len(same) == 1:
            return same[0]
    return None


def _element(conductor: Conductor) -> object:
    return element_of(conductor.references[0])


def _name(conductor: Conductor) -> object:
    return conductor.references[0].identification


def _of_role(role: vec.WireRole, build: Build) -> list[Conductor]:
    references = role.wire_element_reference
    specification = as_a(vec.WireSpecification, role.wire_specification)
    top = specification.wire_element if specification else None
    if len(references) == 1 and (top is None or element_of(references[0]) is top):
        return [Conductor(references.copy())]
    by_element = defaultdict[object, list[Reference]](list)
    for reference in references:
        by_element[element_of(reference)].append(reference)
    if top and _is_single_wire(top):
        # The outer element has the wire's name and colour.
        outer_first = sorted(references, key=lambda each: element_of(each) is not top)
        return [Conductor(outer_first)] if references else []
    parents = _parents(top)
    found = []
    for reference in references:
        element = element_of(reference)
        is_core = element is not top
        if top is None or element is None:
            is_core = not (element and element.sub_wire_element)
        if not _has_a_row(reference, is_core, build):
            continue
        around = []
        while element in parents:
            element = parents[element]
            around += by_element[element]
        found.append(Conductor([reference], around, is_core))
    # A cable without any core stands for itself.
    return found or [Conductor([each]) for each in (by_element[top] or references)[:1]]


def _has_a_row(reference: Reference, is_core: bool, build: Build) -> bool:
    """The sheath and the fillers of a cable have none, though they may have ends to strip."""
    element = element_of(reference)
    specification = make_up(element)
    if specification and specification.conductor_specification and is_core:
        return True
    if any(end in build.design.contacts.at_end for end in reference.wire_end):
        return True
    is_filler = specification and specification.filler_specification
    is_innermost = not (element and element.sub_wire_element)
    return bool(reference.wire_end) and is_innermost and not is_filler


def _is_single_wire(top: vec.WireElement) -> bool:
    """Tell whether a wire is stated as an insulation with one bare conductor in it."""
    if len(top.sub_wire_element) != 1 or top.sub_wire_element[0].sub_wire_element:
        return False
    outer, inner = make_up(top), make_up(top.sub_wire_element[0])
    return bool(
        outer
        and inner
        and inner.conductor_specification
        and not inner.insulation_specification
        and not outer.conductor_specification
    )


def _parents(top: vec.WireElement | None) -> dict[vec.WireElement, vec.WireElement]:
    parents = {}
    to_visit = [top] if top else []
    while to_visit:
        element = to_visit.pop()
        for inner in element.sub_wire_element:
            parents[inner] = element
            to_visit.append(inner)
    return parents
