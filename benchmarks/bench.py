"""What the parts of the benchmark share."""

import os
import resource
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

# Findings are expected, so the exit status 1 is no failure.
_RUN_VECGEN = """
import runpy
try:
    runpy.run_module("vecgen", run_name="__main__")
except SystemExit as end:
    assert end.code in (0, 1)
"""


@dataclass(frozen=True)
class Bench:
    """One run of the benchmark."""

    upstream: Path
    scratch: Path
    repeats: int

    def release(self, name: str) -> Path:
        """The folder of a release, such as `vec/v210`."""
        return self.upstream / "wiki" / "content" / "specifications" / name

    def document(self, name: str) -> Path:
        """A real file, such as `vec/routing-examples.vec`."""
        return self.upstream.parent / "documents" / name

    def run(self, *arguments: object) -> str:
        """Run Python in the scratch folder, with this environment's commands at hand."""
        environment = os.environ | {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": os.pathsep.join([str(self.scratch), *sys.path]),
            "PYTHONDONTWRITEBYTECODE": "",
            "VECGEN_CACHE": str(self.scratch / "cache"),
        }
        result = subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=self.scratch,
            env=environment,
            capture_output=True,
            text=True,
        )
        if result.returncode:
            sys.exit(f"{arguments} failed:\n{result.stderr}")
        return result.stdout

    def cpu_seconds(self, *arguments: object) -> float:
        """Run Python once, and return the CPU time that it took."""
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.run(*arguments)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    def vecgen_once(self, *arguments: object) -> float:
        """Run a vecgen command once, and return the CPU time that it took."""
        return self.cpu_seconds("-c", _RUN_VECGEN, *arguments, "--offline")

    def vecgen_seconds(self, *arguments: object) -> float:
        """The best CPU time of a vecgen command. One more run comes first, and fills the cache."""
        self.vecgen_once(*arguments)
        return min(self.vecgen_once(*arguments) for _ in range(self.repeats))

    def xsdata_generate(self, schema: Path, package: str) -> tuple[object, ...]:
        """The arguments with which Python runs xsdata's generator."""
        return "-m", "xsdata", "generate", schema, "--package", package, "--slots"


def judge(what: str, ratio: float, *, at_least: float = 0, at_most: float = 0) -> None:
    """Print a ratio beside its target."""
    met = ratio >= at_least if at_least else ratio <= at_most
    target = f">= {at_least:g}" if at_least else f"<= {at_most:g}"
    print(
        f"  {what:<44}{ratio:6.2f}   target {target:<8}{'met' if met else 'MISSED'}",
        flush=True,
    )
