"""Find the files that `validate` is asked for, and check them one by one or in parallel.

A generated package's command and vecgen's both use this.
"""

import os
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

from ..files.recognizing import archive_kind, is_document
from ..files.streams import Source, repeatable
from ..problems import Problem
from ..standard import Standard
from ..systems import worker_count
from .files import Verdict, nothing_checked

if TYPE_CHECKING:
    from concurrent.futures import Executor

STDIN = "<stdin>"

FileJudge = Callable[[str, str | bytes], list[Verdict]]
"""Gives the verdicts on a file, from its name and from its absolute path or its content."""

FileTest = Callable[[str, Source], bool]
"""Tells from its name and content whether a file in a folder is to be checked."""


class Batch:
    """The files that a command's arguments name, themselves or by their folders."""

    def __init__(
        self,
        standards: Sequence[Standard],
        arguments: Iterable[str],
        also: FileTest = lambda name, source: False,
    ) -> None:
        """`also` picks further files from folders, beside XML documents and archives."""
        self._standards = standards
        self.skipped: list[Verdict] = []
        self._by_argument: dict[str, list[str]] = {}
        for argument in arguments:
            files = self._by_argument[argument] = []
            is_folder = argument != "-" and os.path.isdir(argument)
            found = (
                _find_files(standards, argument, also)
                if is_folder
                else [(argument, True)]
            )
            for path, wanted in found:
                if wanted:
                    files.append(path)
                else:
                    self.skipped.append(Verdict(path, "skipped"))
        found_files = (path for files in self._by_argument.values() for path in files)
        self.files = list(dict.fromkeys(found_files))
        """Each once, though two arguments may lead to it."""

        self._checked: set[str] = set()

    def judge_all(
        self, judge: FileJudge, jobs: int, executor: "Executor | None" = None
    ) -> Generator[list[Verdict], None, None]:
        """Yield the verdicts on each file in turn, from up to `jobs` processes or from `executor`."""
        names = [STDIN if file == "-" else file for file in self.files]
        contents = [_content_or_path(file) for file in self.files]
        with ExitStack() as stack:
            if executor is None and self.needs_workers(jobs):
                # This is slow to import.
                from concurrent.futures import ProcessPoolExecutor

                workers = worker_count(jobs, len(self.files))
                executor = stack.enter_context(ProcessPoolExecutor(workers))
            results: Iterable[list[Verdict]] = map(judge, names, contents)
            if executor:
                results = executor.map(judge, names, contents)
            for file, verdicts in zip(self.files, results, strict=True):
                if any(verdict.status != "skipped" for verdict in verdicts):
                    self._checked.add(file)
                yield verdicts

    def needs_workers(self, jobs: int) -> bool:
        """Tell whether `judge_all` would start processes."""
        return min(jobs, len(self.files)) > 1

    def unchecked(self) -> list[Problem]:
        """After `judge_all`, return an error for each argument of which nothing was checked."""
        return [
            nothing_checked(self._standards, argument)
            for argument, files in self._by_argument.items()
            if self._checked.isdisjoint(files)
        ]


def _content_or_path(file: str) -> str | bytes:
    # A worker may have another current folder, and has no standard input.
    return sys.stdin.buffer.read() if file == "-" else os.path.abspath(file)


def _find_files(
    standards: Sequence[Standard], folder: str, also: FileTest
) -> Iterator[tuple[str, bool]]:
    """Yield each path in a folder at any depth, and whether it is to be checked.

    Hidden folders and links to folders are listed and not entered.
    """
    with os.scandir(folder) as scan:
        found = sorted(scan, key=lambda entry: (entry.is_dir(), entry.name))
    for entry in found:
        if entry.name.startswith("."):
            yield entry.path, False
        elif entry.is_dir(follow_symlinks=False):
            yield from _find_files(standards, entry.path, also)
        elif os.path.exists(entry.path) and not entry.is_file():
            yield entry.path, False
        else:
            yield entry.path, _is_document_or_archive(standards, entry.path, also)


def _is_document_or_archive(
    standards: Sequence[Standard], path: str, also: FileTest
) -> bool:
    try:
        with open(path, "rb") as file:
            source = repeatable(file)
            if archive_kind(source, path):
                return True
            return is_document(standards, path, source) or also(path, source)
    except OSError:
        # Only its name is known. If that is a document's, checking it reports the error.
        return is_document(standards, path, lambda: iter(()))
