"""What `diff` says of `convert`'s steps, and between which releases each step is taken."""

from itertools import pairwise, permutations

import pytest

import vecgen
from tests.support import OFFLINE
from vecgen.spec.profiles.profile import bundled_profile
from vecgen.spec.profiles.step_plan import ModelLookup, plan

pytestmark = pytest.mark.slow

VEC_VERSIONS = (
    *("1.1.1", "1.1.2", "1.1.3", "1.2.0", "1.2.2"),
    *("2.0.0", "2.0.1", "2.0.2", "2.1.0", "2.2.0"),
)
VEC = [f"vec-{version}" for version in VEC_VERSIONS]
KBL = ["kbl-2.3.sr1", "kbl-2.4", "kbl-2.4.sr1", "kbl-2.5", "kbl-2.5.sr1"]


def outcomes_of(old, new):
    changes = vecgen.diff(old, new, **OFFLINE).changes
    return {change.subject: change.converts for change in changes if change.breaking}


@pytest.mark.parametrize(
    ("old", "new"), [*pairwise(VEC), *pairwise(KBL), ("vec-1.1.3", "vec-2.2.0")]
)
def test_every_breaking_change_has_a_step_or_no_successor(old, new):
    outcomes = outcomes_of(old, new)
    assert [subject for subject in outcomes if outcomes[subject] == "no-step"] == []


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "vec-1.1.1",
            "vec-1.1.2",
            {"Dimension.unitComponent": "yes", "CartesianPoint2D.sheet": "no"},
        ),
        ("vec-1.1.2", "vec-1.1.3", {"ModularSlot.allowedInserts": "yes"}),
        ("vec-1.1.3", "vec-1.2.0", {"CavityAddOn.type": "needs-value", "Zone": "no"}),
        ("vec-1.1.3", "vec-2.2.0", {"ConformanceClass": "no", "Zone": "yes"}),
        (
            "vec-2.2.0",
            "vec-2.1.0",
            {
                "WireSpecification.wireElementSpecification": "yes",
                "SwitchingState.switchedLogicalConnections": "no",
            },
        ),
    ],
)
def test_a_change_says_how_it_converts(old, new, expected):
    assert expected.items() <= outcomes_of(old, new).items()


def test_the_text_says_which_changes_need_a_value():
    text = vecgen.diff("vec-1.1.3", "vec-1.2.0", **OFFLINE).to_text()
    assert "documents convert with --set" in text


def test_a_step_is_taken_only_across_its_change(model_of):
    steps = bundled_profile("VEC").migrations
    lookups = {name: ModelLookup(model_of(name)) for name in VEC}
    taken = []
    for old, new in permutations(VEC, 2):
        first, last = sorted(map(VEC.index, (old, new)))
        for step, _ in plan(steps, lookups[old], lookups[new]):
            assert first < VEC_VERSIONS.index(step.since) <= last, (step, old, new)
            taken.append(step)
    never_taken = [step for step in steps if step not in taken]
    assert {step.kind for step in never_taken} == {"ask", "none"}
