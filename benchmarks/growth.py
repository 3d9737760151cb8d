"""How CPU time grows from one size to ten times that size, for inputs of many shapes.

Work on documents is timed in this process, since the start of a new one would hide its growth.
"""

import copy
import gc
import json
import pickle
import re
import time
import zipfile
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any, Literal, NamedTuple

import vecgen
from vecgen.documents.opening.release_bindings import ReleaseBindings

from . import step_documents
from .bench import Bench, judge
from .documents import many_variants, repeat, repeat_objects
from .generation import multiplied
from .revisions import revise

Action = Callable[[], object]
Values = list[str]
_MAX_REPEATS = 2
_DOOR = Path(__file__).parent.parent / "examples" / "harness.kbl"


class Case(NamedTuple):
    """One thing to time."""

    name: str
    size: int
    """The smaller size."""
    prepare: Callable[[int], Action]
    """Makes the input of a size, and returns the action on it. Each run gets a new action."""


def growth(bench: Bench, *, large: bool) -> None:
    """Each case at two sizes. Without the large sizes there is nothing to compare."""
    if not large:
        return
    print("Ten times the size: seconds, and their ratio")
    for cases in (_steps, _harnesses, _variants, _layout, _files, _library):
        for name, count, prepare in cases(bench):
            best = [float("inf")] * 2
            for _ in range(min(bench.repeats, _MAX_REPEATS)):
                for at, size in enumerate((count, 10 * count)):
                    best[at] = min(best[at], _cpu_seconds(prepare(size)))
            _report(name, *best)
    _releases(bench)


def _cpu_seconds(action: Action) -> float:
    gc.collect()
    start = time.process_time()
    action()
    return time.process_time() - start


def _report(name: str, small: float, large: float) -> None:
    judge(f"{name:<34}{small:7.3f}{large:7.2f}", large / small, at_most=12)


@cache
def _bindings(release: str) -> Any:
    return ReleaseBindings({"offline": True}).package(release).module


def _convert(file: Path, suffix: str, to: str | None = None) -> None:
    output = file.with_name(f"converted{suffix}")
    needed = {"PartRelation.relationType": "OneOfAll"} if to == "vec-1.2.0" else {}
    result = vecgen.convert(
        file, output, to=to, set=needed, allow_loss=True, offline=True
    )
    assert result.written


def _steps(bench: Bench) -> Iterator[Case]:
    """Conversions in which one step has much to do."""

    @cache
    def prepare(shape: step_documents.Shape, own: str, to: str, count: int) -> Action:
        vec = _bindings(f"vec-{own}")
        file = bench.scratch / f"{shape.__name__}-{count}.vec"
        vec.dump(step_documents.document(vec, own, shape(vec, count)), file)
        return partial(_convert, file, ".vec", f"vec-{to}")

    for shape, own, to, count in (
        (step_documents.zones, "2.1.0", "1.1.3", 1000),
        (step_documents.add_ons, "1.1.2", "1.1.1", 1500),
        (step_documents.relay, "1.1.1", "1.1.2", 2000),
        (step_documents.nested_slots, "1.1.2", "1.1.3", 1000),
        (step_documents.inserts, "1.1.3", "1.1.2", 1000),
        (step_documents.inserts, "1.1.3", "1.2.0", 1000),
        (step_documents.flat_cable, "1.1.3", "2.1.0", 1000),
        (step_documents.shared_sheath, "2.2.0", "2.1.0", 1000),
        (step_documents.unit_chain, "2.2.0", "1.1.3", 1000),
    ):
        name = f"{shape.__name__.replace('_', ' ')}, {own} to {to}"
        yield Case(name, count, partial(prepare, shape, own, to))


