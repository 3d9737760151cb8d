"""What can be wrong with a document."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from .objects.element import Element

Severity = Literal["error", "warning"]

_LISTED = 100


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that is wrong with a document."""

    rule: str
    """A name that stays the same from one release of the bindings to the next."""
    severity: Severity
    message: str
    object: Element | None = None
    path: str = ""
    """The way from the root to the object, as Python would go."""
    file: str | None = None
    line: int | None = None
    field: str = ""
    """The object's field that is wrong, where it is a single one."""
    xml_id: str | None = None

    def __post_init__(self) -> None:
        if self.object and isinstance(self.object.xml_id, str):
            object.__setattr__(self, "xml_id", self.object.xml_id)

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return f"{place or self.path}: {self.severity}: {self.message} [{self.rule}]"


class _Refusal(ValueError):
    def __init__(self, problems: Iterable[Problem], note: str = "") -> None:
        self.problems = list(problems)
        self.note = note
        super().__init__(self.problems, note)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_LISTED]]
        if len(self.problems) > _LISTED:
            lines.append(
                f"and {len(self.problems) - _LISTED} more; `problems` has them all"
            )
        if self.note:
            lines.append(self.note)
        return "\n".join(lines)


class ReadError(_Refusal):
    """A file holds what the bindings cannot represent. `problems` lists all of it."""


class WriteError(_Refusal):
    """A document could not be valid XML. `problems` lists all the reasons."""


class ReadWarning(UserWarning):
    """Something was dropped from a file, or kept although it breaks the standard."""


def shortened(value: object) -> str:
    """A value for a message: quoted, on one line, and not too long."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a very large integer"
    text = repr(str.__str__(value) if isinstance(value, str) else value)
    return text if len(text) <= 70 else f"{text[:66]}..."
