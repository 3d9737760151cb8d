"""The hatchling plugin, which `[tool.hatch.build.hooks.vecgen]` turns on."""

from hatchling.plugin import hookimpl

from .hook import BindingsHook


@hookimpl
def hatch_register_build_hook() -> type[BindingsHook]:
    """Give hatchling the build hook."""
    return BindingsHook
