"""The data of the page, as `templates/page/data.js` reads it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import PurePath

from ...harness.drawing import shapes
from ...runtime.problems import Problem, by_cause
from ..harnesses.files import HarnessFile
from ..harnesses.harness import Harness, HarnessView
from ..harnesses.source_contents import SourceContents
from .problem_subjects import ProblemSubjects
from .result import Summary, origin_facts, part_title
from .summarize import summarize
from .things import Data, Things
from .variant_data import figures, first_notes, variants


def page_data(
    contents: SourceContents,
    views: Sequence[HarnessView],
    problems: Mapping[HarnessFile, Sequence[Problem]],
) -> Data:
    """Return a sheet for each harness. Without any, there is one for each file."""
    shapes_of = cache(lambda file: shapes(file.content))
    wanted: list[tuple[HarnessFile, HarnessView | None]] = [(v.file, v) for v in views]
    sheets = []
    for file, view in wanted or [(file, None) for file in contents.files]:
        is_alone = list(contents.designs.values()).count(file) < 2
        listing = view.listing if view else None
        things = Things(contents.lookups[file], listing, shapes_of(file), is_alone)
        summary = summarize(contents, [view] if view else [], ())
        own_variants, notes = variants(view, things) if view else ([], [])
        sheet = {
            **_heading(summary, file),
            **things.data(),
            "name": view.label if view else PurePath(file.document.name).name,
            "figures": (
                figures(Harness(view)) if view else [("Parts", str(len(things.parts)))]
            ),
            "notes": first_notes([*notes, *summary.notes]),
            "variants": own_variants,
            "problems": list(_problems(file, things, problems)),
        }
        sheets.append(sheet)
    title = sheets[0]["title"] if len(sheets) == 1 else PurePath(contents.name).name
    return {"title": title, "sheets": sheets}


def _heading(summary: Summary, file: HarnessFile) -> Data:
    # The page gets mailed, so it does not tell the folder.
    name = PurePath(file.document.name).name
    title = next(filter(None, map(part_title, summary.harnesses)), name)
    subtitle = (name != title and name, summary.release, summary.sender)
    return {
        "title": title,
        "subtitle": " · ".join(each for each in subtitle if isinstance(each, str)),
        "facts": origin_facts(summary),
    }


def _problems(
    file: HarnessFile, things: Things, problems: Mapping[HarnessFile, Sequence[Problem]]
) -> Iterator[Data]:
    """Yield one entry for each cause, with all of its cases. Those of other files name the file."""
    targets = {
        thing: {"type": name, "index": index}
        for name in ("nodes", "segments", "items", "parts", "wires")
        for thing, index in getattr(things, name).items()
    }
    for row in things.wire_rows:
        if not row.wire.cable:
            targets[row.occurrence] = targets[row.subject]
    subjects = ProblemSubjects(file, problems[file], targets)
    for owner, found in problems.items():
        start = "" if owner is file else f"{PurePath(owner.document.name).name}: "
        for group in by_cause(found):
            cases = [
                {
                    "message": start + problem.message,
                    "line": owner.located(problem).line,
                    "about": (
                        targets.get(subjects.of(problem)) if owner is file else None
                    ),
                }
                for problem in group
            ]
            yield {"severity": group[0].severity, "rule": group[0].rule, "cases": cases}
