"""Load the two releases that a command compares."""

from collections.abc import Sequence
from dataclasses import replace

from ..common.paths import StrPath
from .load_model import Models, load_models
from .locate_source import Inputs, locate
from .metamodel import Finding, InputError, Model
from .options import ReadOptions
from .unused_options import unused_overlays, unused_source_options

# These findings make a comparison less exact, so it shows them: summarized, or one by one.
_SUMMARIZED_RULES = ("absent-pages", "guessed-openness", "guessed-kind")
_REPEATED_RULES = (
    "untyped-references",
    "unused-overlay",
    "xsd-element",
    "xsd-literal",
    "xsd-version",
)


def load_pair(
    first: StrPath, second: StrPath, options: ReadOptions
) -> tuple[Model, Model, tuple[Finding, ...]]:
    """Load one release of each source, with the findings that limit a comparison of them."""
    release = options.get("release")
    sources = [
        locate(source, options | {"release": None}, built_in="first")
        for source in (first, second)
    ]
    left, right = map(load_models, sources)
    named_left, named_right = model_named(left, release), model_named(right, release)
    if release and not named_left and not named_right:
        raise InputError(f"neither source holds a release {release}")
    pair = named_left or left.one(), named_right or right.one()
    findings = (
        *summarize_limits(left.findings),
        *summarize_limits(right.findings),
        *unused_in_pair(sources, pair, left.models + right.models, options),
    )
    return *pair, findings


def unused_in_pair(
    sources: Sequence[Inputs],
    pair: Sequence[Model],
    all_models: Sequence[Model],
    options: ReadOptions,
) -> list[Finding]:
    """Warn of the overlays and options that have no effect on either of two releases."""
    overlays = unused_overlays(
        sources[0].overlays,
        [model.standard for model in pair],
        [model.standard for model in all_models],
    )
    return overlays + unused_source_options(sources, options)


def model_named(loaded: Models, release: str | None) -> Model | None:
    """Return the loaded model that has the name `release`, if there is one."""
    return next((model for model in loaded.models if model.name == release), None)


def summarize_limits(findings: tuple[Finding, ...]) -> list[Finding]:
    """Return the findings that limit a comparison, merging those that are frequent."""
    limits = []
    for rule in _SUMMARIZED_RULES:
        cases = [finding for finding in findings if finding.rule == rule]
        if len(cases) > 1:
            message = f"{cases[0].message}, and {len(cases) - 1} more like it"
            limits.append(replace(cases[0], message=message))
        else:
            limits.extend(cases)
    limits.extend(finding for finding in findings if finding.rule in _REPEATED_RULES)
    return limits
