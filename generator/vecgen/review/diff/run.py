"""`vecgen diff`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Unpack

from ...common.paths import StrPath, as_list
from ...spec.load_model import load_models
from ...spec.load_pair import model_named, summarize_limits, unused_in_pair
from ...spec.locate_source import Inputs, locate
from ...spec.metamodel import Finding, InputError, Model
from ...spec.options import ReadOptions
from ...spec.profiles.profile import profile_for, read_overlays
from ...spec.profiles.step_plan import ModelLookup, Outcomes
from ...spec.profiles.successors import known_successors
from . import literals, members, report, structure, types
from .changes import Change, ReleasePair
from .code.report import use_totals, uses_as_annotations, uses_as_markdown, uses_as_text
from .code.run import search_code
from .code.use import Use
from .disagreements import disagreements
from .successors import with_successors

_SEARCHES = (
    types.added_and_removed,
    types.whole_types,
    structure.bases,
    structure.order,
    structure.xml_mapping,
    members.members,
    literals.literals,
)


@dataclass(frozen=True)
class Diff:
    """The result of `diff`."""

    old: str
    new: str
    changes: tuple[Change, ...]
    """By subject."""
    findings: tuple[Finding, ...]
    """What was guessed or absent and so not compared, and where the schemas disagree with the pages."""
    uses: tuple[Use, ...] = ()
    """The lines of `code` that a change touches, by file and line."""
    code_files: tuple[str, ...] = ()
    """The files of `code` that were searched."""

    @property
    def breaks_code(self) -> bool:
        """Whether a sure use breaks."""
        return any(use.surely_breaks for use in self.uses)

    @property
    def unsearched(self) -> tuple[Finding, ...]:
        """The warnings about files in which a line could break unseen."""
        rules = ("unparsed-code", "untyped-code")
        return tuple(finding for finding in self.findings if finding.rule in rules)

    @property
    def breaking(self) -> bool:
        """Whether any change can break documents."""
        return any(change.breaking for change in self.changes)

    @property
    def breaking_strict(self) -> bool:
        """Whether any change can break documents that are held to the strict schema."""
        return any(change.breaking_strict for change in self.changes)

    def to_text(self) -> str:
        """Format the changes for a terminal, or the touched lines if code was searched."""
        if self.code_files:
            counts = f"{self.old} to {self.new}: {report.totals(self.changes)}"
            searched = use_totals(self.uses, len(self.code_files), self.unsearched)
            return "\n".join([*uses_as_text(self.uses), counts, searched]) + "\n"
        return report.as_text(self.changes, self.old, self.new)

    def to_markdown(self) -> str:
        """Format the changes as Markdown, or the touched lines if code was searched."""
        if self.code_files:
            title = report.markdown_title(self.old, self.new)
            searched = use_totals(self.uses, len(self.code_files), self.unsearched)
            counts = f"{report.totals(self.changes)}. {searched}."
            lines = [title, "", counts, "", *uses_as_markdown(self.uses)]
            return "\n".join(lines).rstrip() + "\n"
        return report.as_markdown(self.changes, self.old, self.new)

    def to_json(self) -> str:
        """Format the changes and the uses as JSON."""
        return report.as_json(self.changes, self.old, self.new, self.uses)

    def to_github(self) -> str:
        """Format the uses as annotations for GitHub Actions."""
        return uses_as_annotations(self.uses)


def diff(
    old: StrPath,
    new: StrPath,
    *,
    code: StrPath | Sequence[StrPath] | None = None,
    **options: Unpack[ReadOptions],
) -> Diff:
    """Say what a bump from one release to another does to documents and to code.

    `code` is your own Python files or folders, to list the lines that the changes touch.
    """
    release = options.get("release")
    before, after = _load(old, options), _load(new, options)
    if release and release not in (before.model.name, after.model.name):
        raise InputError(f"neither source holds a release {release}")
    releases = ReleasePair(before.model, after.model)
    found = {change for search in _SEARCHES for change in search(releases)}
    changes = sorted(
        with_successors(releases, found, known_successors(after.model.standard)),
        key=lambda change: (change.subject, change.kind, change.message),
    )
    overlay = read_overlays(as_list(options.get("overlay")))
    steps = profile_for(after.model.standard, overlay).migrations
    outcomes = Outcomes(steps, ModelLookup(before.model), ModelLookup(after.model))
    for position, change in enumerate(changes):
        if change.breaking:
            converts = outcomes.of(change.kind, change.subject)
            changes[position] = replace(change, converts=converts)
    findings = (
        *before.limits,
        *after.limits,
        *disagreements(releases, changes, before.against_schema, after.against_schema),
        *unused_in_pair(
            [before.inputs, after.inputs],
            [before.model, after.model],
            before.all_models + after.all_models,
            options,
        ),
    )
    result = Diff(before.model.title, after.model.title, tuple(changes), findings)
    if paths := as_list(code):
        search = search_code(paths, releases, changes)
        findings += search.findings
        return replace(
            result, findings=findings, uses=search.uses, code_files=search.files
        )
    return result


@dataclass(frozen=True)
class _LoadedRelease:
    """One of the two releases."""

    inputs: Inputs
    all_models: tuple[Model, ...]
    """All that its source holds."""
    model: Model
    limits: list[Finding]
    """The findings that limit a comparison."""
    against_schema: tuple[Finding, ...] | None
    """All findings on the release, or None if it was read without a schema."""


def _load(source: StrPath, options: ReadOptions) -> _LoadedRelease:
    inputs = locate(source, options | {"release": None}, built_in="first")
    loaded = load_models(inputs)
    model = model_named(loaded, options.get("release")) or loaded.one()
    limits = summarize_limits(loaded.findings)
    has_schemas = inputs.is_built_in or inputs.schemas or inputs.inventory.schemas
    if inputs.is_stored_model or inputs.pages_only or not has_schemas:
        return _LoadedRelease(inputs, loaded.models, model, limits, None)
    findings = loaded.findings
    if len(loaded.models) > 1:
        # A finding does not say which release it is on.
        findings = load_models(replace(inputs, release=model.name)).findings
    return _LoadedRelease(inputs, loaded.models, model, limits, findings)
