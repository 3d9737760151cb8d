"""Count what a source holds."""

from collections import Counter
from collections.abc import Sequence

from ...harness import topology
from ...harness.cells import joined
from ...harness.parts import part_columns
from ...harness.relevance import READ_BY
from ...harness.summary import all_parts, harness_columns, provenance
from ...harness.units import rounded
from ...runtime.problems import Problem
from ..harnesses.harness import Harness, HarnessView
from ..harnesses.source_contents import SourceContents, flaw_warnings
from .result import Summary


def summarize(
    contents: SourceContents, views: Sequence[HarnessView], problems: Sequence[Problem]
) -> Summary:
    """Return the summary of some harnesses of a source."""
    roots = [file.content for file in contents.files]
    scopes = [view.design.scope for view in views]
    harnesses = list(map(Harness, views))
    source = provenance(roots, scopes)
    severities = Counter(problem.severity for problem in problems)
    wires = [wire for harness in harnesses for wire in harness.wires]
    segments = sum(len(harness.segments) for harness in harnesses)
    if not views:
        segments = sum(len(topology.segments(root)) for root in roots)
    master_parts = [] if views or segments else all_parts(roots)
    return Summary(
        file=contents.name,
        release=joined(f.document.package.binding.release for f in contents.files)
        or "",
        sender=source.sender,
        tool=source.tool,
        created=source.created,
        harnesses=tuple(map(harness_columns, scopes)),
        variants=tuple(
            {"name": each.name, "kind": each.kind, "description": each.description}
            for harness in harnesses
            for each in harness.variants
        ),
        counts={
            "parts": len(master_parts) + sum(len(each.parts) for each in harnesses),
            "connectors": sum(len(each.connectors) for each in harnesses),
            "splices": sum(len(each.splices) for each in harnesses),
            "wires": len(wires),
            "segments": segments,
            "errors": severities["error"],
            "warnings": severities["warning"],
        },
        wire_length_mm=total_length([wire.length_mm for wire in wires]),
        wires_without_length=sum(wire.length_mm is None for wire in wires),
        master_parts=tuple(map(part_columns, master_parts)),
        problems=tuple(problems),
        notes=tuple(_notes(contents, views)),
    )


def total_length(lengths: Sequence[float | None]) -> float | None:
    """Return the sum of the lengths that are known, or None if none is."""
    known = [length for length in lengths if length is not None]
    return rounded(sum(known)) if known else None


def _notes(contents: SourceContents, views: Sequence[HarnessView]) -> list[str]:
    notes = []
    if len(views) > 1:
        notes.append(
            f"the figures are of {len(views)} harnesses together; --harness chooses one"
        )
    for file in contents.files:
        warnings = flaw_warnings(file, list(READ_BY), "something may be missing")
        notes += (each.message for each in warnings)
    warnings = [each for view in views for each in view.own_warnings("wires", "parts")]
    for each in [*contents.structure_warnings, *warnings]:
        # A summary is of all variants together, as the manual says.
        if each.rule != "all-variants":
            notes.append(each.message)
    return list(dict.fromkeys(notes))
