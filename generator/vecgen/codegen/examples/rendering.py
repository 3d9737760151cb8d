"""The example of a class, as Python and as XML."""

from dataclasses import dataclass

from ...runtime.problems import WriteError
from ..naming.python import Names
from .planning import Planner
from .program import example_program
from .writing import binding_in_memory, write_example


@dataclass(frozen=True, slots=True)
class Example:
    """A program, and the document that it prints."""

    python: str
    xml: str


class Examples:
    """Makes the examples of one release, whose bindings are imported as `package`."""

    def __init__(self, names: Names, package: str) -> None:
        self.names, self.package = names, package
        self.planner = Planner(names.model)
        self.binding = binding_in_memory(names, package)

    def of(self, name: str) -> Example | None:
        """Make the example of a concrete class, or None if no valid one is found."""
        root = self.planner.plan(name)
        if root is None:
            return None
        try:
            xml = write_example(root, self.names, self.binding)
        except WriteError:
            # For example, no sample text fits a pattern. The program would fail likewise.
            return None
        program = example_program(root, self.names, self.package)
        return Example(program, xml.removesuffix("\n"))
