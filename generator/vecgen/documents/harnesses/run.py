"""`open_harness` and `open_harnesses`."""

from collections.abc import Callable
from typing import Unpack

from ...common.findings import InputError
from ...runtime.objects.collector import collector_paused
from ...spec.options import ReadOptions
from ..opening.release_bindings import ReleaseBindings
from .harness import Harness, HarnessView
from .source_contents import SourceContents
from .sources import HarnessSource


@collector_paused()
def open_harnesses(
    source: HarnessSource,
    *,
    length: str | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> list[Harness]:
    """Return each harness of a source, VEC or KBL of any release. Raises InputError.

    `source` is a file, a package, a folder, bytes, a binary file, or the root object of a package
    that vecgen generated. `length` names the type of the wire lengths that count.
    """
    contents = SourceContents(
        source, ReleaseBindings(options, progress, for_harness=True)
    )
    return list(map(Harness, views_of(contents, None, length)))


@collector_paused()
def open_harness(
    source: HarnessSource,
    name: str | None = None,
    *,
    length: str | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Harness:
    """Return the only harness of a source, or the one called `NAME` or `NAME@VERSION`.

    It takes what `open_harnesses` takes. Raises InputError if there are several or none.
    """
    contents = SourceContents(
        source, ReleaseBindings(options, progress, for_harness=True)
    )
    views = views_of(contents, name, length)
    if not views:
        raise InputError(f"{contents.name}: it holds no harness")
    if len(views) > 1:
        raise InputError(
            f"{contents.name}: it holds {len(views)} harnesses; name one of {_names(views)}"
        )
    return Harness(views[0])


def views_of(
    contents: SourceContents, name: str | None, length_type: str | None = None
) -> list[HarnessView]:
    """Return all harnesses, or those of a name. Raises InputError if none has that name."""
    views = [HarnessView(contents, each, (), length_type) for each in contents.designs]
    if name is None:
        return views
    named = []
    for view in views:
        scope = view.design.scope
        if name in (scope.name, scope.name_with_version):
            named.append(view)
    if not named:
        known = f"it has {_names(views)}" if views else "it holds none"
        raise InputError(f"{contents.name}: there is no harness {name!r}; {known}")
    return named


def _names(views: list[HarnessView]) -> str:
    return ", ".join(view.label for view in views)
