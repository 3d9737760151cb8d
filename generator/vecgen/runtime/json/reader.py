"""JSON data to objects. Each fault is reported with the path to it."""

import warnings
from collections.abc import Mapping
from functools import cache
from typing import Any, cast

from ..limits import MAX_DEPTH, TOO_DEEP, Refused
from ..objects import values
from ..objects.binding import Attribute, Binding, Child, Class, Member, Value
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.references import Resolver
from ..objects.tree import Tree
from ..problems import Problem, ReadError, ReadWarning, Severity, by_cause, shortened
from . import FORMAT, FORMAT_KEY, ID_KEY, NON_FINITE, RELEASE_KEY, TYPE_KEY

Path = tuple[Any, ...]
"""The path to a value as nested pairs, such as `(((), "unit"), 0)`. Only errors format it."""

# Warnings skip two frames: this module's `from_dict` and the package's.
_CALLER_STACK_LEVEL = 3


def from_dict(
    binding: Binding, data: object, cls: type[Element], within: Element | None
) -> Element:
    """Build the objects, or raise ReadError. Ids that the data lacks are looked up `within` a document."""
    top, problems = read_data(binding, data, within)
    if not isinstance(top, cls):
        message = f"the data is a {binding.name_of(top)}; it must be a {cls.__name__}"
        raise ReadError([Problem("unknown-type", "error", message, path="$")])
    for first, *others in by_cause(problems):
        more = f", and {len(others)} more like it" if others else ""
        warning = ReadWarning(f"{first.path}: {first.message}{more} [{first.rule}]")
        warning.problems = [first, *others]
        warnings.warn(warning, stacklevel=_CALLER_STACK_LEVEL)
    return top


def read_data(
    binding: Binding, data: object, within: Element | None = None
) -> tuple[Element, list[Problem]]:
    """The top object and the warnings on it. Raises ReadError."""
    reader = JsonReader(binding)
    with collector_paused():
        top = reader.read(data, within)
    errors = [problem for problem in reader.problems if problem.severity == "error"]
    if errors:
        raise ReadError(errors)
    assert top
    return top, reader.problems


