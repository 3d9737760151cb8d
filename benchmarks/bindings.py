"""The generated bindings beside xsdata's, and beside bare lxml as the limit."""

import json
from pathlib import Path

import vecgen

from .bench import Bench, judge
from .documents import repeat

Figures = dict[str, float]
MAIN_HARNESS = "kbl/vobes_sample_kbl24_ksk_main_harness.kbl"
_PROBE = Path(__file__).with_name("probe.py")


def vec(bench: Bench, *, large: bool) -> None:
    """Upstream's routing examples, repeated to 10 MB and to 100 MB."""
    prepare(bench, "vec/v210", "vec")
    _prepare_xsdata(bench, bench.release("vec/v210") / "vec_2.1.0.xsd", "vec")
    results = []
    for megabytes in (10, 100) if large else (10,):
        file = bench.scratch / f"routing-{megabytes}.vec"
        repeat(
            bench.document("vec/routing-examples.vec"),
            file,
            megabytes * 1_000_000,
        )
        results.append(_contest(bench, "vec", "VecContent", file))
    for small, big in zip(results, results[1:], strict=False):
        print("100 MB against 10 MB")
        for name in list(small)[1:]:
            judge(name, big[name] / small[name], at_most=12)


def kbl(bench: Bench, *, large: bool) -> None:
    """Volkswagen's main harness."""
    prepare(bench, "kbl/v24-sr1", "kbl")
    _prepare_xsdata(bench, bench.release("kbl/v24-sr1") / "kbl24_sr1.xsd", "kbl")
    _contest(bench, "kbl", "KBLContainer", bench.document(MAIN_HARNESS))


def prepare(bench: Bench, release: str, name: str) -> None:
    """Generate and compile a release's bindings as the package `vecgen_NAME`."""
    package = f"vecgen_{name}"
    vecgen.generate(bench.release(release), python_dir=bench.scratch / package)
    bench.run("-m", "compileall", "-q", package)


def _prepare_xsdata(bench: Bench, schema: Path, name: str) -> None:
    bench.run(*bench.xsdata_generate(schema, f"xsdata_{name}"))
    bench.run("-m", "compileall", "-q", f"xsdata_{name}")


def _contest(bench: Bench, name: str, root: str, file: Path) -> Figures:
    """Take turns, and keep each contender's best."""
    best: dict[str, Figures] = {"vecgen": {}, "xsdata": {}, "lxml": {}}
    for turn in range(bench.repeats):
        for contender, figures in best.items():
            if turn and contender == "xsdata" and file.stat().st_size > 50_000_000:
                continue
            for key, value in json.loads(
                bench.run(_PROBE, contender, f"{contender}_{name}", root, file)
            ).items():
                figures[key] = min(value, figures.get(key, value))
    print(f"{file.name}, {file.stat().st_size / 1e6:.1f} MB")
    for contender, figures in best.items():
        print(
            f"  {contender:<7}",
            ", ".join(
                f"{key} {value:.0f} MiB" if key == "memory" else f"{key} {value:.3f} s"
                for key, value in figures.items()
            ),
        )
    ours, peer = best["vecgen"], best["xsdata"]
    # The KBL file and its package are small, so what is done only once weighs more there.
    load_target, dump_target = (9, 22) if name == "vec" else (6, 6)
    judge(
        "load, times as fast as xsdata",
        peer["load"] / ours["load"],
        at_least=load_target,
    )
    judge(
        "dump, times as fast as xsdata",
        peer["dump"] / ours["dump"],
        at_least=dump_target,
    )
    judge(
        "peak memory of load, share of xsdata's",
        ours["memory"] / peer["memory"],
        at_most=1,
    )
    print(f"  import, share of xsdata's: {ours['import'] / peer['import']:.2f}")
    judge("validate, times load", ours["validate"] / ours["load"], at_most=1.5)
    judge("compare, times load", ours["compare"] / ours["load"], at_most=3)
    judge("dump_rdf, times dump", ours["dump_rdf"] / ours["dump"], at_most=2)
    for way in ("to JSON", "from JSON"):
        if way in peer:
            judge(f"{way}, times as fast as xsdata", peer[way] / ours[way], at_least=5)
    plain, kept = (
        best_of(bench, way, f"vecgen_{name}", root, file) for way in ("plain", "layout")
    )
    judge(
        "keep_layout, times a plain load and dump",
        (kept["load"] + kept["dump"]) / (plain["load"] + plain["dump"]),
        at_most=2,
    )
    judge(
        "keep_layout, times their memory", kept["memory"] / plain["memory"], at_most=2
    )
    return ours


def best_of(bench: Bench, *arguments: object) -> Figures:
    """The best figures of several runs of one contender."""
    runs = [json.loads(bench.run(_PROBE, *arguments)) for _ in range(bench.repeats)]
    return {key: min(run[key] for run in runs) for key in runs[0]}
