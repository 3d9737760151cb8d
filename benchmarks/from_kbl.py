"""`vecgen convert` from KBL to VEC, beside loading the input and dumping the result."""

import shutil

from .bench import Bench, judge
from .bindings import MAIN_HARNESS, best_of
from .documents import repeat_harness


def from_kbl(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness, and ten of it in one file."""
    results = []
    for times in (1, 10) if large else (1,):
        file = bench.scratch / f"main-{times}.kbl"
        repeat_harness(bench.document(MAIN_HARNESS), file, times)
        shutil.copy(
            bench.document("kbl/vobes_sample_kbl24_mit_sicherungstraeger.kbl"),
            f"{file}.small",
        )
        figures = best_of(bench, "from-kbl", file)
        print(
            f"{file.name}:",
            ", ".join(f"{key} {value:.3f}" for key, value in figures.items()),
        )
        judge(
            "convert, times load and dump",
            figures["convert"] / (figures["load"] + figures["dump"]),
            at_most=4,
        )
        results.append(figures)
    if large:
        for name in ("convert", "memory"):
            judge(
                f"{name}, ten times the size",
                results[1][name] / results[0][name],
                at_most=12,
            )
