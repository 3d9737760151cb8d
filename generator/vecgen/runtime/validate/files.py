"""Validate files, folders and archives, and account for every file in them."""

import io
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import IO, Literal

from ..files.recognizing import archive_kind
from ..files.streams import Source, repeatable
from ..limits import Refused
from ..objects.binding import Binding
from ..problems import Problem
from ..standard import Standard
from ..systems import reason_of
from .documents import check_document
from .rules import Rule

Status = Literal["valid", "invalid", "unreadable", "skipped"]

UNREADABLE = (
    "unreadable-file",
    "malformed-xml",
    "malformed-json",
    "doctype",
    "too-deep",
    "too-large",
    "release-missing",
)
"""The rules that leave a file unchecked."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """What became of one file, or of one member of an archive."""

    file: str
    status: Status
    problems: Sequence[Problem] = ()
    release: str | None = None
    """What it was taken for, such as `vec-2.1.0`."""
    remark: str = ""
    """How that release was chosen, if the file does not plainly name it."""
    lines: Mapping[int, str] = field(default_factory=dict)
    """The text of some of the lines that have a problem."""


Judge = Callable[[Source, str], Verdict]
"""Gives the verdict on one document, from its content and its name."""


def check_file(
    binding: Binding, rules: Sequence[Rule], path: str, strict: bool
) -> list[Problem]:
    """The problems of a document or an archive. It is one if there was nothing to check."""
    standards = [binding.as_standard]
    judge = partial(judge_document, binding, rules, strict)
    return problems_in(standards, path, judge_file(standards, judge, path))


def judge_document(
    binding: Binding, rules: Sequence[Rule], strict: bool, source: Source, name: str
) -> Verdict:
    """The verdict of one release on one XML document."""
    problems = check_document(binding, rules, source, name, strict)
    return Verdict(name, status_of(problems), problems, binding.release)


def problems_in(
    standards: Sequence[Standard], path: str, verdicts: Sequence[Verdict]
) -> list[Problem]:
    """The problems of a file's verdicts. It is one if there was nothing to check."""
    if all(verdict.status == "skipped" for verdict in verdicts):
        return [nothing_checked(standards, path)]
    return [problem for verdict in verdicts for problem in verdict.problems]


def nothing_checked(standards: Sequence[Standard], path: str) -> Problem:
    """The error for a folder or an archive that was named and holds no document."""
    wanted = " or ".join(standard.name for standard in standards)
    message = f"it holds no {wanted} file to validate"
    return Problem("nothing-checked", "error", message, file=path, line=1)


def judge_file(
    standards: Sequence[Standard],
    judge: Judge,
    path: str,
    content: str | bytes | None = None,
) -> list[Verdict]:
    """The verdict on a document, or one on each file in an archive.

    If `content` is given, as bytes or as another path, `path` only names it.
    """
    verdicts: list[Verdict] = []
    try:
        with _opened(path if content is None else content) as file:
            _judge_content(standards, judge, file, path, verdicts)
    except Refused as error:
        verdicts.append(_unreadable(path, error.rule, str(error)))
    except OSError as error:
        message = f"cannot be read: {reason_of(error)}"
        verdicts.append(_unreadable(path, "unreadable-file", message))
    return verdicts or [Verdict(path, "skipped")]


def _opened(content: str | bytes) -> IO[bytes]:
    return io.BytesIO(content) if isinstance(content, bytes) else open(content, "rb")


def _judge_content(
    standards: Sequence[Standard],
    judge: Judge,
    file: IO[bytes],
    path: str,
    verdicts: list[Verdict],
) -> None:
    """Add to `verdicts` one by one, so that those before a damaged member are kept."""
    source = repeatable(file)
    kind = archive_kind(source, path)
    if kind is None:
        verdicts.append(judge(source, path))
        return
    from ..files.archives import entries, index_name, is_index
    from .index import NamedFiles

    members = []
    documents = []
    indexes: dict[int, NamedFiles] = {}
    for name, document in entries(standards, kind, file, source):
        members.append(name)
        if document is None:
            verdicts.append(Verdict(f"{path}!{name}", "skipped"))
            continue
        documents.append(name)
        verdict = judge(document, f"{path}!{name}")
        if is_index(standards, name) and verdict.status != "unreadable":
            indexes[len(verdicts)] = NamedFiles(document)
        verdicts.append(verdict)
    for position, named in indexes.items():
        verdict = verdicts[position]
        problems = [*verdict.problems, *named.missing_among(members, verdict.file)]
        verdicts[position] = replace(
            verdict, problems=problems, status=status_of(problems)
        )
    for standard in standards:
        is_package = f".{standard.prefix}package" in os.path.basename(path).lower()
        has_index = any(is_index([standard], name) for name in documents)
        if is_package and documents and not has_index:
            message = f"the package has no {index_name(standard)} at its top"
            problem = Problem("missing-index", "warning", message, file=path, line=1)
            verdicts.append(Verdict(path, "valid", [problem]))


def _unreadable(path: str, rule: str, message: str) -> Verdict:
    problem = Problem(rule, "error", message, file=path, line=1)
    return Verdict(path, "unreadable", [problem])


def status_of(problems: Sequence[Problem]) -> Status:
    """The status of a document that has these problems."""
    if any(problem.rule in UNREADABLE for problem in problems):
        return "unreadable"
    if any(problem.severity == "error" for problem in problems):
        return "invalid"
    return "valid"
