"""`python -m` on a generated package."""

import argparse
import io
import json
import math
import os
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from functools import partial
from importlib import import_module
from typing import Any

from .problems import Problem, ReadError
from .validate.files import find_files


def main(package: str, arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 fine; 1 errors or conflicts; 2 a wrong call or a file that cannot be read."""
    parser = argparse.ArgumentParser(prog=f"python -m {package}", epilog=main.__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    validate = commands.add_parser("validate", help="check files against the standard")
    validate.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a document, a folder, or a .vecpackage archive",
    )
    validate.add_argument(
        "--strict", action="store_true", help="hold open enumerations to their literals"
    )
    validate.add_argument(
        "--jobs",
        type=_positive,
        default=1,
        metavar="N",
        help="check so many files at once",
    )
    compare = commands.add_parser(
        "compare", help="find parts and documents that changed under the same version"
    )
    compare.add_argument("a", metavar="A")
    compare.add_argument("b", metavar="B")
    for command, run in ((validate, _validate), (compare, _compare)):
        command.add_argument("--format", choices=("text", "json"), default="text")
        command.set_defaults(run=run)
    options = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status: int = options.run(package, options)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except ReadError as error:
        print(error, file=sys.stderr)
    except OSError as error:
        print(f"{error.filename}: cannot be read: {error.strerror}", file=sys.stderr)
    return 2


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number from 1 up")
    return int(text)


def _check(package: str, strict: bool, path: str) -> list[Problem]:
    """Without their objects, problems are small enough to leave a worker process."""
    return [
        replace(each, object=None)
        for each in import_module(package).validate(path, strict=strict)
    ]


def _results(
    check: Callable[[str], list[Problem]], files: list[str], jobs: int
) -> Iterator[list[Problem]]:
    if jobs == 1 or len(files) == 1:
        yield from map(check, files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(jobs, len(files))) as pool:
        yield from pool.map(check, files)


def _progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)


def _validate(package: str, options: argparse.Namespace) -> int:
    files = list(
        dict.fromkeys(
            find_files(import_module(f"{package}._binding").BINDING, options.files)
        )
    )
    if not files:
        print(f"{', '.join(options.files)}: holds no file to validate", file=sys.stderr)
        return 2
    problems: list[Problem] = []
    _progress(f"0 of {len(files)} files")
    for done, found in enumerate(
        _results(partial(_check, package, options.strict), files, options.jobs), 1
    ):
        _progress("")
        problems += found
        if options.format == "text" and found:
            print(*found, sep="\n", flush=True)
        _progress(f"{done} of {len(files)} files")
    _progress("")
    counts = Counter(each.severity for each in problems)
    if options.format == "json":
        keys = ("rule", "severity", "xml_id", "message", "file", "line", "path")
        print(
            json.dumps(
                {
                    "problems": [
                        {key: getattr(each, key) for key in keys} for each in problems
                    ]
                },
                indent=1,
            )
        )
    else:
        print(
            f"files: {len(files)}, errors: {counts['error']}, warnings: {counts['warning']}"
        )
    return 2 if not all(map(os.path.exists, files)) else 1 if counts["error"] else 0


def _compare(package: str, options: argparse.Namespace) -> int:
    bindings = import_module(package)
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always", bindings.ReadWarning)
        items = bindings.compare(bindings.load(options.a), bindings.load(options.b))
    for each in warned:
        print(each.message, file=sys.stderr)
    counts = Counter(each.status for each in items)
    if options.format == "json":
        rows = [
            {
                "type": each.type,
                "key": each.key,
                "status": each.status,
                "differences": [
                    {key: _plain(value) for key, value in asdict(one).items()}
                    for one in each.differences
                ],
            }
            for each in items
        ]
        print(json.dumps({"items": rows}, indent=1))
    else:
        for item in items:
            print(item, *item.differences, sep="\n    ")
        print(
            ", ".join(f"{status}: {count}" for status, count in counts.items())
            or "neither file holds a part or a document"
        )
    return 1 if counts["conflict"] else 0


def _plain(value: Any) -> Any:
    """JSON has no INF and no NaN."""
    if isinstance(value, list):
        return [_plain(each) for each in value]
    return (
        str(value) if isinstance(value, float) and not math.isfinite(value) else value
    )
