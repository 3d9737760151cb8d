"""Validate files, folders and archives, and account for every file in them."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import IO, Literal

from ..files.archives import entries, index_name, is_index
from ..files.recognizing import archive_kind, is_document
from ..files.streams import repeatable
from ..limits import Refused
from ..objects.binding import Binding
from ..problems import Problem
from .documents import check_document
from .rules import Rule

Status = Literal["valid", "invalid", "unreadable", "skipped"]

_UNREADABLE = ("unreadable-file", "malformed-xml", "doctype", "too-deep", "too-large")


@dataclass(frozen=True, slots=True)
class Verdict:
    """What became of one file, or of one member of an archive."""

    file: str
    status: Status
    problems: Sequence[Problem] = ()


def check_file(
    binding: Binding, rules: Sequence[Rule], path: str, strict: bool
) -> list[Problem]:
    """The problems of a document or an archive. It is one if there was nothing to check."""
    verdicts = judge_file(binding, rules, path, strict)
    if all(verdict.status == "skipped" for verdict in verdicts):
        return [nothing_checked(binding, path)]
    return [problem for verdict in verdicts for problem in verdict.problems]


def nothing_checked(binding: Binding, path: str) -> Problem:
    """The error for a folder or an archive that was named and holds no document."""
    message = f"it holds no {binding.standard} file to validate"
    return Problem("nothing-checked", "error", message, file=path, line=1)


def find_files(binding: Binding, folder: str) -> Iterator[tuple[str, bool]]:
    """Each path in a folder at any depth, and whether it is to be checked.

    Hidden folders and links to folders are listed and not entered.
    """
    with os.scandir(folder) as scan:
        found = sorted(scan, key=lambda entry: (entry.is_dir(), entry.name))
    for entry in found:
        if entry.name.startswith("."):
            yield entry.path, False
        elif entry.is_dir(follow_symlinks=False):
            yield from find_files(binding, entry.path)
        elif os.path.exists(entry.path) and not entry.is_file():
            yield entry.path, False
        else:
            yield entry.path, _is_document_or_archive(binding, entry.path)


def _is_document_or_archive(binding: Binding, path: str) -> bool:
    try:
        with open(path, "rb") as file:
            source = repeatable(file)
            return bool(archive_kind(source, path)) or is_document(
                binding, path, source
            )
    except OSError:
        # Only its name is known. If that is a document's, checking it reports the error.
        return is_document(binding, path, lambda: iter(()))


def judge_file(
    binding: Binding, rules: Sequence[Rule], path: str, strict: bool
) -> list[Verdict]:
    """The verdict on a document, or one on each file in an archive."""
    verdicts = []
    try:
        with open(path, "rb") as file:
            # One by one, so that the verdicts before a damaged member are kept.
            for verdict in _judge_content(binding, rules, file, path, strict):
                verdicts.append(verdict)
    except Refused as error:
        verdicts.append(_unreadable(path, error.rule, str(error)))
    except OSError as error:
        message = f"cannot be read: {error.strerror or error}"
        verdicts.append(_unreadable(path, "unreadable-file", message))
    return verdicts or [Verdict(path, "skipped")]


def _judge_content(
    binding: Binding, rules: Sequence[Rule], file: IO[bytes], path: str, strict: bool
) -> Iterator[Verdict]:
    source = repeatable(file)
    kind = archive_kind(source, path)
    if kind is None:
        yield _verdict(path, check_document(binding, rules, source, path, strict))
        return
    has_document = False
    has_index = False
    for name, document in entries(binding, kind, file, source):
        place = f"{path}!{name}"
        if document is None:
            yield Verdict(place, "skipped")
            continue
        has_document = True
        has_index = has_index or is_index(binding, name)
        yield _verdict(place, check_document(binding, rules, document, place, strict))
    is_package = f".{binding.prefix}package" in os.path.basename(path).lower()
    if is_package and has_document and not has_index:
        message = f"the package has no {index_name(binding)} at its top"
        problem = Problem("missing-index", "warning", message, file=path, line=1)
        yield _verdict(path, [problem])


def _unreadable(path: str, rule: str, message: str) -> Verdict:
    problem = Problem(rule, "error", message, file=path, line=1)
    return Verdict(path, "unreadable", [problem])


def _verdict(file: str, problems: list[Problem]) -> Verdict:
    if any(problem.rule in _UNREADABLE for problem in problems):
        return Verdict(file, "unreadable", problems)
    if any(problem.severity == "error" for problem in problems):
        return Verdict(file, "invalid", problems)
    return Verdict(file, "valid", problems)
