"""The cross-section and the colour of a conductor, from the master data of its part."""

from collections import Counter

from .bindings import vec
from .cells import text
from .conductors import Conductor, element_of, make_up
from .lookups import Lookups
from .occurrences import Occurrence, as_a, only
from .units import square_millimetres
from .warnings import Warnings

_MakeUp = vec.WireElementSpecification
_SYSTEM_RANKS: dict[str, int] = {
    vec.ColorReferenceSystem.IEC_60757: 0,
    vec.ColorReferenceSystem.RAL: 2,
    vec.ColorReferenceSystem.RGB: 2,
}
"""Which system of colours a list shows. A maker's own names have rank 1, before bare numbers."""


def area_and_colour(
    occurrence: Occurrence,
    conductor: Conductor,
    lookups: Lookups,
    subject: vec.Element,
    name: str | None,
    warnings: Warnings,
) -> tuple[float | None, str | None]:
    """Return the area in square millimetres and the colours. Warn if one is missing."""
    layers = _layers(occurrence, conductor, lookups)
    metals = only(
        vec.ConductorSpecification, (e.conductor_specification for e in layers)
    )
    covers = only(
        vec.InsulationSpecification, (e.insulation_specification for e in layers)
    )
    if not metals and not covers:
        cause = "the cross-section and the colour are left empty, since the part's master data is not in this file"
        warnings.add("no-master-data", cause, subject, name)
        return None, None
    area = None
    if metals and (stated := metals[0].cross_section_area):
        what = "the cross-section"
        area = warnings.measured(stated, square_millimetres, what, subject, name)
    elif not only(vec.ShieldSpecification, metals):
        cause = "the cross-section is left empty, since the file states none"
        warnings.add("unknown-value", cause, subject, name)
    colour = _colour(covers[0]) if covers else None
    # A shield or a drain wire in a cable is bare, and so is a wire without an insulation.
    if covers and not colour and not conductor.is_core:
        cause = "the colour is left empty, since the file states none"
        warnings.add("unknown-value", cause, subject, name)
    return area, colour


def _layers(
    occurrence: Occurrence, conductor: Conductor, lookups: Lookups
) -> list[_MakeUp]:
    """Return what a conductor is made of. What its part says goes before what a usage asks for."""
    own: list[vec.WireElement] = []
    of_usages: list[vec.WireElement] = []
    for reference in conductor.references:
        if element := element_of(reference):
            is_own = lookups.owner_of[reference] is occurrence
            (own if is_own else of_usages).append(element)
    names = dict.fromkeys(element.identification for element in [*own, *of_usages])
    of_part: list[vec.WireElement] = []
    for specification in lookups.part_data(occurrence, vec.WireSpecification):
        top = as_a(vec.WireElement, specification.wire_element)
        if top and conductor.is_core:
            by_name = lookups.wire_elements_in(top)
            of_part += (each for name in names for each in by_name.get(name, ()))
        elif top:
            of_part.append(top)
    for element in [*own, *of_part, *of_usages]:
        # A single wire may be stated as an insulation with a conductor in it.
        inside = element.sub_wire_element if len(element.sub_wire_element) == 1 else []
        layers = list(filter(None, map(make_up, [element, *inside])))
        if layers and layers[0].conductor_specification:
            layers = layers[:1]
        if any(e.conductor_specification or e.insulation_specification for e in layers):
            return layers
    return []


def _colour(insulation: vec.InsulationSpecification) -> str | None:
    """Return the base colour and the stripes, such as `RD/WH`."""
    places = (
        insulation.base_color,
        insulation.first_identification_color,
        insulation.second_identification_color,
    )
    # Several colours in one place are the same colour in several reference systems.
    uses = Counter(colour.reference_system for colours in places for colour in colours)

    def rank(colour: vec.Color) -> tuple[int, int, str, str]:
        """Put first the system that names the most places, since the list has no order."""
        system = colour.reference_system
        return -uses[system], _SYSTEM_RANKS.get(system, 1), str(system), str(colour.key)

    keys = (text(min(colours, key=rank).key) for colours in places if colours)
    return "/".join(filter(None, keys)) or None
