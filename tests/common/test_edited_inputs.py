"""Neither cache gives the answer for an overlay or a page as it was before an edit."""

import os

import pytest

import vecgen
from tests.support import class_page, edit, write_pages

DOCUMENT = """<vec:VecContent id="root" xmlns:vec="http://www.prostep.org/ecad-if/2011/vec">
  <VecVersion>9.0.0</VecVersion>
  <Label>a</Label><Label>b</Label><Label>c</Label>
</vec:VecContent>"""


@pytest.fixture
def source(tmp_path):
    attributes = [("vecVersion", "String", "1"), ("label", "String", "0..3")]
    return write_pages(
        tmp_path / "release" / "classes",
        class_page("VecContent", attributes=attributes),
    ).parent


@pytest.fixture(params=["validate", "generate"])
def allows_three_labels(request, source, tmp_path):
    """Ask through the bindings cache, or through the cache of runs."""

    def by_validate(overlays=()):
        document = tmp_path / "labels.vec"
        document.write_text(DOCUMENT)
        result = vecgen.validate(
            document, release=str(source), overlay=overlays, offline=True
        )
        assert result.exit_status != 2, result.to_text()
        return not result.fails()

    def by_generate(overlays=()):
        result = vecgen.generate(
            source, tmp_path / "out", targets=["xsd"], overlay=overlays
        )
        schema = next(path for path in result.files if path.suffix == ".xsd")
        return 'maxOccurs="3"' in schema.read_text("utf-8")

    return by_validate if request.param == "validate" else by_generate


def write_overlay(path, bounds):
    path.write_text(
        f"classes: {{VecContent: {{members: {{label: {{multiplicity: {bounds}}}}}}}}}\n"
    )
    return path


def edit_an_hour_later(path, old, new):
    """The time is set, since two quick writes may get the same time from the file system."""
    later = path.stat().st_mtime + 3600
    edit(path, old, new)
    os.utime(path, (later, later))


@pytest.mark.parametrize("position", ["alone", "first", "last"])
def test_an_overlay_edited_to_the_same_size_is_read_again(
    allows_three_labels, tmp_path, position
):
    overlay = write_overlay(tmp_path / "labels.yaml", "0..3")
    other = tmp_path / "other.yaml"
    other.write_text("format: 1\n")
    overlays = {"alone": overlay, "first": [overlay, other], "last": [other, overlay]}
    assert allows_three_labels(overlays[position])
    edit_an_hour_later(overlay, "0..3", "0..2")
    assert not allows_three_labels(overlays[position])


def test_an_overlay_counts_only_in_the_calls_that_name_it(
    allows_three_labels, tmp_path
):
    overlay = write_overlay(tmp_path / "two.yaml", "0..2")
    assert allows_three_labels()
    assert not allows_three_labels([overlay])
    assert allows_three_labels()


def test_the_order_of_the_overlays_counts(allows_three_labels, tmp_path):
    two = write_overlay(tmp_path / "two.yaml", "0..2")
    three = write_overlay(tmp_path / "three.yaml", "0..3")
    assert allows_three_labels([two, three])
    assert not allows_three_labels([three, two])


def test_an_edited_page_is_read_again(allows_three_labels, source):
    assert allows_three_labels()
    edit_an_hour_later(source / "classes" / "0.md", "0..3", "0..2")
    assert not allows_three_labels()
