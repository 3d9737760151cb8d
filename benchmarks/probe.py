"""One contender on one file, in a process of its own. Prints its figures as JSON."""

import importlib
import json
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
figures: dict[str, float] = {}


def timed(name: str, action: Callable[[], T]) -> T:
    """Run an action, and note its seconds under a name."""
    start = time.perf_counter()
    result = action()
    figures[name] = time.perf_counter() - start
    return result


def note_memory() -> None:
    """Linux's own high-water mark. `ru_maxrss` would start at the parent's."""
    status = Path("/proc/self/status").read_text()
    figures["memory"] = int(status.partition("VmHWM:")[2].split()[0]) / 1024


def import_bindings(package: str) -> Any:
    """More than `import package`, so that what is put off until the first load counts too."""
    importlib.import_module(f"{package}._binding")
    importlib.import_module(f"{package}._runtime.files.loading")
    return sys.modules[package]


class Sink:
    """A stream that keeps nothing."""

    def write(self, data: bytes) -> int:
        return len(data)


def edit(package: str, root: str, file: str, keep_layout: bool = False) -> None:
    """Load a file, change one name in a hundred, and write it."""
    vec = import_bindings(package)
    content = timed("load", lambda: vec.load(file, keep_layout=keep_layout))
    rename_some(vec, content, root)
    timed("dump", lambda: vec.dumps(content))
    note_memory()


def rename_some(vec: Any, content: Any, root: str) -> None:
    """Change one name in a hundred, so that not only the quick way for equal things is timed."""
    name = "identification" if root == "VecContent" else "id"
    named = [element for element in vec.walk(content) if hasattr(element, name)]
    for element in named[::100]:
        setattr(element, name, "changed")


def convert(releases: str, to: str, file: str) -> None:
    """Time `vecgen.convert` with its bindings at hand, beside their load and dump."""
    import vecgen
    from vecgen.documents.opening.release_bindings import ReleaseBindings

    def run(source: str) -> str:
        result = vecgen.convert(
            source, "converted.xml", to=to, releases=[releases], offline=True
        )
        assert result.written
        return result.from_

    # A small file of the same release brings the imports and the profile in.
    vec = ReleaseBindings({"releases": [releases]}).package(run(f"{file}.small")).module
    content = timed("load", lambda: vec.load(file))
    timed("dump", partial(vec.dump, content, "dumped.xml"))
    del content
    timed("convert", lambda: run(file))


def from_kbl(file: str) -> None:
    """Time `vecgen.convert` from KBL with its bindings at hand, beside their load and dump."""
    import vecgen
    from vecgen.documents.opening.release_bindings import ReleaseBindings
    from vecgen.harness.bindings import kbl, vec

    def run(source: str) -> None:
        assert vecgen.convert(source, "converted.vec", to="vec-2.2.0").written

    releases = ReleaseBindings({})
    releases.package("kbl-2.4.sr1")
    run(f"{file}.small")
    timed("convert", lambda: run(file))
    note_memory()
    timed("load", lambda: kbl.load(file))
    content = vec.load("converted.vec")
    timed("dump", lambda: vec.dump(content, "dumped.vec"))


def load_only(package: str, root: str, file: str) -> None:
    """Time our `load` alone."""
    vec = import_bindings(package)
    timed("load", lambda: vec.load(file))


def ours(package: str, root: str, file: str) -> None:
    """Time each function of our bindings."""
    vec = timed("import", lambda: import_bindings(package))
    content = timed("load", lambda: vec.load(file))
    note_memory()
    timed("dump", lambda: vec.dumps(content))
    timed("dump_rdf", lambda: vec.dump_rdf(content, Sink()))
    data = timed("to JSON", lambda: json.dumps(vec.to_dict(content)))
    timed("from JSON", lambda: vec.from_dict(json.loads(data)))
    timed("validate", lambda: vec.validate(content))
    other = vec.load(file)
    rename_some(vec, other, root)
    timed("compare", lambda: vec.compare(content, other))


def xsdata(package: str, root: str, file: str) -> None:
    """Time xsdata, with its fastest parser and writer."""

    def imports() -> list[Any]:
        names = (
            package,
            "xsdata.formats.dataclass.parsers",
            "xsdata.formats.dataclass.parsers.handlers",
        )
        return [importlib.import_module(name) for name in names]

    classes, parsers, handlers = timed("import", imports)
    parser = parsers.XmlParser(handler=handlers.LxmlEventHandler)
    content = timed(
        "load", lambda: parser.parse(file, getattr(classes, root.replace("KBL", "Kbl")))
    )
    note_memory()
    serializers: Any = importlib.import_module("xsdata.formats.dataclass.serializers")
    config = serializers.config.SerializerConfig(indent="  ")
    serializer = serializers.XmlSerializer(
        config=config, writer=serializers.writers.LxmlEventWriter
    )
    timed("dump", lambda: serializer.render(content))
    if Path(file).stat().st_size < 50_000_000:
        data = timed("to JSON", lambda: serializers.JsonSerializer().render(content))
        timed(
            "from JSON", lambda: parsers.JsonParser().from_string(data, type(content))
        )


def lxml(package: str, root: str, file: str) -> None:
    """Time bare lxml, which builds no objects."""
    etree = timed("import", lambda: importlib.import_module("lxml.etree"))
    tree = timed("load", lambda: etree.parse(file))
    note_memory()
    timed("dump", lambda: etree.tostring(tree))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    contenders: dict[str, Callable[..., None]] = {
        "plain": edit,
        "layout": partial(edit, keep_layout=True),
        "convert": convert,
        "from-kbl": from_kbl,
        "vecgen": ours,
        "load": load_only,
        "xsdata": xsdata,
        "lxml": lxml,
    }
    contenders[sys.argv[1]](*sys.argv[2:])
    print(json.dumps(figures))
