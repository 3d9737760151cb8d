"""The text format of the facts files.

A line is a keyword, a name, and `key=value` pairs. A value that is no plain word is a JSON string.
An indented line belongs to the block that the last line without indentation began:

    release vec-2.0.2 format=1 standard=VEC version=2.0.2 after=vec-2.0.1
    page PartVersion package=core bases=ItemVersion
      attribute partNumber type=String bounds=1
    removed WireKind block=page

A file holds only the blocks that differ from those of the release that `after` names.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..metamodel import InputError

FORMAT = "1"

_PLAIN = re.compile(r"[\w.,:*/+-]+", re.ASCII)
_WORD = re.compile(r'(?:([\w.-]+)=)?("(?:[^"\\]|\\.)*"|\S+)')


@dataclass(frozen=True, slots=True)
class FactLine:
    """One line, taken apart."""

    keyword: str
    name: str
    values: dict[str, str]
    file: str
    number: int

    def text(self, key: str) -> str:
        """Return a value, or an empty string if the line lacks it."""
        return self.values.get(key, "")

    def names(self, key: str) -> tuple[str, ...]:
        """Return a value that is a list of names."""
        return tuple(filter(None, self.text(key).split(",")))

    def flag(self, key: str) -> bool | None:
        """Return a value that is `yes` or `no`, or None if the line lacks it."""
        if key not in self.values:
            return None
        return self.values[key] == "yes"


@dataclass(frozen=True, slots=True)
class FactBlock:
    """A line and the indented lines below it, as text. Only blocks that are used get parsed."""

    texts: list[str]
    file: str = ""
    number: int = 0

    @property
    def key(self) -> tuple[str, str]:
        """Its keyword and name, by which a later release replaces it."""
        keyword, name = self.texts[0].split(" ", 2)[:2]
        return keyword, name

    def lines(self) -> list[FactLine]:
        """Take each line apart."""
        return [
            _parse_line(text, self.file, self.number + offset)
            for offset, text in enumerate(self.texts)
        ]


Blocks = dict[tuple[str, str], FactBlock]
Value = str | bool | tuple[str, ...] | None


def format_line(keyword: str, name: str, values: dict[str, Value]) -> str:
    """Write one line. A value that is None or an empty tuple is left out."""
    words = [keyword, _quoted(name)]
    for key, value in values.items():
        if isinstance(value, bool):
            words.append(f"{key}={'yes' if value else 'no'}")
        elif isinstance(value, str):
            words.append(f"{key}={_quoted(value)}")
        elif value:
            words.append(f"{key}={_quoted(','.join(value))}")
    return " ".join(words)


def read_blocks(path: Path) -> Blocks:
    """Read all blocks of a release, with those that it shares with the releases before it."""
    own = list(_blocks_in(path))
    if not own or own[0].lines()[0].text("format") != FORMAT:
        raise InputError(f"{path}:1: this is no facts file; install vecgen again")
    blocks: Blocks = {}
    if earlier := own[0].lines()[0].text("after"):
        blocks = read_blocks(path.with_stem(earlier))
        del blocks["release", earlier]
    for block in own:
        keyword, name = block.key
        if keyword == "removed":
            del blocks[block.lines()[0].text("block"), name]
        else:
            blocks[keyword, name] = block
    return blocks


def changed_lines(blocks: Blocks, earlier: Blocks) -> Iterator[str]:
    """Yield the lines that turn an earlier release's blocks into these, but for the `release` line."""
    for key in sorted(blocks.keys() | earlier.keys(), key=lambda key: key[::-1]):
        keyword, name = key
        if keyword == "release":
            continue
        if key not in blocks:
            yield format_line("removed", name, {"block": keyword})
        elif key not in earlier or earlier[key].texts != blocks[key].texts:
            yield from blocks[key].texts


def _quoted(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else json.dumps(text)


def _parse_line(text: str, file: str, number: int) -> FactLine:
    words = []
    for key, value in _WORD.findall(text):
        words.append((key, json.loads(value) if value.startswith('"') else value))
    return FactLine(words[0][1], words[1][1], dict(words[2:]), file, number)


def _blocks_in(path: Path) -> Iterator[FactBlock]:
    file = str(path)
    blocks: list[FactBlock] = []
    for number, text in enumerate(path.read_text("utf-8").splitlines(), 1):
        if text.startswith(" "):
            blocks[-1].texts.append(text)
        elif text and not text.startswith("#"):
            blocks.append(FactBlock([text], file, number))
    return iter(blocks)
