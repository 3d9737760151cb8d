"""A baseline of another format is refused, since its entries may mean something else."""

import pytest

import vecgen
from tests.support import EXCERPT


def test_a_baseline_of_a_later_format_asks_for_an_upgrade(tmp_path):
    baseline = tmp_path / "known.json"
    baseline.write_text('{"format": 99, "findings": []}')
    with pytest.raises(vecgen.InputError, match=r"known\.json:1: .*99.*upgrade vecgen"):
        vecgen.audit(EXCERPT, baseline=baseline)
