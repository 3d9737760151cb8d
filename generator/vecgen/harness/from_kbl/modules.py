"""The bills of material of modules, configurations and the harness, and what controls their variants."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..bindings import kbl, vec
from ..cells import distinct_names
from .builder import Builder
from .parts import describe, in_content_order
from .values import descriptions, has_value

_CODE = r"[\s(!-]*+(?:NOT\s++)?[\w.]++[\s)]*+"
_BOOLEAN_TERM = re.compile(
    rf"[+/]?{_CODE}(?:(?:&&?|\|\|?|[+/,-]|(?:AND|OR)\b){_CODE})*;?"
)
"""Option codes joined by operators, such as `L0L+(7AA/7AB)` or `A AND NOT B`."""


def add_structure(
    harness: kbl.Harness, components: Sequence[vec.PartOccurrence], builder: Builder
) -> None:
    """Make the layers above the components: modules, configurations, and the harness itself."""
    document = builder.harness_document
    in_modules: set[vec.OccurrenceOrUsage] = set()
    modules = []
    for module in in_content_order(harness.module):
        members = _members(module.module_configuration, builder)
        in_modules.update(members)
        modules.append(_add_module(module, members, builder))
    configurations = [
        _add_configuration(each, builder)
        for each in in_content_order(harness.harness_configuration)
    ]
    _name_configurations(harness.harness_configuration, builder)
    for name, layer in (("MODULES", modules), ("CONFIGURATIONS", configurations)):
        if layer:
            builder.put(
                document,
                vec.CompositionSpecification(identification=name, component=layer),
            )
    # The members of an assembly are in the bill of material of the assembly.
    loose = [
        each
        for each in components
        if each not in in_modules and not each.instanciated_occurrence
    ]
    _add_bill(
        harness, vec.PartStructureContentType.HARNESS, [*modules, *loose], builder
    )
    by_name = {module.part_number: module for module in harness.module}
    by_name |= {module.xml_id: module for module in harness.module if module.xml_id}
    for configuration in harness.module_configuration:
        _add_control(configuration, by_name, builder)
    _add_families(harness, builder)


def _members(
    configuration: kbl.ModuleConfiguration | None, builder: Builder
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
    members = builder.follow_all(configuration, whole, vec.PartOccurrence)
    # A module that lists cores holds their cable.
    cores = [each for each in sources if isinstance(each, kbl.CoreOccurrence)]
    cables = [
        builder.find(builder.cable_of.get(core), vec.PartOccurrence) for core in cores
    ]
    members = list(dict.fromkeys([*members, *filter(None, cables)]))
    wires = {
        reference
        for member in members
        for role in member.role
        if isinstance(role, vec.WireRole)
        for reference in role.wire_element_reference
    }
    for source in sources:
        # A connection or a core is in the module with its wire, so nothing more needs saying.
        if builder.find(source, vec.WireElementReference) in wires:
            builder.followed.add((configuration, source))
    return members


def _add_bill(
    part: kbl.PartWithTitleBlock,
    content: vec.PartStructureContentType,
    members: Sequence[vec.PartOccurrence],
    builder: Builder,
) -> vec.PartStructureSpecification:
    bill = vec.PartStructureSpecification(
        identification="PSS", content=content, in_bill_of_material=list(members)
    )
    return describe(part, bill, builder)


def _occurrence_of(
    part: kbl.PartWithTitleBlock, bill: vec.PartStructureSpecification, builder: Builder
) -> vec.PartOccurrence:
    version = builder.find(part, vec.PartVersion)
    assert version
    name = builder.unique_name(type(part), version.part_number)
    role = vec.PartWithSubComponentsRole(
        identification=name, part_structure_specification=bill
    )
    occurrence = vec.PartOccurrence(
        identification=name, part=version, role=[builder.link(part, role)]
    )
    return builder.link(part, occurrence)


def _add_module(
    module: kbl.Module, members: Sequence[vec.PartOccurrence], builder: Builder
) -> vec.PartOccurrence:
    content = vec.PartStructureContentType.MODULE
    if builder.read(module).content == kbl.ModuleContent.VARIANT:
        content = vec.PartStructureContentType.VARIANT
    bill = _add_bill(module, content, members, builder)
    occurrence = _occurrence_of(module, bill, builder)
    if configuration := module.module_configuration:
        builder.add(configuration, bill)
        _constrain(
            [occurrence],
            builder.read(configuration).logistic_control_information,
            builder,
        )
        if configuration.configuration_type == kbl.ModuleConfigurationType.OPTION_CODE:
            builder.mark_read(configuration, "configuration_type")
    return occurrence


def _add_configuration(
    source: kbl.HarnessConfiguration, builder: Builder
) -> vec.PartOccurrence:
    modules = builder.follow_all(source, source.modules, vec.PartOccurrence)
    bill = _add_bill(source, vec.PartStructureContentType.VARIANT, modules, builder)
    occurrence = _occurrence_of(source, bill, builder)
    _constrain([occurrence], builder.read(source).logistic_control_information, builder)
    return occurrence


def _name_configurations(
    sources: Sequence[kbl.HarnessConfiguration], builder: Builder
) -> None:
    """Name the configurations that share a part version by what tells them apart."""
    by_version = defaultdict(list)
    for source in sources:
        by_version[builder.find(source, vec.PartVersion)].append(source)
    taken = {source.part_number for source in sources}
    for group in by_version.values():
        if len(group) == 1:
            continue
        texts = {
            source: [
                source.car_classification_level_2,
                source.car_classification_level_3,
                source.car_classification_level_4,
                source.abbreviation,
                source.description,
            ]
            for source in group
        }
        for source, name in distinct_names(texts, taken).items():
            occurrence = builder.find(source, vec.PartOccurrence)
            assert occurrence
            occurrence.identification = name
            occurrence.description = descriptions(source, builder)


def _constrain(
    occurrences: Sequence[vec.PartOccurrence], code: str | None, builder: Builder
) -> vec.ConfigurationConstraint | None:
    """Tie occurrences to an option code. Equal codes share one variant configuration."""
    if not has_value(code):
        return None
    new = vec.VariantConfiguration(
        identification=code, configuration_type=vec.VariantConfigurationType.LOGISTIC
    )
    variant = builder.shared(code, new)
    if variant is new:
        if _BOOLEAN_TERM.fullmatch(code):
            new.logistic_control_expression = code
        else:
            new.logistic_control_string = code
        variants = vec.VariantConfigurationSpecification(identification="VARIANTS")
        builder.put_once(
            builder.harness_document, variants
        ).variant_configuration.append(new)
    constraints = builder.put_once(
        builder.harness_document,
        vec.ConfigurationConstraintSpecification(
            identification="CONSTRAINTS", configuration_constraint=[]
        ),
    )
    first_name = min(occurrence.identification for occurrence in occurrences)
    constraint = vec.ConfigurationConstraint(
        identification=builder.unique_name(constraints, first_name),
        config_info=variant,
        constrained_elements=list(occurrences),
    )
    constraints.configuration_constraint.append(constraint)
    return constraint


def _add_control(
    source: kbl.ModuleConfiguration,
    modules_by_name: Mapping[str, kbl.Module],
    builder: Builder,
) -> None:
    """Convert a configuration that stands directly under the harness: a module list or an option code."""
    members = _members(source, builder)
    if not members:
        return
    read = builder.read(source)
    is_list = source.configuration_type == kbl.ModuleConfigurationType.MODULE_LIST
    roles = []
    if is_list:
        roles = _modules_named(
            source.logistic_control_information, modules_by_name, builder
        )
    if roles:
        builder.mark_read(source, "logistic_control_information")
        builder.mark_read(source, "configuration_type")
        lists = builder.put_once(
            builder.harness_document,
            vec.ModuleListSpecification(
                identification="MODULE_LISTS", module_list_configuration=[]
            ),
        )
        name = "+".join(sorted(role.identification or "" for role in roles))
        name += f":{min(member.identification for member in members)}"
        module_list = vec.ModuleList(
            identification=builder.unique_name(lists, name),
            module_in_list=roles,
            completion_components=list(members),
        )
        lists.module_list_configuration.append(builder.add(source, module_list))
    elif constraint := _constrain(members, read.logistic_control_information, builder):
        builder.add(source, constraint)
        if not is_list:
            builder.mark_read(source, "configuration_type")
    else:
        # Nothing was made of it, so it is left over with all its members.
        builder.followed -= {(source, each) for each in source.controlled_components}


def _modules_named(
    text: str, by_name: Mapping[str, kbl.Module], builder: Builder
) -> list[vec.PartWithSubComponentsRole]:
    """Find the modules of a list, by XML id or part number. If one is unknown, find none."""
    roles = []
    for name in text.replace(",", " ").split():
        role = builder.find(by_name.get(name), vec.PartWithSubComponentsRole)
        if role is None:
            return []
        roles.append(role)
    return list(dict.fromkeys(roles))


def _add_families(harness: kbl.Harness, builder: Builder) -> None:
    """Convert the module families. VEC has none without modules, so such a one is left over."""
    modules_of = defaultdict(list)
    for module in harness.module:
        modules_of[module.of_family].append(module)
    families = []
    for source in harness.module_families:
        modules = modules_of[source]
        builder.followed.update((module, source) for module in modules)
        roles = [
            role
            for module in modules
            for role in builder.find_all(module, vec.PartWithSubComponentsRole)
        ]
        if roles:
            family = vec.ModuleFamily(
                identification=builder.read(source).id,
                description=descriptions(source, builder),
                module_in_family=roles,
            )
            families.append(builder.add(source, family))
    if families:
        builder.put(
            builder.harness_document,
            vec.ModuleFamilySpecification(
                identification="FAMILIES", module_family=families
            ),
        )
