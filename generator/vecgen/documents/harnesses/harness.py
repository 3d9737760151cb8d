"""The public class `Harness`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ...common.findings import InputError
from ...harness.build import Build
from ...harness.connectors import is_splice
from ...harness.design import Design
from ...harness.listing import Listing
from ...harness.records import Connector, Part, Segment, Variant, Wire
from ...harness.variants import listed
from ...runtime.objects.collector import collector_paused
from ...runtime.problems import Problem
from .source_contents import SourceContents


class Harness:
    """One harness, with all of its variants or with those that `select` has chosen.

    `open_harness` gives one. It is a snapshot, and does not see later changes to your objects.
    """

    def __init__(self, view: "HarnessView") -> None:
        self._view = view
        self._design = view.design

    def __repr__(self) -> str:
        chosen = f", selected={self.selected!r}" if self.selected else ""
        return f"Harness(name={self.name!r}, version={self.version!r}{chosen})"

    @property
    def name(self) -> str | None:
        """Its part number, or for want of one the number of its document."""
        return self._design.scope.name

    @property
    def version(self) -> str | None:
        """The version of that part or document."""
        return self._design.scope.version

    @property
    def selected(self) -> tuple[str, ...]:
        """The names that were given to `select`."""
        return self._view.names

    @cached_property
    def variants(self) -> tuple[Variant, ...]:
        """All of its configurations, and then all of its modules."""
        return tuple(choice.variant for choice in self._design.choices)

    @cached_property
    def wires(self) -> tuple[Wire, ...]:
        """The single wires and the cores of cables, in natural order."""
        with collector_paused():
            return tuple(row.wire for row in self._view.listing.wires)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """What there is to order, in natural order."""
        with collector_paused():
            return tuple(row.part for row in self._view.listing.parts)

    @cached_property
    def connectors(self) -> tuple[Connector, ...]:
        """The housings, and all else but splices that wires end at, in natural order."""
        return self._connectors(splices=False)

    @cached_property
    def splices(self) -> tuple[Connector, ...]:
        """In natural order. They have wires, and no cavities."""
        return self._connectors(splices=True)

    def _connectors(self, splices: bool) -> tuple[Connector, ...]:
        listing = self._view.listing
        return tuple(
            connector
            for occurrence, connector in listing.connectors.items()
            if is_splice(occurrence, listing.build) == splices
        )

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        """All of its segments, whichever variants are chosen, in the order of the file."""
        records = self._design.lookups.segments
        return tuple(records[segment] for segment in self._design.segments)

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        """What `wires` and `parts` leave out or leave open, and why."""
        return tuple(self._view.warnings("wires", "parts"))

    def select(self, *names: str) -> "Harness":
        """Return what is built for some configurations or modules. Raises InputError for an unknown one.

        The names add up, also with those of an earlier `select`.
        """
        return Harness(self._view.select(names))


class HarnessView:
    """What a `Harness` stands on. `table` and `show` use it too, so all three agree."""

    def __init__(
        self,
        contents: SourceContents,
        design: Design,
        names: tuple[str, ...] = (),
        length_type: str | None = None,
    ) -> None:
        self.contents = contents
        self.design = design
        self.file = contents.designs[design]
        self.names = names
        self._length_type = length_type

    @cached_property
    def listing(self) -> Listing:
        """Its lists, with the objects behind them."""
        chosen = (each for name in self.names for each in self.design.by_name[name])
        return Listing(
            Build(self.design, list(dict.fromkeys(chosen)), self._length_type)
        )

    def select(self, names: Sequence[str]) -> "HarnessView":
        """Add variants to the choice. Raises InputError."""
        for name in names:
            if name not in self.design.by_name:
                raise no_such_variant(name, [self])
        added = tuple(dict.fromkeys([*self.names, *names]))
        return HarnessView(self.contents, self.design, added, self._length_type)

    def warnings(self, *kinds: str) -> list[Problem]:
        """Return the warnings about some of the tables `wires` and `parts`."""
        outputs = [
            "parts of a variant" if kind == "parts" and self.names else kind
            for kind in kinds
        ]
        return self.contents.warnings(outputs) + self.own_warnings(*kinds)

    def own_warnings(self, *kinds: str) -> list[Problem]:
        """Do as `warnings`, without those about the source as a whole."""
        found = []
        for name in self.names:
            if len(chosen := self.design.by_name[name]) > 1:
                own_names = ", ".join(each.variant.name for each in chosen)
                message = f"{len(chosen)} variants have the part number {name}, and they add up; to choose one, give its name: {own_names}"
                found.append(
                    Problem(
                        "shared-name", "warning", message, chosen[0].bill, cause=name
                    )
                )
        if "wires" in kinds:
            found += self.listing.wire_warnings
        if "parts" in kinds:
            found += self.listing.part_warnings
        if len(self.contents.designs) > 1:
            found = [
                replace(
                    each,
                    message=f"{self.label}: {each.message}",
                    cause=f"{self.label} {each.cause}",
                )
                for each in found
            ]
        # Both tables may have one cause, such as a wire without a length.
        by_message: dict[str, Problem] = {}
        for each in found:
            by_message.setdefault(each.message, each)
        return list(map(self.file.from_converted, by_message.values()))

    @property
    def label(self) -> str:
        """The name that chooses it, with its version if another harness has the same name."""
        scope = self.design.scope
        same_name = [d for d in self.contents.designs if d.scope.name == scope.name]
        if len(same_name) > 1 or not scope.name:
            return scope.name_with_version
        return scope.name


def no_such_variant(name: object, views: Sequence[HarnessView]) -> InputError:
    """Make the error for a name that no harness has."""
    variants = [choice.variant for view in views for choice in view.design.choices]
    where = f"{views[0].contents.name}: " if views else ""
    return InputError(f"{where}there is no variant {name!r}; {listed(variants)}")
