"""Read the cells of a table row as names, multiplicities, flags and descriptions."""

import re
from functools import lru_cache

from ...metamodel import Deprecation, Finding, Multiplicity, Origin, Prose, plain
from ...metamodel.names import NAME
from ..pages import Link, ParsedFile
from .markup import read_html
from .shortcodes import expand

_LINK = re.compile(
    r"\[(?P<md>[^\[\]]*+)\]\(\s*+(?P<md_to>[^()]*+)\)"
    r"|<a\s[^<>]*?href=[\"'](?P<a_to>[^\"'<>]*+)[\"'][^<>]*+>(?P<a>(?>(?:[^<]|<(?!/?a\b))*))</a>"
)
_SEPARATOR = re.compile(r",|<br\s*+/?>")
_FLAGS = {"y": True, "yes": True, "true": True, "n": False, "no": False, "false": False}

_expand = lru_cache(maxsize=8192)(expand)


def _plain(text: str) -> str:
    if "<" in text or "&" in text:
        return plain(read_html(text))
    return " ".join(text.split())


@lru_cache(maxsize=8192)
def _names(text: str) -> tuple[tuple[str, str], ...]:
    """Return each name in a cell, with the page that it links to."""
    found = []
    for match in _LINK.finditer(text):
        target = (match["md_to"] or match["a_to"] or "").strip()
        page = ""
        if target.startswith("page:") or "{{" in target:
            page = target.removeprefix("page:")
        found.append((_plain(match["md"] or match["a"] or ""), page))
    bare = map(_plain, _SEPARATOR.split(_LINK.sub(",", text)))
    return (*found, *((name, "") for name in bare if name))


class Cells:
    """A row by column name. Flaws and links are held until the row's subject is known."""

    def __init__(
        self, cells: dict[str, str], origin: Origin, lines: dict[str, int]
    ) -> None:
        self.origin = origin
        self.lines = lines
        self.written_description = cells.get("description", "")
        self.cells = {key: _expand(cell.strip()) for key, cell in cells.items()}
        self.flaws: list[tuple[str, str, str]] = []
        """A rule, a message and a column."""
        self.links: list[tuple[str, str, str]] = []
        """A text, a target and a column."""

    def at(self, key: str) -> Origin:
        """Return the file and line of a column's cell."""
        if key in self.lines:
            return Origin(self.origin.file, self.lines[key])
        return self.origin

    def unreadable(self, key: str, message: str) -> None:
        """Note that a column's cell cannot be read."""
        self.flaws.append(("unreadable-cell", message, key))

    def text(self, key: str) -> str:
        """Read a cell as plain text. A column that the table lacks is empty."""
        return _plain(self.cells[key].text) if key in self.cells else ""

    def name(self, key: str) -> str:
        """Read the one name in a cell. An empty cell gives an empty string."""
        names = self.names(key)
        if len(names) > 1:
            message = f"the {key} cell holds {len(names)} names; one belongs there"
            self.unreadable(key, message)
        return names[0] if names else ""

    def names(self, key: str) -> tuple[str, ...]:
        """Read the names in a cell, and note their links."""
        found = _names(self.cells[key].text) if key in self.cells else ()
        good = [(name, target) for name, target in found if NAME.fullmatch(name)]
        if len(good) < len(found):
            message = f'the {key} cell "{self.text(key)[:60]}" is not a name'
            self.unreadable(key, message)
        self.links += ((name, target, key) for name, target in good)
        return tuple(name for name, _ in good)

    def multiplicity(self, key: str) -> Multiplicity | None:
        """Read a cell as a multiplicity. An empty or flawed one gives None."""
        try:
            return Multiplicity.parse(text) if (text := self.text(key)) else None
        except ValueError as error:
            self.flaws.append(("bad-multiplicity", str(error), key))
            return None

    def flag(self, key: str) -> bool | None:
        """Read a cell as yes or no. An empty or flawed one gives None."""
        text = self.text(key)
        if text and text.lower() not in _FLAGS:
            message = f'the {key} cell "{text[:60]}" says neither yes nor no'
            self.unreadable(key, message)
        return _FLAGS.get(text.lower())

    def description(self) -> Prose:
        """Read the description, and note its links."""
        cell = self.cells.get("description")
        if not cell:
            return ()
        self.links += (("", target, "description") for target in cell.targets)
        return read_html(cell.text)

    def deprecation(self) -> Deprecation | None:
        """Return the first deprecation that any cell holds."""
        return next(
            (cell.deprecation for cell in self.cells.values() if cell.deprecation), None
        )

    def report(self, parsed: ParsedFile, subject: str, *, fatal: bool = True) -> None:
        """Record the row's lines, links and first flaw: later ones tend to follow from it."""
        if self.lines:
            parsed.cell_lines[self.origin.line] = self.lines
        parsed.add_passage(
            self.origin, self.at("description").line, self.written_description
        )
        parsed.links += (
            Link(text, target, self.at(key), subject, self.origin)
            for text, target, key in self.links
            if target
        )
        if self.flaws:
            rule, message, key = self.flaws[0]
            parsed.findings.append(
                Finding.error(rule, subject, message, self.at(key), fatal=fatal)
            )
