"""The bindings of any release, generated once and then kept in the cache."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path

from ...common.cache import digest_times, installation_digest
from ...common.findings import unused_option
from ...common.paths import StrPath, as_list, files_below
from ...common.release_names import release_name, release_named
from ...common.resources import EXCERPT
from ...harness import bindings
from ...harness.bindings import KBL_RELEASE, VEC_RELEASE
from ...runtime.problems import Problem
from ...runtime.standard import Standard
from ...spec.builtin.names import built_in_releases, release_suggestion
from ...spec.find_release import (
    built_in_for,
    empty_release_folders,
    find_release,
    releases_in_folders,
    unused_ref,
)
from ...spec.locate_source import locate
from ...spec.metamodel import InputError, Model
from ...spec.options import ReadOptions, check_options
from ...spec.standards import known_standards
from ...spec.unused_options import unused_overlays
from .bindings_cache import NOTES, RUNTIME, Package, cached_model, cached_package
from .errors import as_warning


@cache
def harness_package(release: str) -> Package:
    """Return the committed bindings of `harness/` for `KBL_RELEASE` or `VEC_RELEASE`."""

    def build() -> Model:
        # This brings in the parsers, which a warm run must not pay for.
        from ...spec.load_model import model

        return model(release, built_in=True).one()

    standard = release.partition("-")[0]
    key = f"{installation_digest()} {release}"
    return Package(f"{bindings.__name__}.{standard}", partial(cached_model, key, build))


class ReleaseBindings:
    """The bindings of each release that one call may use."""

    def __init__(
        self,
        options: ReadOptions,
        progress: Callable[[str], object] = lambda step: None,
        *,
        for_harness: bool = False,
    ) -> None:
        check_options(options)
        self.for_harness = for_harness
        """Whether the call imports the bindings of `harness/` anyway, so that they can serve for their releases."""
        self._options = options
        self._progress = progress
        self._packages: dict[str, Package | InputError] = {}
        self.standards: Sequence[Standard] = [
            known.xml for known in known_standards().values()
        ]
        self._shelved = releases_in_folders(options)
        release = options.get("release")
        self.forced = self.package(release) if release else None
        """The release that the option `release` names."""
        # An overlay for a standard that does not exist is refused before any file is read.
        unused_overlays(as_list(options.get("overlay")), (), self._forced_standard)

    def call_warnings(self, releases: Collection[str]) -> list[Problem]:
        """Warn of the overlays and options that had no effect on a call.

        `releases` names those by which its files were read, such as `vec-2.1.0`.
        """
        options = self._options
        standards = [
            standard.name
            for standard in self.standards
            if any(name.startswith(f"{standard.name.lower()}-") for name in releases)
        ]
        overlays = as_list(options.get("overlay"))
        findings = unused_overlays(overlays, standards, self._forced_standard)
        findings += empty_release_folders(as_list(options.get("releases")))
        if options.get("schemas"):
            reason = "to read documents by a schema, give it as `release`"
            findings.append(unused_option("`schemas`", reason))
        if options.get("pages_only"):
            reason = "documents are always read by a release's pages and XSDs together"
            findings.append(unused_option("`pages_only`", reason))
        from_own_files = set(self._shelved)
        if self.forced:
            binding = self.forced.binding
            if standards and binding.standard not in standards:
                reason = f"no file is {binding.standard}"
                findings.append(unused_option(f"--release {binding.release}", reason))
            if not release_named(options.get("release") or ""):
                from_own_files.add(binding.release)
        if options.get("ref") and releases and from_own_files.issuperset(releases):
            findings.append(unused_ref())
        return list(map(as_warning, findings))

    @property
    def _forced_standard(self) -> list[str]:
        return [self.forced.binding.standard] if self.forced else []

    def available(self, standard: str) -> list[str]:
        """List the versions in the user's folders, in the cache, and built in."""
        start = release_name(standard, "") + "-"
        return [
            name.removeprefix(start) for name in self._names if name.startswith(start)
        ]

    def known(self, standard: str) -> list[str]:
        """List the versions that upstream is known to have."""
        return known_standards()[standard].versions

    def package(self, release: str) -> Package:
        """Return the bindings of a release by name, or of any source. Raises InputError."""
        if release not in self._packages:
            try:
                self._packages[release] = self._package(release)
            except InputError as error:
                # The next file must not wait for the same fetch to fail again.
                self._packages[release] = error
        found = self._packages[release]
        if isinstance(found, InputError):
            raise found
        return found

    def rule_names(self) -> set[str]:
        """Return the names of the profiles' rules, and of the overlays' in the releases used so far."""
        names = {name for known in known_standards().values() for name in known.rules}
        return names | self.used_rule_names()

    def used_rule_names(self) -> set[str]:
        """Return the names of the rules in the releases used so far."""
        return {
            rule.name
            for package in self._packages.values()
            if isinstance(package, Package)
            for rule in package.rules
        }

    @cached_property
    def _names(self) -> list[str]:
        from ...spec.sources.fetching import fetched_names

        return [*self._shelved, *fetched_names(), *built_in_for(self._options)]

    def _package(self, release: str) -> Package:
        options = self._options
        name = release_named(release)
        if name is None:
            source = EXCERPT / "vec-2.1.0" if release == "excerpt" else Path(release)
            if not source.exists():
                raise InputError(
                    f'"{release}" is no release name such as vec-2.1.0, and no file or folder'
                    + release_suggestion(release)
                )
        else:
            source, _ = find_release(
                name, options, self._progress, "first", self._shelved
            )
        overlays = as_list(options.get("overlay"))
        is_plain = name and source == built_in_releases().get(name) and not overlays
        if self.for_harness and is_plain and name in (KBL_RELEASE, VEC_RELEASE):
            return harness_package(name)
        return self._cached(source, name, overlays)

    def _cached(
        self, source: Path, name: str | None, overlays: list[StrPath]
    ) -> Package:
        inputs = [*files_below(source), *map(str, overlays)]
        if source.is_file():
            # A page or a schema is read together with the schemas in its folder.
            inputs += map(str, sorted(source.parent.glob("*.xsd")))
        key = f"{installation_digest()} {name} {digest_times(inputs)}"
        return cached_package(key, partial(self._build, source, name, overlays))

    def _build(
        self, source: Path, name: str | None, overlays: list[StrPath]
    ) -> tuple[Mapping[str, str], Model]:
        # These bring in the parsers and Jinja, which a warm run must not pay for.
        from ...codegen.python.package import emit_python
        from ...codegen.templating import Templates
        from ...spec.load_model import load_models

        self._progress(f"Generating the bindings for {name or source}")
        loaded = load_models(locate(source, {"overlay": overlays}))
        named = [found for found in loaded.models if found.name == name]
        chosen = replace(named[0] if named else loaded.one(), chapters=())
        notes = [
            f"{finding.file}:{finding.line}: {finding.message}\n"
            for finding in loaded.findings
            if finding.rule == "unused-overlay"
        ]
        return (
            emit_python(chosen, Templates(), RUNTIME) | {NOTES: "".join(notes)},
            chosen,
        )
