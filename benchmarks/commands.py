"""`vecgen validate` beside a package's own command, and `vecgen convert` beside load and dump."""

import shutil
import time

from .bench import Bench, judge
from .bindings import MAIN_HARNESS, best_of, prepare
from .documents import repeat

_STARTS = 10


def commands(bench: Bench, *, large: bool) -> None:
    """Each with a warm cache, and `validate` with a cold one too."""
    _built_in(bench)
    _validate(bench)
    small = bench.document("vec/routing-examples.vec")
    seconds = []
    for megabytes in (10, 100) if large else (10,):
        file = bench.scratch / f"routing-{megabytes}.vec"
        repeat(small, file, megabytes * 1_000_000)
        shutil.copy(small, f"{file}.small")
        seconds.append(_convert(bench, file.name, "vec-2.0.1"))
    if large:
        judge("convert, 100 MB against 10 MB", seconds[1] / seconds[0], at_most=12)
    for name in ("main.kbl", "main.kbl.small"):
        shutil.copy(bench.document(MAIN_HARNESS), bench.scratch / name)
    _convert(bench, "main.kbl", "kbl-2.5.sr1")


def _built_in(bench: Bench) -> None:
    file = bench.document("vec/coroflex-ti-9-2611-35.vec")
    command = ("-m", "vecgen", "validate", file)
    contenders = {
        "built in": command,
        "pages": (*command, "--releases", bench.upstream),
    }
    cold = dict.fromkeys(contenders, float("inf"))
    warm = dict(cold)
    for _ in range(bench.repeats):
        for name, arguments in contenders.items():
            shutil.rmtree(bench.scratch / "cache", ignore_errors=True)
            cold[name] = min(cold[name], _seconds(bench, arguments))
            for _ in range(3):
                warm[name] = min(warm[name], _seconds(bench, arguments))
    for what, best in (("first", cold), ("later", warm)):
        print(
            f"a {what} validate: built in {best['built in']:.3f} s, pages {best['pages']:.3f} s"
        )
        judge(
            f"{what} validate, built in against pages",
            best["built in"] / best["pages"],
            at_most=1,
        )


def _seconds(bench: Bench, arguments: tuple[object, ...]) -> float:
    start = time.perf_counter()
    bench.run(*arguments)
    return time.perf_counter() - start


def _validate(bench: Bench) -> None:
    prepare(bench, "vec/v210", "vec")
    file = bench.document("vec/coroflex-ti-9-2611-35.vec")
    contenders = {
        "vecgen": ("-m", "vecgen", "validate", file, "--releases", bench.upstream),
        "package": ("-m", "vecgen_vec", "validate", file),
    }
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(_STARTS):
        for name, arguments in contenders.items():
            best[name] = min(best[name], _seconds(bench, arguments))
    print(
        f"{file.name}: vecgen {best['vecgen']:.3f} s, the package {best['package']:.3f} s"
    )
    judge(
        "vecgen validate, times the package's",
        best["vecgen"] / best["package"],
        at_most=2,
    )


def _convert(bench: Bench, file: str, to: str) -> float:
    figures = best_of(bench, "convert", bench.upstream, to, file)
    print(
        f"{file} to {to}:",
        ", ".join(f"{key} {value:.3f} s" for key, value in figures.items()),
    )
    judge(
        "convert, times load and dump",
        figures["convert"] / (figures["load"] + figures["dump"]),
        at_most=3,
    )
    return figures["convert"]
