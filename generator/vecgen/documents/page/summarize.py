"""Count what a file holds. Import this only once `harness/` has its bindings."""

from collections import Counter
from collections.abc import Sequence

from ...harness.contents import Contents
from ...harness.drawing import is_drawn
from ...harness.summary import all_parts, harnesses, part_columns, provenance
from ...harness.tables import bears_on
from ...harness.units import rounded
from ...runtime.problems import Problem
from ..convert.ledger import Entry
from ..harness_file import HarnessFile
from .result import Summary


def summarize(
    opened: HarnessFile, harness: Contents, problems: Sequence[Problem]
) -> Summary:
    """Return the summary of a file."""
    root = harness.root
    source = provenance(root)
    kinds = Counter(item.kind for item in harness.items)
    severities = Counter(problem.severity for problem in problems)
    lengths = [row.length_mm for row in harness.wires if row.length_mm is not None]
    master_parts = []
    if not harness.items and not harness.segments:
        master_parts = all_parts(root)
    notes = [
        f"something may be missing: {flaw.subject}: {flaw.message}"
        for flaw in opened.flaws()
        if _matters(flaw)
    ]
    notes += (gap.message for gap in harness.gaps)
    return Summary(
        file=opened.document.name,
        release=opened.document.package.binding.release,
        sender=source.sender,
        tool=source.tool,
        created=source.created,
        harnesses=tuple(map(part_columns, harnesses(root))),
        variants=tuple(
            {"name": each.name, "kind": each.kind, "description": each.description}
            for each in harness.variants
        ),
        counts={
            "parts": len(master_parts or harness.parts),
            "connectors": kinds["connector"],
            "splices": kinds["splice"],
            "wires": len(harness.wires),
            "segments": len(harness.segments),
            "errors": severities["error"],
            "warnings": severities["warning"],
        },
        wire_length_mm=rounded(sum(lengths)) if lengths else None,
        wires_without_length=len(harness.wires) - len(lengths),
        master_parts=tuple(map(part_columns, master_parts)),
        problems=tuple(problems),
        notes=tuple(dict.fromkeys(notes)),
    )


def _matters(flaw: Entry) -> bool:
    """Tell whether a flaw or a loss can change the tables or the drawing."""
    return is_drawn(flaw.subject) or any(
        bears_on(kind, flaw.subject, flaw.message, has_variant=True)
        for kind in ("wires", "parts")
    )
