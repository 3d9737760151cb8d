"""Small stubs that mypy reads in place of the user's bindings.

They make the result the same whether the real bindings are old, new or absent.
"""

from collections.abc import Container, Iterable, Iterator

from ....codegen.naming.python import Names, literal_names
from ....spec.metamodel import Classifier, Kind, MemberKind

OLD, NEW = "_old_", "_new_"
"""mypy reads all code twice, and these are the prefixes of the modules' names."""
BUMPED = "bindings"
OTHER_RELEASE = "_other_release"

_PACKAGE = """\
import dataclasses as _d
import enum as _enum
import typing as _t
from datetime import datetime

_E = _t.TypeVar("_E")
_P = _t.TypeVar("_P", covariant=True)

@_d.dataclass(kw_only=True)
class Element:
    xml_id: str | None = ...

class _Contained(_t.Protocol[_P]):
    @property
    def _parent(self) -> _P: ...

class Index:
    def __init__(self, content: _t.Any) -> None: ...
    def __iter__(self) -> _t.Iterator[Element]: ...
    def __len__(self) -> int: ...
    def parent(self, element: _Contained[_P]) -> _P: ...
    def ancestor(self, element: _t.Any, cls: type[_E]) -> _E | None: ...
    @_t.overload
    def referrers(self, element: _t.Any, cls: type[_E], role: _t.Any = ..., *, deep: bool = ...) -> list[_E]: ...
    @_t.overload
    def referrers(self, element: _t.Any, cls: object = ..., role: _t.Any = ..., *, deep: bool = ...) -> list[Element]: ...
    def of_type(self, cls: type[_E]) -> list[_E]: ...
    @_t.overload
    def by_id(self, xml_id: _t.Any) -> Element: ...
    @_t.overload
    def by_id(self, xml_id: _t.Any, cls: type[_E]) -> _E: ...

def load(source: _t.Any, **options: _t.Any) -> {root}: ...
def loads(data: _t.Any, **options: _t.Any) -> {root}: ...
def copy(objects: _E, *, source: _t.Any, into: _t.Any) -> _E: ...
def adopt(content: {root}) -> list[Element]: ...
def walk(content: _t.Any) -> _t.Iterator[Element]: ...
@_t.overload
def from_dict(data: _t.Any) -> {root}: ...
@_t.overload
def from_dict(data: _t.Any, cls: type[_E], *, within: _t.Any = ...) -> _E: ...
"""

LIBRARY = f"""\
import typing as _t
from {{prefix}}{BUMPED} import Element, _Root
from {OTHER_RELEASE} import _Other
def load(source: _t.Any, **options: _t.Any) -> _Root | _Other: ...
def loads(data: _t.Any, **options: _t.Any) -> _Root | _Other: ...
"""

_OTHER = """\
import typing as _t
class _OtherType(type):
    def __getattr__(cls, name: str) -> _Other: ...
class _Other(metaclass=_OtherType):
    def __init__(self, *arguments: _t.Any, **values: _t.Any) -> None: ...
    def __getattr__(self, name: str) -> _Other: ...
    def __call__(self, *arguments: _t.Any, **values: _t.Any) -> _Other: ...
    def __getitem__(self, key: _t.Any) -> _Other: ...
    def __iter__(self) -> _t.Iterator[_Other]: ...
def __getattr__(name: str) -> _Other: ...
"""


def other_release_stub(class_names: Iterable[str]) -> str:
    """Return a stub in which everything has a known type that no change is about."""
    classes = (f"class {name}(_Other): ...\n" for name in sorted(class_names))
    return _OTHER + "".join(classes)


def bindings_stub(names: Names, words: Container[str], later: Names | None) -> str:
    """Return a stub of a release. Only a class that the code's `words` name gets a constructor.

    With `later`, it has what that release adds too, for code that is partly updated.
    """
    model = names.model
    root = names.types.get(model.xml.root, "Element")
    lines = [_PACKAGE.format(root=root), f"_Root = {root}", _instantiate(names)]
    # A dataclass takes mypy ten times as long as a plain class.
    called = {
        base.name
        for class_ in model.classes
        if names.types[class_.name] in words
        for base in model.lineage(class_.name)
    }
    for type_ in model.types:
        lines += _definition(names, type_, type_.name in called)
        if later and type_.kind is Kind.CLASS and type_.name in later.model.by_name:
            had = {names.field(member) for member in model.members(type_.name)}
            for member in later.model[type_.name].members:
                if later.field(member) not in had:
                    lines.append(
                        f"    {later.field(member)}: {later.annotation(member)} = ..."
                    )
    taken = set(names.types.values())
    if later:
        for type_ in later.model.types:
            if later.types[type_.name] not in taken:
                lines += _definition(later, type_, False)
    return "\n".join(lines) + "\n"


def _instantiate(names: Names) -> str:
    facts = dict(names.model.instances)
    if not facts:
        return ""
    given, made = (
        names.types[facts[key][0]] for key in ("specification", "occurrence")
    )
    return (
        f"def instantiate(*specifications: {given}, **options: _t.Any) -> {made}: ..."
    )


def _definition(names: Names, type_: Classifier, is_called: bool) -> Iterator[str]:
    name = names.types[type_.name]
    if type_.kind is Kind.CLASS:
        if is_called:
            yield "@_d.dataclass(kw_only=True)"
        yield f"class {name}({names.types[type_.base] if type_.base else 'Element'}):"
        yield f"    _parent: _t.ClassVar[{_parents(names, type_)}]"
        if not is_called:
            yield "    def __init__(self, **values: _t.Any) -> None: ..."
        for attribute in type_.xml_attributes:
            field = names.xml_attribute(type_.name, attribute.name)
            yield f"    {field}: {'str' if attribute.required else 'str | None'} = ..."
        xml = names.model.xml
        for member in type_.members:
            is_version = (type_.name, member.name) == (xml.root, xml.version_member)
            is_required = str(member.multiplicity) == "1" and not is_version
            default = "" if is_required else " = ..."
            yield f"    {names.field(member)}: {names.annotation(member)}{default}"
    elif type_.kind is Kind.ENUMERATION:
        yield f"class {name}(_enum.StrEnum):"
        for value, constant in literal_names(type_).items():
            yield f"    {constant} = {value!r}"
        yield "    pass"
    elif type_.kind is Kind.UNION:
        options = " | ".join(names.types[option] for option in type_.options)
        yield f"{name}: _t.TypeAlias = {options or 'Element'}"
    else:
        yield f"{name}: _t.TypeAlias = str"


def _parents(names: Names, class_: Classifier) -> str:
    """Return the annotation of what can contain an object of a class."""
    model = names.model
    owners = {
        names.types[member.owner]
        for relative in (*model.lineage(class_.name), *model.family(class_.name))
        for member in model.incoming(relative.name)
        if member.kind is not MemberKind.REFERENCE
    }
    # A long union is slow to check and says little.
    return " | ".join(sorted(owners)) if 0 < len(owners) <= 8 else "Element"
