"""Keep each KBL value that was not carried over as a custom property.

Nothing here knows which values those are. They are the ones that no other module has read.
"""

from collections.abc import Iterator
from functools import cache, cached_property

from ..bindings import kbl, vec
from .builder import Builder
from .values import has_value

_NAMING_FIELDS = (
    "part_number",
    "id",
    "wire_number",
    "special_wire_id",
    "cavity_number",
    "document_number",
    "unit_name",
)
_Instruction = kbl.ProcessingInstruction | kbl.InstallationInstruction


def keep_leftovers(container: kbl.KBLContainer, builder: Builder) -> None:
    """Add the custom properties, and a note for each."""
    leftovers = _Leftovers(container, builder)
    if not builder.for_reading:
        leftovers.visit(container, [builder.content], "")
        return
    # The tables read the leftovers of contact points, and no others.
    for source, owners in builder.property_owners.items():
        if isinstance(source, kbl.ContactPoint):
            leftovers.visit(source, owners, "")


@cache
def _members(cls: type) -> list[tuple[str, str, bool]]:
    """List each member's field, its name as `Class.member`, and whether it is a reference."""
    owner = kbl.spec_name(cls)
    return [
        (member.name, f"{owner}.{member.spec_name}", member.kind == "reference")
        for member in kbl.members(cls)
    ]


def _values(source: kbl.Element) -> Iterator[tuple[str, str, bool, object]]:
    """Yield each value of an object that is no placeholder, after what `_members` says of it."""
    cls: type = type(source)
    for field, name, is_reference in _members(cls):
        value = getattr(source, field)
        if value is None:
            continue
        if isinstance(value, list) and value and isinstance(value[0], float):
            # The numbers of a vector stay together, in their order.
            value = " ".join(map(str, value))
        for item in value if isinstance(value, list) else (value,):
            if not isinstance(item, str) or has_value(item):
                yield field, name, is_reference, item


class _Leftovers:
    def __init__(self, container: kbl.KBLContainer, builder: Builder) -> None:
        self._container = container
        self._made = builder

    def visit(
        self, source: kbl.Element, outer: list[vec.ExtendableElement], name: str
    ) -> None:
        """Keep what is left of an object and of those in it.

        `outer` are the VEC objects that get its owner's leftovers, and `name` is the member that holds it.
        """
        builder = self._made
        read = builder.read_fields.get(source, ())
        unread = []
        children = []
        for field, member, is_reference, value in _values(source):
            if not is_reference and isinstance(value, kbl.Element):
                children.append((member, value))
            elif field not in read and (source, value) not in builder.followed:
                unread.append((member, is_reference, value))
        owners = builder.property_owners.get(source)
        if unread and owners is None:
            # The values make sense only together, so the whole object is kept.
            self._keep(source, outer, name, False, source)
            return
        for member, is_reference, value in unread:
            self._keep(source, owners or outer, member, is_reference, value)
        for member, child in children:
            self.visit(child, owners or outer, member)

    def _keep(
        self,
        source: kbl.Element,
        owners: list[vec.ExtendableElement],
        name: str,
        is_reference: bool,
        value: object,
    ) -> None:
        for owner in owners:
            kept = self._property(name, is_reference, value)
            owner.custom_property.append(kept)
        what = "it"
        if isinstance(kept, vec.SimpleValueProperty):
            what = repr(kept.value)
        message = f"{what} is kept as the custom property {kept.property_type}"
        self._made.note(name, source, message)

    def _property(
        self, name: str, is_reference: bool, value: object
    ) -> vec.CustomProperty:
        if not isinstance(value, kbl.Element):
            text = str(value).lower() if isinstance(value, bool) else str(value)
            return vec.SimpleValueProperty(property_type=name, value=text)
        if is_reference:
            return vec.SimpleValueProperty(property_type=name, value=self._name(value))
        if isinstance(value, _Instruction) and _is_plain_pair(value):
            return vec.SimpleValueProperty(
                property_type=value.instruction_type, value=value.instruction_value
            )
        if isinstance(value, kbl.NumericalValue) and (
            unit := self._made.find(value.unit_component, vec.Unit)
        ):
            number = vec.NumericalValue(
                value_component=value.value_component, unit_component=unit
            )
            return vec.NumericalValueProperty(property_type=name, value=number)
        inner = [
            self._property(member, is_inner_reference, item)
            for _, member, is_inner_reference, item in _values(value)
        ]
        return vec.ComplexProperty(property_type=name, custom_property=inner)

    @cached_property
    def _index(self) -> kbl.Index:
        return kbl.Index(self._container)

    def _name(self, target: kbl.Element) -> str:
        """Name the target of a reference by its content, such as `X1/A/3` for a cavity."""
        occurrence = self._made.find(target, vec.PartOccurrence)
        if occurrence and not isinstance(
            target, kbl.Part | kbl.ComponentBoxConnectorOccurrence
        ):
            return occurrence.identification
        own = _own_name(target)
        parent = self._index.parent(target)
        if parent is None or isinstance(parent, kbl.KBLContainer | kbl.Harness):
            return own
        return f"{self._name(parent)}/{own}"


def _is_plain_pair(instruction: _Instruction) -> bool:
    plain = (None, kbl.InstructionClassification.CUSTOM_PROPERTY)
    return instruction.classification in plain and not instruction.external_reference


def _own_name(target: kbl.Element) -> str:
    if isinstance(target, kbl.CartesianPoint):
        return " ".join(map(str, target.coordinates))
    if isinstance(target, kbl.Unit) and target.si_unit_name:
        words = (target.si_dimension, target.si_prefix, target.si_unit_name)
        return " ".join(word for word in words if word)
    if isinstance(target, kbl.ProtectionArea):
        return f"{target.start_location} to {target.end_location}"
    # The occurrence of a slot or a cavity is named by its part.
    for named in (target, getattr(target, "part", None)):
        for field in _NAMING_FIELDS:
            if has_value(text := getattr(named, field, None)):
                return text
    return kbl.spec_name(target)
