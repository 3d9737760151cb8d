"""Whole `vecgen` processes beside `xsdata generate` on the official schema."""

import json
import re
import shutil
from pathlib import Path

from .bench import Bench, judge

Figures = dict[str, float]

# A small parent, since a child's high-water mark starts at its parent's.
_MEASURE = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, *sys.argv[1:]], stdout=subprocess.DEVNULL, check=True)
seconds = time.perf_counter() - start
print(json.dumps({"time": seconds, "memory": resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024}))
"""


def generate(bench: Bench, *, large: bool) -> None:
    """Time whole commands on VEC 2.1.0."""
    release = bench.release("vec/v210")

    def python(source: Path, *flags: str) -> tuple[object, ...]:
        return "-m", "vecgen", "generate", source, "--target", "python", *flags

    commands = {
        "xsdata": bench.xsdata_generate(release / "vec_2.1.0.xsd", "cold"),
        "cold": python(release, "-o", "cold", "--no-cache"),
        "unchanged": python(release, "-o", "warm"),
        "audit": ("-m", "vecgen", "audit", release),
    }
    if large:
        commands["site"] = (
            *python(release, "-o", "cold", "--no-cache"),
            "--target",
            "site",
        )
        for copies in (1, 10):
            folder = multiplied(release, bench.scratch / f"pages-{copies}", copies)
            commands[f"classes x{copies}"] = python(folder, "-o", "cold", "--no-cache")
    bench.run(*commands["unchanged"])
    stamps = _stamps(bench.scratch / "warm")
    best: dict[str, Figures] = {name: {} for name in commands}
    for _ in range(bench.repeats):
        for name, command in commands.items():
            shutil.rmtree(bench.scratch / "cold", ignore_errors=True)
            for key, value in json.loads(bench.run("-c", _MEASURE, *command)).items():
                best[name][key] = min(value, best[name].get(key, value))
    print("Generating VEC 2.1.0")
    for name, figures in best.items():
        print(f"  {name:<12}{figures['time']:.2f} s, {figures['memory']:.0f} MiB")
    judge(
        "cold, share of xsdata's time",
        best["cold"]["time"] / best["xsdata"]["time"],
        at_most=1,
    )
    judge(
        "nothing changed, share of xsdata's time",
        best["unchanged"]["time"] / best["xsdata"]["time"],
        at_most=0.15,
    )
    judge(
        "nothing changed, share of files untouched",
        len(stamps & _stamps(bench.scratch / "warm")) / len(stamps),
        at_least=1,
    )
    judge(
        "audit, share of the cold time",
        best["audit"]["time"] / best["cold"]["time"],
        at_most=1,
    )
    for key in ("time", "memory") if large else ():
        judge(
            f"ten times the classes, {key}",
            best["classes x10"][key] / best["classes x1"][key],
            at_most=12,
        )


def _stamps(folder: Path) -> set[tuple[Path, int]]:
    return {(path, path.stat().st_mtime_ns) for path in folder.rglob("*")}


def multiplied(release: Path, target: Path, copies: int) -> Path:
    """The class pages, again and again under new names. Descriptions differ too, so no parse is shared."""
    pages = {
        path.stem: path.read_text("utf-8-sig") for path in release.glob("classes/*.md")
    }
    types = {
        stem
        for stem, text in pages.items()
        if "## General Information" in text and stem.isalnum()
    }
    target.mkdir()
    for copy in range(copies):

        def renamed(word: re.Match[str], suffix: str = str(copy or "")) -> str:
            return word[0] + suffix if word[0].lower() in types else word[0]

        for stem, text in pages.items():
            if stem in types:
                text = re.sub(
                    r"(?<=title: )\w+|(?<=\[)\w+(?=\]\()|\w+(?=</a>|\.md)",
                    renamed,
                    text,
                ).replace("<p>", f"<p>{copy} ")
                (target / f"{stem}{copy or ''}.md").write_text(text, "utf-8")
    return target
