"""`vecgen diff --code`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib import import_module
from importlib.util import find_spec

from ....common.counting import counted
from ....common.findings import CALL, Finding, InputError
from ....common.paths import StrPath
from ..changes import Change, ReleasePair
from .bindings import BindingsKind, find_bindings, mixins_in, project_configs
from .effects import Effects
from .files import CodeFile, code_warning, compiler_error, parse_file, python_files
from .modules import ModuleGraph
from .sources import mypy_sources
from .use import Use

_ADVICE = 'run: pip install "mypy>=2.5,<3"'


@dataclass(frozen=True)
class CodeSearch:
    """The result of searching the user's code."""

    files: tuple[str, ...]
    uses: tuple[Use, ...]
    findings: tuple[Finding, ...]


def search_code(
    paths: Sequence[StrPath], releases: ReleasePair, changes: Sequence[Change]
) -> CodeSearch:
    """Find the lines in `paths` that the changes touch."""
    _check_mypy()
    parsed = [parse_file(path) for path in python_files(paths)]
    files = [each for each in parsed if isinstance(each, CodeFile)]
    findings = [each for each in parsed if isinstance(each, Finding)]
    if not files:
        raise InputError("none of the code can be parsed", findings)
    findings += (finding for file in files for finding in file.left_out)
    graph = ModuleGraph(files)
    configs = project_configs(graph)
    bindings = find_bindings(graph, configs, releases)
    if set(bindings.values()) <= {BindingsKind.OTHER_RELEASE}:
        message = (
            f"the code imports no bindings of {releases.old.title} or {releases.new.title}, "
            "so no use is sure; if it does, name them with python-dir or package in [tool.vecgen]"
        )
        findings.append(code_warning("no-bindings", message, CALL))
    refused = {
        module: error
        for module in graph.modules.values()
        if module.file and (error := compiler_error(module.file))
    }
    texts = mypy_sources(graph, bindings, releases, refused)
    effects = Effects(releases, changes)
    uses: list[Use] = []
    with _failure_of_mypy():
        # Imported late: mypy is an extra, and slow to import.
        from .inference import Inference, ModuleTypes
        from .search import FileSearch

        inference = Inference(texts)
        for module, file in zip(graph.searched, files, strict=True):
            if error := refused.get(module) or inference.refused.get(module.alias):
                line = file.line_in_file(error[0])
                message = (
                    f"searched by name alone, since mypy cannot read it: {error[1]}"
                )
                findings.append(code_warning("untyped-code", message, file.path, line))
            types = ModuleTypes(inference, module)
            mixins = mixins_in(module, configs, releases)
            found = _merged(
                FileSearch(module, file, graph, types, effects, mixins).uses()
            )
            uses += (_in_notebook(use, file) if file.cells else use for use in found)
    names = tuple(str(file.path) for file in files)
    return CodeSearch(names, tuple(uses), tuple(findings))


def _check_mypy() -> None:
    """Raise InputError unless a mypy is installed whose insides are those that we know."""
    if find_spec("mypy") is None:
        raise InputError(f"--code needs mypy; {_ADVICE}")
    with _failure_of_mypy():
        version = import_module("mypy.version").__version__
    numbers = tuple(map(int, re.findall("[0-9]+", version)[:2]))
    if not (2, 5) <= numbers < (3, 0):
        raise InputError(f"--code cannot work with mypy {version}; {_ADVICE}")


@contextmanager
def _failure_of_mypy() -> Iterator[None]:
    """A crash would give the exit status 1, which says that the code breaks."""
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(
            f"the search with mypy failed ({type(error).__name__}: {error}); "
            f"the installed mypy may not fit, so try mypy 2.5"
        ) from error


def _in_notebook(use: Use, file: CodeFile) -> Use:
    cell, line, line_in_file = file.cells[use.line - 1]
    message = f"cell {cell}, line {line}: {use.message}"
    return replace(use, line=line_in_file, message=message)


def _merged(uses: Iterable[Use]) -> Iterator[Use]:
    """Yield one use for each line and subject. Guesses at one name count as one subject."""
    groups: dict[tuple[int, str, str], list[Use]] = defaultdict(list)
    for use in uses:
        subject = use.subject
        if use.certainty == "perhaps":
            subject = subject.rpartition(".")[2]
        groups[use.line, use.certainty, subject].append(use)
    for (_, certainty, _), group in sorted(groups.items()):
        yield _as_one(group) if certainty == "sure" else _likeliest(group)


def _as_one(uses: list[Use]) -> Use:
    """Join the messages of sure uses, the breaking ones first."""
    uses = sorted(uses, key=lambda use: not use.breaking)
    messages: list[str] = []
    for use in uses:
        if not any(message.startswith(use.message) for message in messages):
            messages.append(use.message)
    return replace(uses[0], message="; ".join(messages))


def _likeliest(guesses: list[Use]) -> Use:
    """Choose the guess that holds for the most classes, and count the others."""
    counts = Counter(guesses)
    best = max(counts, key=lambda use: counts[use])
    if others := {use.message for use in guesses} - {best.message}:
        rest = f"the name fits {counted(len(others), 'other change')} too"
        return replace(best, message=f"{best.message}; {rest}")
    return best