def _harnesses(bench: Bench) -> Iterator[Case]:
    """`show`, which also converts from KBL, validates and lists, with many of one thing."""

    @cache
    def prepare(path: str, lists: str, count: int) -> Action:
        file = bench.scratch / f"door-{abs(hash(path))}-{count}.kbl"
        repeat_objects(_DOOR, file, count, path, lists)
        return partial(vecgen.show, file, bench.scratch / "door.html", offline=True)

    for name, path, lists, count in (
        ("modules", "(//Module)[last()]", "//Modules", 300),
        ("cores of a cable", "//*[@id='cable_core1' or @id='c1_1']", "", 300),
        ("cavities of a plug", "//*[@id='housing4s_4' or @id='x5_4']", "", 1500),
        ("curves of a segment", "(//Center_curve)[1]", "", 150),
        ("segments of a route", "/*/Segment[1]", "//Routing/Segments", 100),
    ):
        yield Case(f"show, {name}", count, partial(prepare, path, lists))


def _variants(bench: Bench) -> Iterator[Case]:
    """Modules that each have a configuration and a module list."""

    @cache
    def file_of(count: int) -> Path:
        file = bench.scratch / f"variants-{count}.kbl"
        many_variants(_DOOR, file, count)
        return file

    def table(kind: Literal["wires", "parts"], count: int) -> Action:
        return partial(vecgen.table, kind, file_of(count), offline=True)

    def show(count: int) -> Action:
        page = bench.scratch / f"variants-{count}.html"
        return partial(vecgen.show, file_of(count), page, offline=True)

    yield Case("table wires, variants", 300, partial(table, "wires"))
    yield Case("table parts, variants", 300, partial(table, "parts"))
    yield Case("show, variants", 300, show)
    small, large = (bench.scratch / f"variants-{n}.html" for n in (300, 3000))
    judge(
        "size of the page, variants",
        large.stat().st_size / small.stat().st_size,
        at_most=12,
    )


def _layout(bench: Bench) -> Iterator[Case]:
    """`keep_layout` with an edit of one long list of values."""
    vec = _bindings("vec-2.1.0")

    def prepare(period: int, edit: Callable[[Values], Values], count: int) -> Action:
        values = [str(at % period) for at in range(count)]
        content = step_documents.document(vec, "2.1.0", [])
        change = vec.ChangeDescription(related_change_request=values)
        content.document_version[0].change_description = [change]
        content = vec.loads(vec.dumps(content), keep_layout=True)
        (change,) = content.document_version[0].change_description
        change.related_change_request = edit(values)
        return partial(vec.dumps, content)

    def scattered(values: Values) -> Values:
        """Replace every tenth value with two others."""
        return [
            new
            for at, value in enumerate(values)
            for new in ([value] if at % 10 else ["1", "new"])
        ]

    distinct = 1 << 30
    edits: list[tuple[str, int, Callable[[Values], Values]]] = [
        ("equal, more at both ends", 1, lambda values: ["new", *values, "new"]),
        ("equal, scattered", 1, scattered),
        ("alternating, scattered", 2, scattered),
        ("distinct, scattered", distinct, scattered),
        ("distinct, reversed", distinct, lambda values: values[:0:-1]),
    ]
    for name, period, edit in edits:
        yield Case(f"layout, {name}", 2000, partial(prepare, period, edit))


def _routings(bench: Bench, kilobytes: int) -> Path:
    file = bench.scratch / f"growth-{kilobytes}.vec"
    if not file.exists():
        repeat(bench.document("vec/routing-examples.vec"), file, kilobytes * 1000)
    return file


