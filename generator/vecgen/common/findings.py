"""Where a fact came from, and what is wrong with one."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from pathlib import PurePath

from .likeness import nearest


class Source(StrEnum):
    """What supplied a fact."""

    PAGE = "page"
    OVERLAY = "overlay"
    SCHEMA = "schema"
    PROFILE = "profile"
    INFERENCE = "inference"


@dataclass(frozen=True, slots=True, order=True)
class Origin:
    """The file and line at which a fact is stated."""

    file: str
    line: int
    source: Source = Source.PAGE

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    @property
    def short(self) -> str:
        """The file's name without its folder, and the line."""
        return f"{PurePath(self.file).name}:{self.line}"


class Severity(StrEnum):
    """How much a finding matters."""

    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Finding:
    """A flaw in the input, or something that the user should know about it."""

    rule: str
    severity: Severity
    subject: str
    message: str
    file: str
    line: int
    fatal: bool = False
    """Output generated in spite of it would be wrong."""
    cause: str = ""
    """What it shares with other findings of its rule, if an audit reports them as one."""
    parts: tuple["Finding", ...] = ()
    """If it stands for several subjects, the finding on each."""

    @property
    def subjects(self) -> tuple[str, ...]:
        """All that it is about. `subject` is the first."""
        return tuple(part.subject for part in self.parts or (self,))

    @classmethod
    def error(
        cls, rule: str, subject: str, message: str, at: Origin, *, fatal: bool = True
    ) -> "Finding":
        """Make an error. Unless `fatal` is false, it stops generation."""
        return cls(rule, Severity.ERROR, subject, message, at.file, at.line, fatal)

    @classmethod
    def warning(cls, rule: str, subject: str, message: str, at: Origin) -> "Finding":
        """Make a warning."""
        return cls(rule, Severity.WARNING, subject, message, at.file, at.line)

    @classmethod
    def note(cls, rule: str, subject: str, message: str, at: Origin) -> "Finding":
        """Make a note."""
        return cls(rule, Severity.NOTE, subject, message, at.file, at.line)

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.severity}: {self.message} [{self.rule}]"


CALL = "<options>"
"""The file of a finding that is about the call itself."""


def unused_option(option: str, reason: str) -> Finding:
    """Make the warning for an option that cannot take effect."""
    message = f"{option} has no effect: {reason}"
    return Finding.warning("unused-option", option, message, Origin(CALL, 1))


class InputError(Exception):
    """A wrong call or unusable input. The message is ready to show to a user."""

    def __init__(self, message: str, findings: Iterable[Finding] = ()) -> None:
        self.summary = message
        self.findings = tuple(findings)
        super().__init__("\n".join([*map(str, self.findings), message]))


def suggestion(wrong: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """Return `; did you mean ...?` with the nearest known word, or nothing if none is near."""
    by_fold = {word.lower(): word for word in sorted(known)}
    near = nearest(wrong.lower()[:200], by_fold, cutoff)
    return "" if near is None else f'; did you mean "{by_fold[near]}"?'
