"""`built_in` gives the same output on a machine with the pages and on one without."""

import pytest

import vecgen
from tests.support import cli, copy_excerpt


@pytest.fixture
def with_pages(mirror):
    """The cache now holds pages of vec-2.1.0."""
    vecgen.fetch("vec-2.1.0", from_=mirror)


@pytest.mark.slow
def test_built_in_ignores_the_pages_that_a_machine_has(tmp_path, request):
    def generate(**options):
        return vecgen.generate(
            "vec-2.1.0", tmp_path / "out", targets=["xsd"], **options
        )

    assert generate(built_in=True).findings == ()
    request.getfixturevalue("with_pages")
    copy_excerpt(tmp_path / "shelf")
    result = generate(built_in=True, check=True, cache=False)
    assert (result.stale, result.findings) == (False, ())

    result = generate(offline=True, check=True)
    (warning,) = [each for each in result.findings if each.rule == "other-source"]
    assert result.stale
    assert "from the built-in release, and this run read pages" in warning.message
    assert not [f for f in generate(offline=True).findings if f.rule == "other-source"]
    assert "from pages" in generate(built_in=True, check=True).findings[0].message


@pytest.mark.slow
def test_the_audit_reads_the_pages_of_a_project_that_is_built_in(with_pages, tmp_path):
    config = '[tool.vecgen]\nsource = "vec-2.1.0"\nbuilt-in = true\noffline = true\n'
    (tmp_path / "pyproject.toml").write_text(config)
    assert cli("audit", cwd=tmp_path).returncode == 0
    result = cli("audit", "--built-in", cwd=tmp_path)
    assert result.returncode == 2
    assert "has no pages to audit" in result.stderr
