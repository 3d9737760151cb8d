"""Load the models of a source."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from ..common.counting import counted
from ..common.decoding import Unreadable, read_text
from .link_source import check_release, link_releases, standards_passed_over
from .locate_source import Inputs, locate_all
from .metamodel import Finding, InputError, Model, Origin, Severity, serial
from .options import ReadOptions, Sources
from .sources.upstream import how_to_get
from .unused_options import unused_overlays, unused_source_options

_MODEL_LIMIT = 200_000_000
_DOMINANT_SHARE = 0.8
"""A release with this share of a folder's types is taken without asking."""


@dataclass(frozen=True)
class Models:
    """The releases of one source."""

    models: tuple[Model, ...]
    findings: tuple[Finding, ...]
    """Warnings and notes."""
    root: Path

    def to_json(self) -> str:
        """Format the models as the JSON that `model` reads back."""
        return serial.to_json(self.models, self.root)

    def one(self, standard: str = "") -> Model:
        """Choose the only release (of `standard`, if any is), or one far larger than the rest."""
        of_standard = [model for model in self.models if model.standard == standard]
        candidates = of_standard or self.models
        largest = max(candidates, key=_size)
        if _size(largest) >= _DOMINANT_SHARE * sum(map(_size, candidates)):
            return largest
        names = ", ".join(model.name for model in self.models)
        raise InputError(
            f"{self.root}: holds several releases ({names}); choose one with --release"
        )


def _size(model: Model) -> int:
    return sum(1 for classifier in model.types if not classifier.placeholder)


def model(source: Sources = None, **options: Unpack[ReadOptions]) -> Models:
    """Read a release by name, a page, a folder, an official XSD, or the JSON of `vecgen model`.

    Raises InputError, with every flaw that would make generated output wrong.
    """
    sources = locate_all(source, options)
    loaded = load_all(sources)
    unused = unused_source_options(sources, options)
    return replace(loaded, findings=(*loaded.findings, *unused))


def load_all(sources: list[Inputs]) -> Models:
    """Load several sources as one. Raises InputError if two hold the same release."""
    loaded = [load_models(inputs) for inputs in sources]
    models = [model for part in loaded for model in part.models]
    names = [model.name for model in models]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"two of the sources hold {name}; leave one out")
    findings = [finding for part in loaded for finding in part.findings]
    findings += unused_overlays(
        sources[0].overlays,
        [model.standard for model in models],
        standards_passed_over(sources),
    )
    return Models(tuple(models), tuple(findings), loaded[0].root)


def load_models(inputs: Inputs) -> Models:
    """Read and link the inputs. Raises InputError with the flaws that would make output wrong."""
    if inputs.is_stored_model:
        return _load_stored_model(inputs)
    releases, findings = link_releases(inputs)
    for release in releases:
        findings.extend(release.findings)
    raise_if_fatal(findings)
    if inputs.why_built_in:
        findings.append(_no_descriptions(inputs))
    return Models(
        tuple(release.model for release in releases),
        tuple(map(_at_most_a_warning, findings)),
        inputs.inventory.root,
    )


def raise_if_fatal(findings: list[Finding]) -> None:
    """Raise InputError with the flaws that would make output wrong, if there are any."""
    fatal = [finding for finding in findings if finding.fatal]
    if fatal:
        fatal.sort(key=lambda finding: (finding.file, finding.line))
        raise InputError(
            f"{counted(len(fatal), 'flaw')} in the pages would make the output wrong",
            fatal,
        )


def _no_descriptions(inputs: Inputs) -> Finding:
    name = inputs.source.stem
    message = (
        f"{inputs.why_built_in}, so the built-in {name} is used, which has no descriptions; "
        f"to get them, run `vecgen fetch {name}` with a network, or {how_to_get(name)}"
    )
    return Finding.warning("no-descriptions", "", message, Origin(name, 1))


def _at_most_a_warning(finding: Finding) -> Finding:
    """Lower an error to a warning. Only the audit treats a non-fatal flaw as an error."""
    if finding.severity is Severity.ERROR:
        return replace(finding, severity=Severity.WARNING)
    return finding


def _load_stored_model(inputs: Inputs) -> Models:
    if inputs.overlays or inputs.schemas:
        raise InputError(
            f"{inputs.source}: a stored model is resolved already, and takes no overlay or schema"
        )
    try:
        models = serial.from_json(
            read_text(inputs.source, _MODEL_LIMIT), str(inputs.source)
        )
    except Unreadable as error:
        raise InputError(f"{inputs.source}:{error.line}: {error}") from None
    if not models:
        raise InputError(f"{inputs.source}:1: holds no model")
    check_release(inputs, [model.name for model in models])
    return Models(
        tuple(model for model in models if inputs.release in (None, model.name)),
        (),
        Path(),
    )
