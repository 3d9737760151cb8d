"""Parse the dotted paths by which rules and conversion steps name members."""

from typing import Literal, NamedTuple


class ParsedStep(NamedTuple):
    """One step of a path. Its `str` is the step as it is written.

    - member: `member`
    - repeated: `member*`, that member followed any number of times
    - filter: `(Class)`, which keeps only the objects of that class
    - backwards: `~Class:member`, the objects whose member leads here
    """

    kind: Literal["member", "repeated", "filter", "backwards"]
    member: str = ""
    class_name: str = ""

    def __str__(self) -> str:
        if self.kind == "filter":
            return f"({self.class_name})"
        if self.kind == "backwards":
            return f"~{self.class_name}:{self.member}"
        return f"{self.member}*" if self.kind == "repeated" else self.member


def parse_path(path: str) -> list[ParsedStep]:
    """Split a path into its steps. The names in them are not checked."""
    steps = []
    for word in path.split("."):
        if word.startswith("(") and word.endswith(")"):
            steps.append(ParsedStep("filter", class_name=word[1:-1]))
        elif word.startswith("~"):
            class_name, _, member = word[1:].partition(":")
            steps.append(ParsedStep("backwards", member, class_name))
        elif word.endswith("*"):
            steps.append(ParsedStep("repeated", word[:-1]))
        else:
            steps.append(ParsedStep("member", word))
    return steps
