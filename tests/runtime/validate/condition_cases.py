"""For each VEC rule on what is valid only under a condition, objects that keep it or break it."""


def only_with(name, field, value, condition, right, wrong):
    """A field that is given in both cases, while the field `condition` allows it or not."""

    def make(o, bad):
        given = value(o) if callable(value) else value
        return getattr(o, name)(**{field: given, condition: wrong if bad else right})

    return make


def number(o):
    return o.number(1.0)


def pipe_role(o, bad):
    pipe = o.CorrugatedPipeSpecification(length=number(o) if bad else None)
    return o.CorrugatedPipeRole(cut_on_wave=True, wire_protection_specification=pipe)


def wire_reception(o, bad):
    specification = o.WireReceptionSpecification(multi_contact=not bad)
    reception = o.WireReception(wire_reception_specification=specification)
    return o.WireMountingDetail(
        contacted_wire_reception=o.WireReceptionReference(wire_reception=reception),
        referenced_wire_end=[o.WireEnd(), o.WireEnd()],
    )


def open_end(o, bad):
    terminal = o.OpenWireEndTerminalSpecification()
    ends = [o.WireEnd() for _ in range(2 if bad else 1)]
    return o.ContactPoint(
        mounted_terminal=o.TerminalRole(terminal_specification=terminal),
        wire_mounting=[o.WireMounting(referenced_wire_end=ends)],
    )


def sealed_terminal(o, bad):
    terminal = o.TerminalSpecification(sealing_type="Sealed")
    seal = None if bad else o.CavitySealRole()
    return o.ContactPoint(
        mounted_terminal=o.TerminalRole(terminal_specification=terminal),
        wire_mounting=[o.WireMounting(mounted_cavity_seal=seal)],
    )


def document(o, *specifications):
    return o.DocumentVersion(specification=list(specifications))


def terminal_supplier(o, bad):
    cavity, role = o.Cavity(), o.TerminalRole()
    slot = o.Slot(cavity=[cavity], permitted_terminal_supplier_company_names=["A", "B"])
    terminal = o.PartOccurrence(
        role=[role], part=o.PartVersion(company_name="C" if bad else "B")
    )
    mounting = o.CavityMounting(
        equipped_cavity_ref=[o.CavityReference(referenced_cavity=cavity)]
    )
    point = o.ContactPoint(mounted_terminal=role, cavity_mounting=[mounting])
    return document(
        o,
        o.ConnectorHousingSpecification(slot=[slot]),
        o.CompositionSpecification(component=[terminal]),
        o.ContactingSpecification(contact_point=[point]),
    )


def zone(o, foreign_segment=False, foreign_node=False):
    segment = o.TopologySegment(start_node=o.TopologyNode(), end_node=o.TopologyNode())
    coverage = o.ZoneCoverage(
        first_location=o.SegmentLocation(
            referenced_segment=o.TopologySegment() if foreign_segment else segment
        ),
        second_location=o.NodeLocation(
            referenced_node=o.TopologyNode() if foreign_node else segment.end_node
        ),
    )
    return o.ZoneAssignment(assigned_segment=segment, coverage=[coverage])


def assembly(o, bad):
    component = o.PartOccurrence()
    return o.PartWithSubComponentsRole(
        part_structure_specification=o.PartStructureSpecification(
            content="Assembly", in_bill_of_material=[component]
        ),
        sub_component=[] if bad else [component],
    )


def module(o, bad):
    """The module is defined in another document, so its instance needs sub-components."""
    original = o.PartOccurrence()
    structure = o.PartStructureSpecification(
        content="Module", in_bill_of_material=[original]
    )
    clone = o.PartOccurrence(instanciated_occurrence=[original])
    role = o.PartWithSubComponentsRole(
        part_structure_specification=structure, sub_component=[] if bad else [clone]
    )
    library = o.CompositionSpecification(component=[original])
    harness = o.CompositionSpecification(
        component=[clone, o.PartOccurrence(role=[role])]
    )
    return o.VecContent(
        document_version=[document(o, library, structure), document(o, harness)]
    )


