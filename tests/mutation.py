"""Plant a seeded sample of Cosmic Ray's mutations in a package, and count those that tests catch.

    python -m tests.mutation PACKAGE TEST... [--count N] [--seed N]

It is too slow for CI. The mutations go into a copy of the source, so the checkout is not touched.
"""

import argparse
import difflib
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

ROOT = Path(__file__).parents[1]

# Swapped binary operators mostly raise at once or sit in annotations, and `is` for `==` is
# mostly the same. Removed decorators and changed sizes of caches say little about the tests.
LEFT_OUT = ("Binary", "_Is", "Variable", "Decorator", "Unary", "Number")


def places_to_mutate(package):
    """For each place in the package's source, the mutations that can be made there."""
    operators = [
        get_operator(name)()
        for name in operator_names()
        if not any(word in name for word in LEFT_OUT)
    ]
    places = defaultdict(list)
    for path in sorted(package.rglob("*.py")) if package.is_dir() else [package]:
        if path.parent.parent.name == "bindings":
            continue
        nodes = list(ast_nodes(get_ast(path.read_text("utf-8"))))
        for operator in operators:
            spans = [
                span for node in nodes for span in operator.mutation_positions(node)
            ]
            for occurrence, span in enumerate(spans):
                places[path, span].append((operator, occurrence))
    return places


def tests_pass(tests, source, timeout=None):
    command = [sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", *tests]
    environment = os.environ | {"PYTHONPATH": str(source)}
    try:
        result = subprocess.run(
            command, cwd=ROOT, env=environment, capture_output=True, timeout=timeout
        )
    except subprocess.TimeoutExpired:
        return False
    return result.returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "package",
        help="a folder or a file under generator/vecgen, such as codegen/output",
    )
    parser.add_argument("tests", nargs="+", help="arguments for pytest")
    parser.add_argument("--count", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if not (ROOT / "generator" / "vecgen" / options.package).exists():
        parser.error(f"generator/vecgen has no {options.package}")
    chance = random.Random(options.seed)

    with tempfile.TemporaryDirectory() as scratch:
        for folder in ("generator", "templates", "spec_pages"):
            shutil.copytree(ROOT / folder, Path(scratch, folder))
        source = Path(scratch, "generator")
        start = time.monotonic()
        if not tests_pass(options.tests, source):
            sys.exit("the tests fail without any mutation")
        timeout = 5 * (time.monotonic() - start)

        places = places_to_mutate(source / "vecgen" / options.package)
        sample = chance.sample(sorted(places), min(options.count, len(places)))
        caught = 0
        for path, span in sample:
            original = path.read_text("utf-8")
            mutant = mutate_code(original, *chance.choice(places[path, span]))
            path.write_text(mutant, "utf-8")
            if tests_pass(options.tests, source, timeout):
                print(f"survived: {path.relative_to(source)}:{span[0][0]}")
                changes = difflib.ndiff(original.splitlines(), mutant.splitlines())
                print(*(line for line in changes if line[0] in "+-"), sep="\n")
            else:
                caught += 1
            path.write_text(original, "utf-8")
    print(f"{options.package}: {caught} of {len(sample)} caught")


if __name__ == "__main__":
    main()
