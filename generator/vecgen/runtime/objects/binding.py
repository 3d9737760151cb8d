"""The table that describes a package's classes. Its `_binding` module holds the one instance."""

import sys
from collections.abc import Mapping, Sequence
from enum import StrEnum
from functools import cached_property
from typing import Any

from ..standard import Standard
from . import values
from .classes import (
    Attribute,
    Child,
    Class,
    IdsInText,
    Joint,
    Member,
    Reference,
    Union,
    Value,
)
from .element import Element
from .simple_types import Simple

# The names that a generated `_binding` module imports.
__all__ = [
    "Attribute",
    "Binding",
    "Child",
    "Class",
    "IdsInText",
    "Joint",
    "Member",
    "Reference",
    "Simple",
    "Union",
    "Value",
]


def usual_name(element: str, lower_names: bool) -> str:
    """Derive a member's default name from the name of its XML element."""
    return element[:1].lower() + element[1:] if lower_names else element


class _ByPythonClass(dict[type, Class | None]):
    def __missing__(self, cls: type) -> Class | None:
        """A user's subclass counts as the generated class that it extends."""
        found = self[cls] = self[cls.__base__] if cls.__base__ else None
        return found


class Binding:
    """One release's types, tied to the Python classes of its package."""

    def __init__(
        self,
        *,
        package: str,
        standard: str,
        version: str,
        namespace: str,
        prefix: str,
        root: str,
        version_field: str,
        types: Sequence[Class | Simple | Union],
        exports: Mapping[str, Any] | None = None,
        caveat: str = "",
        lower_names: bool = False,
        rdf_namespace: str = "",
        iri_attribute: str = "",
        ids_in_text: Sequence[IdsInText] = (),
    ) -> None:
        """`exports` holds the Python types by name. By default they are those of `package`.

        `lower_names` says that members start in lower case, and their XML elements do not.
        """
        self.package = package
        self.standard = standard
        self.version = version
        self.namespace = namespace
        self.prefix = prefix
        self.version_field = version_field
        self.rdf_namespace = rdf_namespace
        self.iri_attribute = iri_attribute
        self.ids_in_text = ids_in_text
        self.caveat = caveat
        """What a user must know before trusting a verdict, such as that this is an excerpt."""
        self.release = "-".join(f"{standard} {version}".lower().split())
        self.as_standard = Standard(standard, namespace, prefix, root)
        self.types = {type_.name: type_ for type_ in types}
        self.classes = {info.name: info for info in types if isinstance(info, Class)}
        self.root = self.classes[root]
        self.class_of = _ByPythonClass()
        """By Python class. It gives None for a class that is not of this package."""

        if exports is None:
            exports = vars(sys.modules[package])
        for type_ in types:
            if isinstance(type_, Class):
                type_.cls = exports[type_.python]
                self.class_of[type_.cls] = type_
            elif isinstance(type_, Simple):
                python_type = exports[type_.python]
                if issubclass(python_type, StrEnum):
                    type_.is_enumeration = True
                    type_.literals = {literal.value: literal for literal in python_type}
        for info in self.classes.values():
            # Any mixins come before the base class.
            info.base = self.class_of[info.cls.__bases__[-1]]
            for member in info.own:
                if isinstance(member, Member):
                    self._resolve_type(member)
                    if not member.spec_name:
                        member.spec_name = usual_name(member.element, lower_names)

    def _resolve_type(self, member: Member) -> None:
        type_ = self.types.get(member.type)
        if type_ is None:
            member.read, member.write = values.BUILTIN[member.type.removeprefix("xs:")]
        elif isinstance(type_, Simple):
            member.simple = type_
            member.read, member.write = type_.read, type_.write
        elif isinstance(type_, Union):
            member.classes = tuple(self.classes[name].cls for name in type_.options)
        else:
            member.declared = type_
            member.classes = (type_.cls,)

    @cached_property
    def roles(self) -> set[str]:
        """The name of every field that holds references."""
        return {
            member.name
            for info in self.classes.values()
            for member in info.own
            if type(member) is Reference
        }

    def info_of(self, element: object) -> Class:
        """The class of an object. Raises TypeError if it is not of this package."""
        info = self.class_of[type(element)]
        if info is None:
            raise TypeError(
                f"a {type(element).__name__} is no object of {self.package}"
            )
        return info

    def name_of(self, value: object) -> str:
        """The standard's name for an object's class."""
        info = self.class_of[type(value)]
        return info.name if info else type(value).__name__

    def wrong_target(self, member: Member, target: Element) -> str:
        """The message for a reference to an object of the wrong class."""
        found = f"a {self.name_of(target)}"
        if target.xml_id:
            found = f"{target.xml_id}, {found}"
        return f"{member.element} refers to {found}; it must be a {member.type}"
