"""Draw a harness as plain data, write it as KBL and as native VEC, and hold each table to the data."""

import itertools
import random
from collections import Counter
from typing import NamedTuple

import pytest

import vecgen
from tests.harness.native import Native, cavity, core
from vecgen.harness.bindings import kbl, vec

MODULES = ["M0", "M1", "M2", "M3"]
PLACES = [(slot, number) for slot in "AB" for number in "123"]


class End(NamedTuple):
    connector: str
    place: int
    terminal: str
    seal: str | None


class Conductor(NamedTuple):
    name: str
    length: int | None
    ends: list[End]


class Cable(NamedTuple):
    """With one conductor, it is a single wire."""

    name: str
    part: str
    length: int
    modules: list[str]
    conductors: list[Conductor]


class Drawn:
    def __init__(self, seed):
        chance = random.Random(seed)
        self.connectors = {f"X{n}": chance.choice(MODULES[:2]) for n in range(4)}
        free = list(itertools.product(self.connectors, range(len(PLACES))))
        self.plugs = {place: chance.random() < 0.5 for place in chance.sample(free, 9)}
        """By cavity: whether the file states that a wire replaces it."""
        chance.shuffle(free)

        def conductor(name, length):
            ends = [
                End(
                    *free.pop(),
                    chance.choice(["T-1", "T-2"]),
                    chance.choice(["S-1", None]),
                )
                for _ in range(2)
            ]
            return Conductor(name, length, ends)

        self.cables = []
        for n in range(6):
            if chance.random() < 0.3:
                part = "PAIR"
                conductors = [
                    conductor(f"W{n}{c}", chance.choice([None, 90])) for c in "ab"
                ]
            else:
                part, conductors = chance.choice(["W-RD", "W-BU"]), [
                    conductor(f"W{n}", None)
                ]
            modules = chance.sample(MODULES, chance.choice([1, 1, 2]))
            self.cables.append(
                Cable(f"W{n}", part, chance.randrange(100, 999), modules, conductors)
            )
        self.tapes = {
            f"P{n}": (chance.randrange(50, 99), chance.choice(MODULES))
            for n in range(3)
        }
        self.clips = {f"F{n}": chance.sample(MODULES, 2) for n in range(2)}
        """Each is added by a module list."""
        self.configurations = {f"V{n}": chance.sample(MODULES, n + 1) for n in range(4)}

    def wires(self, modules):
        rows = []
        for cable in self.cables:
            for each in cable.conductors if set(cable.modules) & set(modules) else ():
                row = {
                    "wire": each.name,
                    "cable": cable.name if cable.part == "PAIR" else None,
                    "part_number": cable.part,
                    "length_mm": each.length or cable.length,
                    "modules": ", ".join(sorted(cable.modules)),
                    "colour": "GN" if cable.part == "PAIR" else cable.part[-2:],
                }
                for side, end in zip(("from", "to"), each.ends, strict=True):
                    cells = [end.connector, *PLACES[end.place], end.terminal, end.seal]
                    for name, cell in zip(
                        ("", "_slot", "_cavity", "_terminal", "_seal"),
                        cells,
                        strict=True,
                    ):
                        row[side + name] = (
                            cell if self.connectors[end.connector] in modules else None
                        )
                rows.append(row)
        return rows

    def parts(self, modules, with_all_plugs=False):
        found = Counter(
            "C-6" for module in self.connectors.values() if module in modules
        )
        taken = set()
        for cable in self.cables:
            if set(cable.modules) & set(modules):
                found[cable.part] += cable.length
                for end in (end for each in cable.conductors for end in each.ends):
                    found.update(filter(None, [end.terminal, end.seal]))
                    taken.add(end[:2])
        for place in self.plugs:
            if self.connectors[place[0]] in modules and (
                with_all_plugs or place not in taken
            ):
                found["PLUG"] += 1
        found["TAPE"] = sum(
            length for length, module in self.tapes.values() if module in modules
        )
        found["CLIP"] = sum(
            bool(set(each) & set(modules)) for each in self.clips.values()
        )
        return dict(+found)