class JsonReader:
    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self.problems: list[Problem] = []
        self._resolver = Resolver(binding)
        self._references: list[tuple[Element, Member, list[str], Path]] = []

    def read(self, data: object, within: Element | None) -> Element | None:
        if not isinstance(data, Mapping):
            self._report("bad-value", (), f"{shortened(data)} is not a JSON object")
            return None
        stated = data.get(FORMAT_KEY)
        if type(stated) is not int or stated != FORMAT:
            message = f"the format is {shortened(stated)}, and these bindings read format {FORMAT}"
            self._report("unknown-format", ((), FORMAT_KEY), message)
            return None
        release = data.get(RELEASE_KEY, self.binding.release)
        if release != self.binding.release:
            message = f"the data is of {shortened(release)}, and these bindings are for {self.binding.release}"
            self._report("other-version", ((), RELEASE_KEY), message, "warning")
        fields = {
            key: value
            for key, value in data.items()
            if key not in (FORMAT_KEY, RELEASE_KEY)
        }
        try:
            top = self._object(fields, None, (), 1)
        except Refused:
            return None
        if within:
            for element in Tree(self.binding, within).parents:
                if element.xml_id:
                    self._resolver.objects.setdefault(element.xml_id, element)
        for owner, member, xml_ids, path in self._references:
            for problem in self._resolver.resolve(owner, member, xml_ids):
                self._report(
                    problem.rule,
                    path,
                    problem.message,
                    problem.severity,
                    member.spec_name,
                )
        return top

    def _object(
        self, data: Any, holder: Member | None, path: Path, depth: int
    ) -> Element | None:
        info = self._class_of(data, holder, path)
        if info is None:
            return None
        if depth > MAX_DEPTH:
            self._report("too-deep", path, TOO_DEEP)
            # Data may contain itself, so going on might never end.
            raise Refused("too-deep", "")
        element = info.blank()
        by_key = _by_key(info)
        for key, value in data.items():
            member = by_key.get(key)
            if isinstance(member, Member):
                self._member(element, member, value, (path, key), depth)
            elif key == ID_KEY:
                self._identify(element, value, (path, key))
            elif member:
                self._attribute(element, member, value, (path, key))
            elif key != TYPE_KEY:
                message = f"{info.name} has no member {shortened(key)}"
                self._report("unknown-element", (path, key), message)
        for key in _required_keys(info):
            if key not in data:
                message = f"{info.name} lacks the required {key}"
                self._report("missing-required", path, message)
        return element

    def _class_of(self, data: Any, holder: Member | None, path: Path) -> Class | None:
        if type(data) is not dict and not isinstance(data, Mapping):
            self._report("bad-value", path, f"{shortened(data)} is not a JSON object")
            return None
        name = data.get(TYPE_KEY)
        info = self.binding.classes.get(name) if isinstance(name, str) else None
        if info is None or info.abstract:
            message = f"{TYPE_KEY} {shortened(name)} names no concrete class"
        elif holder and not issubclass(info.cls, holder.classes):
            message = f"{holder.spec_name} is a {info.name}; it must be a {holder.type}"
        else:
            return info
        self._report("unknown-type", path, message)
        if isinstance(data.get(ID_KEY), str):
            self._resolver.unread.add(data[ID_KEY])
        return None

    def _identify(self, element: Element, xml_id: Any, path: Path) -> None:
        if not isinstance(xml_id, str):
            self._report("bad-id", path, f"the id {shortened(xml_id)} is not a string")
        elif problem := self._resolver.identify(element, xml_id):
            self._report(problem.rule, path, problem.message)

    def _attribute(
        self, element: Element, attribute: Attribute, value: Any, path: Path
    ) -> None:
        try:
            (values.write_uri if attribute.uri else values.write_string)(value)
            setattr(element, attribute.name, value)
        except (TypeError, ValueError) as error:
            message = f"{attribute.xml_name} {shortened(value)} {error}"
            self._report("bad-value", path, message)

    def _member(
        self, owner: Element, member: Member, value: Any, path: Path, depth: int
    ) -> None:
        kind = type(member)
        if member.many and not isinstance(value, list):
            message = f"{member.spec_name} {shortened(value)} is not a list"
            self._report("bad-value", path, message)
            return
        if kind is not Value and kind is not Child:
            xml_ids: list[Any] = value if member.many else [value]
            if all(isinstance(xml_id, str) for xml_id in xml_ids):
                self._references.append((owner, member, xml_ids, path))
            else:
                message = f"{member.spec_name} {shortened(value)} must name objects by their ids"
                self._report("bad-value", path, message)
            return
        result: Any
        if not member.many:
            if kind is Value:
                result = self._value(member, value, path)
            else:
                result = self._object(value, member, path, depth + 1)
        else:
            if len(value) < member.lower or len(value) > (member.upper or len(value)):
                self._report("multiplicity", path, member.miscounted(len(value)))
            if kind is Value:
                result = [
                    self._value(member, item, (path, at))
                    for at, item in enumerate(value)
                ]
            else:
                result = [
                    self._object(item, member, (path, at), depth + 1)
                    for at, item in enumerate(value)
                ]
        setattr(owner, member.name, result)

    def _value(self, member: Member, value: Any, path: Path) -> Any:
        try:
            if member.type == "xs:dateTime":
                return _date_time(value)
            if (
                member.type == "xs:double"
                and isinstance(value, str)
                and value in NON_FINITE
            ):
                return float(value)
            if (
                member.type == "xs:integer"
                and isinstance(value, float)
                and value.is_integer()
            ):
                value = int(value)
            # Writing checks the type, the literal, the pattern and the characters.
            member.write(value)
            if member.simple:
                return member.simple.read(cast(str, value))
            return float(value) if member.type == "xs:double" else value
        except (TypeError, ValueError) as error:
            if (
                member.name == self.binding.version_field
                and member.rule_for(error) == "unknown-literal"
            ):
                message = f"the data says that it is {shortened(value)}"
                self._report("other-version", path, message, "warning")
                return values.OtherVersion(value)
            message = f"{member.spec_name} {shortened(value)} {error}"
            self._report(member.rule_for(error), path, message)
            return None

    def _report(
        self,
        rule: str,
        path: Path,
        message: str,
        severity: Severity = "error",
        cause: str = "",
    ) -> None:
        steps = []
        while path:
            path, step = path
            steps.append(f"[{step}]" if type(step) is int else f".{str(step)[:80]}")
        spelled = "$" + "".join(reversed(steps))
        self.problems.append(
            Problem(rule, severity, message, path=spelled, cause=cause)
        )


def _date_time(value: Any) -> Any:
    if not isinstance(value, str):
        raise TypeError("is not a string")
    try:
        return values.read_date_time(value)
    except values.DistantDate:
        return value


@cache
def _by_key(info: Class) -> dict[str, Member | Attribute]:
    return {**info.attributes, **{member.spec_name: member for member in info.members}}


@cache
def _required_keys(info: Class) -> list[str]:
    attributes = [
        name for name, attribute in info.attributes.items() if attribute.required
    ]
    return attributes + [member.spec_name for member in info.required]
