"""Validate one XML document: what `load` would refuse and what `validate` finds, with lines."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ..files.streams import Source
from ..files.versions import stated_version, version_note
from ..limits import Refused
from ..objects.binding import Binding
from ..objects.element import Element
from ..problems import Problem
from ..xml.encodings import false_declaration
from ..xml.full_reader import Reader
from ..xml.quick_reader import read_quickly
from .objects import check_objects
from .rules import Rule

MoreChecks = Callable[[Element], Iterable[Problem]]

_FOUND_AGAIN = ("reference-type", "multiplicity")
"""What the reader only warns of, and `validate` reports as an error."""


def check_document(
    binding: Binding,
    rules: Sequence[Rule],
    source: Source,
    name: str,
    strict: bool,
    more: MoreChecks = lambda root: (),
) -> list[Problem]:
    """Every problem of a document, in the order of their lines. `more` adds the caller's own."""
    quick = read_quickly(binding, source, name)
    if (
        quick
        and not check_objects(binding, rules, quick[0], strict)
        and not any(more(quick[0]))
    ):
        stated = stated_version(binding, quick[0])
        return _problems_of_heading(binding, source, stated, name)
    del quick

    # Only the full reader keeps lines.
    reader = Reader(binding, name, keep_lines=True)
    reader.read(source())
    problems = _problems_of_heading(binding, source, reader.stated_version, name)
    problems += reader.tolerated
    for problem in reader.problems:
        if problem.rule not in _FOUND_AGAIN:
            problems.append(problem)
    problems += _problems_of_objects(rules, reader, strict, more)
    return sorted(problems, key=lambda problem: problem.line or 0)


def _problems_of_heading(
    binding: Binding, source: Source, stated: str, name: str
) -> list[Problem]:
    """What is wrong with the encoding and the version that a file states."""
    problems = []
    # If the file cannot be unpacked, the reader says so.
    with suppress(Refused):
        if encoding := false_declaration(source()):
            message = f"the file declares the encoding {encoding}, and is not in it"
            problems.append(Problem("encoding", "error", message, file=name, line=1))
    if note := version_note(binding, stated):
        problems.append(Problem("other-version", "warning", note, file=name, line=1))
    return problems


def _problems_of_objects(
    rules: Sequence[Rule], reader: Reader, strict: bool, more: MoreChecks
) -> Iterator[Problem]:
    """What could not be read is reported already, so its absence is no second problem."""
    if reader.root is None:
        return
    spoiled_objects = {owner for owner, _ in reader.spoiled}
    rule_names = {rule.name for rule in rules}
    for problem in [
        *check_objects(reader.binding, rules, reader.root, strict),
        *more(reader.root),
    ]:
        assert problem.object
        field = (problem.object, problem.field)
        is_absence = problem.rule in ("missing-required", "multiplicity")
        if is_absence and field in reader.spoiled:
            continue
        if problem.rule in rule_names and problem.object in spoiled_objects:
            continue
        line = reader.lines.get(field) or reader.lines[problem.object]
        yield replace(problem, file=reader.file, line=line)
