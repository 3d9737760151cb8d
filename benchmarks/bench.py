"""What the parts of the benchmark share."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Bench:
    upstream: Path
    scratch: Path
    repeats: int

    def release(self, name: str) -> Path:
        return self.upstream / "wiki" / "content" / "specifications" / name

    def run(self, *arguments: object) -> str:
        """Run Python in the scratch folder, with this environment's commands at hand."""
        environment = os.environ | {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": str(self.scratch),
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

    def xsdata_generate(self, schema: Path, package: str) -> tuple[object, ...]:
        return "-m", "xsdata", "generate", schema, "--package", package, "--slots"


def judge(what: str, ratio: float, *, at_least: float = 0, at_most: float = 0) -> None:
    met = ratio >= at_least if at_least else ratio <= at_most
    target = f">= {at_least:g}" if at_least else f"<= {at_most:g}"
    print(
        f"  {what:<44}{ratio:6.2f}   target {target:<8}{'met' if met else 'MISSED'}",
        flush=True,
    )
