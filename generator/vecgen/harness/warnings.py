"""Collect what a table must say about itself, as one warning for each cause."""

from collections.abc import Callable

from ..runtime.problems import Problem
from .bindings import vec
from .units import has_number

_NAMES_SHOWN = 10
# What these rules name is in no row, so the warning is the only place that tells of it.
_NAMES_ALL = ("no-part", "no-variant", "not-in-bill", "not-listed")


class Warnings:
    """The causes met so far, each with the things that it concerns."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, str], dict[vec.Element, str | None]] = {}

    def add(
        self, rule: str, cause: str, element: vec.Element, name: str | None
    ) -> None:
        """Note that a cause concerns an object. The warning has the cause, and then the names."""
        self._names.setdefault((rule, cause), {}).setdefault(element, name)

    def concerned(self) -> set[vec.Element]:
        """Return the objects that the warnings name."""
        return {element for names in self._names.values() for element in names}

    def problems(self) -> list[Problem]:
        """Return the warnings. The object of each is the first that it concerns."""
        found = []
        for (rule, cause), by_element in self._names.items():
            names = [name or "one without a name" for name in by_element.values()]
            listed = ", ".join(names)
            if len(names) > _NAMES_SHOWN and rule not in _NAMES_ALL:
                more = len(names) - _NAMES_SHOWN
                listed = f"{', '.join(names[:_NAMES_SHOWN])} and {more} more"
            first = next(iter(by_element))
            found.append(
                Problem(rule, "warning", f"{cause}: {listed}", first, cause=cause)
            )
        return found

    def measured(
        self,
        value: vec.NumericalValue,
        convert: Callable[[vec.NumericalValue], float | None],
        what: str,
        owner: vec.Element,
        name: str | None,
    ) -> float | None:
        """Convert a value, and warn if that fails. `what` is such as `the length`."""
        number = convert(value)
        if number is None and has_number(value):
            cause = (
                f"{what} is left empty, since its unit is unknown or of another kind"
            )
            self.add("unknown-unit", cause, owner, name)
        elif number is None:
            cause = f"{what} is left empty, since it is no number"
            self.add("unknown-value", cause, owner, name)
        elif number < 0:
            self.add("negative-value", f"{what} is below zero", owner, name)
        return number
