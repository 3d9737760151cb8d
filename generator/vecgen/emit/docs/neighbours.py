"""A small picture of a class: its base above, what leads to it on the left, and what it leads to on the right."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from ...metamodel import Classifier, Kind, Member, MemberKind, Model

_MOST_ROWS = 7
"""A hub has dozens of neighbours. The rest become one box that leads to the table."""
_LETTER, _SMALL_LETTER, _PADDING = 7.3, 6.1, 18
_HEIGHT, _ROW, _GUTTER, _MARGIN = 38, 46, 64, 2


@dataclass(frozen=True, slots=True)
class Box:
    name: str
    note: str
    link: str
    x: int = 0
    y: int = 0
    width: int = 0
    height: int = _HEIGHT


@dataclass(frozen=True, slots=True)
class Picture:
    width: int
    height: int
    centre: Box
    boxes: list[Box]
    lines: list[str]
    """Path data."""
    arrows: list[str]


def neighbours(model: Model, type_: Classifier, suffix: str) -> Picture | None:
    """Links end in `suffix`. None for a class with no neighbour."""

    def box(name: str, note: str) -> Box:
        return Box(
            name, note if len(note) <= 34 else note[:33] + "…", quote(name) + suffix
        )

    def related(pairs: Iterable[tuple[str, Member]]) -> list[Box]:
        by_name: dict[str, list[Member]] = {}
        for name, member in sorted(
            pairs,
            key=lambda pair: (
                bool(pair[1].deprecation),
                pair[1].kind is MemberKind.REFERENCE,
            ),
        ):
            by_name.setdefault(name, []).append(member)
        return [box(name, _roles(members)) for name, members in by_name.items()]

    here = quote(type_.name) + suffix
    incoming = related((each.owner, each) for each in model.incoming(type_.name))
    subclasses = [box(each.name, "subclass") for each in model.subclasses(type_.name)]
    room = max(_MOST_ROWS // 2, _MOST_ROWS - len(subclasses))
    left = _cut(incoming, room, "more lead here", f"{here}#incoming-references")
    left += _cut(
        subclasses, _MOST_ROWS - len(left), "more subclasses", f"{here}#subclasses"
    )
    right = _cut(
        related(
            (each.type, each)
            for each in type_.members
            if model[each.type].kind in (Kind.CLASS, Kind.UNION)
        ),
        _MOST_ROWS,
        "more types",
        f"{here}#members",
    )
    base = [box(type_.base, "base class")] if type_.base else []
    return (
        _laid_out(Box(type_.name, "", ""), base, left, right)
        if base or left or right
        else None
    )


def _roles(members: list[Member]) -> str:
    first = members[0]
    sign = "→" if first.kind is MemberKind.REFERENCE else "◆"
    return f"{sign} {first.name} " + (
        f"+{len(members) - 1}" if members[1:] else str(first.multiplicity)
    )


def _cut(boxes: list[Box], most: int, words: str, link: str) -> list[Box]:
    return (
        boxes
        if len(boxes) <= most
        else [*boxes[: most - 1], Box("", f"{len(boxes) - most + 1} {words}", link)]
    )


def _width(boxes: list[Box]) -> int:
    return max(
        (
            round(max(len(each.name) * _LETTER, len(each.note) * _SMALL_LETTER))
            + _PADDING
            for each in boxes
        ),
        default=0,
    )


def _laid_out(
    centre: Box, base: list[Box], left: list[Box], right: list[Box]
) -> Picture:
    def put(each: Box, x: int, y: int, width: int) -> Box:
        return Box(each.name, each.note, each.link, x, y, width)

    middle = _width([centre, *base]) + 12
    axis = _MARGIN + max(middle // 2, _width(left) + _GUTTER // 2)
    top = _MARGIN + (_HEIGHT + 24) * len(base)
    foot = top + _HEIGHT
    boxes = [put(each, axis - middle // 2, _MARGIN, middle) for each in base]
    arrows = [f"M{axis} {top}V{_MARGIN + _HEIGHT}"] * len(base)
    lines: list[str] = []
    for column, side in ((left, -1), (right, 1)):
        trunk, edge, width = (
            axis + side * 10,
            axis + side * _GUTTER // 2,
            _width(column),
        )
        for row, each in enumerate(column):
            y = foot + 22 + row * _ROW
            boxes.append(put(each, edge if side > 0 else edge - width, y, width))
            level = y + _HEIGHT // 2
            if side > 0:
                arrows.append(f"M{trunk} {foot}V{level}H{edge}")
            else:
                (lines if row else arrows).append(
                    f"M{edge} {level}H{trunk}V{foot + 10 * bool(row)}"
                )
    centre = put(centre, axis - middle // 2, top, middle)
    return Picture(
        max(each.x + each.width for each in (centre, *boxes)) + _MARGIN,
        max(each.y for each in (centre, *boxes)) + _HEIGHT + _MARGIN,
        centre,
        boxes,
        lines,
        arrows,
    )
