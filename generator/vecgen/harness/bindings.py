"""The generated bindings that this package is written against: `kbl` and `vec`.

They are not committed. At run time, vecgen generates them from the built-in releases into its
cache, and calls `provide`. For mypy, `make lint` generates them into `build/bindings`.
"""

from types import ModuleType
from typing import TYPE_CHECKING

KBL_RELEASE = "kbl-2.5.sr1"
VEC_RELEASE = "vec-2.2.0"

if TYPE_CHECKING:
    from harness_bindings import kbl_2_5_sr1 as kbl
    from harness_bindings import vec_2_2_0 as vec

    __all__ = ["KBL_RELEASE", "VEC_RELEASE", "kbl", "provide", "vec"]


def provide(**packages: ModuleType) -> None:
    """Set `kbl` or `vec`. Call this before importing a module that uses them."""
    globals().update(packages)
