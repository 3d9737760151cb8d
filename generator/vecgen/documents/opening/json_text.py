"""Parse JSON without losing any of it, and find the line of a value."""

import json
import math
import re
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from ...runtime.files.streams import Source
from ...runtime.json import FORMAT_KEY, RELEASE_KEY
from ...runtime.limits import Refused
from ...runtime.problems import shortened

_JSON_START = re.compile(r"\ufeff?\s*[{\[]")
_DOCUMENT_KEY = re.compile(rf'"{RELEASE_KEY}"\s*:\s*"|"{FORMAT_KEY}"\s*:\s*\d')
_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[{}\[\]\n]|[^\s{}\[\],:"]+')
_NUMBER_START = "-0123456789NI"


class _LosesData(Exception):
    """Stops the parser, which cannot tell the line."""


class _Place(NamedTuple):
    """A key or a value in a JSON text."""

    path: str
    """Such as `$.partVersion[0].partNumber`."""
    line: int
    token: str
    is_repeated_key: bool = False


def is_json(source: Source) -> bool:
    """Tell from its first bytes whether a file is JSON. Raises Refused."""
    return bool(_JSON_START.match(_decoded(next(source(), b""))))


def is_json_document(name: str, source: Source) -> bool:
    """Tell whether a file in a folder is meant to be a document as JSON, and is no other JSON."""
    if not name.lower().removesuffix(".gz").endswith(".json"):
        return False
    try:
        content = b"".join(source())
    except Refused:
        return False
    if not _DOCUMENT_KEY.search(_decoded(content)):
        return False
    try:
        data = json.loads(content)
    except (ValueError, RecursionError):
        # A broken document must be reported, not skipped.
        return True
    return isinstance(data, dict) and (RELEASE_KEY in data or FORMAT_KEY in data)


def parse_json(source: Source) -> Any:
    """Return the data. Raises Refused for broken JSON, a repeated key, or a number that would change."""
    content = b"".join(source())
    try:
        return json.loads(
            content,
            object_pairs_hook=_without_repeated_keys,
            parse_float=_exact_float,
            parse_constant=_exact_float,
        )
    except _LosesData:
        raise _first_loss(_decoded(content)) from None
    except (ValueError, RecursionError) as error:
        line, reason = getattr(error, "lineno", 1), getattr(error, "msg", error)
        raise Refused("malformed-json", f"not JSON: {reason}", line) from None


def lines_of_paths(source: Source, paths: Collection[str]) -> dict[str, int]:
    """Return the line of each of these paths that the text has. That of a member is its key's."""
    lines: dict[str, int] = {}
    if paths:
        for place in _places(_decoded(b"".join(source()))):
            if place.path in paths:
                lines.setdefault(place.path, place.line)
    return lines


def _decoded(content: bytes) -> str:
    return content.decode(json.detect_encoding(content), "replace")


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        raise _LosesData
    return data


def _exact_float(text: str) -> float:
    if _number_flaw(text):
        raise _LosesData
    return float(text)


def _number_flaw(text: str) -> str:
    """Say why a number cannot be read as it is written, if it cannot."""
    if text in ("NaN", "Infinity", "-Infinity"):
        return (
            f'{text} is no JSON; write the string "{text.replace("Infinity", "INF")}"'
        )
    number = float(text)
    if math.isinf(number):
        return f"the number {text[:40]} is too large, and would become INF"
    if number == 0 and text.lower().partition("e")[0].strip("-0."):
        return f"the number {text[:40]} is too small, and would become 0"
    return ""


def _first_loss(text: str) -> Refused:
    for place in _places(text):
        flaw = ""
        if place.is_repeated_key:
            key = shortened(json.loads(place.token))
            flaw = f"the key {key} is given twice, so its first value would be lost"
        elif place.token[0] in _NUMBER_START and not place.token.strip("-").isdecimal():
            flaw = _number_flaw(place.token)
        if flaw:
            return Refused("malformed-json", flaw, place.line)
    return Refused("malformed-json", "not JSON: a number is malformed", 1)


class _Container:
    """An object or an array that has not ended yet."""

    def __init__(self, path: str, is_object: bool) -> None:
        self.path = path
        self.is_object = is_object
        self.keys: set[str] = set()
        self.key: str | None = None
        """The key whose value comes next."""
        self.length = 0

    def path_of_next_value(self) -> str:
        if self.is_object:
            key, self.key = self.key, None
            return f"{self.path}.{(key or '')[:80]}"
        self.length += 1
        return f"{self.path}[{self.length - 1}]"


def _places(text: str) -> Iterator[_Place]:
    """Yield each key and value in turn. The text must be valid JSON as far as it is read."""
    line = 1
    containers: list[_Container] = []
    for match in _TOKEN.finditer(text):
        token = match[0]
        inner = containers[-1] if containers else None
        if token == "\n":
            line += 1
        elif token in ("}", "]"):
            containers.pop()
        elif inner and inner.is_object and inner.key is None:
            key = inner.key = json.loads(token)
            yield _Place(f"{inner.path}.{key[:80]}", line, token, key in inner.keys)
            inner.keys.add(key)
        else:
            path = inner.path_of_next_value() if inner else "$"
            yield _Place(path, line, token)
            if token in ("{", "["):
                containers.append(_Container(path, token == "{"))
