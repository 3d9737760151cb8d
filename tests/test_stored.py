"""Files as users have stored them. They are never regenerated: a new format adds its own."""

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
