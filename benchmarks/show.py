"""`vecgen show` beside `vecgen validate`, as whole processes with a warm cache."""

import resource

from .bench import Bench, judge
from .bindings import MAIN_HARNESS
from .documents import repeat_harness

# The main harness has errors, so `validate` ends with 1, which would stop the benchmark.
_COMMAND = """
from vecgen.cli.main import main
try:
    main()
except SystemExit as end:
    if end.code not in (0, 1):
        raise
"""


def show(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness, and ten of it in one file."""
    file, page = bench.scratch / "shown.kbl", bench.scratch / "shown.html"
    repeat_harness(bench.document(MAIN_HARNESS), file, 1)
    # This fills the cache.
    bench.run("-c", _COMMAND, "show", file, "--offline")
    validating = _cpu_seconds(bench, "validate", file)
    showing = _cpu_seconds(bench, "show", file, "-o", page)
    print(f"main harness: validate {validating:.2f} s, show -o {showing:.2f} s")
    judge("show -o, times validate", showing / validating, at_most=4)
    judge("the page, MB", page.stat().st_size / 1e6, at_most=2)
    if large:
        repeat_harness(bench.document(MAIN_HARNESS), file, 10)
        tenfold = _cpu_seconds(bench, "show", file, "-o", page)
        judge("show -o, ten times the size", tenfold / showing, at_most=12)


def _cpu_seconds(bench: Bench, *arguments: object) -> float:
    seconds = []
    for _ in range(bench.repeats):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        bench.run("-c", _COMMAND, *arguments, "--offline")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds.append(
            after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        )
    return min(seconds)
