"""`vecgen compare --revisions` beside `vecgen validate`, in CPU time."""

from pathlib import Path

from lxml import etree

from .bench import Bench, judge
from .bindings import MAIN_HARNESS
from .documents import repeat_harness


def revisions(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness against a revision of it, and ten of it in one file."""
    seconds = []
    for times in (1, 10) if large else (1,):
        old, new = (bench.scratch / f"main-{times}-{side}.kbl" for side in "ab")
        repeat_harness(bench.document(MAIN_HARNESS), old, times)
        revise(old, new)
        seconds.append(bench.vecgen_seconds("compare", old, new, "--revisions"))
        print(f"{old.name}: compare {seconds[-1]:.3f} s")
        if times == 1:
            validate = bench.vecgen_seconds("validate", old)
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
