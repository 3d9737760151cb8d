import contextlib
import io
import re
import sys
from dataclasses import replace

import pytest
from lxml import etree

import vecgen
from tests.support import (
    ONE_OF_EACH_FORM,
    build,
    class_page,
    enum_page,
    write_pages,
)
from vecgen.codegen.examples.rendering import Examples
from vecgen.codegen.naming.python import Names
from vecgen.spec.metamodel import Kind
from vecgen.spec.metamodel.containment import shortest_paths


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


@pytest.mark.parametrize("name", ONE_OF_EACH_FORM)
def test_the_example_of_every_concrete_class_writes_its_xml(
    docs_of, bindings, model_of, monkeypatch, name, schema_of
):
    docs, package, schema = docs_of(name), bindings(name), schema_of(name)
    model = model_of(name)
    homeless = {class_.name for class_ in model.classes if not class_.abstract}
    homeless -= shortest_paths(model).keys()
    assert len(homeless) == (4 if name == "vec/v120" else 0)
    errors = []
    for class_ in model_of(name).classes:
        if not class_.abstract and class_.name not in homeless:
            xml = run_example(
                docs / "types" / f"{class_.name}.md", package, monkeypatch
            )
            schema.assertValid(etree.fromstring(xml))
            assert f'id="{class_.name}_'.encode() in xml
            errors += (
                (class_.name, problem.rule)
                for problem in package.validate(package.loads(xml))
                if problem.severity == "error"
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
    assert "## Example" not in (docs / "types/Loop.md").read_text("utf-8")


def test_no_example_is_shown_that_the_bindings_would_refuse(tmp_path):
    pages = write_pages(
        tmp_path / "pages",
        class_page(
            "VecContent",
            relations=[("plug", "Plug", "0..*", "1"), ("tag", "Tag", "0..*", "1")],
        ),
        class_page("Plug"),
        class_page("Tag", attributes=[("code", "Code", "1")]),
        enum_page("Code", ["A"]),
    )
    model = vecgen.model(pages).one()
    code = replace(model["Code"], kind=Kind.STRING, literals=(), pattern="X-[0-9]{9}")
    others = [type_ for type_ in model.classifiers if type_.name != "Code"]
    examples = Examples(Names(replace(model, classifiers=(code, *others))), "bindings")
    assert examples.of("Tag") is None
    assert "<Plug " in examples.of("Plug").xml
