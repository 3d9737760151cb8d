"""What the templates are given for one module of types."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...spec.metamodel import Classifier, Kind, Member, Model, paragraph
from ..naming.python import Names, literal_names
from .descriptions import member_prose, type_prose, with_deprecation
from .imports import from_imports
from .mixins import Mixin
from .syntax import docstring, statement, string


@dataclass(frozen=True, slots=True)
class Line:
    """A field, a literal or an alias."""

    name: str
    code: str
    docstring: str


@dataclass(frozen=True, slots=True)
class Definition:
    """A class, an enumeration or an alias, and the template that lays it out."""

    template: str
    name: str
    code: str
    """The `class` line, or an alias's assignment."""
    docstring: str
    decorators: list[str]
    lines: list[Line]
    classifier: Classifier
    deprecated: str = ""
    """The decorator that marks it as deprecated, if it is."""
    weakref_slot: str = ""
    """The value of that argument of `dataclass`, if it needs one."""


@dataclass(frozen=True, slots=True)
class Module:
    """A module's imports and definitions, as pieces of source."""

    name: str
    docstring: str
    standard_imports: list[str]
    imports: list[str]
    typing_imports: list[str]
    """Imports that only annotations need. At run time they could be circular."""
    definitions: list[Definition]
    has_lists: bool = False
    names_deprecated: bool = False
    """Whether it uses a deprecated type."""


def describe_module(
    name: str,
    types: list[Classifier],
    module_of: dict[str, str],
    names: Names,
    runtime: str,
    mixins: Mapping[str, list[Mixin]],
) -> Module:
    """Work out a module's imports and definitions. `module_of` has every type's module."""
    definitions = [_define(type_, names, mixins) for type_ in types]
    members = [member for type_ in types for member in type_.members]
    needed = {type_.base for type_ in types if type_.base}
    needed |= {option for type_ in types for option in _options(type_, names)}
    if any(type_.name == names.model.xml.root for type_ in types):
        # The default of the root's version is a literal.
        version = names.model.member(
            names.model.xml.root, names.model.xml.version_member
        )
        if version and version.type in module_of:
            needed.add(version.type)
    mentioned = {member.type for member in members if member.type in module_of} - needed

    def by_module(wanted: set[str]) -> dict[str, list[str]]:
        found = defaultdict(list)
        for type_name in wanted:
            if module_of[type_name] != name:
                found[f".{module_of[type_name]}"].append(names.types[type_name])
        return found

    imports = by_module(needed)
    if runtime_names := _runtime_names(definitions, names):
        imports[f"{runtime}.objects.element"] = runtime_names
    typing_imports = by_module(mentioned)
    standard_imports = _standard_imports(names.model, types)
    if typing_imports:
        standard_imports.setdefault("typing", set()).add("TYPE_CHECKING")
    return Module(
        name=name,
        docstring=docstring(paragraph(_summary(names.model, name, types)), 0),
        standard_imports=from_imports(standard_imports),
        imports=_with_mixins(from_imports(imports), types, mixins),
        typing_imports=from_imports(typing_imports, depth=1),
        definitions=definitions,
        has_lists=any(member.multiplicity.many for member in members),
        names_deprecated=any_deprecated(names.model, needed | mentioned),
    )


def _with_mixins(
    imports: list[str], types: list[Classifier], mixins: Mapping[str, list[Mixin]]
) -> list[str]:
    """Put the imports of the mixins before the package's own, as a block of their own."""
    used = sorted({mixin for type_ in types for mixin in mixins.get(type_.name, ())})
    by_module = defaultdict(list)
    for module, name, alias in used:
        by_module[module].append(name if alias == name else f"{name} as {alias}")
    blank_line = [""] if used and imports else []
    return [*from_imports(by_module), *blank_line, *imports]


def any_deprecated(model: Model, type_names: Iterable[str]) -> bool:
    """Tell whether one of these types gets the decorator `deprecated`."""
    return any(_deprecated(model[name]) for name in type_names)


def _standard_imports(model: Model, types: list[Classifier]) -> dict[str, set[str]]:
    imports = defaultdict(set)
    for type_ in types:
        if type_.kind is Kind.CLASS:
            imports["dataclasses"].add("dataclass")
        elif type_.kind is Kind.ENUMERATION:
            imports["enum"].add("StrEnum")
        else:
            imports["typing"].add("TypeAlias")
        for member in type_.members:
            if member.multiplicity.many:
                imports["dataclasses"].add("field")
            if model[member.type].xml_type == "dateTime":
                imports["datetime"].add("datetime")
    return imports


def _runtime_names(definitions: list[Definition], names: Names) -> list[str]:
    used = set()
    for definition in definitions:
        used.update(definition.decorators)
        if definition.deprecated:
            used.add("deprecated")
        type_ = definition.classifier
        is_top = not type_.base and not _options(type_, names)
        if is_top and type_.kind in (Kind.CLASS, Kind.UNION):
            used.add("Element")
    return sorted(used)


