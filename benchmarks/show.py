"""`vecgen show` beside `vecgen validate`, as whole processes with a warm cache."""

from .bench import Bench, judge
from .bindings import MAIN_HARNESS
from .documents import repeat_harness


def show(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness, and ten of it in one file."""
    file, page = bench.scratch / "shown.kbl", bench.scratch / "shown.html"
    repeat_harness(bench.document(MAIN_HARNESS), file, 1)
    validating = bench.vecgen_seconds("validate", file)
    showing = bench.vecgen_seconds("show", file, "-o", page)
    print(f"main harness: validate {validating:.2f} s, show -o {showing:.2f} s")
    judge("show -o, times validate", showing / validating, at_most=4)
    judge("the page, MB", page.stat().st_size / 1e6, at_most=2)
    if large:
        repeat_harness(bench.document(MAIN_HARNESS), file, 10)
        tenfold = bench.vecgen_seconds("show", file, "-o", page)
        judge("show -o, ten times the size", tenfold / showing, at_most=12)
