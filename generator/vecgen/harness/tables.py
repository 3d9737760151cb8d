"""The columns of the two tables, their rows as plain values, and which flaws of a file bear on them."""

import re
from collections.abc import Sequence

from .bindings import vec
from .cells import Gap
from .occurrences import components
from .parts import PartRow, part_rows
from .variants import selected, variants
from .wires import WireRow, wire_rows

COLUMNS = {
    "wires": (
        "wire",
        "cable",
        "from",
        "from_cavity",
        "from_terminal",
        "from_seal",
        "to",
        "to_cavity",
        "to_terminal",
        "to_seal",
        "part_number",
        "cross_section_mm2",
        "colour",
        "length_mm",
        "modules",
    ),
    "parts": (
        "part_number",
        "company",
        "version",
        "type",
        "description",
        "quantity",
        "unit",
    ),
}

# These match the names of classes of both standards, in lower case and without underscores.
_STRUCTURE = "^module|^harnessconfiguration|^partstructure|^partwithsub|^assembly"
_BOTH = (
    "^veccontent|^kblcontainer|^harness$|^documentversion|^composition|^partversion"
    "|^partoccurrence|^partusage|unit$|^numericalvalue|^generalwire|^generalterminal"
    "|^cavityseal|^wire(role|length|element|specification)|(wire|core)occurrence"
)
_CLASSES = {
    "wires": f"{_BOTH}|{_STRUCTURE}|^contact|^connection$|^extremity|^wireend$|mounting$"
    "|^cavity(reference|occurrence)?$|slot|^connector(housing(role)?|occurrence)$|^componentbox"
    "|^componentcavity|terminal(role|occurrence)|^core|^conductor|^insulation|^colou?r|^wirecolour"
    "|^housingcomponentreference|^eecomponentrole|^specifiedconnector",
    "parts": f"{_BOTH}|occurrence$|^assembly|protection|^t(ape|ube)role|^onway|location$|^path"
    "|^(topology)?segment(length)?$|^connectorhousing$|^cavityplug$|^fixing$|^accessory$"
    "|^component(box)?$|^fuse$|^copackpart$",
}
_MEMBERS = (
    "identification|number|part|company|primary|description|quantity|length|area|colou?r|key"
    "|unit|value|exponent|prefix|factors|role|component|specification$|reference$|wireelement"
    "|wireend|position|mounted|(wire|cavity)mounting|cavity|^wire$|contactpoint|modules|related|content|billofmaterial|inlist|location|path|segment"
    "|offset|anchor|instanc|realized"
)


def rows_of(
    kind: str, content: vec.VecContent, variant_names: Sequence[str]
) -> tuple[list[dict[str, str | float | None]], list[Gap]]:
    """Return a table's rows by column, and what it leaves out. Raises UnknownVariant."""
    gaps: list[Gap] = []
    held = None
    if variant_names:
        held = _held(content, variant_names, gaps)
    rows: Sequence[WireRow | PartRow]
    if kind == "wires":
        rows = wire_rows(content, held, gaps)
    else:
        rows = part_rows(content, held, gaps)
    if not rows and not components(content):
        message = "the table is empty: the file has no harness, or one without parts"
        gaps.append(Gap(content, "no-harness", message))
    fields = {name: "from_" if name == "from" else name for name in COLUMNS[kind]}
    return [
        {name: getattr(row, field) for name, field in fields.items()} for row in rows
    ], gaps


def _held(
    content: vec.VecContent, names: Sequence[str], gaps: list[Gap]
) -> frozenset[vec.OccurrenceOrUsage]:
    known = variants(content)
    held = selected(known, names)
    for name in dict.fromkeys(names):
        count = sum(each.name == name for each in known)
        if count > 1:
            message = f"{count} variants have the part number {name}, and the table has what any of them holds"
            gaps.append(Gap(content, "shared-name", message))
    in_any = frozenset[vec.OccurrenceOrUsage]().union(
        *(each.occurrences for each in known)
    )
    for each in components(content):
        if each not in in_any:
            message = f"{each.identification} is in no module or configuration, so every variant leaves it out"
            gaps.append(Gap(each, "no-variant", message))
    return held


def bears_on(kind: str, subject: str, message: str, has_variant: bool) -> bool:
    """Tell whether a flaw or a loss at `Class` or `Class.member` can change a table."""
    if "." not in subject and (reference := re.match(r"(\w+) refers to ", message)):
        subject += f".{reference[1]}"
    class_name, _, member = subject.lower().replace("_", "").partition(".")
    classes = _CLASSES[kind]
    if has_variant:
        classes += f"|{_STRUCTURE}"
    if not re.search(classes, class_name):
        return False
    return not member or bool(re.search(_MEMBERS, member))
