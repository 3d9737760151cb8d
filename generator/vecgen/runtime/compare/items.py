"""Give each part and document of two files a status, such as unchanged or conflict."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from ..objects.binding import Binding, Child, Member, Reference, Value
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.recursion import deep_recursion
from ..objects.visiting import filled_members
from ..problems import shortened
from .fingerprints import Fingerprints
from .identical_siblings import moved_references
from .objects import Mismatch, MismatchFinder
from .results import Comparison, Described, Difference, Place, Status
from .revisions import RevisionFingerprints
from .wording import Wording

_SHOWN_VALUES = 4


def compare(
    binding: Binding,
    identity: Mapping[str, Sequence[str]],
    items: Mapping[str, str],
    a: Element,
    b: Element,
    *,
    revisions: bool = False,
    nouns: Mapping[str, str] | None = None,
) -> list[Comparison]:
    """Match the items of two documents by their keys, and compare each pair.

    `identity` has the fields that identify each class's objects. `items` has the versioned
    classes, each with the field that numbers its representations. With `revisions`, items
    are paired across versions too. `nouns` has what some classes are called in the text.

    What lies outside all items belongs to the item that the root can hold only once. If
    there is none, it belongs to the root, which is listed last and only if it differs.
    """
    if not (isinstance(a, binding.root.cls) and isinstance(b, binding.root.cls)):
        raise TypeError(
            f"compare takes two {binding.root.python} objects of {binding.package}"
        )
    # Each level of nesting takes several frames, and a reference may start again at the top.
    with deep_recursion(), collector_paused():
        return _Comparer(binding, identity, items, a, b, revisions, nouns or {}).run()


class _Comparer:
    def __init__(
        self,
        binding: Binding,
        identity: Mapping[str, Sequence[str]],
        items: Mapping[str, str],
        a: Element,
        b: Element,
        revisions: bool,
        nouns: Mapping[str, str],
    ) -> None:
        self.binding = binding
        self.items = {binding.classes[name].cls: index for name, index in items.items()}
        self.roots = a, b
        self.prints: Fingerprints
        if revisions:
            classes = tuple(self.items)
            self.prints = RevisionFingerprints(binding, identity, self.roots, classes)
        else:
            self.prints = Fingerprints(binding, identity, self.roots)
        self.wording = Wording(self.prints, nouns)
        self.subject = self._subject()
        self.has_subject = self.subject is not None and any(
            getattr(root, self.subject.name) for root in self.roots
        )
        self.finder = MismatchFinder(self.prints, a, b, one_subject=self.has_subject)

    def _subject(self) -> Member | None:
        """The member for the item that a whole file is about: the only one that cannot repeat."""
        single = [
            member
            for member in self.binding.root.children
            if not member.many and self._index_field(member) is not None
        ]
        return single[0] if len(single) == 1 else None

    def run(self) -> list[Comparison]:
        pairs: list[tuple[Element | None, Element | None, str]] = []
        # The mismatches of each pair stand under both of its items.
        found: dict[Element, list[Mismatch]] = {}
        for member in self.binding.root.children:
            index = self._index_field(member)
            if index is None:
                continue
            for ours, theirs in self._pairs(member):
                pairs.append((ours, theirs, index))
                if ours and theirs:
                    mismatches = self._mismatches_of_items(ours, theirs)
                    if member is self.subject:
                        mismatches += self._mismatches_outside_items()
                    found[ours] = found[theirs] = mismatches

        rest = [] if self.has_subject else self._mismatches_outside_items()
        all_paired = len(found) == 2 * len(pairs)
        nothing_else = all_paired and not rest and not any(found.values())
        for mismatch in moved_references(self.prints, self.wording, nothing_else):
            item: Element | None = mismatch.owner
            while item and item not in found:
                item = self.prints.parents[item]
            (found[item] if item else rest).append(mismatch)

        result = []
        for ours, theirs, index in pairs:
            if ours and theirs:
                result.append(self._comparison(ours, theirs, found[ours], index))
            else:
                status: Status = "only-in-a" if ours else "only-in-b"
                result.append(self._result(status, ours, theirs))
        rest += self._header_mismatches()
        if rest:
            result.append(self._comparison(*self.roots, rest))
        return result

    def _mismatches_of_items(self, a: Element, b: Element) -> list[Mismatch]:
        """Compare two items. That a revised one has another version is no difference."""
        mismatches = list(self.finder.mismatches(a, b))
        if a not in self.prints.revised:
            return mismatches
        version = self.prints.identity(a)[-1][0].name
        return [each for each in mismatches if (each.owner, each.field) != (a, version)]

    def _pairs(self, member: Member) -> Iterator[tuple[Element | None, Element | None]]:
        """The items in a member of the roots, each with its partner or with None."""
        found = self.finder.matching(*self.roots, member)
        assert found
        for at, ours in enumerate(found.left):
            theirs = found.partner(at)
            # Where there is room for one item only, the two are paired whatever their keys.
            if theirs is None or self.prints.key(ours) == self.prints.key(theirs):
                yield ours, theirs
            else:
                yield ours, None
                yield None, theirs
        for at in found.unpaired_right:
            yield None, found.right[at]

    def _header_mismatches(self) -> list[Mismatch]:
        """Compare the root's own values. They say how a file was made, so they never conflict."""
        values = [
            member for member in self.binding.root.members if type(member) is Value
        ]
        mismatches = [
            *self.finder.in_attributes(*self.roots),
            *self.finder.in_members(*self.roots, values),
        ]
        return [mismatch._replace(conflict=False) for mismatch in mismatches]

    def _mismatches_outside_items(self) -> list[Mismatch]:
        """The differences in the root's objects that are not items."""
        members = [
            member
            for member in self.binding.root.members
            if type(member) is Reference
            or (type(member) is Child and self._index_field(member) is None)
        ]
        return list(self.finder.in_members(*self.roots, members))

    def _index_field(self, member: Member) -> str | None:
        """The field that numbers the representations of the items in a member.

        It is empty if they have no such field, and None if the member holds no items.
        """
        for cls, index in self.items.items():
            if issubclass(member.classes[0], cls):
                return index
        return None

    def _result(
        self,
        status: Status,
        a: Element | None,
        b: Element | None,
        differences: Sequence[Difference] = (),
    ) -> Comparison:
        item = a or b
        assert item
        name, key = self.binding.name_of(item), self._key(item)
        key_b = self._key(b) if b and status == "revised" else None
        return Comparison(name, key, status, list(differences), a, b, key_b=key_b)

    def _key(self, item: Element) -> tuple[str, ...]:
        return tuple(str(value) for _, value in self.prints.identity(item))

    def _comparison(
        self, a: Element, b: Element, mismatches: list[Mismatch], index: str = ""
    ) -> Comparison:
        is_revised = a in self.prints.revised
        differences = [
            self._difference(mismatch, a, b)
            for mismatch in sorted(mismatches, key=lambda each: not each.conflict)
        ]
        status: Status = "consistent" if differences else "unchanged"
        if is_revised:
            status = "revised"
        elif index and getattr(a, index) != getattr(b, index):
            status = "new-representation"
        elif any(difference.conflict for difference in differences):
            status = "conflict"
        differences.sort(key=lambda difference: not difference.conflict)
        return self._result(status, a, b, differences)

    def _difference(self, mismatch: Mismatch, a: Element, b: Element) -> Difference:
        """Describe a mismatch within a pair of items."""
        owner, field, other = mismatch.owner, mismatch.field, mismatch.other
        members = self.prints.info(owner).members
        member = next((each for each in members if each.name == field), None)
        is_revised = a in self.prints.revised or self._is_in_revised_item(owner)
        conflict = mismatch.conflict and not is_revised

        places = [
            self._place(each, member) if each else None for each in (owner, other)
        ]
        side = "A"
        if owner not in self.prints.trees[0].parents:
            places.reverse()
            side = "B"

        subject, ours, theirs = self.wording.of(mismatch, (a, b))
        if not ours and not theirs:
            text = f"{subject}: only in {side}"
        elif is_revised:
            text = f"{subject}: {ours} -> {theirs}"
        else:
            text = f"{subject}: {ours} {'!=' if conflict else '|'} {theirs}"
        return Difference(
            ".".join(filter(None, [*self._steps(owner, within=(a, b)), field])),
            self._shown(mismatch.a, member),
            self._shown(mismatch.b, member),
            conflict,
            text=text,
            place_a=places[0],
            place_b=places[1],
        )

    def _is_in_revised_item(self, element: Element | None) -> bool:
        while element and element not in self.prints.revised:
            element = self.prints.parents[element]
        return element is not None

    def _place(self, element: Element, member: Member | None = None) -> Place:
        """Where an object stands in its file, or one of its members."""
        parent = self.prints.parents[element]
        if parent is None:
            place = Place(None)
        elif element.xml_id:
            place = Place(element.xml_id)
        else:
            above, holder = self._place(parent), self.prints.held_in[element]
            step = holder.element.lower(), self._position(element)
            place = Place(above.xml_id, (*above.steps, step))
        if member is None:
            return place
        value = getattr(element, member.name)
        if type(member) is Child and isinstance(value, Element):
            return self._place(value)
        return Place(place.xml_id, (*place.steps, (member.element.lower(), 0)))

    def _steps(self, element: Element, within: Sequence[Element] = ()) -> list[str]:
        """The path to an object, from the one of `within` that holds it or else from the root."""
        parent = self.prints.parents.get(element)
        if parent is None or element in within:
            return []
        member = self.prints.held_in[element]
        step = member.name
        if member.many:
            step += f"[{self._identified(element) or self._position(element)}]"
        return [*self._steps(parent, within), step]

    def _position(self, element: Element) -> int:
        return next(
            tree.position(element)
            for tree in self.prints.trees
            if element in tree.parents
        )

    def _identified(self, element: Element, depth: int = 2) -> str:
        """An object's identity as text, with that of the objects that it names."""
        if not depth:
            return ""
        parts = []
        for member, value in self.prints.identity(element):
            for item in member.items(value):
                if isinstance(item, Element):
                    parts.append(self._identified(item, depth - 1))
                else:
                    parts.append(str(item))
        return " / ".join(parts)

    def _shown(self, value: Any, member: Member | None) -> object:
        """Format a value for the report: a plain one as it is, a child by values, a target by path."""
        if isinstance(value, list | tuple):
            shown = [self._shown(item, member) for item in value]
            if any(isinstance(item, Described) for item in shown):
                return Described(f"[{', '.join(map(str, shown))}]")
            return shown
        if not isinstance(value, Element):
            return value.isoformat() if isinstance(value, datetime) else value
        if member is None or type(member) is Child:
            id_part = f"xml_id={value.xml_id!r}"
            text = repr(value).replace(f"{id_part}, ", "").replace(id_part, "")
            # A repr leaves lists out, which may be all that an object has.
            if text.endswith("()") and (values := self._values(value)):
                text = text.removesuffix("()") + values
            return Described(text)
        path = ".".join(self._steps(value))
        if not path or self.prints.has_identity(value):
            return Described(path or repr(value))
        # A position alone would not say how two targets differ.
        return Described(f"{path} {self._values(value)}".rstrip())

    def _values(self, element: Element) -> str:
        """An object's first few plain values."""
        shown = [
            f"{member.name}={shortened(self._shown(value, member))}"
            for member, value in filled_members(self.prints.info(element), element)
            if type(member) is Value
        ]
        return f"({', '.join(shown[:_SHOWN_VALUES])})" if shown else ""
