"""Run the chosen targets on each release, and decide which folder their files belong in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from ..spec.load_model import Models
from ..spec.metamodel import Finding, Model
from ..spec.sources.images import absent_images, read_images
from .naming.python import default_package
from .output.plan import with_manifest
from .result import Request
from .targets import TARGETS, Job, Target
from .templating import Templates


@dataclass(frozen=True)
class Rendered:
    """The whole output of a run, still in memory."""

    folders: dict[Path, dict[str, bytes]] = field(default_factory=dict)
    models: list[Model] = field(default_factory=list)
    """The models for which any file was generated."""
    findings: list[Finding] = field(default_factory=list)


def render(
    loaded: Models, request: Request, progress: Callable[[str], object]
) -> Rendered:
    """Produce the files of every release and target, and write none of them."""
    templates = Templates(request.templates)
    result = Rendered(findings=list(loaded.findings))
    wanted = request.targets
    if request.is_library and TARGETS["python"] in wanted:
        progress("Generating the Python package")
        folder, files = _library(loaded, request, templates)
        result.folders[folder] = with_manifest(files)
        result.models.extend(loaded.models)
        wanted = [target for target in wanted if target.name != "python"]
    for model in loaded.models:
        targets = []
        for target in wanted:
            # One folder can hold the package of only one release.
            if not _goes_to_python_dir(target, request) or model is loaded.one():
                targets.append(target)
        if not targets:
            continue
        if not any(model is known for known in result.models):
            result.models.append(model)
        images = {}
        if any(target.uses_images for target in targets):
            images = read_images(model)
            result.findings.extend(absent_images(model, images))
        package = _package(model, request)
        job = Job(
            model,
            templates,
            package,
            request.python_dir is not None,
            images,
            request.runtime,
        )
        for target in targets:
            progress(f"Generating {model.name} {target.name}")
            folder = _folder(model, target, request)
            result.folders[folder] = with_manifest(target.emit(job))
    return result


def _library(
    loaded: Models, request: Request, templates: Templates
) -> tuple[Path, dict[str, str]]:
    """Return the folder and the files of the one package that holds all releases."""
    from .python.library import emit_library  # Late, like every emitter.

    files = emit_library(loaded.models, templates)
    if request.python_dir:
        return request.python_dir, files
    assert request.package
    inner = request.package.replace(".", "/")
    folder = request.output / request.package / "python"
    return folder, {f"{inner}/{path}": text for path, text in files.items()}


def _goes_to_python_dir(target: Target, request: Request) -> bool:
    return target.name == "python" and request.python_dir is not None


def _folder(model: Model, target: Target, request: Request) -> Path:
    if request.python_dir and _goes_to_python_dir(target, request):
        return request.python_dir
    return request.output / model.name / target.name


def _package(model: Model, request: Request) -> str:
    name = request.package
    if not name and request.python_dir:
        name = _import_name(request.python_dir)
    if name and request.is_library:
        return f"{name}.{default_package(model)}"
    return name or default_package(model)


def _import_name(folder: Path) -> str | None:
    """Return the dotted name of the package in this folder, if Python can import it."""
    folder = folder.resolve()
    names = [folder.name]
    for parent in folder.parents:
        if not (parent / "__init__.py").is_file():
            break
        names.insert(0, parent.name)
    if all(name.isidentifier() for name in names):
        return ".".join(names)
    return None
