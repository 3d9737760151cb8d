"""Build VEC documents as the standard's guidelines write them, and not as our converter does."""

import vecgen
from vecgen.harness.bindings import vec


class Native:
    """One file. Each part gets its own PartMaster document."""

    def __init__(self):
        self.content = vec.VecContent()
        self.mm = vec.SIUnit(si_unit_name="Metre", si_prefix="Milli")
        self.mm2 = vec.SIUnit(si_unit_name="Metre", si_prefix="Milli", exponent=2)
        self.piece = vec.OtherUnit(other_unit_name="Piece")
        self._specifications = {}
        self.document("H")

    def document(self, number, kind="HarnessDescription", version="A", part=None):
        """Start a document. What is added from now on goes there."""
        self.harness = part or self.part(number, "PartStructure", version)
        self.current = vec.DocumentVersion(
            company_name="Acme",
            document_number=number,
            document_version=version,
            document_type=kind,
            referenced_part=[self.harness],
        )
        self.content.document_version.append(self.current)
        return self.current

    def own(self, cls, **required):
        """The current document's one specification of a class."""
        for each in self.current.specification:
            if type(each) is cls:
                return each
        self.current.specification.append(cls(identification=cls.__name__, **required))
        return self.current.specification[-1]

    def value(self, number, unit=None):
        return vec.NumericalValue(
            value_component=number, unit_component=unit or self.mm
        )

    def part(self, number, kind, version="1"):
        return vec.PartVersion(
            company_name="Acme",
            part_number=number,
            part_version=version,
            primary_part_type=kind,
        )

    def specification(self, number, kind, **members):
        """The specification of a part, which is made at the first call."""
        if number not in self._specifications:
            part = self.part(number, kind)
            made = getattr(vec, f"{kind}Specification")(
                identification=number, described_part=[part], **members
            )
            self._specifications[number] = made
            self.content.document_version.append(
                vec.DocumentVersion(
                    company_name="Acme",
                    document_number=number,
                    document_version="1",
                    document_type="PartMaster",
                    referenced_part=[part],
                    specification=[made],
                )
            )
        return self._specifications[number]

    def add(self, name, specification, **members):
        occurrence = vec.instantiate(specification, identification=name)
        for field, value in members.items():
            setattr(occurrence, field, value)
        self.own(vec.CompositionSpecification).component.append(occurrence)
        return occurrence

    def simple(self, name, number, kind, **members):
        return self.add(name, self.specification(number, kind), **members)

    def as_usage(self, occurrence, kind):
        """Turn an occurrence into a usage with the same roles."""
        self.own(vec.CompositionSpecification).component.remove(occurrence)
        usage = vec.PartUsage(
            identification=occurrence.identification,
            role=occurrence.role,
            primary_part_usage_type=kind,
        )
        self.own(vec.PartUsageSpecification).part_usage.append(usage)
        return usage

    def housing(self, number="C-4", slots="A", cavities="1234"):
        made = [
            vec.Slot(
                slot_number=slot, cavity=[vec.Cavity(cavity_number=n) for n in cavities]
            )
            for slot in slots
        ]
        return self.specification(number, "ConnectorHousing", slot=made)

    def connector(self, name, *arguments):
        return self.add(name, self.housing(*arguments))

    def element(self, name, *inside, area=None, colour=None, **layers):
        if area:
            layers["conductor_specification"] = vec.CoreSpecification(
                identification=name, cross_section_area=self.value(area, self.mm2)
            )
        if colour:
            colours = [vec.Color(key=colour, reference_system="IEC 60757")]
            layers["insulation_specification"] = vec.InsulationSpecification(
                identification=name, base_color=colours
            )
        make_up = vec.WireElementSpecification(identification=name, **layers)
        return vec.WireElement(
            identification=name,
            wire_element_specification=make_up,
            sub_wire_element=list(inside),
        )

    def wire(self, name, length=500, number="W-RD", top=None):
        top = top or self.element(number, area=0.5, colour=number[-2:])
        occurrence = self.add(
            name, self.specification(number, "Wire", wire_element=top)
        )
        for reference in occurrence.role[0].wire_element_reference:
            reference.wire_end = [vec.WireEnd(position_on_wire=n) for n in (0, 1)]
        if length:
            self.set_length(core(occurrence), Production=length)
        return occurrence

    def set_length(self, reference, **by_type):
        reference.wire_length = [
            vec.WireLength(length_type=kind, length_value=self.value(mm))
            for kind, mm in by_type.items()
        ]

    def contact(self, ends, cavities=(), terminal=None, seal=None, plugs=()):
        point = vec.ContactPoint(mounted_terminal=terminal and terminal.role[0])
        if ends:
            point.wire_mounting = [
                vec.WireMounting(
                    referenced_wire_end=list(ends),
                    mounted_cavity_seal=seal and seal.role[0],
                )
            ]
        if cavities:
            replaced = [plug.role[0] for plug in plugs]
            point.cavity_mounting = [
                vec.CavityMounting(
                    equipped_cavity_ref=list(cavities), replaced_plug=replaced
                )
            ]
        self.own(vec.ContactingSpecification).contact_point.append(point)
        return point

    def join(self, reference, *cavities):
        """Put each end of a wire element into a cavity."""
        for wire_end, each in zip(reference.wire_end, cavities, strict=False):
            self.contact([wire_end], [each])

    def plug(self, name, *cavities):
        plug = self.simple(name, "PLUG", "CavityPlug")
        plug.role[0].plugged_cavity_ref = list(cavities)
        return plug

    def bill(self, number, content, members, part=None):
        part = part or self.part(number, "PartStructure")
        bill = vec.PartStructureSpecification(
            identification=number,
            content=content,
            described_part=[part],
            in_bill_of_material=list(members),
        )
        self.current.specification.append(bill)
        return bill

    def module(self, number, *members):
        return self.add(number, self.bill(number, "Module", members))

    def harness_bill(self, *members):
        return self.bill("BOM", "Harness", members, self.harness)

    def done(self):
        vec.adopt(self.content)
        return self.content

    def table(self, kind, **options):
        """The table of the written file. It must not depend on the order of unordered lists."""
        written = vec.dumps(self.done())
        result = vecgen.table(kind, written, offline=True, **options)
        other = vecgen.table(
            kind, with_lists_reversed(written), offline=True, **options
        )
        assert _in_any_order(other) == _in_any_order(result)
        return result

    def wires(self, *columns, **options):
        result = self.table("wires", **options)
        return [tuple(row[name] for name in columns) for row in result], said(result)

    def parts(self, **options):
        result = self.table("parts", **options)
        found = {row["part_number"]: row["quantity"] for row in result}
        assert len(found) == len(result)
        return found, said(result)


def with_lists_reversed(written):
    content = vec.loads(written)
    for element in list(vec.walk(content)):
        for member in vec.members(element):
            value = getattr(element, member.name)
            if isinstance(value, list) and not member.ordered:
                value.reverse()
    return vec.dumps(content)


def _in_any_order(result):
    return sorted(map(repr, result)), sorted(each.rule for each in result.warnings)


def said(result):
    """From the rule of each warning to what it names."""
    found = {}
    for each in result.warnings:
        names = each.message.rpartition(": ")[2]
        found[each.rule] = (
            f"{found[each.rule]}; {names}" if each.rule in found else names
        )
    return found


def core(wire, name=None):
    references = wire.role[0].wire_element_reference
    return next(each for each in references if name in (None, each.identification))


def end(wire, position, name=None):
    return core(wire, name).wire_end[position]


def cavity(connector, index):
    """By its position among all cavities, from 1."""
    return [
        each for each in vec.walk(connector) if isinstance(each, vec.CavityReference)
    ][index - 1]
