"""How two rows that should state the same differ."""

from ..readers.pages import Row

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
    for fact, label in _FACTS.items():
        ours, theirs = getattr(here, fact), getattr(there, fact)
        if ours != theirs and not (fact in _FLAGS and None in (ours, theirs)):
            found.append(f"{label} is {_shown(ours)} here and {_shown(theirs)} there")
    return ", ".join(found)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "Y" if value else "N"
    return str(value or "empty")
