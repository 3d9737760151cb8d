"""`vecgen diff --code`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec

from ....common.counting import counted
from ....common.findings import CALL, Finding, InputError
from ....common.paths import StrPath
from ..changes import Change, ReleasePair
from .bindings import BindingsKind, find_bindings
from .effects import Effects
from .files import CodeFile, code_warning, parse_file, python_files
from .modules import ModuleGraph
from .sources import mypy_sources
from .use import Use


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
    if find_spec("mypy") is None:
        raise InputError("--code needs mypy; run: pip install 'vecgen[code]'")
    # Imported late: mypy is an extra, and slow to import.
    from .inference import Inference, ModuleTypes
    from .search import FileSearch

    parsed = [parse_file(path) for path in python_files(paths)]
    files = [each for each in parsed if isinstance(each, CodeFile)]
    findings = [each for each in parsed if isinstance(each, Finding)]
    if not files:
        raise InputError("none of the code can be parsed", findings)
    graph = ModuleGraph(files)
    bindings = find_bindings(graph, releases)
    if set(bindings.values()) <= {BindingsKind.OTHER_RELEASE}:
        message = (
            f"the code imports no bindings of {releases.old.title} or {releases.new.title}, "
            "so no use is sure; if it does, name them with python-dir or package in [tool.vecgen]"
        )
        findings.append(code_warning("no-bindings", message, CALL))
    inference = Inference(mypy_sources(graph, bindings, releases))
    effects = Effects(releases, changes)
    uses: list[Use] = []
    for module, file in zip(graph.searched, files, strict=True):
        if module.alias in inference.refused:
            line, reason = inference.refused[module.alias]
            message = f"searched by name alone, since mypy cannot read it: {reason}"
            findings.append(code_warning("untyped-code", message, file.path, line))
        types = ModuleTypes(inference, module)
        uses += _merged(FileSearch(module, file, graph, types, effects).uses())
    names = tuple(str(file.path) for file in files)
    return CodeSearch(names, tuple(uses), tuple(findings))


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
