"""Read YAML values with their line numbers. No Python object is built from a tag, so no code runs."""

import math
from collections.abc import Collection
from dataclasses import dataclass

import yaml

from ...common.decoding import without_controls
from ..metamodel import Origin, Source, suggestion
from ..metamodel.names import NAME

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_DEPTH_LIMIT = 50
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


class YamlError(Exception):
    """A text is no YAML, or a value has the wrong shape. `origin` says where."""

    def __init__(self, message: str, origin: Origin) -> None:
        super().__init__(message)
        self.origin = origin


@dataclass(frozen=True, slots=True)
class YamlNode:
    """A value. Its methods raise YamlError where it has another shape than asked for."""

    raw: yaml.Node | None
    start: Origin
    """The first line of the document."""

    @classmethod
    def parse(
        cls, text: str, file: str, line: int = 1, source: Source = Source.PAGE
    ) -> "YamlNode":
        """Parse a document that starts at this line of a file."""
        start = Origin(file, line, source)
        try:
            # A short text cannot nest deep enough to do harm.
            if len(text) > 2000:
                _check_depth(text, start)
            return cls(yaml.compose(text, _LOADER), start)
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            at = Origin(file, line + (mark.line if mark else 0), source)
            raise YamlError(
                f"not YAML: {getattr(error, 'problem', error)}", at
            ) from None

    @property
    def origin(self) -> Origin:
        """The file and line of the value."""
        offset = self.raw.start_mark.line if self.raw else 0
        return Origin(self.start.file, self.start.line + offset, self.start.source)

    @property
    def empty(self) -> bool:
        """Whether the value is absent or null."""
        return self.raw is None or self.raw.tag.endswith(":null")

    def is_word(self, word: str) -> bool:
        """Return whether the value is a scalar with just this spelling."""
        return isinstance(self.raw, yaml.ScalarNode) and self.raw.value == word

    def error(self, message: str) -> YamlError:
        """Make an error at the value's line, for the caller to raise."""
        return YamlError(message, self.origin)

    def text(self) -> str:
        """Read a scalar as it is spelled: version 2.10 is not the number 2.1."""
        if self.raw is None or self.empty:
            return ""
        if not isinstance(self.raw, yaml.ScalarNode) or "python/" in self.raw.tag:
            raise self.error("a single plain value belongs here")
        return without_controls(self.raw.value).strip()

    def name(self) -> str:
        """Read the name of a type or a member."""
        if not NAME.fullmatch(self.text()):
            raise self.error(f'"{self.text()[:60]}" is not a name')
        return self.text()

    def choice(self, allowed: Collection[str]) -> str:
        """Read a text that must be one of `allowed`."""
        text = self.text()
        if text not in allowed:
            raise self.error(
                f'"{text}" is not one of {", ".join(allowed)}{suggestion(text, allowed)}'
            )
        return text

    def flag(self) -> bool:
        """Read true, false, yes or no."""
        if self.text().lower() not in _FLAGS:
            raise self.error(f'"{self.text()}" is neither true nor false')
        return _FLAGS[self.text().lower()]

    def number(self) -> float:
        """Read a finite number."""
        try:
            if math.isfinite(value := float(self.text())):
                return value
        except ValueError:
            pass
        raise self.error(f'"{self.text()}" is not a number')

    def items(self) -> list["YamlNode"]:
        """Read a list. A single value counts as a list of one."""
        if isinstance(self.raw, yaml.SequenceNode):
            return [YamlNode(item, self.start) for item in self.raw.value]
        return [] if self.empty else [self]

    def texts(self) -> tuple[str, ...]:
        """Read a list of texts."""
        return tuple(item.text() for item in self.items())

    def mapping(self, allowed: Collection[str] | None = None) -> "Entries":
        """Read `key: value` pairs. A repeated key, or one that is not `allowed`, is an error."""
        found = Entries(self.start)
        if self.empty:
            return found
        if not isinstance(self.raw, yaml.MappingNode):
            raise self.error("`key: value` pairs belong here")
        for raw_key, value in self.raw.value:
            key = YamlNode(raw_key, self.start)
            name = key.text()
            if allowed is not None and name not in allowed:
                hint = (
                    suggestion(name, allowed) or f"; the keys are {', '.join(allowed)}"
                )
                raise key.error(f'unknown key "{name}"{hint}')
            if name in found:
                raise key.error(f'the key "{name}" is given twice')
            found[name] = YamlNode(value, self.start)
        return found


class Entries(dict[str, YamlNode]):
    """A mapping in which an absent key gives an empty value."""

    def __init__(self, start: Origin) -> None:
        super().__init__()
        self._start = start

    def __missing__(self, key: str) -> YamlNode:
        return YamlNode(None, self._start)


def _check_depth(text: str, start: Origin) -> None:
    """Refuse deep nesting, on which the C composer would crash the interpreter."""
    depth = 0
    for event in yaml.parse(text, _LOADER):
        if isinstance(event, yaml.CollectionStartEvent):
            depth += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            depth -= 1
        if depth > _DEPTH_LIMIT:
            raise YamlError(f"nested more than {_DEPTH_LIMIT} deep", start)
