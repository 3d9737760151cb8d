"""Rows that should state the same, and rows that should not."""

from ..readers.pages import Row
from .evidence import Flaw

_FACTS = {
    "owner": "owner",
    "role": "name",
    "type": "type",
    "multiplicity": "multiplicity",
    "opposite": "the owner's end",
    "composition": "Agg.",
    "unique": "Unique",
    "ordered": "Ordered",
}
_FLAGS = ("composition", "unique", "ordered")


def differences(here: Row, there: Row) -> str:
    """Empty where they agree. A flag that one table has no column for is no difference."""
    found = []
    flagged = all(
        any(getattr(row, each) is not None for each in _FLAGS) for row in (here, there)
    )
    for fact, label in _FACTS.items():
        ours, theirs = getattr(here, fact), getattr(there, fact)
        if ours != theirs and (flagged or fact not in _FLAGS):
            found.append(f"{label} is {_shown(ours)} here and {_shown(theirs)} there")
    return ", ".join(found)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "Y" if value else "N"
    return str(value or "empty")


def without_repeats(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The first row of each member, and the others."""
    first: dict[tuple[str, str, str], Row] = {}
    repeated = [
        row
        for row in rows
        if first.setdefault((row.owner, row.role, row.type), row) is not row
    ]
    return list(first.values()), repeated


def repeat_flaw(subject: str, row: Row) -> Flaw:
    return Flaw(
        "duplicate-member",
        subject,
        f"the row for {row.subject} stands twice on this page",
        row.origin,
    )