def _summary(model: Model, name: str, types: list[Classifier]) -> str:
    if name == "unions":
        return f"{model.title}: the unions, each of which stands for any one of its classes."
    if types[0].placeholder:
        return f"{model.title}: stand-ins for the types that had no page."
    if types[0].package:
        return f"{model.title}: the package {types[0].package}."
    return f"{model.title}: the types of no package."


def _define(
    type_: Classifier, names: Names, mixins: Mapping[str, list[Mixin]]
) -> Definition:
    name = names.types[type_.name]
    decorators = []
    weakref_slot = ""
    if type_.kind is Kind.CLASS:
        base = names.types[type_.base] if type_.base else "Element"
        bases = [*(mixin.alias for mixin in mixins.get(type_.name, ())), base]
        template, code = "class", f"class {name}({', '.join(bases)}):"
        lines = _fields(type_, names)
        if type_.abstract:
            decorators.append("abstract")
        if type_.name == names.model.xml.root:
            decorators.append("document_root")
            weakref_slot = "True"
            if any(
                mixins.get(each.name) for each in names.model.lineage(type_.name)[:-1]
            ):
                # A mixin without `__slots__` brings that slot along, and Python refuses a second.
                weakref_slot = f"not {base}.__weakrefoffset__"
    elif type_.kind is Kind.ENUMERATION:
        template, code = "enumeration", f"class {name}(StrEnum):"
        lines = _literals(type_)
    else:
        template, code = "alias", f"{name}: TypeAlias = {_aliased(type_, names)}"
        lines = []
    depth = 0 if template == "alias" else 1
    return Definition(
        template=template,
        name=name,
        code=statement(code),
        docstring=docstring(type_prose(type_, names), depth),
        decorators=decorators,
        lines=lines,
        classifier=type_,
        deprecated=_deprecated(type_),
        weakref_slot=weakref_slot,
    )


def _deprecated(type_: Classifier) -> str:
    if not type_.deprecation or type_.kind not in (Kind.CLASS, Kind.ENUMERATION):
        return ""
    since = type_.deprecation.since
    # The reason is in the docstring.
    text = f"Deprecated since {since[:40]}." if since else "Deprecated."
    return f"@deprecated({string(text)})"


def _aliased(type_: Classifier, names: Names) -> str:
    if type_.kind is Kind.STRING:
        return "str"
    options = [names.types[option] for option in _options(type_, names)]
    return " | ".join(options) or "Element"


def _options(type_: Classifier, names: Names) -> tuple[str, ...]:
    """List the classes of a union's alias. A union of all classes has none, and is `Element`."""
    return () if names.model.admits_any(type_.name) else type_.options


def _literals(enumeration: Classifier) -> list[Line]:
    spelled = literal_names(enumeration)
    lines = []
    for literal in enumeration.literals:
        name = spelled[literal.value]
        code = statement(f"{name} = {string(literal.value)}", 1)
        if name in ("I", "O"):
            # Linters take these names for digits.
            code += "  # noqa: E741"
        prose = with_deprecation(literal.description, literal.deprecation)
        lines.append(Line(name, code, docstring(prose, 1)))
    return lines


def _fields(owner: Classifier, names: Names) -> list[Line]:
    lines = [_field(member, names) for member in owner.members]
    for attribute in owner.xml_attributes:
        name = names.xml_attribute(owner.name, attribute.name)
        code = f"{name}: str" if attribute.required else f"{name}: str | None = None"
        if attribute.required and _is_version(owner.name, attribute.name, names.model):
            code += f" = {string(names.model.stated_version)}"
        lines.append(Line(name, statement(code, 1), docstring=""))
    return lines


def _field(member: Member, names: Names) -> Line:
    name = names.field(member)
    code = f"{name}: {names.annotation(member)}"
    if member.multiplicity.many:
        code += " = field(default_factory=list)"
    elif not member.multiplicity.lower:
        code += " = None"
    elif _is_version(member.owner, member.name, names.model):
        code += _version_default(member, names)
    return Line(name, statement(code, 1), docstring(member_prose(member), 1))


def _is_version(owner: str, name: str, model: Model) -> bool:
    return (owner, name) == (model.xml.root, model.xml.version_member)


def _version_default(member: Member, names: Names) -> str:
    """Return the end of the field's line, which makes the package's own release its default."""
    version, type_ = names.model.stated_version, names.model[member.type]
    if type_.xml_type == "string" or type_.kind is Kind.STRING:
        return f" = {string(version)}"
    literal = literal_names(type_).get(version)
    return f" = {names.types[type_.name]}.{literal}" if literal else ""
