"""`vecgen table` beside `vecgen validate`, in CPU time."""

import shutil

from .bench import Bench, judge
from .bindings import MAIN_HARNESS
from .documents import repeat_harness

_COMMANDS = {
    "validate": ("validate",),
    "wires as text": ("table", "wires"),
    "wires as .xlsx": ("table", "wires", "-o", "wires.xlsx"),
    "parts as .xlsx": ("table", "parts", "-o", "parts.xlsx"),
}
_FROM_OBJECTS = """
import sys, time, timeit, users_kbl, vecgen
for source in (sys.argv[1], users_kbl.load(sys.argv[1])):
    call = lambda: vecgen.table("wires", source, offline=True)
    print(min(timeit.repeat(call, timer=time.process_time, number=1, repeat=5)))
"""


def tables(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness, and ten of it in one file, with a warm cache."""
    results = []
    for times in (1, 10) if large else (1,):
        file = bench.scratch / f"main-{times}.kbl"
        repeat_harness(bench.document(MAIN_HARNESS), file, times)
        seconds = {}
        for name, command in _COMMANDS.items():
            if times > 1 and name == "validate":
                continue
            seconds[name] = bench.vecgen_seconds(*command, file)
        print(
            f"{file.name}:",
            ", ".join(f"{name} {value:.2f} s" for name, value in seconds.items()),
        )
        results.append(seconds)
    small = results[0]
    for name in list(_COMMANDS)[1:]:
        judge(f"{name}, times validate", small[name] / small["validate"], at_most=4)
        if large:
            ratio = results[1][name] / small[name]
            judge(f"{name}, ten times the size", ratio, at_most=12)
    _from_objects(bench)
    _empty_cache(bench, small["wires as text"])


def _from_objects(bench: Bench) -> None:
    bench.vecgen_once("generate", "kbl-2.4.sr1", "--python-dir", "users_kbl")
    output = bench.run(
        "-W", "ignore", "-c", _FROM_OBJECTS, bench.document(MAIN_HARNESS)
    )
    from_file, from_objects = map(float, output.split())
    print(
        f"in one process: from the file {from_file:.2f} s, from objects {from_objects:.2f} s"
    )
    judge("from objects, times from the file", from_objects / from_file, at_most=1.5)


def _empty_cache(bench: Bench, warm: float) -> None:
    seconds = []
    for _ in range(bench.repeats):
        shutil.rmtree(bench.scratch / "cache")
        seconds.append(
            bench.vecgen_once("table", "wires", bench.document(MAIN_HARNESS))
        )
    print(f"with an empty cache: {min(seconds):.2f} s")
    judge("with an empty cache, times a full one", min(seconds) / warm, at_most=3)
