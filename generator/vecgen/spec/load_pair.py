"""Load the two releases that a command compares."""

from dataclasses import replace

from ..common.paths import StrPath
from .load_model import Models, load_models
from .locate_source import locate
from .metamodel import Finding, InputError, Model
from .options import ReadOptions

# These findings make a comparison less exact, so it shows them: summarized, or one by one.
_SUMMARIZED_RULES = ("absent-pages", "guessed-openness", "guessed-kind")
_REPEATED_RULES = ("untyped-references", "unused-overlay", "xsd-element", "xsd-literal")


def load_pair(
    first: StrPath, second: StrPath, options: ReadOptions
) -> tuple[Model, Model, tuple[Finding, ...]]:
    """Load one release of each source, with the findings that limit a comparison of them."""
    release = options.get("release")
    left = load_models(locate(first, options | {"release": None}, built_in="first"))
    right = load_models(locate(second, options | {"release": None}, built_in="first"))
    named_left, named_right = model_named(left, release), model_named(right, release)
    if release and not named_left and not named_right:
        raise InputError(f"neither source holds a release {release}")
    findings = (*summarize_limits(left.findings), *summarize_limits(right.findings))
    return named_left or left.one(), named_right or right.one(), findings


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
