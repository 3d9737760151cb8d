"""`python -m PACKAGE validate`."""

import argparse
import json
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module

from ..objects.binding import Binding
from ..problems import Problem
from .files import Verdict, find_files, judge_file, nothing_checked

_PROBLEM_KEYS = ("rule", "severity", "xml_id", "message", "file", "line", "path")
_SKIPPED_SHOWN = 10


def run(package: str, options: argparse.Namespace) -> int:
    """Validate all that was named, print the report, and give the exit status."""
    binding: Binding = import_module(f"{package}._binding").BINDING
    as_text = options.format == "text"

    files_by_argument: dict[str, list[str]] = {}
    verdicts: list[Verdict] = []
    for argument in options.files:
        files = files_by_argument[argument] = []
        is_folder = os.path.isdir(argument)
        found = find_files(binding, argument) if is_folder else [(argument, True)]
        for path, wanted in found:
            if wanted:
                files.append(path)
            else:
                verdicts.append(Verdict(path, "skipped"))
    # A dict keeps the order, and holds a file once though two arguments lead to it.
    all_files = {path: None for files in files_by_argument.values() for path in files}

    judge = partial(_judge, package, options.strict)
    checked = set()
    problems: list[Problem] = []
    for path, results in _judge_all(judge, list(all_files), options.jobs):
        verdicts += results
        for verdict in results:
            if verdict.status != "skipped":
                checked.add(path)
            problems += verdict.problems
            if as_text and verdict.problems:
                print(*verdict.problems, sep="\n", flush=True)

    empty = [
        nothing_checked(binding, argument)
        for argument, files in files_by_argument.items()
        if checked.isdisjoint(files)
    ]
    for problem in empty:
        print(problem, file=sys.stderr)
    problems += empty
    if as_text:
        _print_summary(verdicts, problems)
    else:
        _print_json(binding, verdicts, problems)

    if empty or not all(os.path.exists(path) for path in all_files):
        return 2
    if any(problem.severity == "error" for problem in problems):
        return 1
    return 0


def _judge(package: str, strict: bool, path: str) -> list[Verdict]:
    """Without their objects, problems are small enough to leave a worker process."""
    binding = import_module(f"{package}._binding").BINDING
    rules = import_module(f"{package}._rules").RULES
    verdicts = []
    for verdict in judge_file(binding, rules, path, strict):
        problems = [replace(problem, object=None) for problem in verdict.problems]
        verdicts.append(replace(verdict, problems=problems))
    return verdicts


def _judge_all(
    judge: Callable[[str], list[Verdict]], files: list[str], jobs: int
) -> Iterator[tuple[str, list[Verdict]]]:
    """Each file with its verdicts. A terminal shows the progress while the next is awaited."""
    results = _map_in_processes(judge, files, jobs)
    for done, path in enumerate(files):
        _show_progress(f"{done} of {len(files)} files")
        verdicts = next(results)
        _show_progress("")
        yield path, verdicts


def _map_in_processes(
    judge: Callable[[str], list[Verdict]], files: list[str], jobs: int
) -> Iterator[list[Verdict]]:
    if jobs == 1 or len(files) == 1:
        yield from map(judge, files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(jobs, len(files))) as pool:
        yield from pool.map(judge, files)


def _show_progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)


def _print_summary(verdicts: list[Verdict], problems: list[Problem]) -> None:
    skipped = [verdict.file for verdict in verdicts if verdict.status == "skipped"]
    for file in skipped[:_SKIPPED_SHOWN]:
        print(f"{file}: skipped")
    if len(skipped) > _SKIPPED_SHOWN:
        more = len(skipped) - _SKIPPED_SHOWN
        print(f"and {more} more skipped; --format json lists them all")
    counts = Counter(problem.severity for problem in problems)
    summary = (
        f"files: {len(verdicts) - len(skipped)}, "
        f"errors: {counts['error']}, warnings: {counts['warning']}"
    )
    print(f"{summary}, skipped: {len(skipped)}" if skipped else summary)


def _print_json(
    binding: Binding, verdicts: list[Verdict], problems: list[Problem]
) -> None:
    release = f"{binding.standard.lower()}-{binding.version}"
    files = [
        {
            "file": verdict.file,
            "release": None if verdict.status == "skipped" else release,
            "status": verdict.status,
        }
        for verdict in verdicts
    ]
    rows = [
        {key: getattr(problem, key) for key in _PROBLEM_KEYS} for problem in problems
    ]
    print(json.dumps({"files": files, "problems": rows}, indent=1))
