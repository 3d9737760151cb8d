"""`python -m` on a generated package."""

import argparse
import sys
from collections.abc import Sequence

from .compare import command as compare_command
from .problems import ReadError
from .systems import discard_output, expand_wildcards, is_closed_pipe, set_up_output
from .validate import command as validate_command


def main(package: str, arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 fine; 1 errors or conflicts; 2 a wrong call or input that cannot be checked."""
    parser = argparse.ArgumentParser(prog=f"python -m {package}", epilog=main.__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    validate = commands.add_parser("validate", help="check files against the standard")
    validate.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a document, a folder, or a zip or tar archive",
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
    compare.add_argument(
        "--revisions",
        action="store_true",
        help="pair parts and documents across versions, and show what changed",
    )
    compare.add_argument(
        "--fail-on",
        choices=("conflict", "change"),
        default="conflict",
        help="exit with 1 for a conflict (the default), or for any change",
    )
    validate.set_defaults(run=validate_command.run)
    compare.set_defaults(run=compare_command.run)
    for command in (validate, compare):
        command.add_argument("--format", choices=("text", "json"), default="text")
    if arguments is None:
        arguments = expand_wildcards(sys.argv[1:])
    options = parser.parse_args(arguments)
    set_up_output()
    try:
        status: int = options.run(package, options)
        sys.stdout.flush()
        return status
    except ReadError as error:
        print(error, file=sys.stderr)
    except OSError as error:
        if is_closed_pipe(error):
            discard_output()
            return 1
        print(f"{error.filename}: cannot be read: {error.strerror}", file=sys.stderr)
    return 2


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number from 1 up")
    return int(text)
