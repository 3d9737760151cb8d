"""Check, once the rows are made, that nothing of a file has vanished.

Each wire and each occurrence is in a row, is left out by a rule of the manual, or is named in a
warning. These checks start from the file's objects, so they also notice a shape that nobody foresaw.
"""

from collections.abc import Iterable, Sequence

from .bills import Bills
from .bindings import vec
from .build import Build
from .cells import text
from .conductors import element_of, is_wire, make_up
from .design import Design
from .lookups import Lookups
from .occurrences import Occurrence, only, sub_components
from .parts import PartRow, needs_no_part
from .scopes import OTHER_LAYERS
from .warnings import Warnings
from .wires import WireRow


def check_file(lookups: Lookups, designs: Sequence[Design], warnings: Warnings) -> None:
    """Warn of the occurrences that belong to no harness."""
    bills = designs[0].bills if designs else Bills(lookups)
    explained = bills.definitions()
    for design in designs:
        explained.update(design.scope.occurrences, design.scope.outside_bill)
    for each, document in lookups.document_of.items():
        is_beside = bool(designs) and document.document_type in OTHER_LAYERS
        if each not in explained and not is_beside and not bills.is_group(each):
            cause = "these are in no row, since they belong to no harness"
            warnings.add("not-listed", cause, each, text(each.identification))


def check_parts(build: Build, rows: Sequence[PartRow], warnings: Warnings) -> None:
    """Warn of the occurrences of a harness that are in no row, for no known reason."""
    explained = warnings.concerned()
    explained.update(each for row in rows for each in row.occurrences)
    for each in _expected(build):
        if each not in explained and not needs_no_part(each, build.lookups):
            cause = "these are in no row, for a reason that vecgen does not know"
            warnings.add("not-listed", cause, each, text(each.identification))


def check_wires(build: Build, rows: Sequence[WireRow], warnings: Warnings) -> None:
    """Warn of the wires and cores of a harness that are in no row."""
    lookups = build.lookups
    listed = {each for row in rows for each in (row.occurrence, *row.references)}
    cause = "these wires are in no row, for a reason that vecgen does not know"
    for each in _expected(build):
        if is_wire(each, lookups) and each not in listed:
            warnings.add("not-listed", cause, each, text(each.identification))
        for role in only(vec.WireRole, each.role):
            for reference in role.wire_element_reference:
                if reference not in listed and _conducts(reference, build):
                    name = text(reference.identification) or text(each.identification)
                    warnings.add("not-listed", cause, reference, name)
        if _lacks_its_wires(each, build):
            reason = "the wires of these assemblies are in no row, since the harness has no copies of them"
            warnings.add("not-listed", reason, each, text(each.identification))


def _expected(build: Build) -> Iterable[Occurrence]:
    """Yield what the chosen variants list, but for what the rules of the manual leave out."""
    design = build.design
    left_out = {*design.realizers, *design.preferred, *build.without_main_part}
    if build.chosen:
        left_out.update(build.stated_plugs, build.unstated_plugs)
    for each in design.in_file_order(build.selected):
        if not (
            each in left_out or each in design.originals or design.bills.is_group(each)
        ):
            yield each


def _conducts(reference: vec.WireElementReference, build: Build) -> bool:
    element = element_of(reference)
    specification = make_up(element)
    is_innermost = not (element and element.sub_wire_element)
    if specification and specification.conductor_specification and is_innermost:
        return True
    return any(end in build.design.contacts.at_end for end in reference.wire_end)


def _lacks_its_wires(assembly: Occurrence, build: Build) -> bool:
    bills, lookups = build.design.bills, build.lookups
    defined = sum(
        is_wire(member, lookups)
        for bill in bills.of_occurrence.get(assembly, ())
        if bill.content != "ConfigurableAssembly"
        for member in bills.members[bill]
        if member not in build.design.scope.occurrences
    )
    return defined > sum(is_wire(each, lookups) for each in sub_components(assembly))
