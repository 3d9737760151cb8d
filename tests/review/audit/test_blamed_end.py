"""Where the two ends of a relation differ, the schema tells which page is wrong."""

from pathlib import Path

import pytest

import vecgen
from tests.support import EXCERPT, edit


@pytest.fixture(scope="module")
def schema(tmp_path_factory):
    """The schema of the excerpt, before any flaw is planted."""
    result = vecgen.generate(EXCERPT, tmp_path_factory.mktemp("xsd"), targets=["xsd"])
    return next(result.folders[0].glob("*-strict.xsd"))


def cells(*texts):
    return "\n        ".join(f"<td>{text}</td>" for text in texts)


@pytest.mark.parametrize("page", ["path.md", "topologysegment.md"])
@pytest.mark.parametrize("flags", ["NNN", "NYY"], ids=["ordered", "unique"])
def test_the_end_that_differs_from_the_schema_is_blamed(pages, schema, page, flags):
    edit(pages / "classes" / page, cells("0..*", *"NNY"), cells("0..*", *flags))
    findings = vecgen.audit(pages, schemas=[schema]).findings
    assert [
        (finding.subject, Path(finding.file).name)
        for finding in findings
        if finding.rule == "relation-mismatch"
    ] == [("Path.segment", page)]
