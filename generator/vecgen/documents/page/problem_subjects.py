"""Lead from a problem in the original file to the converted object that it is about."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from xml.parsers import expat

from ...harness.bindings import vec
from ...harness.subjects import subjects
from ...runtime.problems import Problem
from ...runtime.xml.encodings import decoded
from ..harnesses.files import HarnessFile

_STEP = re.compile(r"\.(\w+)(?:\[(\d+)\])?")


class ProblemSubjects:
    """Finds, for each problem of a file, the nearest of some wanted objects."""

    def __init__(
        self,
        opened: HarnessFile,
        problems: Sequence[Problem],
        wanted: Container[object],
    ) -> None:
        self._problems = problems
        self._opened = opened
        self._wanted = wanted

    def of(self, problem: Problem) -> object | None:
        """Return the wanted object that a problem is about or lies in, if there is one."""
        for xml_id in self._ids_upwards(problem):
            for element in self._converted.get(xml_id, ()):
                for subject in subjects(element, self._index):
                    if subject in self._wanted:
                        return subject
        return None

    @cached_property
    def _index(self) -> vec.Index:
        return vec.Index(self._opened.content)

    @cached_property
    def _converted(self) -> dict[str, list[vec.Element]]:
        """The objects that were made of each id of the original file."""
        found = defaultdict(list)
        for element in self._index:
            if xml_id := element.xml_id:
                found[self._opened.source_ids.get(xml_id, xml_id)].append(element)
        return found

    @cached_property
    def _xml_ancestry(self) -> dict[object, list[str]]:
        """For the id and the line of each problem, the ids from the root down to its element."""
        wanted = {key for each in self._problems for key in (each.xml_id, each.line)}
        found: dict[object, list[str]] = {}
        open_ids: list[str] = []
        parser = expat.ParserCreate()

        def start(name: str, attributes: dict[str, str]) -> None:
            open_ids.append(attributes.get("id", "").strip())
            for key in (open_ids[-1], parser.CurrentLineNumber):
                if key in wanted and key not in found:
                    found[key] = open_ids.copy()

        parser.StartElementHandler = start
        parser.EndElementHandler = lambda name: open_ids.pop()
        with suppress(expat.ExpatError):
            for text in decoded(self._opened.document.source()):
                parser.Parse(text)
        return found

    @cached_property
    def _json_root(self) -> object:
        return self._opened.document.read()[0]

    def _json_ancestry(self, path: str) -> list[str]:
        """Return the ids from the root down along a problem's path."""
        ids = []
        current = self._json_root
        for name, position in _STEP.findall(path):
            current = getattr(current, name, None)
            if position and isinstance(current, list) and int(position) < len(current):
                current = current[int(position)]
            ids.append(getattr(current, "xml_id", None) or "")
        return ids

    def _ids_upwards(self, problem: Problem) -> Iterator[str]:
        """Yield the id of a problem's object, and only if asked further, those of its parents."""
        if problem.xml_id:
            yield problem.xml_id
        if self._opened.document.json_data is None:
            ids = self._xml_ancestry.get(problem.xml_id or problem.line, [])
        else:
            ids = self._json_ancestry(problem.path)
        yield from reversed(ids)
