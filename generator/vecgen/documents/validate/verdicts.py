"""The verdict on one file of any release."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ...runtime.files.streams import Source
from ...runtime.limits import Refused
from ...runtime.objects.element import Element
from ...runtime.problems import Problem, ReadError, by_cause
from ...runtime.validate.documents import check_document
from ...runtime.validate.files import Verdict, judge_file, status_of
from ...runtime.xml.encodings import decoded
from ...spec.metamodel import InputError
from ..opening.bindings_cache import NoRoomForBindings, Package
from ..opening.document import open_json
from ..opening.json_text import is_json
from ..opening.release_bindings import ReleaseBindings
from ..opening.release_choice import choose

_QUOTED_LINES = 1000
_QUOTED_CHARACTERS = 2000


def judge(
    releases: ReleaseBindings, strict: bool, name: str, path: str | bytes
) -> list[Verdict]:
    """Return the verdicts on a file or on an archive's members. `path` may be the content itself."""
    judge_document = partial(_judge_document, releases, strict)
    return judge_file(releases.standards, judge_document, name, path)


def _judge_document(
    releases: ReleaseBindings, strict: bool, source: Source, name: str
) -> Verdict:
    # If the file cannot be unpacked, the XML reader says so.
    with suppress(Refused):
        if is_json(source):
            return _judge_json(releases, strict, source, name)
    try:
        choice = choose(releases, source, name)
    except ReadError as error:
        return Verdict(name, "unreadable", error.problems)
    binding = choice.package.binding
    problems = choice.warnings(name)
    for problem in check_document(
        binding,
        choice.package.rules,
        source,
        name,
        strict,
        partial(_assertions, choice.package),
    ):
        # The warning `assumed-release` has already said that the versions differ.
        is_version = (
            problem.field == binding.version_field and problem.rule == "unknown-literal"
        )
        if not (choice.doubt and (is_version or problem.rule == "other-version")):
            # Without their objects, problems are small enough to leave a worker process.
            problems.append(replace(problem, object=None))
    wanted = [group[0].line or 0 for group in by_cause(problems) if group[0].xml_id]
    wanted += (
        problem.line or 0 for problem in problems if problem.rule == "malformed-xml"
    )
    lines = _lines_of(source, set(wanted[:_QUOTED_LINES]))
    return Verdict(
        name, status_of(problems), problems, binding.release, choice.remark, lines
    )


def _judge_json(
    releases: ReleaseBindings, strict: bool, source: Source, name: str
) -> Verdict:
    # A run on XML should not pay for this import.
    from .json_documents import check_json

    try:
        document = open_json(releases, source, name)
    except Refused as error:
        problem = Problem(
            error.rule, "error", str(error), file=name, line=error.line or 1
        )
        return Verdict(name, "unreadable", [problem])
    except InputError as error:
        if error.findings or isinstance(error, NoRoomForBindings):
            raise
        problem = Problem("release-missing", "error", error.summary, file=name, line=1)
        return Verdict(name, "unreadable", [problem])
    choice = document.choice
    problems = choice.warnings(name)
    for problem in check_json(document, strict, partial(_assertions, choice.package)):
        problems.append(replace(problem, object=None))
    wanted = [group[0].line or 0 for group in by_cause(problems) if group[0].path]
    lines = _lines_of(source, set(wanted[:_QUOTED_LINES]))
    release = choice.package.binding.release
    return Verdict(name, status_of(problems), problems, release, choice.remark, lines)


def _assertions(package: Package, root: Element) -> Iterable[Problem]:
    if "assertion" not in package.tables.OMITTED:
        return ()
    # This brings in the XPath library, which is slow to import.
    from .assertions import failed_assertions

    return failed_assertions(package.binding, package.model.assertions, root)


def _lines_of(source: Source, wanted: Collection[int]) -> dict[int, str]:
    """Return the start of each wanted line."""
    found = dict.fromkeys(wanted, "")
    last = max(wanted, default=0)
    number = 1
    with suppress(Refused):
        for text in decoded(source()) if wanted else ():
            lines = text.split("\n")
            for offset, line in enumerate(lines):
                if number + offset in found:
                    whole = found[number + offset] + line
                    found[number + offset] = whole[:_QUOTED_CHARACTERS]
            number += len(lines) - 1
            if number > last:
                break
    return found
