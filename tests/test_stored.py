"""Files as users have stored them. They are never regenerated: a new format adds its own."""

import pickle
import shutil
import sys

import vecgen
from tests.support import ROOT, build

STORED = ROOT / "tests" / "stored"


def test_a_model_or_an_overlay_of_format_1_gives_bindings_that_read_what_was_written(
    tmp_path,
):
    from_model = build(STORED / "model-1.json", tmp_path / "a")
    from_overlay = build(
        STORED / "pages", tmp_path / "b", overlay=STORED / "overlay-1.yaml"
    )
    for demo in (from_model, from_overlay):
        content = demo.load(STORED / "written-1.xml")
        (reel,) = content.reel
        assert (reel.label, reel.metres, reel.rack) == ("a & b", -1.5, content.rack[0])
        assert [each.rule for each in demo.validate(content)] == ["reel-length"]


def test_a_baseline_of_format_1_hides_its_findings():
    result = vecgen.audit(STORED / "pages", baseline=STORED / "baseline-1.json")
    assert result.findings == () and len(result.hidden) == 3


def test_the_pickles_of_the_first_release_load(tmp_path, monkeypatch):
    vecgen.generate(STORED / "model-1.json", python_dir=tmp_path / "stored_demo")
    monkeypatch.syspath_prepend(tmp_path)
    stored = pickle.loads((STORED / "pickle-1.pickle").read_bytes())
    demo = sys.modules["stored_demo"]
    (reel,) = stored["content"].reel
    assert demo.dumps(stored["content"]) == demo.dumps(
        demo.load(STORED / "written-1.xml")
    )
    assert stored["index"].referrers(reel.rack) == [reel]
    assert stored["problems"][0].object is reel
    assert "[reel-length]" in str(stored["problems"][0])
    assert isinstance(stored["error"], demo.ReadError)
    assert isinstance(stored["comparison"], demo.Comparison)
    assert str(stored["comparison"].differences[0]) == "rack: Rack() != nothing"


def test_a_baseline_of_validate_holds_though_its_rule_has_other_words_now(tmp_path):
    text = (ROOT / "tests/cases/compare/rev-a.kbl").read_text("utf-8")
    baseline = shutil.copy(STORED / "validate-baseline-1.json", tmp_path)
    for position, hidden, left in ((7, 2, 0), (8, 0, 2)):
        wrong = f"<Position_on_wire>{position}.0<"
        (tmp_path / "a.kbl").write_text(text.replace("<Position_on_wire>1.0<", wrong))
        result = vecgen.validate(tmp_path / "a.kbl", baseline=baseline)
        assert (len(result.hidden), len(result.problems)) == (hidden, left)
