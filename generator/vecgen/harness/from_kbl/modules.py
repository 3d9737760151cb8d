"""The bills of material of modules, configurations and the harness, and what controls their variants."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..bindings import kbl, vec
from .made import Made
from .parts import describe, in_content_order
from .values import descriptions, has_value

_CODE = r"[\s(!-]*+(?:NOT\s++)?[\w.]++[\s)]*+"
_BOOLEAN_TERM = re.compile(
    rf"[+/]?{_CODE}(?:(?:&&?|\|\|?|[+/,-]|(?:AND|OR)\b){_CODE})*;?"
)
"""Option codes joined by operators, such as `L0L+(7AA/7AB)` or `A AND NOT B`."""


def add_structure(
    harness: kbl.Harness, components: Sequence[vec.PartOccurrence], made: Made
) -> None:
    """Make the layers above the components: modules, configurations, and the harness itself."""
    document = made.harness_document
    in_modules: set[vec.OccurrenceOrUsage] = set()
    modules = []
    for module in in_content_order(harness.module):
        members = _members(module.module_configuration, made)
        in_modules.update(members)
        modules.append(_add_module(module, members, made))
    configurations = [
        _add_configuration(each, made)
        for each in in_content_order(harness.harness_configuration)
    ]
    for name, layer in (("MODULES", modules), ("CONFIGURATIONS", configurations)):
        if layer:
            made.put(
                document,
                vec.CompositionSpecification(identification=name, component=layer),
            )
    # The members of an assembly are in the bill of material of the assembly.
    loose = [
        each
        for each in components
        if each not in in_modules and not each.instanciated_occurrence
    ]
    _add_bill(harness, vec.PartStructureContentType.HARNESS, [*modules, *loose], made)
    by_name = {module.part_number: module for module in harness.module}
    by_name |= {module.xml_id: module for module in harness.module if module.xml_id}
    for configuration in harness.module_configuration:
        _add_control(configuration, by_name, made)
    _add_families(harness, made)


def _members(
    configuration: kbl.ModuleConfiguration | None, made: Made
) -> list[vec.PartOccurrence]:
    """Return the occurrences that a configuration controls."""
    if configuration is None:
        return []
    sources = configuration.controlled_components
    # The connector of a box is linked to the box's occurrence, but is no member by itself.
    whole = [
        each
        for each in sources
        if not isinstance(each, kbl.ComponentBoxConnectorOccurrence)
    ]
    members = made.follow_all(configuration, whole, vec.PartOccurrence)
    wires = {
        reference
        for member in members
        for role in member.role
        if isinstance(role, vec.WireRole)
        for reference in role.wire_element_reference
    }
    for source in sources:
        # A connection or a core is in the module with its wire, so nothing more needs saying.
        if made.find(source, vec.WireElementReference) in wires:
            made.followed.add((configuration, source))
    return members


def _add_bill(
    part: kbl.PartWithTitleBlock,
    content: vec.PartStructureContentType,
    members: Sequence[vec.PartOccurrence],
    made: Made,
) -> vec.PartStructureSpecification:
    bill = vec.PartStructureSpecification(
        identification="PSS", content=content, in_bill_of_material=list(members)
    )
    return describe(part, bill, made)


def _occurrence_of(
    part: kbl.PartWithTitleBlock, bill: vec.PartStructureSpecification, made: Made
) -> vec.PartOccurrence:
    version = made.find(part, vec.PartVersion)
    assert version
    name = made.unique(type(part), version.part_number)
    role = vec.PartWithSubComponentsRole(
        identification=name, part_structure_specification=bill
    )
    occurrence = vec.PartOccurrence(
        identification=name, part=version, role=[made.link(part, role)]
    )
    return made.link(part, occurrence)


def _add_module(
    module: kbl.Module, members: Sequence[vec.PartOccurrence], made: Made
) -> vec.PartOccurrence:
    content = vec.PartStructureContentType.MODULE
    if made.read(module).content == kbl.ModuleContent.VARIANT:
        content = vec.PartStructureContentType.VARIANT
    bill = _add_bill(module, content, members, made)
    occurrence = _occurrence_of(module, bill, made)
    if configuration := module.module_configuration:
        made.add(configuration, bill)
        _constrain(
            [occurrence], made.read(configuration).logistic_control_information, made
        )
        if configuration.configuration_type == kbl.ModuleConfigurationType.OPTION_CODE:
            made.mark_read(configuration, "configuration_type")
    return occurrence


def _add_configuration(
    source: kbl.HarnessConfiguration, made: Made
) -> vec.PartOccurrence:
    modules = made.follow_all(source, source.modules, vec.PartOccurrence)
    bill = _add_bill(source, vec.PartStructureContentType.VARIANT, modules, made)
    occurrence = _occurrence_of(source, bill, made)
    _constrain([occurrence], made.read(source).logistic_control_information, made)
    return occurrence


def _constrain(
    occurrences: Sequence[vec.PartOccurrence], code: str | None, made: Made
) -> vec.ConfigurationConstraint | None:
    """Tie occurrences to an option code. Equal codes share one variant configuration."""
    if not has_value(code):
        return None
    new = vec.VariantConfiguration(
        identification=code, configuration_type=vec.VariantConfigurationType.LOGISTIC
    )
    variant = made.shared(code, new)
    if variant is new:
        if _BOOLEAN_TERM.fullmatch(code):
            new.logistic_control_expression = code
        else:
            new.logistic_control_string = code
        variants = vec.VariantConfigurationSpecification(identification="VARIANTS")
        made.put_once(made.harness_document, variants).variant_configuration.append(new)
    constraints = made.put_once(
        made.harness_document,
        vec.ConfigurationConstraintSpecification(
            identification="CONSTRAINTS", configuration_constraint=[]
        ),
    )
    first_name = min(occurrence.identification for occurrence in occurrences)
    constraint = vec.ConfigurationConstraint(
        identification=made.unique(constraints, first_name),
        config_info=variant,
        constrained_elements=list(occurrences),
    )
    constraints.configuration_constraint.append(constraint)
    return constraint


def _add_control(
    source: kbl.ModuleConfiguration,
    modules_by_name: Mapping[str, kbl.Module],
    made: Made,
) -> None:
    """Convert a configuration that stands directly under the harness: a module list or an option code."""
    members = _members(source, made)
    if not members:
        return
    read = made.read(source)
    is_list = source.configuration_type == kbl.ModuleConfigurationType.MODULE_LIST
    roles = []
    if is_list:
        roles = _modules_named(
            source.logistic_control_information, modules_by_name, made
        )
    if roles:
        made.mark_read(source, "logistic_control_information")
        made.mark_read(source, "configuration_type")
        lists = made.put_once(
            made.harness_document,
            vec.ModuleListSpecification(
                identification="MODULE_LISTS", module_list_configuration=[]
            ),
        )
        name = "+".join(sorted(role.identification or "" for role in roles))
        name += f":{min(member.identification for member in members)}"
        module_list = vec.ModuleList(
            identification=made.unique(lists, name),
            module_in_list=roles,
            completion_components=list(members),
        )
        lists.module_list_configuration.append(made.add(source, module_list))
    elif constraint := _constrain(members, read.logistic_control_information, made):
        made.add(source, constraint)
        if not is_list:
            made.mark_read(source, "configuration_type")
    else:
        # Nothing was made of it, so it is left over with all its members.
        made.followed -= {(source, each) for each in source.controlled_components}


def _modules_named(
    text: str, by_name: Mapping[str, kbl.Module], made: Made
) -> list[vec.PartWithSubComponentsRole]:
    """Find the modules of a list, by XML id or part number. If one is unknown, find none."""
    roles = []
    for name in text.replace(",", " ").split():
        role = made.find(by_name.get(name), vec.PartWithSubComponentsRole)
        if role is None:
            return []
        roles.append(role)
    return list(dict.fromkeys(roles))


def _add_families(harness: kbl.Harness, made: Made) -> None:
    """Convert the module families. VEC has none without modules, so such a one is left over."""
    modules_of = defaultdict(list)
    for module in harness.module:
        modules_of[module.of_family].append(module)
    families = []
    for source in harness.module_families:
        modules = modules_of[source]
        made.followed.update((module, source) for module in modules)
        roles = [
            role
            for module in modules
            for role in made.find_all(module, vec.PartWithSubComponentsRole)
        ]
        if roles:
            family = vec.ModuleFamily(
                identification=made.read(source).id,
                description=descriptions(source, made),
                module_in_family=roles,
            )
            families.append(made.add(source, family))
    if families:
        made.put(
            made.harness_document,
            vec.ModuleFamilySpecification(
                identification="FAMILIES", module_family=families
            ),
        )
