"""`vecgen table` beside `vecgen validate`, in CPU time."""

from .bench import Bench, judge
from .bindings import MAIN_HARNESS
from .documents import repeat_harness

_COMMANDS = {
    "validate": ("validate",),
    "wires as text": ("table", "wires"),
    "wires as .xlsx": ("table", "wires", "-o", "wires.xlsx"),
    "parts as .xlsx": ("table", "parts", "-o", "parts.xlsx"),
}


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