def as_vec(drawn):
    h = Native()
    members = {module: [] for module in MODULES}
    connectors = {
        name: h.connector(name, "C-6", "AB", "123") for name in drawn.connectors
    }
    plugs = {
        (x, n): h.plug(f"{x}.{n}", cavity(connectors[x], n + 1)) for x, n in drawn.plugs
    }
    for name, module in drawn.connectors.items():
        members[module] += [
            connectors[name],
            *(p for (x, _), p in plugs.items() if x == name),
        ]
    for cable in drawn.cables:
        pair = h.element("pair", *(h.element(c, area=0.5, colour="GN") for c in "ab"))
        own = [
            h.wire(
                cable.name,
                cable.length,
                cable.part,
                pair if cable.part == "PAIR" else None,
            )
        ]
        for each in cable.conductors:
            reference = core(own[0], each.name[2:] or None)
            reference.identification = each.name
            if each.length:
                h.set_length(reference, DMU=each.length)
            for wire_end, end in zip(reference.wire_end, each.ends, strict=True):
                terminal = h.simple(f"t{end[:2]}", end.terminal, "PluggableTerminal")
                seal = end.seal and h.simple(f"s{end[:2]}", end.seal, "CavitySeal")
                own += filter(None, [terminal, seal])
                replaced = [plugs[end[:2]]] if drawn.plugs.get(end[:2]) else []
                h.contact(
                    [wire_end],
                    [cavity(connectors[end.connector], end.place + 1)],
                    terminal,
                    seal,
                    replaced,
                )
        for module in cable.modules:
            members[module] += own
    for name, (length, module) in drawn.tapes.items():
        members[module].append(h.simple(name, "TAPE", "Tape"))
        members[module][-1].role[0].protection_length = h.value(length)
    modules = {name: h.module(name, *members[name]) for name in MODULES}
    lists = [
        vec.ModuleList(
            module_in_list=[modules[m].role[0] for m in of],
            completion_components=[h.simple(name, "CLIP", "Fixing")],
        )
        for name, of in drawn.clips.items()
    ]
    h.own(vec.ModuleListSpecification, module_list_configuration=lists)
    for name, chosen in drawn.configurations.items():
        h.bill(name, "Variant", [modules[each] for each in chosen])
    h.harness_bill(*modules.values())
    return vec.dumps(h.done())


