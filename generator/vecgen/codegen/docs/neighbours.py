"""A small picture of a class: its base above, what leads to it on the left, and what it leads to on the right."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from urllib.parse import quote

from ...spec.metamodel import Classifier, Kind, Member, MemberKind, Model

_MOST_ROWS = 7
"""Some classes have dozens of neighbours. The rest become one box that links to the table."""
_LONGEST_NOTE = 34

# Sizes in pixels.
_LETTER = 7.3
_SMALL_LETTER = 6.1
_PADDING = 18
_HEIGHT = 38
_ROW = 46
_GUTTER = 64
_MARGIN = 2
_TRUNK = 10
"""How far from the middle the line of a column runs down."""


@dataclass(frozen=True, slots=True)
class Box:
    """A rectangle with a type's name, and a note below it."""

    name: str
    note: str
    link: str
    x: int = 0
    y: int = 0
    width: int = 0
    height: int = _HEIGHT


@dataclass(frozen=True, slots=True)
class Picture:
    """What the SVG template draws."""

    width: int
    height: int
    centre: Box
    boxes: list[Box]
    lines: list[str]
    """Path data."""
    arrows: list[str]


def neighbours(model: Model, type_: Classifier, suffix: str) -> Picture | None:
    """Lay out a class's picture, or give None if it has no neighbour. Links end in `suffix`."""

    def box(name: str, note: str) -> Box:
        if len(note) > _LONGEST_NOTE:
            note = note[: _LONGEST_NOTE - 1] + "…"
        return Box(name, note, quote(name) + suffix)

    def related(pairs: Iterable[tuple[str, Member]]) -> list[Box]:
        by_name: dict[str, list[Member]] = {}
        for name, member in sorted(pairs, key=lambda pair: _rank(pair[1])):
            by_name.setdefault(name, []).append(member)
        return [box(name, _roles(members)) for name, members in by_name.items()]

    here = quote(type_.name) + suffix
    incoming = related((member.owner, member) for member in model.incoming(type_.name))
    subclasses = [box(sub.name, "subclass") for sub in model.subclasses(type_.name)]
    room = max(_MOST_ROWS // 2, _MOST_ROWS - len(subclasses))
    left = _cut(incoming, room, "more lead here", f"{here}#incoming-references")
    left += _cut(
        subclasses, _MOST_ROWS - len(left), "more subclasses", f"{here}#subclasses"
    )
    outgoing = related(
        (member.type, member)
        for member in type_.members
        if model[member.type].kind in (Kind.CLASS, Kind.UNION)
    )
    right = _cut(outgoing, _MOST_ROWS, "more types", f"{here}#members")
    base = [box(type_.base, "base class")] if type_.base else []
    if not (base or left or right):
        return None
    return _laid_out(Box(type_.name, "", ""), base, left, right)


def _rank(member: Member) -> tuple[bool, bool]:
    return bool(member.deprecation), member.kind is MemberKind.REFERENCE


def _roles(members: list[Member]) -> str:
    first, *others = members
    sign = "→" if first.kind is MemberKind.REFERENCE else "◆"
    if others:
        return f"{sign} {first.name} +{len(others)}"
    return f"{sign} {first.name} {first.multiplicity}"


def _cut(boxes: list[Box], most: int, words: str, link: str) -> list[Box]:
    """Keep to `most` boxes, of which the last counts those left out."""
    if len(boxes) <= most:
        return boxes
    kept = boxes[: most - 1]
    return [*kept, Box("", f"{len(boxes) - len(kept)} {words}", link)]


def _width(boxes: list[Box]) -> int:
    if not boxes:
        return 0
    names = max(len(box.name) for box in boxes) * _LETTER
    notes = max(len(box.note) for box in boxes) * _SMALL_LETTER
    return round(max(names, notes)) + _PADDING


def _laid_out(
    centre: Box, base: list[Box], left: list[Box], right: list[Box]
) -> Picture:
    middle_width = _width([centre, *base]) + 12
    axis = _MARGIN + max(middle_width // 2, _width(left) + _GUTTER // 2)
    middle_x = axis - middle_width // 2
    top = _MARGIN
    boxes, lines, arrows = [], [], []
    if base:
        top += _HEIGHT + 24
        boxes.append(replace(base[0], x=middle_x, y=_MARGIN, width=middle_width))
        arrows.append(f"M{axis} {top}V{_MARGIN + _HEIGHT}")
    centre = replace(centre, x=middle_x, y=top, width=middle_width)
    foot = top + _HEIGHT
    first_row = foot + 22

    edge, width = axis - _GUTTER // 2, _width(left)
    for row, box in enumerate(left):
        y = first_row + row * _ROW
        boxes.append(replace(box, x=edge - width, y=y, width=width))
        to_trunk = f"M{edge} {y + _HEIGHT // 2}H{axis - _TRUNK}"
        if row == 0:
            arrows.append(f"{to_trunk}V{foot}")
        else:
            # The other rows share the first one's arrowhead, and stop short of it.
            lines.append(f"{to_trunk}V{foot + 10}")

    edge, width = axis + _GUTTER // 2, _width(right)
    for row, box in enumerate(right):
        y = first_row + row * _ROW
        boxes.append(replace(box, x=edge, y=y, width=width))
        arrows.append(f"M{axis + _TRUNK} {foot}V{y + _HEIGHT // 2}H{edge}")

    return Picture(
        width=max(box.x + box.width for box in (centre, *boxes)) + _MARGIN,
        height=max(box.y for box in (centre, *boxes)) + _HEIGHT + _MARGIN,
        centre=centre,
        boxes=boxes,
        lines=lines,
        arrows=arrows,
    )
