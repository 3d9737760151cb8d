"""The record of one line of code that a change touches."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True, kw_only=True)
class Use:
    """A line of the user's code that a change touches."""

    file: str
    line: int
    subject: str
    certainty: Literal["sure", "perhaps"]
    """`sure` if the type is known, and `perhaps` if only the name fits."""
    message: str
    breaking: bool
    """The line can fail or give another result, unlike one that uses something deprecated."""

    @property
    def surely_breaks(self) -> bool:
        """Whether it counts for `--fail-on`."""
        return self.breaking and self.certainty == "sure"