def as_kbl(drawn, lists_cores):
    """With `lists_cores`, a module names a cable's cores instead of the cable, as one vendor does."""
    mm = kbl.Unit(si_unit_name="metre", si_prefix="milli")
    mm2 = kbl.Unit(si_unit_name="metre", si_prefix="milli", si_dimension="square")
    parts = {}

    def value(number, unit=mm):
        return kbl.NumericalValue(value_component=number, unit_component=unit)

    def part(cls, number, **more):
        if issubclass(cls, kbl.PartWithTitleBlock):
            more |= {"car_classification_level_2": "car", "model_year": "2027"}
        new = cls(
            part_number=number,
            company_name="Acme",
            version="1",
            abbreviation=number,
            description=number,
            **more,
        )
        return parts.setdefault(number, new)

    def colours(key):
        return [kbl.WireColour(colour_type="base colour", colour_value=key)]

    def lengths(number):
        return (
            [kbl.WireLength(length_type="DMU", length_value=value(number))]
            if number
            else []
        )

    harness = part(kbl.Harness, "H", content="harness complete set")
    members = {module: [] for module in MODULES}
    slots = [
        kbl.Slot(
            id=s,
            number_of_cavities=3,
            cavities=[kbl.Cavity(cavity_number=n) for n in "123"],
        )
        for s in "AB"
    ]
    connectors, cavities = {}, {}
    for name, module in drawn.connectors.items():
        own = [
            kbl.SlotOccurrence(
                part=s, cavities=[kbl.CavityOccurrence(part=c) for c in s.cavities]
            )
            for s in slots
        ]
        connectors[name] = kbl.ConnectorOccurrence(
            id=name, part=part(kbl.ConnectorHousing, "C-6", slots=slots), slots=own
        )
        members[module].append(connectors[name])
        for number, each in enumerate(c for slot in own for c in slot.cavities):
            cavities[name, number] = each
            if (name, number) in drawn.plugs:
                each.associated_plug = kbl.CavityPlugOccurrence(
                    part=part(kbl.CavityPlug, "PLUG")
                )
                members[module].append(each.associated_plug)
    harness.connector_occurrence = list(connectors.values())
    for cable in drawn.cables:
        if cable.part == "PAIR":
            cores = [
                kbl.Core(
                    id=c, cross_section_area=value(0.5, mm2), core_colour=colours("GN")
                )
                for c in "ab"
            ]
            kind = part(kbl.GeneralWire, "PAIR", core=cores, cover_colour=colours("BK"))
            wires = [
                kbl.CoreOccurrence(
                    wire_number=each.name,
                    part=of,
                    length_information=lengths(each.length or cable.length),
                )
                for each, of in zip(cable.conductors, kind.core, strict=True)
            ]
            whole = kbl.SpecialWireOccurrence(
                special_wire_id=cable.name,
                part=kind,
                core_occurrence=wires,
                length_information=lengths(cable.length),
            )
        else:
            kind = part(
                kbl.GeneralWire,
                cable.part,
                cross_section_area=value(0.5, mm2),
                cover_colour=colours(cable.part[-2:]),
            )
            whole = kbl.WireOccurrence(
                wire_number=cable.name,
                part=kind,
                length_information=lengths(cable.length),
            )
            wires = [whole]
        harness.general_wire_occurrence.append(whole)
        own = wires.copy() if lists_cores else [whole]
        for wire, each in zip(wires, cable.conductors, strict=True):
            extremities = []
            for position, end in enumerate(each.ends):
                fitted = [
                    kbl.TerminalOccurrence(part=part(kbl.GeneralTerminal, end.terminal))
                ]
                if drawn.plugs.get(end[:2]):
                    fitted[0].replacing = [
                        kbl.PartSubstitution(replaced=cavities[end[:2]].associated_plug)
                    ]
                if end.seal:
                    fitted.append(
                        kbl.CavitySealOccurrence(part=part(kbl.CavitySeal, end.seal))
                    )
                own += fitted
                contact = kbl.ContactPoint(
                    id="/NULL",
                    associated_parts=fitted,
                    contacted_cavity=[cavities[end[:2]]],
                )
                connectors[end.connector].contact_points.append(contact)
                extremities.append(
                    kbl.Extremity(position_on_wire=position, contact_point=contact)
                )
            harness.connection.append(
                kbl.Connection(wire=wire, extremities=extremities)
            )
        for module in cable.modules:
            members[module] += own
    for name, (length, module) in drawn.tapes.items():
        members[module].append(
            kbl.WireProtectionOccurrence(
                id=name,
                part=part(kbl.WireProtection, "TAPE"),
                protection_length=value(length),
            )
        )
    for name in MODULES:
        configuration = kbl.ModuleConfiguration(
            logistic_control_information=name,
            configuration_type="option code",
            controlled_components=members[name],
        )
        harness.module.append(
            part(
                kbl.Module,
                name,
                xml_id=f"id_{name}",
                content="module",
                module_configuration=configuration,
            )
        )
    for name, modules in drawn.clips.items():
        harness.module_configuration.append(
            kbl.ModuleConfiguration(
                logistic_control_information=" ".join(f"id_{each}" for each in modules),
                configuration_type="module list",
                controlled_components=[
                    kbl.FixingOccurrence(id=name, part=part(kbl.Fixing, "CLIP"))
                ],
            )
        )
    for name, chosen in drawn.configurations.items():
        harness.harness_configuration.append(
            part(
                kbl.HarnessConfiguration, name, modules=[parts[each] for each in chosen]
            )
        )
    content = kbl.KBLContainer(harness=harness)
    kbl.adopt(content)
    return kbl.dumps(content)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("standard", ["VEC", "KBL"])
def test_each_variant_has_the_wires_and_parts_that_were_drawn(standard, seed):
    drawn = Drawn(seed)
    data = as_vec(drawn) if standard == "VEC" else as_kbl(drawn, lists_cores=seed % 2)
    whole = vecgen.open_harness(data, offline=True)
    choices = [([], MODULES), (["M1", "M2"], ["M1", "M2"])]
    choices += [([name], modules) for name, modules in drawn.configurations.items()]
    choices += [([name], [name]) for name in MODULES]
    for names, modules in choices:
        harness = whole.select(*names)
        for wire, row in zip(harness.wires, drawn.wires(modules), strict=True):
            assert {
                name: getattr(wire, name.replace("from", "from_", name == "from"))
                for name in row
            } == row
        expected = drawn.parts(modules, with_all_plugs=not names)
        assert {part.part_number: part.quantity for part in harness.parts} == expected
        rules = {each.rule for each in harness.warnings}
        assert rules <= {"all-variants", "replaced-plug", "unbuilt-end", "incomplete"}
        assert ("unbuilt-end" in rules) == any(
            None in (w.from_, w.to) for w in harness.wires
        )
