"""Write a user's objects as XML, so that they are read as a file of their release is.

Unlike `dump`, this refuses nothing: a document that is being edited need not be valid. It works on
a package of any version of vecgen, which has a runtime of its own, so it knows classes by name.
"""

import re
import sys
from importlib import import_module
from typing import Any, NamedTuple

from ...common.findings import InputError
from ...runtime.objects.values import is_plain_id, write_attribute, write_string
from ...runtime.problems import shortened
from ...runtime.xml.names import XSI

_NEW_ID = "_object"
_UNPRINTABLE = re.compile(r"[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class AsXml(NamedTuple):
    """A document, and the user's object for each of its ids."""

    data: bytes
    objects: dict[str, Any]


def as_xml(root: object, standards: list[str]) -> AsXml:
    """Return a document's XML. Raises InputError unless it is the root of one of the standards."""
    binding = _binding_of(root)
    kind = type(root).__name__
    if binding is None:
        raise InputError(
            f"a {kind} holds no harness; give a path, bytes, a binary file, "
            "or the root object of a package that vecgen generated"
        )
    if binding.standard not in standards:
        raise InputError(
            f"this {kind} is of {binding.standard}, which has no harnesses; "
            f"only {' and '.join(standards)} have"
        )
    if not isinstance(root, binding.root.cls):
        raise InputError(
            f"a {kind} is no root of a document; give the {binding.root.python} that holds it"
        )
    return _XmlOfObjects(binding).document(root)


def _binding_of(value: object) -> Any:
    """Return the table of the generated package that an object's class is from, or None."""
    for cls in type(value).__mro__:
        package = getattr(sys.modules.get(cls.__module__), "__package__", None)
        if package and hasattr(cls, "xml_id"):
            try:
                binding = import_module(f"{package}._binding").BINDING
            except (ImportError, AttributeError):
                continue
            if binding.class_of[type(value)]:
                return binding
    return None


class _XmlOfObjects:
    def __init__(self, binding: Any) -> None:
        self._binding = binding
        self._pieces: list[str] = []
        self._objects: dict[str, Any] = {}
        self._ids: dict[int, str] = {}
        """By the `id` of each object, since a user's subclass may not be hashable."""
        self._open: set[int] = set()
        self._references: list[tuple[int, list[Any]]] = []
        """The place of each reference among the pieces, and its targets."""

    def document(self, root: object) -> AsXml:
        binding = self._binding
        namespace = write_attribute(binding.namespace)
        more = f' xmlns:{binding.prefix}="{namespace}" xmlns:xsi="{XSI}"'
        try:
            self._add(f"{binding.prefix}:{binding.root.name}", root, more)
        except RecursionError:
            raise InputError("the objects are nested too deeply") from None
        for position, targets in self._references:
            ids = (self._ids.get(id(each), "outside-the-document") for each in targets)
            self._pieces[position] = " ".join(ids)
        return AsXml("".join(self._pieces).encode(), self._objects)

    def _add(self, tag: str, element: Any, more: str) -> None:
        binding, pieces = self._binding, self._pieces
        info = binding.class_of[type(element)]
        if info is None or id(element) in self._open:
            # The reader reports this, with the object that holds it.
            pieces.append(f'<{tag} xsi:type="{_text(type(element).__name__, True)}"/>')
            return
        self._open.add(id(element))
        is_root = info is binding.root
        for attribute in info.attributes.values():
            value = getattr(element, attribute.name)
            if is_root and attribute.name == binding.version_field:
                value = binding.version
            if value is not None:
                more += f' {attribute.xml_name}="{_text(value, True)}"'
        pieces.append(f'<{tag} id="{self._new_id(element)}"{more}>')
        for member in info.members:
            value = getattr(element, member.name)
            if is_root and member.name == binding.version_field:
                # The classes say which release it is, whatever the field says.
                value = binding.version
            if value is not None and not (type(value) is list and not value):
                self._add_member(member, value)
        pieces.append(f"</{tag}>")
        self._open.remove(id(element))

    def _add_member(self, member: Any, value: object) -> None:
        pieces, tag, kind = self._pieces, member.element, type(member).__name__
        items = list(value) if isinstance(value, list | tuple) else [value]
        if kind == "Reference":
            self._references.append((len(pieces) + 1, items))
            pieces += (f"<{tag}>", "", f"</{tag}>")
            return
        for item in items:
            if kind == "Child":
                info = self._binding.class_of[type(item)]
                more = ""
                if info and info is not member.declared:
                    more = f' xsi:type="{self._binding.prefix}:{info.name}"'
                self._add(tag, item, more)
                continue
            try:
                text = member.write(item)
            except (TypeError, ValueError):
                text = _text(item, False)
            pieces.append(f"<{tag}>{text}</{tag}>")

    def _new_id(self, element: Any) -> str:
        """Keep an object's own id if it can be used, since KBL's module lists name ids in a text."""
        xml_id = element.xml_id
        is_usable = isinstance(xml_id, str) and is_plain_id(xml_id)
        if not is_usable or xml_id in self._objects or xml_id.startswith(_NEW_ID):
            xml_id = f"{_NEW_ID}{len(self._objects)}"
        self._objects[xml_id] = element
        self._ids.setdefault(id(element), xml_id)
        return str(xml_id)


def _text(value: object, in_attribute: bool) -> str:
    """Write any value as text. The reader says whether its member takes that."""
    try:
        text = _UNPRINTABLE.sub("\ufffd", str(value))
    except ValueError:
        text = shortened(value)
    return write_attribute(text) if in_attribute else write_string(text)
