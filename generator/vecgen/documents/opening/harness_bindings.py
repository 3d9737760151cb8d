"""Give `harness/` the bindings that it is written against."""

from ...harness import bindings
from .bindings_cache import Package
from .release_bindings import ReleaseBindings


def harness_vec(releases: ReleaseBindings) -> Package:
    """Return the VEC bindings of `harness/`. Call this before importing a module of it."""
    package = releases.built_in(bindings.VEC_RELEASE)
    bindings.provide(vec=package.module)
    return package


def harness_kbl(releases: ReleaseBindings) -> Package:
    """Return the KBL bindings of `harness/`. Call this too before importing `from_kbl`."""
    package = releases.built_in(bindings.KBL_RELEASE)
    bindings.provide(kbl=package.module)
    return package
