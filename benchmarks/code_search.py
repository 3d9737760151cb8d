"""`vecgen diff --code` beside a cold run of mypy on the same library."""

import json
import os
from pathlib import Path

from .bench import Bench, judge

_LINES = 20_000
_SECTION = '''

class Report{n}:
    """The wires and parts of one document."""

    def __init__(self, content: vec.VecContent) -> None:
        self.content = content
        self.index = vec.Index(content)

    def unconnected(self) -> list[str]:
        names = []
        for role in self.index.of_type(vec.WireRole):
            for core in role.wire_element_reference:
                if core.connection is None:
                    names.append(str(core.identification))
        return sorted(names)

    def numbers(self) -> dict[str, int]:
        counts: dict[str, int] = {{}}
        for part in self.content.part_version:
            counts[part.company_name] = counts.get(part.company_name, 0) + {n}
        return counts
'''


def code_search(bench: Bench, *, large: bool) -> None:
    """Measure the CPU time of both on 20,000 lines."""
    package = bench.scratch / "acme"
    sections = _write_library(package)
    vecgen = ("-m", "vecgen")
    bench.run(
        *vecgen, "generate", "vec-1.2.0", "--offline", "--python-dir", package / "vec"
    )
    diff = (*vecgen, "diff", "vec-1.2.0", "vec-2.0.2", "--code", package)
    uses = json.loads(bench.run(*diff, "--format", "json"))["uses"]
    found = [use for use in uses if use["subject"].endswith(".connection")]
    assert [use["certainty"] for use in found] == ["sure"] * sections
    mypy = ("-m", "mypy", "--cache-dir", os.devnull, package)
    times = [
        (bench.cpu_seconds(*diff), bench.cpu_seconds(*mypy))
        for _ in range(bench.repeats)
    ]
    ours, theirs = map(min, zip(*times, strict=True))
    print(f"Searching {_LINES:,} lines of code")
    print(f"  diff --code {ours:.2f} s, cold mypy {theirs:.2f} s of CPU time")
    judge("diff --code, share of mypy's time", ours / theirs, at_most=3)


def _write_library(package: Path) -> int:
    """Write the modules, and return the number of lines that the bump touches."""
    package.mkdir()
    (package / "__init__.py").write_text("")
    body = "".join(_SECTION.format(n=n) for n in range(20))
    modules = _LINES // body.count("\n") + 1
    for number in range(modules):
        (package / f"report_{number}.py").write_text(f"from acme import vec\n{body}")
    return modules * 20
