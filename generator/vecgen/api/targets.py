"""Which files each target gives, and in which folder they belong."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from pathlib import Path

from ..emit.templating import Templates
from ..metamodel import Figure, Finding, Model
from ..naming.python import default_package
from ..output.plan import with_manifest
from ..sources.images import absent_images, read_images
from .loading import Models

Files = Mapping[str, str | bytes]


@dataclass(frozen=True)
class Job:
    """One release to generate."""

    model: Model
    templates: Templates
    output: Path
    chosen_package: str | None
    python_dir: Path | None

    @property
    def package(self) -> str:
        return (
            self.chosen_package
            or (self.python_dir and _import_name(self.python_dir))
            or default_package(self.model)
        )

    @cached_property
    def images(self) -> dict[Figure, tuple[str, bytes]]:
        return read_images(self.model)

    def folder(self, target: str) -> Path:
        if target == "python" and self.python_dir:
            return self.python_dir
        return self.output / self.model.name / target


def _import_name(folder: Path) -> str:
    home = folder.resolve()
    packages = [
        home,
        *takewhile(lambda each: (each / "__init__.py").is_file(), home.parents),
    ]
    return (
        ".".join(each.name for each in reversed(packages))
        if all(each.name.isidentifier() for each in packages)
        else ""
    )


def _python(job: Job) -> Files:
    from ..emit.python.package import emit_python

    inside = "" if job.python_dir else job.package.replace(".", "/") + "/"
    return {
        inside + path: text
        for path, text in emit_python(job.model, job.templates).items()
    }


def _xsd(job: Job) -> Files:
    from ..emit.xsd import emit_xsd

    return emit_xsd(job.model, job.templates)


def _docs(job: Job) -> Files:
    from ..emit.docs.pages import emit_docs

    return emit_docs(job.model, job.templates, job.package, job.images).files


def _site(job: Job) -> Files:
    from ..emit.docs.pages import emit_docs
    from ..emit.site.project import project_files
    from .site import build_site

    docs = emit_docs(job.model, job.templates, job.package, job.images, ".html")
    return build_site(project_files(docs, job.templates))


EMITTERS: dict[str, Callable[[Job], Files]] = {
    "python": _python,
    "xsd": _xsd,
    "docs": _docs,
    "site": _site,
}


@dataclass(frozen=True)
class Rendered:
    folders: dict[Path, dict[str, bytes]] = field(default_factory=dict)
    models: list[Model] = field(default_factory=list)
    """Those that gave any file."""
    findings: list[Finding] = field(default_factory=list)


def render(
    loaded: Models,
    targets: list[str],
    output: Path,
    package: str | None,
    python_dir: Path | None,
    overrides: Path | None,
    progress: Callable[[str], object],
) -> Rendered:
    templates = Templates(overrides)
    result = Rendered()
    for model in loaded.models:
        job = Job(model, templates, output, package, python_dir)
        # One folder can hold the package of only one release.
        wanted = [
            each
            for each in targets
            if each != "python" or not python_dir or model is loaded.one()
        ]
        for target in wanted:
            progress(f"Generating {model.name} {target}")
            result.folders[job.folder(target)] = with_manifest(EMITTERS[target](job))
        if wanted:
            result.models.append(model)
        if "docs" in wanted or "site" in wanted:
            result.findings.extend(absent_images(model, job.images))
    return result
