"""The report of a conversion as text or JSON."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...common.terminal import printable
from .ledger import Entry

_WIDTH = 300
_KEYS = ("subject", "xml_id", "line", "message", "file", "rule")


def as_json(
    old: str, new: str, sections: Mapping[str, Sequence[Entry]], written: bool
) -> str:
    """Every entry. `sections` has the changes, the losses and the needs."""
    listed = {
        name: [{key: getattr(entry, key) for key in _KEYS} for entry in entries]
        for name, entries in sections.items()
    }
    return (
        json.dumps({"from": old, "to": new, **listed, "written": written}, indent=1)
        + "\n"
    )


def as_text(
    old: str, new: str, sections: Mapping[str, Sequence[Entry]], written: bool
) -> str:
    """The first entry of each subject, with the count of the others."""
    lines = []
    for name, entries in sections.items():
        by_subject = defaultdict(list)
        for entry in entries:
            by_subject[entry.subject].append(entry)
        if entries:
            lines.append(f"{name.capitalize()}:")
        for subject, (first, *others) in by_subject.items():
            place = f"{first.file}:{first.line}" if first.line else first.file
            message = first.message
            if len(message) > _WIDTH:
                message = f"{message[: _WIDTH // 2]} ... {message[-_WIDTH // 2 :]}"
            more = f" (and {len(others)} more)" if others else ""
            lines.append(printable(f"  {place}: {subject}: {message}{more}"))
    counts = ", ".join(f"{name}: {len(entries)}" for name, entries in sections.items())
    lines.append(f"{old} to {new}: {counts}")
    if not written:
        advice = "Drop what is listed with --allow-loss."
        if any(entry.rule == "needs-setting" for entry in sections["needs"]):
            advice = (
                "Give what is needed with --set, or drop the rest with --allow-loss."
            )
        lines.append(f"Nothing was written. {advice}")
    return "\n".join(lines) + "\n"
