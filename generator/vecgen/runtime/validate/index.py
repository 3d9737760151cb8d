"""Check that a package holds each file that its index names."""

import posixpath
import unicodedata
from collections.abc import Collection, Iterable
from contextlib import suppress
from xml.parsers import expat

from ..files.streams import Source
from ..limits import Refused
from ..problems import Problem, shortened
from ..xml.encodings import decoded

_FILE_ELEMENT = "FileName"
"""The element by which an entry of an index names a file of its package."""
_FILE_DEPTH = 3


class NamedFiles:
    """The files that an index names. The index must be well-formed, with no DOCTYPE."""

    def __init__(self, index: Source) -> None:
        self._found: list[tuple[str | None, int, list[str]]] = []
        """The id of each entry, and the line and the pieces of its file's name."""
        self._entry_id: str | None = None
        self._depth = 0
        self._in_name = False
        self._parser = expat.ParserCreate("utf-8", " ")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        with suppress(Refused, expat.ExpatError):
            for text in decoded(index()):
                self._parser.Parse(text.encode("utf-8", "surrogatepass"))
            self._parser.Parse(b"", True)

    def missing_among(self, members: Iterable[str], file: str) -> list[Problem]:
        """Return an error for each that is none of the package's members. `file` names the index."""
        present = {name for member in members for name in _spellings(member)}
        problems = []
        for xml_id, line, pieces in self._found:
            name = "".join(pieces).strip()
            if name and _normalized(name) not in present:
                message = f"the index names {shortened(name)}, which the package lacks"
                if "\\" in name or name.startswith("/"):
                    message += "; write it from the package's top, with forward slashes"
                problems.append(
                    Problem(
                        "missing-file",
                        "error",
                        message,
                        file=file,
                        line=line,
                        xml_id=xml_id,
                        cause="missing-file",
                    )
                )
        return problems

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth == _FILE_DEPTH - 1:
            self._entry_id = attributes.get("id")
        self._in_name = self._depth == _FILE_DEPTH and name == _FILE_ELEMENT
        if self._in_name:
            self._found.append((self._entry_id, self._parser.CurrentLineNumber, []))

    def _text(self, text: str) -> None:
        if self._in_name:
            self._found[-1][2].append(text)

    def _end(self, name: str) -> None:
        self._depth -= 1
        self._in_name = False


def _normalized(name: str) -> str:
    # macOS stores an umlaut as two characters.
    return unicodedata.normalize("NFC", posixpath.normpath(name))


def _spellings(member: str) -> Collection[str]:
    """Return the names by which an index may mean a member: its own, and those of its folders."""
    names = [member]
    # Many tools write a zip member's name in UTF-8 without saying so.
    with suppress(UnicodeError):
        names.append(member.encode("cp437").decode("utf-8"))
    spellings = set()
    for name in map(_normalized, names):
        while name.strip("/"):
            spellings.add(name)
            name = posixpath.dirname(name)
    return spellings
