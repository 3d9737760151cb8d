"""`vecgen generate`."""

import keyword
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..common.decoding import PAGE_LIMIT
from ..common.findings import Finding
from ..common.locks import locked
from ..common.paths import StrPath, files_below
from ..spec.locate_source import Inputs, locate_all
from ..spec.metamodel import Classifier, InputError
from ..spec.options import ReadOptions, Sources
from ..spec.sources.images import IMAGE_SUFFIXES
from ..spec.unused_options import unused_source_options
from .output.commit import commit
from .output.manifest import other_source
from .output.plan import Plan, plan
from .result import Generation, Request, from_record, to_record
from .run_cache import RunCache, is_known_by_its_code
from .target import Target
from .targets import DEFAULT_TARGETS, PACKAGE_TARGETS, TARGETS
from .user_targets import importable_from, targets_named

if TYPE_CHECKING:
    from .target_folders import Rendered


def generate(
    source: Sources = None,
    output: StrPath | None = None,
    *,
    targets: Sequence[str | Target] | None = None,
    package: str | None = None,
    python_dir: StrPath | None = None,
    templates: StrPath | None = None,
    runtime: str | None = None,
    mixins: Mapping[str, str | Sequence[str]] | None = None,
    project: StrPath | None = None,
    check: bool = False,
    cache: bool = True,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Generation:
    """Generate each release of `source`, by default the bundled excerpt, under `output`.

    `python_dir` is the package's own folder, and makes Python the default target. With
    it or `package`, a list of sources gives one package for them all. `check` writes nothing.
    `mixins` has a `module:Class` for a class's name. A target's module is also looked for in
    `project`, by default the current folder.
    Raises InputError for a wrong call or unusable input, and has then changed nothing.
    """
    if not targets:
        targets = PACKAGE_TARGETS if python_dir else DEFAULT_TARGETS
    elif isinstance(targets, str | Target):
        targets = [targets]
    folder = Path(templates) if templates else None
    has_own = any(not isinstance(t, str) or t not in TARGETS for t in targets)
    with importable_from(Path(project or ".")) if has_own else nullcontext():
        request = Request(
            targets=targets_named(targets, folder),
            output=Path(output or "generated"),
            package=package,
            python_dir=Path(python_dir) if python_dir else None,
            templates=folder,
            is_library=isinstance(source, list | tuple) and bool(python_dir or package),
            runtime=runtime,
            given_names=tuple(each for each in targets if isinstance(each, str)),
            mixins={
                name: [each] if isinstance(each, str) else list(each)
                for name, each in (mixins or {}).items()
            },
        )
        may_cache = cache and all(
            is_known_by_its_code(each) for each in targets if isinstance(each, Target)
        )
        return _generate(source, request, check, may_cache, progress, options)


def _generate(
    source: Sources,
    request: Request,
    check: bool,
    cache: bool,
    progress: Callable[[str], object],
    options: ReadOptions,
) -> Generation:
    for name in (request.package, request.runtime):
        if name is not None and not _is_package_name(name):
            raise InputError(f'"{name}" cannot be the name of a Python package')
    if request.runtime and request.is_library:
        raise InputError("--runtime is for the package of a single release")
    sources = locate_all(source, options, progress)
    warnings = list(unused_source_options(sources, options))
    run_cache = _run_cache(sources, request) if cache else None
    if run_cache and (record := run_cache.recall()):
        return _with_findings(from_record(record), warnings)

    # These bring in the parsers and Jinja, which a run with nothing to do must not pay for.
    from ..spec.load_model import load_all
    from .target_folders import render

    progress("Reading pages")
    rendered = render(load_all(sources), request, progress)
    progress("Comparing files" if check else "Writing files")
    try:
        with nullcontext() if check else locked(rendered.folders):
            plans = [plan(folder, files) for folder, files in rendered.folders.items()]
            result = _result(rendered, plans)
            if check:
                found = (other_source(*each) for each in rendered.folders.items())
                warnings += filter(None, found)
            else:
                commit(plans)
                if run_cache:
                    run_cache.keep(to_record(result), result.folders, result.files)
    except OSError as error:
        place = error.filename2 or error.filename or request.output
        raise InputError(f"{place}: cannot be written: {error.strerror}") from None
    return _with_findings(result, warnings)


def _with_findings(result: Generation, findings: list[Finding]) -> Generation:
    return replace(result, findings=(*result.findings, *findings))


def _is_package_name(name: str) -> bool:
    return all(
        part.isidentifier() and not keyword.iskeyword(part) for part in name.split(".")
    )


def _run_cache(sources: list[Inputs], request: Request) -> RunCache | None:
    """The cache's entry for this call. There is none if an input is one that the run will refuse."""
    arguments: list[object] = [
        [target.name for target in request.targets],
        request.output,
        request.package,
        request.python_dir,
        request.templates,
        request.is_library,
        request.runtime,
        request.given_names,
        request.mixins,
    ]
    files: list[Path] = []
    if request.templates:
        files += map(Path, files_below(request.templates))
    libraries = [name for target in request.targets for name in target.libraries]
    try:
        for inputs in sources:
            inventory = inputs.inventory
            # A page that is too large is refused unread, so it must not be read here either.
            too_large = any(
                page.stat().st_size > PAGE_LIMIT for page in inventory.pages
            )
            if too_large and not inputs.is_stored_model:
                return None
            arguments += [inputs.source, inputs.overlays, inputs.schemas]
            arguments += [inputs.pages_only, inputs.release, inputs.why_built_in]
            files += [*inventory.pages, *inventory.schemas, *inputs.schemas]
            files += inputs.overlays
            if any(target.uses_images for target in request.targets):
                files += [
                    path
                    for path in inventory.others
                    if path.suffix.lower() in IMAGE_SUFFIXES
                ]
        return RunCache(arguments, files, libraries, request.targets)
    except OSError:
        return None


def _result(rendered: "Rendered", plans: list[Plan]) -> Generation:
    models, folders = rendered.models, rendered.folders
    return Generation(
        releases=tuple(model.name for model in models),
        classes=sum(_count_real(model.classes) for model in models),
        enumerations=sum(_count_real(model.enumerations) for model in models),
        folders=tuple(folders),
        files=tuple(folder / name for folder in folders for name in folders[folder]),
        written=tuple(path for planned in plans for path in planned.writes),
        removed=tuple(path for planned in plans for path in planned.removals),
        findings=tuple(rendered.findings),
        caveats=tuple(model.caveat for model in models if model.caveat),
    )


def _count_real(classifiers: Iterable[Classifier]) -> int:
    return sum(1 for classifier in classifiers if not classifier.placeholder)
