"""`vecgen validate`."""

import os
import re
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ...common import baselines
from ...common.paths import StrPath, as_list
from ...common.release_names import release_named
from ...common.rule_patterns import matching_rules
from ...runtime.problems import Problem
from ...runtime.validate.batch import STDIN, Batch, FileJudge
from ...runtime.validate.files import UNREADABLE, Verdict, status_of
from ...runtime.validate.reports import as_json
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions, release_folders
from ..opening.release_bindings import ReleaseBindings
from . import report
from .catalogue import RULES
from .verdicts import judge

if TYPE_CHECKING:
    from concurrent.futures import Executor

# Warnings about the choice of release survive `--select`.
_ABOUT_THE_RELEASE = (
    "assumed-release",
    "partial-release",
    "other-version",
    "unused-overlay",
)

_DEPRECATION_REASON = re.compile(r"(Deprecated(?: since [^:]*)?): .*", re.DOTALL)

_releases_by_call: dict[bytes, ReleaseBindings] = {}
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
    releases = ReleaseBindings(options, progress)
    batch = Batch(releases.standards, arguments)
    judge_file: FileJudge = partial(judge, releases, strict)
    if executor or batch.needs_workers(jobs):
        # A worker may have another folder and environment, and outlive this call.
        judge_file = partial(
            _judge_in_worker, os.urandom(8), _portable(options), strict
        )
    results = batch.judge_all(judge_file, jobs, executor)
    verdicts = []
    with closing(results):
        for number, path in enumerate(batch.files, 1):
            progress(f"Validating {path} ({number} of {len(batch.files)})")
            verdicts += next(results)

    verdicts = _selected(verdicts, select, ignore, releases)
    home = Path(write_baseline or baseline or ".").parent
    if write_baseline:
        known = {
            _baseline_entry(problem, home)
            for verdict in verdicts
            for problem in verdict.problems
            if problem.rule not in UNREADABLE
        }
        baselines.write_known(Path(write_baseline), known)

    def is_new(problem: Problem) -> bool:
        return not known or _baseline_entry(problem, home) not in known

    shown = [_with_problems_that(verdict, is_new) for verdict in verdicts]
    return Validation(
        files=(*shown, *batch.skipped),
        problems=(
            *(problem for verdict in shown for problem in verdict.problems),
            *batch.unchecked(),
        ),
        hidden=tuple(
            problem
            for verdict in verdicts
            for problem in verdict.problems
            if not is_new(problem)
        ),
    )


def _portable(options: ReadOptions) -> ReadOptions:
    """Return the same options, with paths that hold in any folder."""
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
    releases = _releases_by_call.get(call)
    if releases is None:
        _releases_by_call.clear()
        releases = _releases_by_call[call] = ReleaseBindings(options)
    return judge(releases, strict, name, path)


def _selected(
    verdicts: list[Verdict],
    select: Sequence[str],
    ignore: Sequence[str],
    releases: ReleaseBindings,
) -> list[Verdict]:
    if not select and not ignore:
        return verdicts
    found = {problem.rule for verdict in verdicts for problem in verdict.problems}
    # Workers may have used releases that this process has not, whose overlays add rules.
    for release in {verdict.release for verdict in verdicts if verdict.release}:
        if not releases.forced or release != releases.forced.binding.release:
            releases.package(release)
    rules = {*RULES, *releases.rule_names(), *found}
    selected = matching_rules(select, rules, "rule")
    active = (
        selected.union(_ABOUT_THE_RELEASE) if selected else rules
    ) - matching_rules(ignore, rules, "rule")
    active.update(UNREADABLE)
    return [
        _with_problems_that(verdict, lambda problem: problem.rule in active)
        for verdict in verdicts
    ]


def _with_problems_that(
    verdict: Verdict, is_kept: Callable[[Problem], bool]
) -> Verdict:
    if not verdict.problems:
        return verdict
    problems = [problem for problem in verdict.problems if is_kept(problem)]
    return replace(verdict, problems=problems, status=status_of(problems))


def _baseline_entry(problem: Problem, home: Path) -> tuple[str, str]:
    """Return a problem's entry in a baseline in the folder `home`. It has no line, since lines move."""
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
