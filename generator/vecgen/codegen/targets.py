"""The built-in targets.

A run with nothing to do imports this module too, so each target imports its emitter when called.
"""

from collections.abc import Sequence

from .target import Files, Job, Target


def _python(job: Job) -> Files:
    from .python.package import OWN_RUNTIME, emit_python

    return emit_python(job.model, job.templates, job.runtime or OWN_RUNTIME, job.mixins)


def _python_library(jobs: Sequence[Job]) -> Files:
    from .python.library import emit_library

    return emit_library([job.model for job in jobs], jobs[0].templates, jobs[0].mixins)


def _xsd(job: Job) -> Files:
    from .xsd import emit_xsd

    return emit_xsd(job.model, job.templates)


def _json_schema(job: Job) -> Files:
    from .json_schema.schema import emit_json_schema, emit_types_schema

    return emit_json_schema(job.model) | emit_types_schema(job.model)


def _rdf(job: Job) -> Files:
    from .rdf.graphs import emit_rdf

    return emit_rdf(job.model, job.templates)


def _docs(job: Job) -> Files:
    from .docs.pages import emit_docs

    return emit_docs(job.model, job.templates, job.package, job.images).files


def _site(job: Job) -> Files:
    from .docs.pages import emit_docs
    from .site.building import build_site
    from .site.project import project_files

    docs = emit_docs(job.model, job.templates, job.package, job.images, ".html")
    return build_site(project_files(docs, job.templates))


TARGETS = {
    target.name: target
    for target in (
        Target("python", _python, _python_library, is_package=True),
        Target("xsd", _xsd, uses_package=False),
        Target("docs", _docs, uses_images=True),
        Target("json-schema", _json_schema, uses_package=False),
        Target("rdf", _rdf, uses_package=False),
        Target(
            "site",
            _site,
            uses_images=True,
            libraries=(
                "markdown",
                "mkdocs",
                "mkdocs_material",
                "nh3",
                "pygments",
                "pymdown_extensions",
            ),
            requires=(
                ("mkdocs", "mkdocs>=1.6,<2"),
                ("material", "mkdocs-material>=9.7,<10"),
                ("nh3", "nh3>=0.2.18"),
            ),
        ),
    )
}
DEFAULT_TARGETS = ("python", "xsd", "docs")
PACKAGE_TARGETS = tuple(name for name, target in TARGETS.items() if target.is_package)
