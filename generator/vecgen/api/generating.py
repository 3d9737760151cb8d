"""`vecgen generate`."""

import keyword
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from ..locking import locked
from ..metamodel import Finding, InputError, suggestion
from ..output.commit import commit
from ..output.plan import plan, with_manifest
from .inputs import Reading, StrPath, locate

DEFAULT_TARGETS = ("python", "xsd", "docs")


@dataclass(frozen=True)
class Generation:
    releases: tuple[str, ...]
    classes: int
    enumerations: int
    folders: tuple[Path, ...]
    files: tuple[Path, ...]
    """Every file of the output, changed or not."""
    written: tuple[Path, ...]
    removed: tuple[Path, ...]
    findings: tuple[Finding, ...]
    """Warnings and notes."""


def generate(
    source: StrPath | None = None,
    output: StrPath | None = None,
    *,
    targets: Sequence[str] | None = None,
    package: str | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[Reading],
) -> Generation:
    """Generate each release of `source`, by default the bundled excerpt, under `output`.

    Raises InputError for a wrong call or unusable input, and has then changed nothing.
    """
    from ..emit.templating import Templates
    from .loading import load_models
    from .targets import EMITTERS, Job

    chosen = list(
        dict.fromkeys(
            [targets] if isinstance(targets, str) else targets or DEFAULT_TARGETS
        )
    )
    for target in chosen:
        if target not in EMITTERS:
            raise InputError(
                f'there is no target "{target}", only {", ".join(EMITTERS)}{suggestion(target, EMITTERS)}'
            )
    if package is not None and not all(
        part.isidentifier() and not keyword.iskeyword(part)
        for part in package.split(".")
    ):
        raise InputError(f'"{package}" cannot be the name of a Python package')
    progress("Reading pages")
    loaded = load_models(locate(source, options))
    templates = Templates()
    folders = {}
    for model in loaded.models:
        job = Job(model, templates, Path(output or "generated"), package, None)
        for target in chosen:
            progress(f"Generating {model.name} {target}")
            folders[job.folder(target)] = with_manifest(EMITTERS[target](job))
    progress("Writing files")
    try:
        with locked(folders):
            plans = [plan(folder, files) for folder, files in folders.items()]
            commit(plans)
    except OSError as error:
        raise InputError(
            f"{error.filename2 or error.filename or output}: cannot be written: {error.strerror}"
        ) from None
    return Generation(
        releases=tuple(model.name for model in loaded.models),
        classes=sum(
            not each.placeholder for model in loaded.models for each in model.classes
        ),
        enumerations=sum(
            not each.placeholder
            for model in loaded.models
            for each in model.enumerations
        ),
        folders=tuple(folders),
        files=tuple(
            folder / name for folder, files in folders.items() for name in files
        ),
        written=tuple(path for each in plans for path in each.writes),
        removed=tuple(path for each in plans for path in each.removals),
        findings=loaded.findings,
    )
