"""Compare table rows, and find the repeated ones."""

from collections.abc import Sequence

from ...spec.readers.pages import Row
from .check_input import PageFlaw

# From a field of a row to its name in a message.
_FACTS = {
    "owner": "owner",
    "role": "name",
    "type": "type",
    "multiplicity": "multiplicity",
    "opposite": "the owner's end",
}
_FLAGS = {"composition": "Agg.", "unique": "Unique", "ordered": "Ordered"}


def differences(here: Row, there: Row) -> str:
    """Say how two rows differ, or return "". Flags count only if both rows have some."""
    labels = _FACTS
    if _has_flags(here) and _has_flags(there):
        labels = _FACTS | _FLAGS
    found = []
    for fact, label in labels.items():
        ours, theirs = getattr(here, fact), getattr(there, fact)
        if ours != theirs:
            found.append(f"{label} is {_shown(ours)} here and {_shown(theirs)} there")
    return ", ".join(found)


def _has_flags(row: Row) -> bool:
    return any(getattr(row, flag) is not None for flag in _FLAGS)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "Y" if value else "N"
    return str(value or "empty")


def first_rows(rows: Sequence[Row]) -> list[Row]:
    """Return the first row of each member."""
    first: dict[tuple[str, str, str], Row] = {}
    for row in rows:
        first.setdefault((row.owner, row.role, row.type), row)
    return list(first.values())


def repeats(rows: Sequence[Row]) -> list[Row]:
    """Return the rows whose member an earlier row states already."""
    first = {id(row) for row in first_rows(rows)}
    return [row for row in rows if id(row) not in first]


def repeat_flaw(subject: str, row: Row) -> PageFlaw:
    """Return the flaw to report for a repeated row."""
    message = f"the row for {row.subject} stands twice on this page"
    return PageFlaw("duplicate-member", subject, message, row.origin)
