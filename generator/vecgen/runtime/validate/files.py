"""Validate files: what `load` would refuse and what `validate` finds, each with its line."""

import io
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ..files.archives import entries, is_archive
from ..files.loading import version_note
from ..files.streams import Readable, repeatable
from ..limits import Refused
from ..objects.binding import Binding
from ..objects.element import Element
from ..problems import Problem
from ..xml.full_reader import Reader
from ..xml.quick_reader import read_quickly
from .objects import validate
from .rules import Rule

_FOUND_AGAIN = ("reference-type", "multiplicity")
"""What the reader only warns of, and `validate` reports as an error."""


def find_files(binding: Binding, paths: Sequence[str]) -> Iterator[str]:
    """Each path that is no folder, and the documents and archives in those that are."""
    for path in paths:
        if not os.path.isdir(path):
            yield path
            continue
        for folder, folders, names in os.walk(path, onerror=_raise):
            folders[:] = sorted(each for each in folders if not each.startswith("."))
            for file in (
                os.path.join(folder, name)
                for name in sorted(names)
                if not name.startswith(".")
            ):
                package = (
                    is_archive(file) and f".{binding.prefix}package." in file.lower()
                )
                if package or _is_document(binding, file, _start_of(file)):
                    yield file


def check_file(
    binding: Binding, rules: Sequence[Rule], path: str, strict: bool
) -> list[Problem]:
    problems: list[Problem] = []
    try:
        with open(path, "rb") as file:
            if not is_archive(path):
                return _check(binding, rules, file, path, strict)
            names = []
            for name, data in entries(
                file,
                path,
                lambda name: name.lower().endswith(_suffixes(binding, ".xml")),
            ):
                names.append(name.removeprefix("./"))
                if _is_document(binding, name, lambda: data):  # noqa: B023
                    problems += _check(
                        binding, rules, io.BytesIO(data), f"{path}!{name}", strict
                    )
        if (index := f"index.{binding.prefix}") not in names:
            problems.append(
                Problem(
                    "missing-index",
                    "warning",
                    f"the package has no {index} at its top",
                    file=path,
                    line=1,
                )
            )
    except Refused as error:
        problems.append(Problem(error.rule, "error", str(error), file=path, line=1))
    except OSError as error:
        problems.append(
            Problem(
                "unreadable-file",
                "error",
                f"cannot be read: {error.strerror or error}",
                file=path,
                line=1,
            )
        )
    return problems


def _raise(error: OSError) -> None:
    raise error


def _suffixes(binding: Binding, *more: str) -> tuple[str, ...]:
    return (f".{binding.prefix}", f".{binding.prefix}.gz", *more)


def _start_of(path: str) -> Callable[[], bytes]:
    def read() -> bytes:
        try:
            with open(path, "rb") as file:
                return file.read()
        except OSError:
            return b""

    return read


def _is_document(binding: Binding, name: str, start: Callable[[], bytes]) -> bool:
    """An `.xml` file may be anything, so it counts only if it mentions the namespace."""
    if name.lower().endswith(".xml"):
        return binding.namespace.encode() in start().replace(b"\0", b"")
    return name.lower().endswith(_suffixes(binding))


def _check(
    binding: Binding, rules: Sequence[Rule], file: Readable, name: str, strict: bool
) -> list[Problem]:
    source = repeatable(file)
    quick = read_quickly(binding, source, name)
    if quick and not validate(binding, rules, quick[0], strict):
        return []
    del quick
    # Only the slower reader keeps lines.
    reader = Reader(binding, name, keep_lines=True)
    reader.read(source())
    problems = [each for each in reader.problems if each.rule not in _FOUND_AGAIN]
    if problems and (note := version_note(binding, reader.stated_version)):
        problems.insert(0, Problem("other-version", "warning", note, file=name, line=1))
    if reader.root and reader.lines:
        spoiled: set[Element] = {owner for owner, _ in reader.spoiled}
        prose = {rule.name for rule in rules}
        for each in validate(binding, rules, reader.root, strict):
            assert each.object
            # What could not be read is reported already, and its absence is no second problem.
            follows = (
                each.rule in ("missing-required", "multiplicity")
                and (each.object, each.field) in reader.spoiled
            )
            if not follows and not (each.rule in prose and each.object in spoiled):
                line = (
                    reader.lines.get((each.object, each.field))
                    or reader.lines[each.object]
                )
                problems.append(replace(each, file=name, line=line))
    return sorted(problems, key=lambda each: each.line or 0)
