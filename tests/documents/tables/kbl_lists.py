"""The judge of the tables: the same lists, read from a KBL file's XML with lxml alone."""

from collections import defaultdict

from lxml import etree


class KblLists:
    def __init__(self, path):
        root = etree.parse(str(path)).getroot()
        self.by_id = {each.get("id"): each for each in root.iterfind(".//*[@id]")}
        self.harness = root.find("Harness")
        self.modules = {each: self._held(each) for each in self.harness.iter("Module")}

    def all(self, element, name):
        return [self.by_id[each] for each in (element.findtext(name) or "").split()]

    def one(self, element, name):
        (target,) = self.all(element, name)
        return target

    def _held(self, module):
        held = set(self.all(module, "Module_configuration/Controlled_components"))
        for each in self.harness.iterfind("Module_configuration"):
            if (
                module.get("id")
                in each.findtext("Logistic_control_information").split()
            ):
                held.update(self.all(each, "Controlled_components"))
        for each in self.harness.iterfind("*[Related_assembly]"):
            if held.intersection(self.all(each, "Related_assembly")):
                held.add(each)
        return held

    def variants(self):
        """From a part number to the occurrences that it holds."""
        held = defaultdict(set)
        for module, members in self.modules.items():
            held[module.findtext("Part_number")] |= members
        for each in self.harness.iter("Harness_configuration"):
            for module in self.all(each, "Modules"):
                held[each.findtext("Part_number")] |= self.modules[module]
        return held

    def number(self, value):
        """All of these files are in millimetres, which this checks."""
        unit = self.one(value, "Unit_component")
        assert unit.findtext("Si_prefix") == "milli"
        assert unit.findtext("Si_unit_name") == "metre"
        return float(value.findtext("Value_component"))

    def length(self, wire):
        lengths = {
            each.findtext("Length_type"): self.number(each.find("Length_value"))
            for each in wire.iterfind("Length_information")
        }
        return lengths.get("Production", lengths["DMU"])

    def part_number(self, occurrence):
        return self.one(occurrence, "Part").findtext("Part_number")

    def _end(self, extremity):
        contact = self.one(extremity, "Contact_point")
        connector = contact.getparent()
        cavities = [
            self.one(each, "Part").findtext("Cavity_number")
            for each in self.all(contact, "Contacted_cavity")
            if connector.find("Usage") is None
        ]
        parts = self.all(contact, "Associated_parts")
        terminals = [each for each in parts if "erminal" in each.tag]
        seals = [each for each in parts if "seal" in each.tag]
        cells = (
            cavities,
            map(self.part_number, terminals),
            map(self.part_number, seals),
        )
        return [connector.findtext("Id"), *(", ".join(each) or None for each in cells)]

    def wires(self):
        rows = []
        for connection in self.harness.iterfind("Connection"):
            wire = whole = self.one(connection, "Wire")
            if wire.tag == "Core_occurrence":
                whole = wire.getparent()
            cable = whole.findtext("Special_wire_id")
            part = self.one(wire, "Part")
            ends = sorted(
                connection.iterfind("Extremities"),
                key=lambda end: float(end.findtext("Position_on_wire")),
            )
            colours = part.xpath("(Cover_colour|Core_colour)/Colour_value/text()")
            modules = {
                module.findtext("Part_number")
                for module, members in self.modules.items()
                if whole in members
            }
            rows.append(
                (
                    wire.findtext("Wire_number"),
                    cable,
                    *self._end(ends[0]),
                    *self._end(ends[-1]),
                    self.part_number(whole),
                    self.number(part.find("Cross_section_area")),
                    "/".join(each for each in colours if each != "/NULL") or None,
                    self.length(wire),
                    frozenset(modules),
                )
            )
        return rows

    def plugs_in_wired_cavities(self, held=None):
        plugs = set()
        for connection in self.harness.iterfind("Connection"):
            wire = self.one(connection, "Wire")
            if held is None or wire in held or wire.getparent() in held:
                for end in connection.iterfind("Extremities"):
                    contact = self.one(end, "Contact_point")
                    for cavity in self.all(contact, "Contacted_cavity"):
                        plugs.update(self.all(cavity, "Associated_plug"))
        return plugs

    def parts(self, held=None):
        """From a part number and a unit to the quantity."""
        if held is not None:
            held = held - self.plugs_in_wired_cavities(held)
        quantities = defaultdict(float)
        for each in self.harness.iterfind("*[Part]"):
            if each.find("Usage") is not None or (
                held is not None and each not in held
            ):
                continue
            if each.tag == "General_wire_occurrence":
                quantities[self.part_number(each), "mm"] += self.length(each)
            elif each.tag == "Wire_protection_occurrence":
                quantities[self.part_number(each), "mm"] += self._protected(each)
            else:
                quantities[self.part_number(each), "piece"] += 1
        return dict(quantities)

    def _protected(self, protection):
        if protection.find("Protection_length") is not None:
            return self.number(protection.find("Protection_length"))
        total = 0
        for area in protection.xpath(
            "//Protection_area[Associated_protection=$id]", id=protection.get("id")
        ):
            lengths = area.xpath("../Virtual_length | ../Physical_length")
            start, end = (
                float(area.findtext(f"{side}_location")) for side in ("Start", "End")
            )
            total += abs(end - start) * self.number(lengths[-1])
        return total
