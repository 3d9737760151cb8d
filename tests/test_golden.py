import vecgen
from tests.support import ROOT, rendered_files


def test_the_excerpt_gives_the_committed_files(tmp_path):
    result = vecgen.generate(output=tmp_path)
    fresh, golden = rendered_files(tmp_path), rendered_files(ROOT / "generated")
    stale = sorted(
        name
        for name in fresh.keys() | golden.keys()
        if fresh.get(name) != golden.get(name)
    )
    assert not stale, "run `make generate` and read the diff"
    assert not result.findings


def test_the_excerpt_is_true_to_the_standard(model_of):
    whole, excerpt = model_of("vec/v210"), vecgen.model().one("VEC")

    def facts(member):
        return member.element, member.kind, member.type, member.multiplicity

    for ours in excerpt.types:
        theirs = whole[ours.name]
        kept = {member.name for member in ours.members}
        assert (ours.base, ours.abstract, ours.open) == (
            theirs.base,
            theirs.abstract,
            theirs.open,
        )
        assert [each.value for each in ours.literals] == [
            each.value for each in theirs.literals
        ]
        assert list(map(facts, ours.members)) == [
            facts(each)
            for each in theirs.members
            if each.name in kept or each.multiplicity.lower
        ]
