"""Warnings about options and overlays that cannot take effect, so that no call ignores one in silence."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from ..common.findings import Finding, InputError, Origin, unused_option
from ..common.paths import StrPath, as_list
from .find_release import empty_release_folders, unused_ref
from .locate_source import Inputs
from .options import ReadOptions
from .standards import known_standards


def unused_overlays(
    paths: Sequence[StrPath], used: Collection[str], passed_over: Collection[str] = ()
) -> list[Finding]:
    """Warn of each overlay that is empty, or is for none of the `used` standards.

    Raises InputError for one whose standard is neither bundled, used nor `passed_over`.
    """
    if not paths:
        return []
    # This brings in YAML and lxml, which a run without overlays must not pay for.
    from .profiles.profile import Profile, read_profile

    existing = sorted({*known_standards(), *used, *passed_over})
    findings = []
    for path in paths:
        overlay = read_profile(Path(path))
        origin = overlay.standard_origin or Origin(str(path), 1)
        if not any(map(overlay.is_for, existing)):
            raise InputError(
                f'{origin}: there is no standard "{overlay.standard[:60]}"; '
                f"the standards are {', '.join(existing)}"
            )
        if replace(overlay, standard="", releases=()) == Profile():
            message = "the overlay is empty, so it changes nothing"
        elif used and not any(map(overlay.is_for, used)):
            message = (
                f"the overlay is for {overlay.standard}, and changes nothing here: "
                f"only {' and '.join(sorted(set(used)))} was read"
            )
        elif overlay.releases:
            message = "`releases` has no effect in an overlay, which applies to every release of its standard"
        else:
            continue
        findings.append(Finding.warning("unused-overlay", str(path), message, origin))
    return findings


def unused_source_options(
    sources: Sequence[Inputs], options: ReadOptions
) -> list[Finding]:
    """Warn of the options that have no effect on any of these sources."""
    findings = empty_release_folders(as_list(options.get("releases")))
    if options.get("ref") and not any(inputs.is_fetched for inputs in sources):
        findings.append(unused_ref())
    if options.get("from_") and not any(inputs.is_named for inputs in sources):
        reason = "no source is a release name such as vec-2.1.0, so nothing is fetched"
        findings.append(unused_option("--from", reason))
    if options.get("built_in") and not any(inputs.is_named for inputs in sources):
        reason = "no source is a release name such as vec-2.1.0"
        findings.append(unused_option("--built-in", reason))
    if options.get("pages_only") and any(inputs.is_stored_model for inputs in sources):
        reason = "a stored model keeps the facts that it took from the XSDs"
        findings.append(unused_option("--pages-only", reason))
    return findings
