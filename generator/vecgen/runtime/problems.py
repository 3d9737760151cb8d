"""The problems found in a document, and the exceptions and warnings that carry them."""

import reprlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from .objects.element import Element
from .terminal import printable

Severity = Literal["error", "warning"]

_MAX_LISTED = 100
# The messages of these rules name no id and no value.
_TOLD_APART_BY_MESSAGE = (
    "element-order",
    "missing-required",
    "repeated-element",
    "unknown-attribute",
    "unknown-element",
    "unknown-type",
)


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that is wrong with a document."""

    rule: str
    """A name that stays the same from one release of the bindings to the next."""
    severity: Severity
    message: str
    object: Element | None = None
    path: str = ""
    """The path from the root to the object, as a Python expression."""
    file: str | None = None
    line: int | None = None
    field: str = ""
    """The object's field that is wrong, where it is a single one."""
    xml_id: str | None = None
    cause: str = ""
    """A key that is equal for the problems of one rule that a single fix would solve."""

    def __post_init__(self) -> None:
        if self.object and isinstance(self.object.xml_id, str):
            object.__setattr__(self, "xml_id", self.object.xml_id)
        if not self.cause:
            cause = f"{type(self.object).__name__}.{self.field}"
            if not self.object or self.rule in _TOLD_APART_BY_MESSAGE:
                cause = self.message
            object.__setattr__(self, "cause", cause)

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        text = f"{place or self.path}: {self.severity}: {self.message} [{self.rule}]"
        return printable(text)


def by_cause(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Group the problems of each file by rule and cause, in the order of each group's first."""
    groups: dict[object, list[Problem]] = {}
    for problem in problems:
        key = (problem.file, problem.rule, problem.severity, problem.cause)
        groups.setdefault(key, []).append(problem)
    return list(groups.values())


def more_like_it(group: list[Problem], shown: int = 5) -> str:
    """Say how many problems follow the first of a group, and where the next few are."""
    if all(problem.line == group[0].line for problem in group):
        return f"and {len(group) - 1} more like it"
    lines = ", ".join(str(problem.line) for problem in group[1 : shown + 1])
    if len(group) == 2:
        return f"and 1 more like it, at line {lines}"
    if len(group) > shown + 1:
        lines += ", ..."
    return f"and {len(group) - 1} more like it, at lines {lines}"


class _ProblemsError(ValueError):
    def __init__(self, problems: Iterable[Problem], note: str = "") -> None:
        self.problems = list(problems)
        self.note = note
        super().__init__(self.problems, note)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_MAX_LISTED]]
        if len(self.problems) > _MAX_LISTED:
            lines.append(
                f"and {len(self.problems) - _MAX_LISTED} more; `problems` has them all"
            )
        if self.note:
            lines.append(self.note)
        return "\n".join(lines)


class ReadError(_ProblemsError):
    """A file holds what the bindings cannot represent. `problems` lists all of it."""


class WriteError(_ProblemsError):
    """A document cannot be written as valid XML. `problems` lists all the reasons."""


class EditError(_ProblemsError):
    """A change would damage a document, and was not made. `problems` lists all the reasons."""


class ReadWarning(UserWarning):
    """Something was dropped from a file, or kept although it breaks the standard."""

    problems: Sequence[Problem] = ()
    """All the problems that have the same cause."""


class WriteWarning(UserWarning):
    """A document was written, though it states another release or a text in it names an unknown id."""


def shortened(value: object) -> str:
    """Format a value for a message: quoted, on one line, and not too long."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a very large integer"
    if isinstance(value, list | dict):
        # Data from outside may be huge, or nested without end.
        try:
            text = reprlib.repr(value)
        except ValueError:
            return f"a {type(value).__name__} with a very large integer"
    else:
        text = repr(str.__str__(value) if isinstance(value, str) else value)
    return text if len(text) <= 70 else f"{text[:66]}..."
