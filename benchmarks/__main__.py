import argparse
import os
import platform
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from . import (
    bindings,
    code_search,
    commands,
    from_kbl,
    generation,
    growth,
    revisions,
    show,
    spellings,
    tables,
)
from .bench import Bench

PARTS = {
    "vec": bindings.vec,
    "kbl": bindings.kbl,
    "spellings": spellings.spellings,
    "commands": commands.commands,
    "from-kbl": from_kbl.from_kbl,
    "show": show.show,
    "revisions": revisions.revisions,
    "tables": tables.tables,
    "code": code_search.code_search,
    "generate": generation.generate,
    "growth": growth.growth,
}

parser = argparse.ArgumentParser(
    prog="python -m benchmarks", description="Measure vecgen beside xsdata, on Linux."
)
parser.add_argument(
    "--only", action="append", choices=PARTS, help="run this part alone; repeatable"
)
parser.add_argument("--quick", action="store_true", help="leave out the tenfold sizes")
parser.add_argument(
    "--repeats", type=int, default=3, help="the best of so many runs counts"
)
arguments = parser.parse_args()

upstream = Path(os.environ.get("VECGEN_UPSTREAM", "../shared/upstream")).resolve()
if not upstream.is_dir():
    sys.exit(f"{upstream} is missing; point VECGEN_UPSTREAM at a clone of upstream")
print(
    f"Python {platform.python_version()}, xsdata {version('xsdata')}, {os.cpu_count()} {platform.machine()} cores"
)
with tempfile.TemporaryDirectory() as scratch:
    for name in arguments.only or PARTS:
        PARTS[name](
            Bench(upstream, Path(scratch), arguments.repeats), large=not arguments.quick
        )
