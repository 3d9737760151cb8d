"""A validation rule as a generated package stores it: from the standard or from an overlay."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field


@dataclass(frozen=True, slots=True)
class Rule:
    """One rule. Its paths are made of the Python names of fields."""

    name: str
    kind: str
    on: str
    """The class whose objects it is checked on."""
    text: str
    _: KW_ONLY
    warning: bool = False
    when: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Conditions: each path must lead to one of its values, or to any value if it has none."""
    unless: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Conditions as in `when`. An object that meets any of them is skipped."""
    members: Sequence[str] = ()
    by: Sequence[str] = ()
    """The paths of a key, or those that `members` are compared with."""
    values: Sequence[str] = ()
    """The values that are allowed. For a rule against duplicates, those that may repeat."""
    pattern: str = ""
    minimum: float = -math.inf
    maximum: float = math.inf
    count_absent: bool = False
    """Whether two objects that lack the whole key have the same key."""
    more_at_ends: int = 0
    """How much more often than the others the first and the last value may occur."""
    alike: Sequence[str] = ()
    """Paths that must lead to objects of the same content for the rule to apply."""
    suffix: str = ""
    """The text that is appended to a value to get the name of a class."""
