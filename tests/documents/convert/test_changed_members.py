"""`convert` between two small releases in which one member changes."""

import pytest
from lxml import etree

import vecgen
from tests.support import class_page, cli, write_pages

DOCUMENT = """<vec:VecContent id="root" xmlns:vec="http://www.prostep.org/ecad-if/2011/vec">
<VecVersion>8.0.0</VecVersion>{}</vec:VecContent>"""


def write_release(folder, version, attributes=(), relations=(), pages=()):
    root = class_page(
        "VecContent",
        version=version,
        attributes=[("vecVersion", "String", "1"), *attributes],
        relations=relations,
    )
    return str(write_pages(folder / version, root, *pages))


@pytest.fixture
def convert(tmp_path):
    """Convert a root with this content. Give the report, and the output if there is one."""

    def run(releases, content, **options):
        source, output = tmp_path / "old.vec", tmp_path / "new.vec"
        source.write_text(DOCUMENT.format(content))
        output.unlink(missing_ok=True)
        old, new = releases
        report = vecgen.convert(
            source, output, release=old, to=new, offline=True, **options
        )
        return report, etree.parse(output) if output.exists() else None

    return run


@pytest.fixture(scope="module", params=["Double", "String"])
def to_integer(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("numbers")
    return (
        write_release(folder, "8.0.0", [("count", request.param, "0..*")]),
        write_release(folder, "9.0.0", [("count", "Integer", "0..*")]),
    )


@pytest.mark.parametrize("text", ["2.5", "-0.5", "2.0000000001", "1e-09", "INF", "NaN"])
def test_a_number_that_is_not_whole_is_a_loss_and_is_not_rounded(
    convert, to_integer, text
):
    report, output = convert(to_integer, f"<Count>{text}</Count>")
    assert output is None
    assert [loss.subject for loss in report.losses] == ["VecContent.count"]


def test_allowing_loss_drops_only_the_fraction(convert, to_integer):
    content = "<Count>1</Count><Count>2.5</Count><Count>-3</Count>"
    report, output = convert(to_integer, content, allow_loss=True)
    assert output.xpath("Count/text()") == ["1", "-3"]
    (loss,) = report.losses
    assert "2.5" in loss.message


@pytest.mark.parametrize("to_integer", ["Double"], indirect=True)
def test_a_whole_double_becomes_an_integer(convert, to_integer):
    report, output = convert(to_integer, "<Count>2.0</Count><Count>1E3</Count>")
    assert output.xpath("Count/text()") == ["2", "1000"]
    assert not report.losses


def test_a_fraction_keeps_its_digits_as_text(convert, tmp_path):
    releases = (
        write_release(tmp_path, "8.0.0", [("count", "Double", "1")]),
        write_release(tmp_path, "9.0.0", [("count", "String", "1")]),
    )
    _, output = convert(releases, "<Count>2.5</Count>")
    assert output.findtext("Count") == "2.5"


def core_release(folder, version, bounds="0..*", attributes=()):
    """The root holds cores, of which a fibre is a kind, and refers to some of them."""
    return write_release(
        folder,
        version,
        relations=[("core", "Core", "0..*", "1"), ("twisted", "Core", bounds, "0..*")],
        pages=[
            class_page("Core", version=version, attributes=attributes),
            class_page("Fibre", version=version, bases=["Core"]),
        ],
    )


@pytest.fixture(scope="module")
def to_labelled_pairs(tmp_path_factory):
    """The new release requires a label, and twists at most two cores."""
    folder = tmp_path_factory.mktemp("cores")
    return (
        core_release(folder, "8.0.0"),
        core_release(folder, "9.0.0", "0..2", [("label", "String", "1")]),
    )


CORES = """<Core id="a"/><Core id="b"/>
<Core id="c" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="vec:Fibre"/>"""


@pytest.mark.parametrize(
    ("given", "labels"),
    [
        ({"Core.label": "x"}, ["x", "x", "x"]),
        ({"Fibre.label": "y", "Core.label": "x"}, ["x", "x", "y"]),
    ],
)
def test_a_value_that_is_set_for_a_class_serves_subclasses_without_their_own(
    convert, to_labelled_pairs, given, labels
):
    report, output = convert(to_labelled_pairs, CORES, set=given)
    assert not report.needs
    assert output.xpath("Core/Label/text()") == labels


@pytest.mark.parametrize(("targets", "losses"), [("a b", 0), ("a b c", 1)])
def test_a_reference_beyond_the_new_upper_bound_is_a_loss(
    convert, to_labelled_pairs, targets, losses
):
    report, output = convert(
        to_labelled_pairs,
        f"<Twisted>{targets}</Twisted>{CORES}",
        set={"Core.label": "x"},
        allow_loss=True,
    )
    assert [loss.subject for loss in report.losses] == ["VecContent.twisted"] * losses
    assert output.findtext("Twisted") == "a b"


def test_a_value_on_the_command_line_may_hold_an_equals_sign(
    to_labelled_pairs, tmp_path
):
    source, output = tmp_path / "old.vec", tmp_path / "new.vec"
    source.write_text(DOCUMENT.format('<Core id="a"/>'))
    old, new = to_labelled_pairs
    releases = ["--release", old, "--to", new, "--offline"]
    result = cli("convert", source, "-o", output, *releases, "--set", "Core.label=d=2")
    assert result.returncode == 0, result.stderr
    assert etree.parse(output).findtext("Core/Label") == "d=2"
