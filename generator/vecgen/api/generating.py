"""`vecgen generate`."""

import keyword
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Unpack

from ..cache.locks import locked
from ..metamodel import InputError, suggestion
from ..output.commit import commit
from ..output.plan import plan
from .generation import Generation
from .inputs import Reading, StrPath, locate
from .memo import Memo

TARGETS = ("python", "xsd", "docs", "site")
DEFAULT_TARGETS = ("python", "xsd", "docs")


def generate(
    source: StrPath | None = None,
    output: StrPath | None = None,
    *,
    targets: Sequence[str] | None = None,
    package: str | None = None,
    python_dir: StrPath | None = None,
    templates: StrPath | None = None,
    check: bool = False,
    cache: bool = True,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[Reading],
) -> Generation:
    """Generate each release of `source`, by default the bundled excerpt, under `output`.

    `python_dir` is the package's own folder, and makes Python the default target. `check`
    writes nothing. Raises InputError for a wrong call or unusable input, and has then
    changed nothing.
    """
    chosen = _targets(targets or (["python"] if python_dir else DEFAULT_TARGETS))
    if package is not None and not all(
        part.isidentifier() and not keyword.iskeyword(part)
        for part in package.split(".")
    ):
        raise InputError(f'"{package}" cannot be the name of a Python package')
    if "site" in chosen:
        from .site import require_builder

        require_builder()
    top = Path(output or "generated")
    home, overrides = (Path(each) if each else None for each in (python_dir, templates))
    inputs = locate(source, options, progress)
    memo = Memo(inputs, overrides, chosen, top, package, home) if cache else None
    if memo and (earlier := memo.recall()):
        return earlier

    from .loading import load_models
    from .targets import render

    progress("Reading pages")
    loaded = load_models(inputs)
    rendered = render(loaded, chosen, top, package, home, overrides, progress)
    progress("Comparing files" if check else "Writing files")
    folders, models = rendered.folders, rendered.models
    try:
        with nullcontext() if check else locked(folders):
            plans = [plan(folder, files) for folder, files in folders.items()]
            result = Generation(
                releases=tuple(model.name for model in models),
                classes=sum(
                    not each.placeholder for model in models for each in model.classes
                ),
                enumerations=sum(
                    not each.placeholder
                    for model in models
                    for each in model.enumerations
                ),
                folders=tuple(folders),
                files=tuple(
                    folder / name for folder, files in folders.items() for name in files
                ),
                written=tuple(path for each in plans for path in each.writes),
                removed=tuple(path for each in plans for path in each.removals),
                findings=(*loaded.findings, *rendered.findings),
            )
            if not check:
                commit(plans)
                if memo:
                    memo.keep(result)
    except OSError as error:
        raise InputError(
            f"{error.filename2 or error.filename or top}: cannot be written: {error.strerror}"
        ) from None
    return result


def _targets(targets: Sequence[str]) -> list[str]:
    chosen = list(dict.fromkeys([targets] if isinstance(targets, str) else targets))
    for target in chosen:
        if target not in TARGETS:
            raise InputError(
                f'there is no target "{target}", only {", ".join(TARGETS)}{suggestion(target, TARGETS)}'
            )
    return chosen
