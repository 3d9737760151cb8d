"""`vecgen compare --revisions` beside `vecgen validate`, in CPU time."""

import resource
from pathlib import Path

from lxml import etree

from .bench import Bench, judge
from .bindings import MAIN_HARNESS
from .documents import repeat_harness

# Findings are expected, so the exit status 1 is no failure.
_RUN_VECGEN = """
import runpy
try:
    runpy.run_module("vecgen", run_name="__main__")
except SystemExit as end:
    assert end.code in (0, 1)
"""


def revisions(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness against a revision of it, and ten of it in one file."""
    seconds = []
    for times in (1, 10) if large else (1,):
        old, new = (bench.scratch / f"main-{times}-{side}.kbl" for side in "ab")
        repeat_harness(bench.document(MAIN_HARNESS), old, times)
        revise(old, new)
        seconds.append(_cpu_seconds(bench, "compare", old, new, "--revisions"))
        print(f"{old.name}: compare {seconds[-1]:.3f} s")
        if times == 1:
            validate = _cpu_seconds(bench, "validate", old)
            judge("compare, times validate", seconds[0] / validate, at_most=4)
    if large:
        judge("compare, ten times the size", seconds[1] / seconds[0], at_most=12)


def revise(source: Path, target: Path) -> None:
    """Revise the harness, its modules and every tenth part, and change every tenth length and point."""
    tree = etree.parse(str(source))
    versions = tree.xpath("/*/*[not(self::Harness)]/Version")[::10]
    for version in versions + tree.xpath("/*/Harness//Version"):
        version.text = f"{version.text or ''}b"
    for path in ("//Length_value/Value_component", "/*/Cartesian_point/Coordinates[1]"):
        for number in tree.xpath(path)[::10]:
            number.text = str(float(number.text) + 5)
    tree.write(str(target), encoding="UTF-8", xml_declaration=True)


def _cpu_seconds(bench: Bench, *arguments: object) -> float:
    """The best time of a command. One more run comes first, and fills the cache."""
    times = []
    for _ in range(bench.repeats + 1):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        bench.run("-c", _RUN_VECGEN, *arguments, "--offline")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(
            after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        )
    return min(times[1:])
