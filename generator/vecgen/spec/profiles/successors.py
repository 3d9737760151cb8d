"""Look up in a profile's migration steps what replaced a removed type or member."""

from .profile import bundled_profile
from .steps import Step


def known_successors(standard: str) -> dict[str, str]:
    """Map removed subjects of a standard to their successors: `Class` or `Class.member`."""
    return {
        step.source: step.target
        for step in bundled_profile(standard).migrations
        if step.target and _is_plain(step)
    }


def _is_plain(step: Step) -> bool:
    """Return whether a step names a plain replacement. For a move, the models give a better hint."""
    if step.kind == "wrap":
        return step.source.partition(".")[2] not in step.inner
    return step.kind in ("rename", "none") and not step.when
