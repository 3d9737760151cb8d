"""An earlier run counts only while the libraries that shaped its output stay the same."""

import pytest

from vecgen.codegen.run_cache import RunCache


@pytest.mark.parametrize(
    ("library", "is_recalled"),
    [("Jinja2", False), ("mkdocs", False), ("unrelated", True)],
)
def test_upgrading_a_library_that_a_run_used_makes_it_run_again(
    tmp_path, monkeypatch, library, is_recalled
):
    def entry():
        return RunCache(arguments=str(tmp_path), inputs=[], libraries=["mkdocs"])

    monkeypatch.syspath_prepend(tmp_path)
    installed = tmp_path / f"{library}-98.0.dist-info"
    installed.mkdir()
    entry().keep({"classes": 1}, folders=[], files=[])
    assert entry().recall() == {"classes": 1}
    installed.rename(tmp_path / f"{library}-99.0.dist-info")
    assert (entry().recall() is not None) == is_recalled
