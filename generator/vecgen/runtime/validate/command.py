"""`python -m PACKAGE validate`."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module

from ..objects.binding import Binding
from ..problems import Problem
from ..systems import worker_count
from .files import Selection, Verdict, judge_document, judge_file
from .reports import as_json, skipped_lines, summary


def run(package: str, options: argparse.Namespace) -> int:
    """Validate all that was named, print the report, and give the exit status."""
    binding: Binding = import_module(f"{package}._binding").BINDING
    as_text = options.format == "text"

    selection = Selection([binding.as_standard], options.files)
    judge = partial(_judge, package, options.strict)
    by_file = {}
    problems: list[Problem] = []
    for path, results in _judge_all(judge, selection.files, options.jobs):
        by_file[path] = results
        for verdict in results:
            problems += verdict.problems
            if as_text and verdict.problems:
                print(*verdict.problems, sep="\n", flush=True)
    verdicts = selection.skipped + [
        verdict for path in by_file for verdict in by_file[path]
    ]

    if binding.caveat:
        print(f"note: {binding.caveat}", file=sys.stderr)
    empty = selection.unchecked(by_file)
    for problem in empty:
        print(problem, file=sys.stderr)
    problems += empty
    if as_text:
        _print_summary(verdicts, problems)
    else:
        print(as_json(verdicts, problems))

    if empty or not all(os.path.exists(path) for path in selection.files):
        return 2
    if any(problem.severity == "error" for problem in problems):
        return 1
    return 0


def _judge(package: str, strict: bool, path: str) -> list[Verdict]:
    """Without their objects, problems are small enough to leave a worker process."""
    binding = import_module(f"{package}._binding").BINDING
    rules = import_module(f"{package}._rules").RULES
    verdicts = []
    judge = partial(judge_document, binding, rules, strict)
    for verdict in judge_file([binding.as_standard], judge, path):
        problems = [replace(problem, object=None) for problem in verdict.problems]
        verdicts.append(replace(verdict, problems=problems))
    return verdicts


def _judge_all(
    judge: Callable[[str], list[Verdict]], files: list[str], jobs: int
) -> Iterator[tuple[str, list[Verdict]]]:
    """Each file with its verdicts. A terminal shows the progress while the next is awaited."""
    results = _map_in_processes(judge, files, jobs)
    for done, path in enumerate(files):
        progress = f"{done} of {len(files)} files"
        _show_progress(progress)
        verdicts = next(results)
        # Spaces erase it, since the older console of Windows would print an escape code.
        _show_progress(" " * len(progress))
        yield path, verdicts


def _map_in_processes(
    judge: Callable[[str], list[Verdict]], files: list[str], jobs: int
) -> Iterator[list[Verdict]]:
    if jobs == 1 or len(files) == 1:
        yield from map(judge, files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(worker_count(jobs, len(files))) as pool:
        yield from pool.map(judge, files)


def _show_progress(text: str) -> None:
    if sys.stderr.isatty():
        print(text, end="\r", file=sys.stderr, flush=True)


def _print_summary(verdicts: list[Verdict], problems: list[Problem]) -> None:
    for line in skipped_lines(verdicts):
        print(line)
    print(summary(verdicts, problems))