CONDITION_CASES = {
    "integrated-terminal": only_with(
        "Cavity",
        "integrated_terminal_specification",
        lambda o: o.TerminalSpecification(),
        "has_integrated_terminal",
        True,
        False,
    ),
    "position-assurance-type": only_with(
        "ConnectorHousingSpecification",
        "connector_position_assurance_type",
        "Mechanical",
        "connector_position_assurance",
        True,
        False,
    ),
    "slit-tube": only_with(
        "TubeSpecification", "slit_style", "TwoParts", "is_slit", True, False
    ),
    "slit-tube-role": only_with(
        "TubeRole", "slit_style", "TwoParts", "is_slit", True, False
    ),
    "wire-diameter": only_with(
        "WireElementSpecification",
        "outside_diameter",
        number,
        "shape",
        "Circular",
        "Flat",
    ),
    "round-wire-size": only_with(
        "WireElementSpecification",
        "size",
        lambda o: o.Size(),
        "shape",
        "Flat",
        "Circular",
    ),
    "conductor-structure": only_with(
        "CoreSpecification", "structure", "Symmetric", "type", "Stranded", "Rigid"
    ),
    "shield-density": only_with(
        "ShieldSpecification",
        "optical_tissue_density",
        number,
        "type",
        "Braided",
        "Foil",
    ),
    "shield-coverage": only_with(
        "ShieldSpecification", "optical_coverage", 0.8, "type", "Braided", "Foil"
    ),
    "shield-winding": only_with(
        "ShieldSpecification", "winding_type", "Folded", "type", "Foil", "Braided"
    ),
    "data-rate-signal": only_with(
        "Signal", "data_rate", number, "signal_information_type", "Digital", "Analog"
    ),
    "grid-spacing": lambda o, bad: o.WireElementSpecification(
        grid_spacing=number(o),
        sub_wire_element_specification=[] if bad else [o.WireElementSpecification()],
    ),
    "pipe-cut-of-part": lambda o, bad: o.CorrugatedPipeSpecification(
        cut_on_wave=True, length=None if bad else number(o)
    ),
    "pipe-cut-of-instance": pipe_role,
    "single-wire-reception": wire_reception,
    "open-end-single-wire": open_end,
    "sealed-terminal": sealed_terminal,
    "terminal-supplier": terminal_supplier,
    "zone-coverage-segment": lambda o, bad: zone(o, foreign_segment=bad),
    "zone-coverage-node": lambda o, bad: zone(o, foreign_node=bad),
    "assembly-sub-components": assembly,
    "module-sub-components": module,
}


def table(wrong):
    """A table of the dimensions I and T, with a point that has values for `wrong` in the bad case."""

    def make(o, bad):
        kinds = {name: o.QuantityKind() for name in "ITU"}
        names = wrong if bad else "TI"
        values = [o.DataPointValue(dimension=kinds[name]) for name in names]
        return o.MultiDimensionalValue(
            dimension=[kinds["I"], kinds["T"]],
            data_point=[o.DataPoint(data_point_value=values)],
        )

    return make


def strands(wrong_unit):
    def make(o, bad):
        unit = wrong_unit(o) if bad else o.OtherUnit(other_unit_name="Piece")
        return o.CoreSpecification(number_of_strands=o.number(19.0, unit))

    return make


# The rules that begin with 2.2.0.
LATER_CASES = {
    "strands-unit-advised": strands(lambda o: o.SIUnit(si_unit_name="Metre")),
    "strands-unit-name-advised": strands(lambda o: o.OtherUnit(other_unit_name="Pi")),
    "foreign-dimension": table("ITU"),
    "missing-dimension": table("I"),
    "value-per-dimension": table("ITT"),
    "seal-position-on-wire": lambda o, bad: o.CableSealEntryReference(
        position_on_wire=1.5 if bad else 1.0
    ),
    "instruction-file-in-package": lambda o, bad: o.FileBasedInstruction(
        file_name="a/../../b.svg" if bad else "a/b..svg"
    ),
}
