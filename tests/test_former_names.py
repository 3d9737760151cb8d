"""Programs and pickles that name the former module paths."""

import pickle
import sys

import pytest

import vecgen
from tests.support import ROOT, run


@pytest.mark.slow
@pytest.mark.parametrize(
    "code",
    [
        "from vecgen.api.validating import Validation as found",
        "from vecgen.api import diffing; found = diffing.Diff",
        "import vecgen.api.converting; found = vecgen.api.converting.Conversion",
        "from vecgen.api.inputs import Reading as found",
        "from vecgen.metamodel import *; found = Model",
        "from vecgen.metamodel.findings import InputError as found",
    ],
)
def test_a_former_path_gives_the_class_that_vecgen_exports(code):
    check = "import vecgen; assert found is getattr(vecgen, found.__name__)"
    result = run("-c", f"{code}; {check}")
    assert result.returncode == 0, result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="the pickle holds POSIX paths")
def test_pickled_results_still_open():
    results = pickle.loads((ROOT / "tests/stored/results-1.pickle").read_bytes())
    for result in results.values():
        assert type(result) is getattr(vecgen, type(result).__name__)
    assert results["model"].one().member("Clip", "size").type == "Integer"
    assert '"built_in": false' in results["model"].to_json()
    assert "Clip.size" in results["diff"].to_text()
    assert "Clip = Clip" in results["crosswalk"].to_text()
    assert "[reference-type]" in results["validate"].to_text()
    assert "changes" in results["convert"].to_json()
    assert "demo-9.0.0" in results["audit"].to_text()


def test_dir_shows_the_functions_and_their_results():
    assert {"validate", "Validation", "ReadOptions"} <= set(dir(vecgen))
    assert all(getattr(vecgen, name) for name in vecgen.__all__)
