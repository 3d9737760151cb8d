"""Run the chosen targets on each release, and decide which folder their files belong in."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path

from ..common.findings import unused_option
from ..spec.load_model import Models
from ..spec.metamodel import Finding, Model
from ..spec.sources.images import absent_images, read_images
from .naming.python import default_package
from .output.manifest import with_manifest
from .output.paths import checked_files
from .python.mixins import check_mixins
from .result import Request
from .target import Files, Job, Target
from .targets import TARGETS
from .templating import Templates
from .user_targets import faults_of_user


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
    if request.mixins:
        check_mixins(request.mixins, loaded.models)
    has_own_targets = any(each not in TARGETS.values() for each in request.targets)
    templates = Templates(request.templates, may_be_new=has_own_targets)
    result = Rendered(findings=list(loaded.findings))
    jobs = []
    for model in loaded.models:
        images = {}
        if any(target.uses_images for target in request.targets):
            images = read_images(model)
            result.findings.extend(absent_images(model, images))
        package = _package(model, request)
        jobs.append(
            Job(model, templates, package, images, request.runtime, request.mixins)
        )
    used: list[Job] = []
    for target in request.targets:
        for group in _groups(target, jobs, loaded, request):
            releases = ", ".join(job.model.name for job in group)
            progress(f"Generating {releases} {target.name}")
            folder, files = _run(target, group, request)
            is_built_in = all(job.model.built_in for job in group)
            result.folders[folder] = with_manifest(files, is_built_in)
            used += group
    result.models.extend(job.model for job in jobs if any(job is j for j in used))
    result.findings.extend(_unused_options(request))
    result.findings.extend(templates.unused([each.name for each in request.targets]))
    return result


def _groups(
    target: Target, jobs: list[Job], loaded: Models, request: Request
) -> list[list[Job]]:
    """Return the jobs that go into each of a target's folders."""
    if _is_for_all(target, jobs, request):
        return [jobs]
    if target.is_package and request.python_dir:
        # One folder can hold the package of only one release.
        return [[job] for job in jobs if job.model is loaded.one()]
    return [[job] for job in jobs]


def _is_for_all(target: Target, jobs: list[Job], request: Request) -> bool:
    """Tell whether a target gives one output for all releases. A package needs a name for that."""
    are_several = len(jobs) > 1 and not target.is_package
    return bool(target.emit_all) and (request.is_library or are_several)


def _run(target: Target, jobs: list[Job], request: Request) -> tuple[Path, Files]:
    """Return a target's folder and its files."""
    first = jobs[0]
    # A fault in one of our own targets is a bug, whose traceback should be seen.
    is_ours = target in TARGETS.values()
    with (
        nullcontext() if is_ours else faults_of_user(f"the target {target.name} failed")
    ):
        if target.emit_all and _is_for_all(target, jobs, request):
            package = first.package.rpartition(".")[0] if request.is_library else ""
            name, emitted = package or "all", target.emit_all(jobs)
        else:
            package = first.package
            name, emitted = first.model.name, target.emit(first)
        files = checked_files(target.name, emitted)
    if target.is_package:
        if request.python_dir:
            return request.python_dir, files
        inner = package.replace(".", "/")
        files = {f"{inner}/{path}": text for path, text in files.items()}
    return request.output / name / target.name, files


def _unused_options(request: Request) -> Iterator[Finding]:
    """Warn of the options that none of the chosen targets uses."""
    if request.package and not any(target.uses_package for target in request.targets):
        *others, last = (each.name for each in TARGETS.values() if each.uses_package)
        reason = f"it is for the targets {', '.join(others)} and {last}"
        yield unused_option("--package", reason)
    if request.mixins and not any(target.is_package for target in request.targets):
        yield unused_option("--mixin", "no chosen target writes the Python package")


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
