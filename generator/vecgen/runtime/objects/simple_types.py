"""The enumerations and string types of a package."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import Any

from . import values


class Simple:
    """An enumeration, or a string type with or without a pattern."""

    def __init__(
        self,
        name: str,
        *,
        python: str = "",
        open: bool = False,
        pattern: str | None = None,
        deprecated: str = "",
        deprecated_literals: dict[str, str] | None = None,
        custom: Sequence[str] = (),
    ) -> None:
        self.name = name
        self.python = python or name
        self.open = open
        self.pattern = pattern
        self.deprecated = deprecated
        self.deprecated_literals = deprecated_literals or {}
        self.custom = custom
        """The literals that an overlay adds."""
        self.is_enumeration = False
        self.literals: dict[str, StrEnum] = {}

    def knows(self, text: str) -> bool:
        """Whether the strict schema allows the text."""
        if self.literals:
            return text in self.literals
        return self.pattern is None or bool(re.fullmatch(self.pattern, text))

    @property
    def complaint(self) -> str:
        """The error message for a value that the type does not allow."""
        if self.literals:
            return f"is no literal of {self.name}"
        return f"does not match the pattern of {self.name}"

    def read(self, text: str) -> str:
        """The literal for a text, or the text itself where the type allows it."""
        literal = self.literals.get(text)
        if literal is not None:
            return literal
        if self.open or self.knows(text):
            return text
        raise ValueError(self.complaint)

    def write(self, value: Any) -> str:
        """A value as XML text, if the type allows it."""
        text = values.write_string(value)
        if self.open or self.knows(value) or type(value) is values.OtherVersion:
            return text
        raise ValueError(self.complaint)
