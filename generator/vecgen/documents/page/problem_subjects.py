"""Lead from a problem in the original file to the converted object that it is about."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator
from functools import cached_property

from ...harness.bindings import vec
from ...harness.subjects import subjects
from ...runtime.problems import Problem
from ..harness_file import HarnessFile

_STEP = re.compile(r"\.(\w+)(?:\[(\d+)\])?")


class ProblemSubjects:
    """Finds, for each problem of a file, the nearest of some wanted objects."""

    def __init__(self, opened: HarnessFile, wanted: Container[object]) -> None:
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
    def _original(self) -> object:
        return self._opened.document.read(lenient=True)[0]

    def _ids_upwards(self, problem: Problem) -> Iterator[str]:
        """Yield the id of a problem's object, and only if asked further, those of its parents."""
        if problem.xml_id:
            yield problem.xml_id
        ids = []
        steps = _STEP.findall(problem.path)
        current = self._original if steps else None
        for name, position in steps:
            current = getattr(current, name, None)
            if position and isinstance(current, list):
                current = (
                    current[int(position)] if int(position) < len(current) else None
                )
            xml_id = getattr(current, "xml_id", None)
            if xml_id and xml_id == problem.xml_id:
                break
            ids.append(xml_id)
        yield from filter(None, reversed(ids))
