"""The module paths that public classes once had. Programs import them, and pickles name them."""

from .runtime.former_names import keep_importable

_SUCCESSORS = {
    "api.auditing": ["review.audit.run"],
    "api.comparing": ["documents.compare.run"],
    "api.config": ["common.config"],
    "api.converting": ["documents.convert.run"],
    "api.crosswalking": ["review.crosswalk.run"],
    "api.diffing": ["review.diff.run"],
    "api.generating": ["codegen.run"],
    "api.generation": ["codegen.result"],
    "api.inputs": ["spec.options", "spec.find_release", "spec.locate_source"],
    "api.loading": ["spec.load_model", "spec.link_source", "spec.load_pair"],
    "api.validating": ["documents.validate.run"],
    "crosswalking.matching": ["review.crosswalk.matching"],
    "diffing.changes": ["review.diff.changes"],
    "metamodel": ["spec.metamodel"],
    "metamodel.classifiers": ["spec.metamodel.classifiers"],
    "metamodel.containment": ["spec.metamodel.containment"],
    "metamodel.findings": ["common.findings"],
    "metamodel.names": [
        "spec.metamodel.names",
        "common.release_names",
        "runtime.files.versions",
    ],
    "metamodel.paths": ["spec.metamodel.paths"],
    "metamodel.prose": ["spec.metamodel.prose"],
    "metamodel.release": ["spec.metamodel.release"],
    "metamodel.serial": ["spec.metamodel.serial"],
    "migrating.ledger": ["documents.convert.ledger"],
    "report.crosswalk": ["review.crosswalk.report"],
    "sources.fetching": ["spec.sources.fetching"],
}
_RENAMED = {"Reading": "ReadOptions", "Table": "Crosswalk"}


def register() -> None:
    """Make the former paths importable."""
    keep_importable("vecgen", _SUCCESSORS, _RENAMED)
