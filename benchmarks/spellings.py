"""One document in the ways that exporters spell XML, each beside the plain file."""

import gzip
import json
import re
from collections.abc import Callable
from pathlib import Path

from .bench import Bench, judge
from .bindings import prepare
from .documents import repeat

_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_PROBE = Path(__file__).with_name("probe.py")


def _near_the_end(markup: str) -> Callable[[str], str]:
    def spell(text: str) -> str:
        before, tag, after = text.rpartition("</CompanyName>")
        return before + markup + tag + after

    return spell


def _everywhere(pattern: str, replacement: str) -> Callable[[str], str]:
    return lambda text: re.sub(pattern, replacement, text)


_SPELLINGS: dict[str, Callable[[str], str]] = {
    "one CDATA section": _near_the_end("<![CDATA[&]]>"),
    "one instruction": _near_the_end('<?tool a="b"?>'),
    "CDATA in every name": _everywhere(
        r"(Identification|Name|Number)>([^<\s][^<]*)", r"\1><![CDATA[\2]]>"
    ),
    "an instruction before each object": _everywhere(
        r"(<\w+ [^>]*id=)", r"<?tool a?>\1"
    ),
    "a comment before each object": _everywhere(r"(<\w+ [^>]*id=)", r"<!-- a -->\1"),
    "single quotes": _everywhere('"', "'"),
    "an IRI on each object": _everywhere(
        r' id="([^"]*)"', r' id="\1" immutable-global-iri="urn:acme:\1"'
    ),
    "xsi declared where it is used": _everywhere(
        " xsi:type", f' xmlns:x="{_XSI}" x:type'
    ),
    "CRLF": _everywhere("\n", "\r\n"),
    "tabs": _everywhere("  ", "\t"),
    "no indentation": _everywhere(r">\s+<", "><"),
}


def spellings(bench: Bench, *, large: bool) -> None:
    """Time `load` on each spelling of a 10 MB file."""
    prepare(bench, "vec/v210", "vec")
    plain = bench.scratch / "plain.vec"
    repeat(bench.document("vec/routing-examples.vec"), plain, 10_000_000)
    text = plain.read_text("utf-8")
    contents = {"plain": text.encode()}
    for name, spell in _SPELLINGS.items():
        contents[name] = spell(text).encode()
    contents["UTF-16"] = text.encode("utf-16")
    sizes = {name: len(content) for name, content in contents.items()}
    contents["gzip"] = gzip.compress(contents["plain"])
    sizes["gzip"] = sizes["plain"]

    seconds: dict[str, list[float]] = {name: [] for name in contents}
    for _ in range(bench.repeats):
        for name, content in contents.items():
            plain.write_bytes(content)
            figures = bench.run(_PROBE, "load", "vecgen_vec", "VecContent", plain)
            seconds[name].append(json.loads(figures)["load"])
    per_byte = {name: min(seconds[name]) / sizes[name] for name in contents}
    print("Time per byte of load, times that of the plain file")
    for name in list(contents)[1:]:
        judge(name, per_byte[name] / per_byte["plain"], at_most=1.6)
