"""One package for several releases, with the runtime in it once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...runtime.standard import Standard
from ...spec.metamodel import Model
from ..naming.python import Names, default_package
from ..templating import Templates
from .calls import Call, source_of
from .package import emit_python, runtime_files
from .syntax import Group, blacken


def emit_library(
    models: Sequence[Model], templates: Templates, mixins: Mapping[str, Sequence[str]]
) -> dict[str, str]:
    """Render the package's files. Each release is a subpackage."""
    files = runtime_files()
    standards = {}
    modules: dict[str, dict[str, str]] = defaultdict(dict)
    roots = {}
    for model in sorted(models, key=default_package):
        module, xml = default_package(model), model.xml
        for path, text in emit_python(model, templates, ".._runtime", mixins).items():
            files[f"{module}/{path}"] = text
        standards[model.standard] = Call(
            Standard,
            model.standard,
            xml.namespace,
            xml.prefix,
            xml.root,
            xml.version_member,
        )
        modules[model.standard][model.version] = module
        roots[module] = Names(model).types[xml.root]
    arguments = [
        "__name__",
        source_of(list(standards.values())),
        source_of(dict(modules)),
    ]
    text = templates.render(
        "python/library.py.jinja",
        models=models,
        roots=roots,
        library=Group("_LIBRARY = Library(", arguments, ")").laid_out(),
    )
    files["__init__.py"] = blacken(text)
    return files
