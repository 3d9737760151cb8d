"""`vecgen validate`."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ...common import baselines
from ...common.paths import StrPath, as_list
from ...common.release_names import release_named
from ...common.rule_patterns import matching_rules
from ...runtime.problems import Problem
from ...runtime.systems import worker_count
from ...runtime.validate.files import UNREADABLE, Selection, Verdict, status_of
from ...runtime.validate.reports import as_json
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions, release_folders
from ..opening.document import STDIN
from ..opening.release_bindings import Releases
from . import report
from .catalogue import RULES
from .verdicts import judge

if TYPE_CHECKING:
    from concurrent.futures import Executor

# `--select` keeps these too, since they say what the verdict is worth.
_DOUBTS = ("assumed-release", "partial-release", "other-version", "unused-overlay")

_DEPRECATION_REASON = re.compile(r"(Deprecated(?: since [^:]*)?): .*", re.DOTALL)

_stock_by_call: dict[bytes, Releases] = {}
"""In a worker, the releases of the latest call. All files of a call share them."""


@dataclass(frozen=True)
class Validation:
    """The result of `validate`."""

    files: tuple[Verdict, ...]
    """Each file and each member of an archive, with its `release`, `status` and `problems`."""
    problems: tuple[Problem, ...]
    hidden: tuple[Problem, ...]
    """Those that the baseline knows."""

    @property
    def exit_status(self) -> int:
        """0 if all is fine, 1 for an error, and 2 if something could not be checked."""
        unchecked = (*UNREADABLE, "nothing-checked")
        if any(problem.rule in unchecked for problem in self.problems):
            return 2
        return 1 if any(problem.severity == "error" for problem in self.problems) else 0

    def fails(self) -> bool:
        """Tell whether any file has an error, or could not be checked."""
        return self.exit_status != 0

    def to_text(self, *, color: bool = False) -> str:
        """Format the verdicts for a terminal, with one entry for each cause."""
        return report.as_text(self.files, self.problems, len(self.hidden), color)

    def to_json(self) -> str:
        """Format every file and every problem as JSON."""
        return as_json(self.files, self.problems) + "\n"

    def to_sarif(self) -> str:
        """Format the problems as SARIF, for code scanning."""
        return report.as_sarif(self.problems, RULES)


def validate(
    files: StrPath | Sequence[StrPath],
    *,
    strict: bool = False,
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    baseline: StrPath | None = None,
    write_baseline: StrPath | None = None,
    jobs: int = 1,
    executor: "Executor | None" = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Validation:
    """Check files, folders and archives of any release. `-` is standard input.

    `jobs` checks so many files at once, and `executor` sends them to workers of your own. A bad
    file is a verdict, not an exception. Raises InputError for a wrong call.

    With `jobs`, a script must make this call under `if __name__ == "__main__":`.
    """
    arguments = [os.fspath(file) for file in as_list(files)]
    if not arguments:
        raise InputError("name a file, a folder or an archive to validate")
    if jobs < 1:
        raise InputError("jobs must be 1 or more")
    known = set()
    if baseline and not write_baseline:
        entries = baselines.read_baseline(Path(baseline))
        known = {_without_reason(*entry) for entry in entries}
    stock = Releases(options, progress)
    selection = Selection(stock.standards, arguments)
    by_file = {}
    results = _judge_all(stock, options, strict, selection.files, jobs, executor)
    for done, path in enumerate(selection.files):
        progress(f"Validating {path} ({done + 1} of {len(selection.files)})")
        by_file[path] = next(results)
    verdicts = [verdict for path in by_file for verdict in by_file[path]]

    verdicts = _selected(verdicts, select, ignore, stock)
    home = Path(write_baseline or baseline or ".").parent
    if write_baseline:
        known = {
            _known_as(problem, home)
            for verdict in verdicts
            for problem in verdict.problems
            if problem.rule not in UNREADABLE
        }
        baselines.write_known(Path(write_baseline), known)

    def is_new(problem: Problem) -> bool:
        return not known or _known_as(problem, home) not in known

    shown = [_keeping(verdict, is_new) for verdict in verdicts]
    return Validation(
        files=(*shown, *selection.skipped),
        problems=(
            *(problem for verdict in shown for problem in verdict.problems),
            *selection.unchecked(by_file),
        ),
        hidden=tuple(
            problem
            for verdict in verdicts
            for problem in verdict.problems
            if not is_new(problem)
        ),
    )


def _judge_all(
    stock: Releases,
    options: ReadOptions,
    strict: bool,
    files: list[str],
    jobs: int,
    executor: "Executor | None",
) -> Iterator[list[Verdict]]:
    names = [STDIN if file == "-" else file for file in files]
    paths = [
        sys.stdin.buffer.read() if file == "-" else os.path.abspath(file)
        for file in files
    ]
    if executor is None and min(jobs, len(files)) <= 1:
        yield from map(partial(judge, stock, strict), names, paths)
        return
    # A worker may have another folder and environment, and outlive this call.
    task = partial(_judge_in_worker, os.urandom(8), _portable(options), strict)
    if executor:
        yield from executor.map(task, names, paths)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(worker_count(jobs, len(files))) as pool:
        yield from pool.map(task, names, paths)


def _portable(options: ReadOptions) -> ReadOptions:
    """The same options, with paths that hold in any folder."""
    portable = options.copy()
    portable["releases"] = [
        os.path.abspath(folder) for folder in release_folders(options)
    ]
    portable["overlay"] = [
        os.path.abspath(path) for path in as_list(options.get("overlay"))
    ]
    release = options.get("release")
    if release and os.path.exists(release) and not release_named(release):
        portable["release"] = os.path.abspath(release)
    return portable


def _judge_in_worker(
    call: bytes, options: ReadOptions, strict: bool, name: str, path: str | bytes
) -> list[Verdict]:
    stock = _stock_by_call.get(call)
    if stock is None:
        _stock_by_call.clear()
        stock = _stock_by_call[call] = Releases(options)
    return judge(stock, strict, name, path)


def _selected(
    verdicts: list[Verdict],
    select: Sequence[str],
    ignore: Sequence[str],
    stock: Releases,
) -> list[Verdict]:
    if not select and not ignore:
        return verdicts
    found = {problem.rule for verdict in verdicts for problem in verdict.problems}
    # Workers may have used releases that this process has not, whose overlays add rules.
    for release in {verdict.release for verdict in verdicts if verdict.release}:
        if not stock.forced or release != stock.forced.binding.release:
            stock.package(release)
    rules = {*RULES, *stock.rule_names(), *found}
    selected = matching_rules(select, rules, "rule")
    active = (selected.union(_DOUBTS) if selected else rules) - matching_rules(
        ignore, rules, "rule"
    )
    active.update(UNREADABLE)
    return [
        _keeping(verdict, lambda problem: problem.rule in active)
        for verdict in verdicts
    ]


def _keeping(verdict: Verdict, is_kept: Callable[[Problem], bool]) -> Verdict:
    if not verdict.problems:
        return verdict
    problems = [problem for problem in verdict.problems if is_kept(problem)]
    return replace(verdict, problems=problems, status=status_of(problems))


def _known_as(problem: Problem, home: Path) -> tuple[str, str]:
    """A problem's entry in a baseline in the folder `home`. It has no line, since lines move."""
    file = problem.file or ""
    if file != STDIN:
        file = baselines.name_in_baseline(file, home)
    subject = f"{file}#{problem.xml_id or ''} {problem.message}"
    return _without_reason(problem.rule, subject)


def _without_reason(rule: str, subject: str) -> tuple[str, str]:
    """Drop the reason for a deprecation, which pages give and a built-in release does not."""
    if rule == "deprecated":
        subject = _DEPRECATION_REASON.sub(r"\1.", subject)
    return rule, subject
