"""`python -m PACKAGE validate`."""

import argparse
import os
import sys
from dataclasses import replace
from functools import partial
from importlib import import_module

from ..objects.binding import Binding
from ..problems import Problem
from .batch import Batch
from .files import Verdict, judge_document, judge_file
from .reports import as_json, skipped_lines, summary


def run(package: str, options: argparse.Namespace) -> int:
    """Validate all that was named, print the report, and give the exit status."""
    binding: Binding = import_module(f"{package}._binding").BINDING
    as_text = options.format == "text"

    batch = Batch([binding.as_standard], options.files)
    verdicts = list(batch.skipped)
    problems: list[Problem] = []
    results = batch.judge_all(partial(_judge, package, options.strict), options.jobs)
    for done, of_file in enumerate(results, 1):
        _show_progress("")
        verdicts += of_file
        for verdict in of_file:
            problems += verdict.problems
            if as_text and verdict.problems:
                print(*verdict.problems, sep="\n", flush=True)
        _show_progress(f"{done} of {len(batch.files)} files")
    _show_progress("")

    if binding.caveat:
        print(f"note: {binding.caveat}", file=sys.stderr)
    empty = batch.unchecked()
    for problem in empty:
        print(problem, file=sys.stderr)
    problems += empty
    if as_text:
        _print_summary(verdicts, problems)
    else:
        print(as_json(verdicts, problems))

    missing = [path for path in batch.files if path != "-" and not os.path.exists(path)]
    if empty or missing:
        return 2
    if any(problem.severity == "error" for problem in problems):
        return 1
    return 0


def _judge(
    package: str, strict: bool, name: str, content: str | bytes
) -> list[Verdict]:
    """Without their objects, problems are small enough to leave a worker process."""
    binding = import_module(f"{package}._binding").BINDING
    rules = import_module(f"{package}._rules").RULES
    verdicts = []
    judge = partial(judge_document, binding, rules, strict)
    for verdict in judge_file([binding.as_standard], judge, name, content):
        problems = [replace(problem, object=None) for problem in verdict.problems]
        verdicts.append(replace(verdict, problems=problems))
    return verdicts


def _show_progress(text: str) -> None:
    if sys.stderr.isatty():
        # Spaces erase the last text, since the older console of Windows would print an escape code.
        print(text.ljust(30), end="\r", file=sys.stderr, flush=True)


def _print_summary(verdicts: list[Verdict], problems: list[Problem]) -> None:
    for line in skipped_lines(verdicts):
        print(line)
    print(summary(verdicts, problems))
