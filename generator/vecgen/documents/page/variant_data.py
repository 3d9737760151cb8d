"""What each variant holds. The page only shows this, and knows no rule for variants."""

from ...common.counting import counted
from ..harnesses.harness import Harness, HarnessView
from .summarize import total_length
from .things import Data, Things

_COMPONENTS_IN_ALL = 100_000
_TIMES_THE_HARNESS = 40
"""All variants together may hold the larger of these two, which keeps time and size in step with the file."""
_MAX_NOTES = 20


def figures(harness: Harness) -> list[tuple[str, str]]:
    """Return the totals of a harness or of a variant, each with its title."""
    found = [
        ("Parts", str(len(harness.parts))),
        ("Connectors", str(len(harness.connectors))),
        ("Wires", str(len(harness.wires))),
    ]
    lengths = [wire.length_mm for wire in harness.wires]
    if (total := total_length(lengths)) is not None:
        title = "Known wire length" if None in lengths else "Wire length"
        found.append((title, f"{total / 1000:.2f} m"))
    return found


def first_notes(notes: list[str]) -> list[str]:
    """Cut a long list of notes short."""
    more = [f"and {len(notes) - _MAX_NOTES} more"] if len(notes) > _MAX_NOTES else []
    return notes[:_MAX_NOTES] + more


def variants(view: HarnessView, things: Things) -> tuple[list[Data], list[str]]:
    """Return each variant, and a note if some are too many to be worked out."""
    all_variants = Harness(view).variants
    room = max(_COMPONENTS_IN_ALL, _TIMES_THE_HARNESS * len(things.items))
    whole = list(map(things.wire, things.wire_rows))
    contents = {}
    # The modules are smaller, so more of them fit.
    for variant in sorted(all_variants, key=lambda each: each.kind != "module"):
        if room <= 0:
            break
        chosen = view.select([variant.name])
        room -= len(chosen.listing.build.selected)
        contents[variant.name] = _contents(chosen, things, whole)
    found: list[Data] = [
        {
            "name": each.name,
            "kind": each.kind,
            "description": each.description,
            "optionCode": each.option_code,
            "modules": each.modules,
            "contents": contents.get(each.name),
        }
        for each in all_variants
    ]
    notes = []
    if left_out := len(all_variants) - len(contents):
        notes.append(
            f"the page would grow too large with all variants, so {counted(left_out, 'variant')} "
            "cannot be chosen here; vecgen table --variant lists any of them"
        )
    return found, notes


def _contents(view: HarnessView, things: Things, whole: list[Data]) -> Data:
    listing = view.listing
    components = listing.build.components
    wires = []
    for row in listing.wires:
        index, own = things.wires[row.subject], things.wire(row)
        own["row"] = _changed(whole[index]["row"], own["row"])
        wires.append([index, _changed({**whole[index], "row": {}}, own)])
    segments = {segment for row in listing.wires for segment in row.route}
    return {
        "items": [things.items[each] for each in components],
        "wires": wires,
        "parts": [
            [things.part_of[row.occurrences[0]], row.part.quantity, row.part.unit]
            for row in listing.parts
        ],
        "segments": things.segments_needed(segments, components),
        "figures": figures(Harness(view)),
        "notes": first_notes(
            [each.message for each in view.own_warnings("wires", "parts")]
        ),
    }


def _changed(before: object, after: object) -> Data:
    """Return the entries that differ. Most of a variant's wire is as in the whole harness."""
    assert isinstance(before, dict) and isinstance(after, dict)
    return {key: value for key, value in after.items() if value != before[key]}
