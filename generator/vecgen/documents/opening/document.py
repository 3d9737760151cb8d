"""Open one document of any release."""

import io
import os
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ...common.paths import StrPath
from ...runtime.files.loading import document_in, read_document
from ...runtime.files.streams import Source
from ...runtime.objects.element import Element
from ...runtime.problems import Problem, ReadError, by_cause, more_like_it
from ...spec.metamodel import Finding, InputError, Severity
from ..validate.verdicts import doubts_of
from .bindings_cache import Package
from .release_bindings import Releases
from .release_choice import Choice, choose

STDIN = "<stdin>"


@dataclass(frozen=True)
class Opened:
    """A document whose release is known."""

    name: str
    source: Source
    choice: Choice

    @property
    def package(self) -> Package:
        """The bindings of its release."""
        return self.choice.package

    def read_as(self, package: Package) -> tuple[Element, list[Problem]]:
        """Its root and the warnings on it. Raises InputError if any of it would be lost."""
        binding = package.binding
        try:
            root, problems = read_document(
                binding, self.source, self.name, None, False, any_version=True
            )
        except ReadError as error:
            raise refusal(
                error.problems, f"{self.name} cannot be read as {binding.release}"
            ) from None
        warnings = [replace(problem, object=None) for problem in problems]
        return root, doubts_of(self.choice, self.name) + warnings


def open_document(stock: Releases, file: StrPath) -> Opened:
    """Open a file, the main document of an archive, or with `-` standard input. Raises InputError."""
    name, data = read_file(file)
    try:
        name, source = document_in(stock.standards, io.BytesIO(data), name)
        return Opened(name, source, choose(stock, source, name))
    except ReadError as error:
        raise refusal(error.problems, f"{name} cannot be read") from None


def read_file(file: StrPath) -> tuple[str, bytes]:
    """The name and the content of a file, or with `-` of standard input. Raises InputError."""
    name = os.fspath(file)
    if name == "-":
        return STDIN, sys.stdin.buffer.read()
    try:
        return name, Path(name).read_bytes()
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None


def refusal(problems: list[Problem], summary: str) -> InputError:
    """The error for a document that cannot be used, with the first problem of each cause."""
    return InputError(summary, as_findings(problems))


def as_findings(problems: Iterable[Problem]) -> list[Finding]:
    """One finding for each cause."""
    findings = []
    for group in by_cause(problems):
        first = group[0]
        message = first.message
        if len(group) > 1:
            message += f", {more_like_it(group)}"
        findings.append(
            Finding(
                first.rule,
                Severity(first.severity),
                first.xml_id or "",
                message,
                first.file or "",
                first.line or 1,
            )
        )
    return findings
