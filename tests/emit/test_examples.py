import contextlib
import io
import re
import sys

import pytest
from lxml import etree

import vecgen
from tests.support import (
    RELEASES,
    build,
    class_page,
    compile_schema,
    official_xsd,
    write_pages,
)


def run_example(page, package, monkeypatch):
    """The document that the page's Python builds, once it has printed the page's XML."""
    code, xml = re.search(
        r"(?s)## Example\n\n```python\n(.*?)```.*?```xml\n(.*?)```",
        page.read_text("utf-8"),
    ).groups()
    monkeypatch.setitem(sys.modules, "bindings", package)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(code, {})
    assert printed.getvalue() == xml + "\n"
    return xml.encode()


@pytest.mark.parametrize("name", RELEASES)
def test_the_example_of_every_concrete_class_writes_its_xml(
    release, bindings, model_of, tmp_path, monkeypatch, name
):
    (docs,) = vecgen.generate(
        release(name), tmp_path, targets=["docs"], package="bindings"
    ).folders
    package, schema = bindings(name), compile_schema(official_xsd(release(name)))
    homeless = {
        each.subject
        for each in vecgen.audit(release(name), select=["uncontainable-class"]).findings
    }
    assert len(homeless) == 4 * (name == "vec/v120")
    errors = []
    for each in model_of(name).classes:
        if not each.abstract and each.name not in homeless:
            xml = run_example(docs / "types" / f"{each.name}.md", package, monkeypatch)
            schema.assertValid(etree.fromstring(xml))
            assert f'id="{each.name}_'.encode() in xml
            errors += (
                (each.name, one.rule)
                for one in package.validate(package.loads(xml))
                if one.severity == "error"
            )
    assert errors == []


def test_objects_that_need_each_other_are_linked_afterwards(tmp_path, monkeypatch):
    pages = write_pages(
        tmp_path / "pages",
        class_page(
            "VecContent",
            relations=[
                ("plug", "Plug", "0..*", "1"),
                ("socket", "Socket", "0..*", "1"),
                ("loop", "Loop", "0..1", "1"),
            ],
        ),
        class_page(
            "Plug",
            attributes=[("since", "Date", "1")],
            relations=[("socket", "Socket", "1", "0..*")],
        ),
        class_page("Socket", relations=[("plug", "Plug", "2..*", "0..*")]),
        class_page("Loop", relations=[("inner", "Loop", "1", "1")]),
    )
    (docs,) = vecgen.generate(
        pages, tmp_path / "docs", targets=["docs"], package="bindings"
    ).folders
    package = build(pages, tmp_path / "python")
    for name in ("Plug", "Socket"):
        assert (
            package.validate(
                package.loads(
                    run_example(docs / f"types/{name}.md", package, monkeypatch)
                )
            )
            == []
        )
    assert "## Example" not in (docs / "types/Loop.md").read_text()
