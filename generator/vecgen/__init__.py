"""Typed Python bindings, XSD and documentation from the pages of VEC and its relatives."""

from importlib import import_module
from typing import TYPE_CHECKING

from .runtime.former_names import keep_importable

if TYPE_CHECKING:
    from .api.auditing import audit
    from .api.comparing import compare
    from .api.config import read_config
    from .api.converting import convert
    from .api.crosswalking import crosswalk
    from .api.diffing import diff
    from .api.generating import generate
    from .api.inputs import fetch
    from .api.loading import model
    from .api.releases import releases
    from .api.validating import validate
    from .metamodel import InputError

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "audit",
    "compare",
    "convert",
    "crosswalk",
    "diff",
    "fetch",
    "generate",
    "model",
    "read_config",
    "releases",
    "validate",
]

_MODULE_OF = {
    "InputError": ".metamodel",
    "audit": ".api.auditing",
    "compare": ".api.comparing",
    "convert": ".api.converting",
    "crosswalk": ".api.crosswalking",
    "diff": ".api.diffing",
    "fetch": ".api.inputs",
    "generate": ".api.generating",
    "model": ".api.loading",
    "read_config": ".api.config",
    "releases": ".api.releases",
    "validate": ".api.validating",
}

keep_importable(
    __name__,
    {
        "api.memo": ["cache.runs"],
        "api.site": ["emit.site.building"],
        "api.targets": ["api.rendering", "emit.targets"],
        "caching": ["cache.folders"],
        "emit.python.naming": ["naming.python"],
        "emit.wording": ["naming.wording"],
        "locking": ["cache.locks"],
        "readers.counterparts": ["profiles.counterparts"],
        "readers.profile": ["profiles.profile"],
        "readers.rules": ["profiles.rules"],
    },
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use: a run with nothing to do should not pay for the parsers."""
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULE_OF[name], __name__), name)