def _files(bench: Bench) -> Iterator[Case]:
    """The commands on flawed files, on other forms, and on many files."""

    @cache
    def flawed(kilobytes: int, suffix: str) -> Path:
        """A file in which each start node is missing."""
        file = _routings(bench, kilobytes)
        text, pattern = file.read_text("utf-8"), "(?<=<StartNode>)"
        if suffix == ".json":
            vec = _bindings("vec-2.1.0")
            text = json.dumps(vec.to_dict(vec.load(file)), indent=1)
            pattern = '(?<="startNode": ")'
        target = file.with_name(f"flawed-{kilobytes}{suffix}")
        target.write_text(re.sub(pattern, "no", text), "utf-8")
        return target

    def validate(suffix: str, kilobytes: int) -> Action:
        file, baseline = flawed(kilobytes, suffix), bench.scratch / "baseline.json"

        def action() -> None:
            result = vecgen.validate(file, offline=True)
            assert result.fails()
            for form in ("text", "json", "sarif", "github"):
                getattr(result, f"to_{form}")()
            vecgen.validate(file, write_baseline=baseline, offline=True)

        return action

    @cache
    def compare(count: int) -> Action:
        old, new = (bench.scratch / f"points-{count}-{side}.kbl" for side in "ab")
        repeat_objects(_DOOR, old, count, "/*/Cartesian_point | /*/Node | /*/Segment")
        revise(old, new)
        return lambda: vecgen.compare(old, new, offline=True).to_text()

    @cache
    def archive(count: int) -> Path:
        file = bench.scratch / f"many-{count}.zip"
        small = bench.document("kbl/vobes_sample_kbl24_battery_plus_cable.kbl")
        with zipfile.ZipFile(file, "w") as members:
            for number in range(count):
                members.write(small, f"{number}.kbl")
        return file

    def convert(suffix: str, to: str | None, kilobytes: int) -> Action:
        return partial(_convert, _routings(bench, kilobytes), suffix, to)

    yield Case("validate, errors, all formats", 300, partial(validate, ".vec"))
    yield Case("validate, errors in JSON", 200, partial(validate, ".json"))
    yield Case(
        "validate, files of an archive",
        20,
        lambda count: partial(vecgen.validate, archive(count), offline=True),
    )
    yield Case("compare, many differences", 6, compare)
    yield Case("convert to JSON", 500, partial(convert, ".json", None))
    yield Case("convert to RDF", 500, partial(convert, ".ttl", None))
    yield Case(
        "convert, many losses",
        500,
        lambda size: partial(_convert, flawed(size, ".vec"), ".vec", "vec-1.1.3"),
    )
    yield Case(
        "convert, files of an archive",
        10,
        lambda count: partial(_convert, archive(count), ".zip", "vec-2.2.0"),
    )


def _library(bench: Bench) -> Iterator[Case]:
    """The functions of the bindings that no other part times."""
    vec = _bindings("vec-2.1.0")

    def copy_all(content: Any) -> None:
        other = vec.VecContent(vec_version=content.vec_version)
        vec.copy(content.document_version, source=content, into=other)

    def remove_all(content: Any) -> None:
        vec.remove(list(content.document_version), content)

    def all_referrers(content: Any) -> None:
        index = vec.Index(content)
        for element in index:
            index.referrers(element)

    def rename_all(content: Any) -> None:
        for element in vec.walk(content):
            element.xml_id += "_new"
        vec.dumps(content)

    def validate_wrong_list(content: Any) -> None:
        """Each item of one long list is a problem."""
        content.document_version[0].referenced_part = list(vec.walk(content))
        vec.validate(content)

    def prepare(function: Callable[[Any], object], kilobytes: int) -> Action:
        file = _routings(bench, kilobytes)
        return partial(function, vec.load(file, keep_layout=function is rename_all))

    functions: dict[str, Callable[[Any], object]] = {
        "copy": copy_all,
        "remove": remove_all,
        "Index, all referrers": all_referrers,
        "validate, a list of wrong targets": validate_wrong_list,
        "pickle": lambda content: pickle.loads(pickle.dumps(content)),
        "deepcopy": copy.deepcopy,
        "layout, all ids renamed": rename_all,
    }
    for name, function in functions.items():
        yield Case(name, 500, partial(prepare, function))


def _releases(bench: Bench) -> None:
    """The commands on releases, once each as a whole process, with ten times the classes."""
    seconds: dict[str, list[float]] = {}
    for copies in (1, 10):
        old, new, gaps = (
            multiplied(bench.release(name), bench.scratch / f"{key}-{copies}", copies)
            for key, name in (
                ("old", "vec/v113"),
                ("new", "vec/v210"),
                ("gaps", "vec/v210"),
            )
        )
        for page in sorted(gaps.iterdir())[::20]:
            page.unlink()
        commands = {
            "model": ("model", new),
            "audit": ("audit", new),
            "audit, many dead links": ("audit", gaps),
            "diff": ("diff", old, new),
            "crosswalk": ("crosswalk", old, new),
        }
        for name, command in commands.items():
            seconds.setdefault(name, []).append(bench.vecgen_once(*command))
    for name, (small, large) in seconds.items():
        _report(name, small, large)
