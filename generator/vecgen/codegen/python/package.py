"""The files of a generated package."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...common.resources import MARK, PACKAGE
from ...spec.metamodel import Model, paragraph
from ..naming.python import PUBLIC, Names
from ..templating import Templates
from .definitions import any_deprecated, describe_module
from .imports import from_import, from_imports
from .mixins import mixins_by_class
from .modules import assign_modules
from .parents import possible_parents
from .rule_tables import rule_tables
from .syntax import Group, blacken, docstring, string
from .tables import binding_table

OWN_RUNTIME = "._runtime"
# The runtime takes whatever a program has put into a field. Where it finds a list there, mypy
# calls the items `Any`, and pyright's strict mode calls them unknown.
_UNKNOWN_IS_ALLOWED = (
    "# pyright: reportUnknownVariableType=false, reportUnknownMemberType=false\n"
    "# pyright: reportUnknownArgumentType=false\n"
)


def emit_python(
    model: Model,
    templates: Templates,
    runtime: str = OWN_RUNTIME,
    mixins: Mapping[str, Sequence[str]] | None = None,
) -> dict[str, str]:
    """Render a package's files, by their paths in its folder. No file contains the package's name.

    `runtime` is where they import the runtime from. By default they get their own copy.
    """
    names = Names(model)
    bases = mixins_by_class(mixins or {}, names)
    modules = assign_modules(model, names)
    module_of = {
        type_.name: module for module, types in modules.items() for type_ in types
    }
    files = {
        f"{name}.py": templates.render(
            "python/module.py.jinja",
            model=model,
            module=describe_module(name, types, module_of, names, runtime, bases),
        )
        for name, types in modules.items()
    }
    exported = [*PUBLIC, *names.types.values()]
    if model.instances:
        exported.append("instantiate")
    files["__init__.py"] = templates.render(
        "python/init.py.jinja",
        release=string(model.name),
        runtime=runtime,
        model=model,
        names_deprecated=any_deprecated(model, module_of),
        problems_import=from_import(
            f"{runtime}.problems",
            [
                "EditError",
                "Problem",
                "ReadError",
                "ReadWarning",
                "WriteError",
                "WriteWarning",
            ],
        ),
        docstring=docstring(
            paragraph(f"Bindings for {model.title}.")
            + paragraph(model.caveat)
            + paragraph(model.xml.note)
            + paragraph(model.credit),
            0,
        ),
        imports=from_imports(
            {
                f".{name}": [names.types[type_.name] for type_ in types]
                for name, types in modules.items()
            }
        ),
        exports=Group(
            "__all__ = [",
            [string(name) for name in sorted(exported)],
            "]",
        ).laid_out(),
    )
    used, table = binding_table(names)
    files["_binding.py"] = templates.render(
        "python/binding.py.jinja",
        model=model,
        imports=from_import(f"{runtime}.objects.binding", used),
        table=table.laid_out(),
    )
    files["_api.py"] = templates.render(
        "python/api.py.jinja",
        runtime=runtime,
        model=model,
        root=names.types[model.xml.root],
        root_module=module_of[model.xml.root],
        **_api_types(names, module_of),
    )
    files["_index.py"] = _index(names, module_of, templates, runtime)
    files["_rules.py"] = templates.render(
        "python/rules.py.jinja", model=model, runtime=runtime, **rule_tables(names)
    )
    files["__main__.py"] = templates.render(
        "python/main.py.jinja", model=model, runtime=runtime
    )
    if templates.own("python"):
        files = {
            path: _formatted(path, text, templates) for path, text in files.items()
        }
    if runtime == OWN_RUNTIME:
        files |= runtime_files()
    return files


def _api_types(names: Names, module_of: dict[str, str]) -> dict[str, object]:
    """Return the classes that the package's functions take and give, and their imports."""
    model = names.model
    instances = {}
    if model.instances:
        facts = {key: texts[0] for key, texts in model.instances if texts}
        part = model.member(facts["occurrence"], facts["part"])
        assert part
        instances = {key: facts[key] for key in ("occurrence", "specification")}
        instances["part"] = part.type
    by_module = defaultdict(set)
    for name in (model.xml.root, *instances.values()):
        by_module[f".{module_of[name]}"].add(names.types[name])
    return {
        "type_imports": from_imports(by_module),
        "instances": {key: names.types[name] for key, name in instances.items()},
    }


def _index(
    names: Names, module_of: dict[str, str], templates: Templates, runtime: str
) -> str:
    overloads = []
    used = defaultdict(set)
    named = []
    for child, parents in possible_parents(names.model).items():
        spelled = [names.types[parent] if parent else "None" for parent in parents]
        overloads.append((names.types[child], " | ".join(spelled)))
        for name in filter(None, (child, *parents)):
            named.append(name)
            used[f".{module_of[name]}"].add(names.types[name])
    return templates.render(
        "python/index.py.jinja",
        model=names.model,
        runtime=runtime,
        imports=from_imports(used, depth=1),
        overloads=overloads,
        names_deprecated=any_deprecated(names.model, named),
    )


def runtime_files() -> dict[str, str]:
    """Return the copy of the runtime, and the marker that tells type checkers to read the package."""
    files = {"py.typed": ""}
    for path in sorted((PACKAGE / "runtime").rglob("*.py")):
        name = f"_{path.relative_to(PACKAGE).as_posix()}"
        files[name] = f"# {MARK}\n{_UNKNOWN_IS_ALLOWED}{path.read_text('utf-8')}"
    return files


def _formatted(path: str, text: str, templates: Templates) -> str:
    try:
        compile(text, path, "exec", dont_inherit=True)
        return blacken(text)
    except SyntaxError as error:
        reason = f"it gives no valid Python in {path}:{error.lineno} ({error.msg})"
        raise templates.blame("python", error.text or "", reason) from None
