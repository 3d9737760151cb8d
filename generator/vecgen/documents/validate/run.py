"""`vecgen validate`."""

import os
import re
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Unpack

from ...common import baselines
from ...common.findings import unused_option
from ...common.paths import StrPath, as_list
from ...common.release_names import release_named
from ...common.rule_patterns import matching_rules, unused_rule_options
from ...runtime.problems import Problem
from ...runtime.validate.batch import STDIN, Batch, FileJudge
from ...runtime.validate.files import UNREADABLE, Verdict, status_of
from ...runtime.validate.reports import as_json
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions, release_folders
from ..opening.errors import as_warning
from ..opening.json_text import is_json_document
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
    "unused-option",
)

_TEXT_OF_RULE = re.compile(r"(#\S* )[^:#]*: ")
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

    def fails(self, on: Literal["error", "warning"] = "error") -> bool:
        """Tell whether any problem is at least as severe as `on`, or a file could not be checked."""
        if on not in ("error", "warning"):
            raise ValueError(f'on must be "error" or "warning", and not {on!r}')
        if on == "warning":
            return bool(self.problems)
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

    def to_github(self) -> str:
        """Format the problems as annotations for GitHub Actions."""
        return report.as_github(self.files, self.problems)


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
    batch = Batch(releases.standards, arguments, also=is_json_document)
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

    used = {verdict.release for verdict in verdicts if verdict.release}
    ignored, applicable = _ignored_rules(verdicts, select, ignore, releases)
    if ignored:
        verdicts = [
            _with_problems_that(verdict, lambda problem: problem.rule not in ignored)
            for verdict in verdicts
        ]
    unused = unused_rule_options(applicable, bool(baseline), bool(write_baseline))
    if executor and jobs > 1:
        unused.append(unused_option("`jobs`", "the executor has its own workers"))
    of_the_call = [*releases.call_warnings(used), *map(as_warning, unused)]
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
            *(
                problem
                for problem in of_the_call
                if _is_shown(problem, ignored, applicable)
            ),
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


def _ignored_rules(
    verdicts: list[Verdict],
    select: Sequence[str],
    ignore: Sequence[str],
    releases: ReleaseBindings,
) -> tuple[set[str], set[str]]:
    """Return the rules that are left out, and those chosen that can apply to these files."""
    if not select and not ignore:
        return set(), set(RULES)
    found = {problem.rule for verdict in verdicts for problem in verdict.problems}
    # Workers may have used releases that this process has not, whose overlays add rules.
    for release in {verdict.release for verdict in verdicts if verdict.release}:
        if not releases.forced or release != releases.forced.binding.release:
            releases.package(release)
    rules = {*RULES, *releases.rule_names(), *found}
    selected = matching_rules(select, rules, "rule") or rules
    switched_off = matching_rules(ignore, rules, "rule")
    active = selected.union(_ABOUT_THE_RELEASE) - switched_off
    applicable = {*RULES, *releases.used_rule_names(), *found} & selected - switched_off
    if not any(verdict.release for verdict in verdicts):
        # No file could be read, so it is not known which rules would apply.
        applicable = rules
    return rules - active - set(UNREADABLE), applicable


def _is_shown(problem: Problem, ignored: set[str], applicable: set[str]) -> bool:
    """Tell whether to show a warning about the call. One that checks nothing shows them all."""
    return problem.rule not in ignored or not applicable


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
    """Drop the words that may differ between runs which find the same problem.

    Pages give the reason for a deprecation and a built-in release does not, and we may reword a rule.
    """
    if rule in _rules_of_profiles():
        subject = _TEXT_OF_RULE.sub(r"\1...: ", subject, count=1)
    if rule == "deprecated":
        subject = _DEPRECATION_REASON.sub(r"\1.", subject)
    return rule, subject


@cache
def _rules_of_profiles() -> set[str]:
    # This brings in the YAML parser, which a run without a baseline must not pay for.
    from ...spec.profiles.profile import bundled_profiles

    return {name for profile in bundled_profiles() for name in profile.rules}
