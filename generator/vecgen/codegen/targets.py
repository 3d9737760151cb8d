"""The registry of targets. The command's help, the defaults and the run cache all read it.

A run with nothing to do imports this module too, so each target imports its emitter when called.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ..spec.metamodel import Figure, InputError, Model, suggestion

if TYPE_CHECKING:
    from .templating import Templates

Files = Mapping[str, str | bytes]


@dataclass(frozen=True)
class Job:
    """What a target is given to generate one release."""

    model: Model
    templates: "Templates"
    package: str
    """The name that the Python package is imported by."""
    in_package_folder: bool
    """Whether the Python target's folder is the package itself, as with `--python-dir`."""
    images: dict[Figure, tuple[str, bytes]]
    """Empty unless a chosen target uses images."""
    runtime: str | None = None
    """The module that the Python package imports the runtime from, if it gets no copy."""


@dataclass(frozen=True)
class Target:
    """One kind of output."""

    name: str
    emit: Callable[[Job], Files]
    """Gives the files, by their paths inside the target's folder."""
    default: bool = True
    uses_images: bool = False
    libraries: tuple[str, ...] = ()
    """The distributions whose versions can change the output, beside those that every run uses."""
    extra_modules: tuple[str, ...] = ()
    """The modules that it needs from vecgen's extra of the same name."""


def _python(job: Job) -> Files:
    from .python.package import OWN_RUNTIME, emit_python

    files = emit_python(job.model, job.templates, job.runtime or OWN_RUNTIME)
    if job.in_package_folder:
        return files
    folder = job.package.replace(".", "/")
    return {f"{folder}/{path}": text for path, text in files.items()}


def _xsd(job: Job) -> Files:
    from .xsd import emit_xsd

    return emit_xsd(job.model, job.templates)


def _json_schema(job: Job) -> Files:
    from .json_schema.schema import emit_json_schema, emit_types_schema

    return emit_json_schema(job.model) | emit_types_schema(job.model)


def _rdf(job: Job) -> Files:
    from .rdf.graphs import emit_rdf

    return emit_rdf(job.model, job.templates)


def _docs(job: Job) -> Files:
    from .docs.pages import emit_docs

    return emit_docs(job.model, job.templates, job.package, job.images).files


def _site(job: Job) -> Files:
    from .docs.pages import emit_docs
    from .site.building import build_site
    from .site.project import project_files

    docs = emit_docs(job.model, job.templates, job.package, job.images, ".html")
    return build_site(project_files(docs, job.templates))


TARGETS = {
    target.name: target
    for target in (
        Target("python", _python),
        Target("xsd", _xsd),
        Target("docs", _docs, uses_images=True),
        Target("json-schema", _json_schema, default=False),
        Target("rdf", _rdf, default=False),
        Target(
            "site",
            _site,
            default=False,
            uses_images=True,
            libraries=(
                "markdown",
                "mkdocs",
                "mkdocs_material",
                "nh3",
                "pygments",
                "pymdown_extensions",
            ),
            extra_modules=("material", "mkdocs", "nh3"),
        ),
    )
}
DEFAULT_TARGETS = tuple(target.name for target in TARGETS.values() if target.default)


def targets_named(names: Iterable[str]) -> list[Target]:
    """Look the targets up, each once. Raises InputError for one that is unknown or not installed."""
    targets = []
    for name in dict.fromkeys(names):
        if name not in TARGETS:
            raise InputError(
                f'there is no target "{name}", only {", ".join(TARGETS)}{suggestion(name, TARGETS)}'
            )
        target = TARGETS[name]
        if not all(find_spec(module) for module in target.extra_modules):
            raise InputError(
                f"the {name} target needs an extra; install it with: pip install 'vecgen[{name}]'"
            )
        targets.append(target)
    return targets
