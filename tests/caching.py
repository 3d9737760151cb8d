"""Caches for work that many tests would repeat with the same input.

Each one wraps a function whose result follows from its arguments alone, and no caller
changes what another gets. `pytest --no-caching` runs without them.
"""

import dataclasses
import os
import pickle
from contextlib import suppress
from functools import cache
from importlib.machinery import SourceFileLoader
from types import CodeType

import black
import jinja2
from hypothesis.internal.conjecture import providers

from vecgen.common.cache import digest
from vecgen.common.resources import TEMPLATES
from vecgen.spec import link_source
from vecgen.spec.readers import files


def cache_parsed_pages(patch, sources, folder):
    """Parse each page below `sources` once, and keep it in `folder` for all workers."""
    parse = files._parse
    prefixes = tuple(f"{source}{os.sep}" for source in sources)
    folder.mkdir(exist_ok=True)

    def parse_once(text, file):
        if not file.startswith(prefixes):
            return parse(text, file)
        stored = folder / digest(text, file)
        try:
            return pickle.loads(stored.read_bytes())
        except (FileNotFoundError, EOFError, pickle.UnpicklingError):
            # The page is new, or another worker is still writing it.
            parsed = parse(text, file)
        with suppress(FileExistsError), stored.open("xb") as output:
            pickle.dump(parsed, output)
        return parsed

    patch.setattr(files, "_parse", parse_once)


def cache_compiled_templates(patch):
    """Compile each bundled template once, though every run has an environment of its own."""
    compile_template, compiled = jinja2.Environment.compile, {}

    def compile_once(environment, source, name=None, filename=None, **options):
        if options or not str(filename).startswith(str(TEMPLATES)):
            return compile_template(environment, source, name, filename, **options)
        if (source, name) not in compiled:
            compiled[source, name] = compile_template(
                environment, source, name, filename
            )
        return compiled[source, name]

    patch.setattr(jinja2.Environment, "compile", compile_once)


def cache_compiled_modules(patch):
    """Compile each source text once. Every generated package has a copy of the runtime."""
    compile_module, compiled = SourceFileLoader.source_to_code, {}

    def compile_once(loader, source, path, *arguments, **options):
        if options or not isinstance(source, bytes):
            return compile_module(loader, source, path, *arguments, **options)
        if source not in compiled:
            compiled[source] = compile_module(loader, source, path, *arguments)
        return _with_filename(compiled[source], os.fspath(path))

    patch.setattr(SourceFileLoader, "source_to_code", compile_once)


def _with_filename(code, filename):
    constants = tuple(
        _with_filename(each, filename) if isinstance(each, CodeType) else each
        for each in code.co_consts
    )
    return code.replace(co_filename=filename, co_consts=constants)


def cache_formatting(patch):
    patch.setattr(black, "format_str", cache(black.format_str))


def skip_constants_of_modules(patch):
    """Hypothesis parses each imported module for constants, and so every generated package.

    Its examples would then also depend on which tests ran before.
    """
    constants = getattr(providers, "_local_constants", None)
    if constants is not None:
        patch.setattr(providers, "_get_local_constants", lambda: constants)


def cache_linked_releases(patch, upstream):
    """Link each release of upstream, and each built-in one, once. Nothing changes the result."""
    link, linked = link_source.link_releases, {}

    def link_once(inputs, **options):
        is_fixed = inputs.is_built_in or inputs.source.is_relative_to(upstream)
        if not is_fixed or inputs.overlays or inputs.schemas:
            return link(inputs, **options)
        key = (inputs.source, inputs.pages_only, inputs.release, *options.items())
        if key not in linked:
            linked[key] = link(inputs, **options)
        releases, findings = linked[key]
        return list(releases), list(findings)

    for module in ("vecgen.spec.load_model", "vecgen.review.audit.run"):
        patch.setattr(f"{module}.link_releases", link_once)


def cache_fields_of_dataclasses(patch):
    """Unpickling a slotted dataclass lists its fields anew for each object."""
    of_class = cache(dataclasses.fields)
    patch.setattr(
        dataclasses,
        "fields",
        lambda value: of_class(value if isinstance(value, type) else type(value)),
    )
