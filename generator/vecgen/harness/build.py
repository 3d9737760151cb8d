"""The second step: what is built of a harness for a choice of variants.

Its work grows with what is chosen, and not with the whole harness, since a page needs each variant.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

from .bindings import vec
from .contacts import Contact
from .design import Design
from .occurrences import Occurrence, only
from .variants import NamedVariant


class Build:
    """The components and contacts that exist. Without any variant, those are all that the file holds."""

    def __init__(
        self,
        design: Design,
        chosen: Sequence[NamedVariant] = (),
        length_type: str | None = None,
    ) -> None:
        self.design = design
        self.lookups = design.lookups
        self.chosen = chosen
        self.length_type = length_type
        """The type of the wire lengths that count, if it is not the usual one."""
        self.selected = design.scope.occurrences
        """What the chosen variants list, before plugs and accessories are taken out."""
        if chosen:
            self.selected = self.selected & design.bills.contents(
                c.bill for c in chosen
            )
        self._built = set(filter(design.is_component, self.selected))
        self.without_main_part: list[Occurrence] = []
        """The accessories that are left out, since what they belong to is not built."""
        self.stated_plugs: list[Occurrence] = []
        """The plugs that a contact replaces, as the file states."""
        self.unstated_plugs: list[Occurrence] = []
        """The plugs whose cavity has a wire, though the file states no replacement."""
        if chosen:
            self._remove_accessories()
        self._find_replaced_plugs()
        if chosen:
            self._built.difference_update(self.stated_plugs, self.unstated_plugs)
            self._remove_accessories()

    @cached_property
    def components(self) -> list[Occurrence]:
        """What is built, in the order of the file."""
        return self.design.in_file_order(self._built)

    def in_place_of(self, occurrence: Occurrence) -> list[Occurrence]:
        """Return what exists for an occurrence: itself, what realizes it, its preferred alternative, or nothing."""
        design = self.design
        if occurrence in self._built or occurrence not in design.scope.occurrences:
            # What lies outside the harness, such as a control unit, is taken to be there.
            return [occurrence]
        if occurrence in design.realizers:
            if occurrence not in self.selected and occurrence in design.in_a_variant:
                return []
            others = design.realizers[occurrence]
        elif occurrence in design.preferred:
            others = design.preferred[occurrence]
        else:
            others = [occurrence]
        return [each for each in others if each in self._built or self._is_free(each)]

    def _is_free(self, occurrence: Occurrence) -> bool:
        """Tell whether a component is in no variant. It is not counted, but stops no contact."""
        design = self.design
        return design.is_component(occurrence) and occurrence not in design.in_a_variant

    def _all_exist(self, occurrences: Iterable[Occurrence]) -> bool:
        return all(
            each in self._built or self.in_place_of(each) for each in occurrences
        )

    def stated_contacts(self, end: vec.WireEnd) -> list[Contact]:
        """Return the contacts of a wire end in any variant.

        One with a secondary alternative, or with a part of another harness, counts only for want of another.
        """
        design = self.design
        contacts = design.contacts.at_end.get(end, [])
        own = [
            contact
            for contact in contacts
            if design.scope.occurrences.issuperset(contact.participants)
            and design.preferred.keys().isdisjoint(contact.participants)
        ]
        return own or contacts

    def contacts(self, end: vec.WireEnd) -> list[Contact]:
        """Return the contacts that are built at a wire end."""
        stated = self.stated_contacts(end)
        return [each for each in stated if self._all_exist(each.participants)]

    def fills_its_cavity(self, contact: Contact) -> bool:
        """Tell whether a contact's terminal or wire is in its cavity, if the connector is built."""
        occupants = [*contact.wires, *contact.terminals]
        if not occupants or not self.design.scope.occurrences.issuperset(contact.wires):
            return False
        if self._all_exist(contact.participants):
            return True
        # A module by itself may have a wire, and lack the connector or the terminal for it.
        return bool(contact.ends) and (
            self._all_exist(contact.wires)
            and not any(self.contacts(end) for end in contact.ends)
            and all(len(self.stated_contacts(end)) == 1 for end in contact.ends)
        )

    def _find_replaced_plugs(self) -> None:
        contacts = self.design.contacts
        for plug in self.design.in_file_order(self._built):
            roles = only(vec.CavityPlugRole, self.lookups.roles_of(plug))
            stated = (
                contact
                for role in roles
                for contact in contacts.replacing.get(self.lookups.owner_of[role], ())
            )
            in_its_cavities = (
                contact
                for role in roles
                for cavity in role.plugged_cavity_ref
                for contact in contacts.at_cavity.get(cavity, ())
            )
            if any(map(self.fills_its_cavity, stated)):
                self.stated_plugs.append(plug)
            elif any(map(self.fills_its_cavity, in_its_cavities)):
                self.unstated_plugs.append(plug)

    def _remove_accessories(self) -> None:
        """An accessory exists only if all that it belongs to does, and may have accessories itself."""
        accessories = [each for each in self._built if each.reference_element]
        while gone := [
            each
            for each in accessories
            if each in self._built
            and not self._all_exist(
                main for main in each.reference_element if self._is_built_thing(main)
            )
        ]:
            self._built.difference_update(gone)
            self.without_main_part += self.design.in_file_order(gone)

    def _is_built_thing(self, target: object) -> bool:
        return isinstance(target, Occurrence) and not self.design.bills.is_group(target)
