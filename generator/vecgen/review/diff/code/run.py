"""`vecgen diff --code`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec

from ....common.counting import counted
from ....common.findings import CALL, Finding, InputError, Origin
from ....common.paths import StrPath
from ..changes import Change, ReleasePair
from .bindings import BindingsKind, find_bindings
from .effects import Effects
from .files import CodeFile, parse_file, python_files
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
        findings.append(Finding.warning("no-bindings", "", message, Origin(CALL, 1)))
    inference = Inference(mypy_sources(graph, bindings, releases))
    effects = Effects(releases, changes)
    uses: list[Use] = []
    for module, file in zip(graph.searched, files, strict=True):
        if module.alias in inference.refused:
            line, reason = inference.refused[module.alias]
            message = f"searched by name alone, since mypy cannot read it: {reason}"
            place = Origin(str(file.path), line)
            findings.append(Finding.warning("untyped-code", "", message, place))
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
    for _, group in sorted(groups.items()):
        group.sort(key=lambda use: not use.breaking)
        first = group[0]
        messages: list[str] = []
        for use in group:
            is_repeated = any(each.startswith(use.message) for each in messages)
            if use.subject == first.subject and not is_repeated:
                messages.append(use.message)
        if others := {use.subject for use in group} - {first.subject}:
            messages.append(f"the name fits {counted(len(others), 'other change')} too")
        yield replace(first, message="; ".join(messages))
