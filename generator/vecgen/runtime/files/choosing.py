"""Choose among several releases the one that a file is of."""

from collections.abc import Iterable, Sequence

from ..objects.binding import Binding
from ..problems import Problem, ReadError, shortened
from ..standard import Standard
from ..xml.full_reader import Reader
from ..xml.names import shown
from ..xml.quick_reader import read_quickly
from .recognizing import Heading, read_heading
from .streams import Source


def recognize(
    standards: Sequence[Standard], source: Source, name: str
) -> tuple[Standard, str]:
    """A document's standard, and the version that it states. Raises ReadError for a stranger."""
    heading = read_heading(standards, source)
    if heading.standard is None:
        raise ReadError([_stranger(standards, heading, name)])
    return heading.standard, heading.version


def best_fit(
    candidates: Iterable[Binding], source: Source, name: str
) -> tuple[Binding, int]:
    """The first bindings that can hold all of a file, or else those that lose least, and how much."""
    losses: dict[Binding, int] = {}
    for binding in candidates:
        losses[binding] = _losses(binding, source, name)
        if not losses[binding]:
            break
    best = min(losses, key=lambda binding: losses[binding])
    return best, losses[best]


def _losses(binding: Binding, source: Source, name: str) -> int:
    """Count the errors that another release might not have."""
    if read_quickly(binding, source, name):
        return 0
    reader = Reader(binding, name)
    reader.read(source())
    return sum(
        problem.rule.startswith(("unknown-", "missing-required", "bad-value"))
        and problem.field != binding.version_field
        for problem in reader.problems
    )


def _stranger(standards: Sequence[Standard], heading: Heading, name: str) -> Problem:
    wanted = " or ".join(standard.name for standard in standards)
    if flaw := heading.flaw:
        return Problem(flaw.rule, "error", str(flaw), file=name, line=flaw.line or 1)
    root = shown(heading.root)[:200]
    message = f"this is no {wanted} document: its root is {root}"
    if named := heading.named_standard:
        message = (
            f"the file says that it is {named.name} {shortened(heading.version)}, "
            f"but its root is {root}, and not {named.root}"
        )
    return Problem("unreadable-file", "error", message, file=name, line=1)
