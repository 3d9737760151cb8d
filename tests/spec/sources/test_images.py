import pytest

import vecgen
from tests.support import class_page, front, write_pages
from vecgen.spec.sources.images import absent_images, read_images

PNG = b"\x89PNG\r\n"


@pytest.mark.parametrize(
    "name, content, taken",
    [
        ("a.png", PNG, True),
        ("a.PNG", PNG, True),
        ("../a.png", PNG, False),
        ("a.svg", PNG, False),
        ("a.png", b"<svg/>", False),
    ],
)
def test_only_a_bitmap_in_the_pages_folder_is_taken(tmp_path, name, content, taken):
    diagram = front("Parts", kind="Diagram") + f'{{{{< figure src="{name}" >}}}}'
    pages = write_pages(tmp_path / "pages", class_page("VecContent"), diagram)
    (pages / name).write_bytes(content)
    model = vecgen.model(pages).one()
    images = read_images(model)
    notes = list(absent_images(model, images))
    assert list(images.values()) == ([(".png", PNG)] if taken else [])
    assert len(notes) == (0 if taken else 1)
