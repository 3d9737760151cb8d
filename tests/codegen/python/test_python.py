import dataclasses
import inspect
import random
import re
import string
import typing
from pathlib import Path
from xml.sax.saxutils import quoteattr

import black
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import vecgen
from tests.support import (
    EXCERPT,
    HARNESS,
    OFFLINE,
    ONE_OF_EACH_FORM,
    build,
    class_page,
    compile_schema,
    enum_page,
    run,
    snapshot,
    write_pages,
)
from vecgen.codegen.naming.python import Names, constant_case, relation_note, snake_case
from vecgen.codegen.python import syntax
from vecgen.codegen.python.imports import from_imports
from vecgen.codegen.python.patterns import python_pattern
from vecgen.spec.metamodel import paragraph

HOSTILE = 'a """ \'\'\' \\N \\ ]]&gt; {{ x }} {% y %} --&gt; &lt;b&gt; "'


def check_package(package):
    folder = Path(package.__file__).parent
    assert (folder / "py.typed").exists()
    for name in package.__all__:
        cls = getattr(package, name)
        if dataclasses.is_dataclass(cls):
            assert typing.get_type_hints(cls).keys() == cls.__dataclass_fields__.keys()
    # Without site-packages, only the standard library can be imported.
    assert (
        run("-S", "-c", f"from {folder.name} import *", cwd=folder.parent).stderr == ""
    )
    for path in folder.rglob("*.py"):
        # The runtime is a copy of our own source, which `make lint` checks.
        if "_runtime" not in path.relative_to(folder).parts:
            source = path.read_text("utf-8")
            assert source == black.format_str(source, mode=black.Mode()), path
    for tool in (
        ["ruff", "check", "--isolated", "--no-cache", "--select=I,F"],
        ["mypy", "--strict", "--config-file="],
    ):
        result = run("-m", *tool, folder.name, cwd=folder.parent)
        assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("name", ONE_OF_EACH_FORM)
def test_each_release_gives_a_clean_package(source_of, tmp_path, name):
    # Under one name, mypy's cache serves the runtime, which is the same in each.
    package = build(source_of(name), tmp_path, package="bindings", **OFFLINE)
    check_package(package)
    for path in Path(package.__file__).parent.glob("*.py"):
        assert not re.search(
            r"</?(p|i|span|li|a)\b[^>]*>|\{\{<|&#\d|&quot;", path.read_text("utf-8")
        )


def test_the_samples_import_and_their_schemas_compile(samples, tmp_path):
    result = vecgen.generate(samples, tmp_path)
    assert {"vec-2.0.1", "vec-2.1.0"} <= set(result.releases)
    for path in tmp_path.rglob("*.xsd"):
        compile_schema(path)
    package = build(samples, tmp_path, release="vec-2.0.1")
    check_package(package)
    assert "Placeholder" in package.ItemVersion.__doc__
    assert "company_name" in package.ItemVersion.__annotations__


def test_fields_are_typed_by_their_target_and_bounds(vec):
    hints = typing.get_type_hints(vec.DocumentVersion)
    assert hints["referenced_part"] == list[vec.PartVersion]
    assert hints["document_type"] == vec.DocumentType | str | None
    assert (
        typing.get_type_hints(vec.PartVersion)["primary_part_type"]
        is vec.PrimaryPartType
    )
    with pytest.raises(TypeError, match="document_number"):
        vec.DocumentVersion(company_name="a", document_version="1")


def test_a_class_behaves_as_any_dataclass(tmp_path):
    vec = build(EXCERPT, tmp_path)
    assert list(inspect.signature(vec.SIUnit).parameters)[-2:] == [
        "si_unit_name",
        "si_prefix",
    ]
    assert (
        dataclasses.replace(vec.Creation(creation_date=1), xml_id="a").creation_date
        == 1
    )

    class Mine(vec.Specification):
        pass

    assert Mine(identification="a").description == []
    with pytest.raises(TypeError, match="positional"):
        vec.LocalizedString("De", "x")


def test_importing_and_loading_import_no_other_feature(vec):
    code = (
        "import sys, vec_2_1_0 as vec; vec.load(sys.argv[1]); print(*sys.modules);"
        "vec.Comparison; print(*sys.modules)"
    )
    result = run("-c", code, HARNESS, cwd=Path(vec.__file__).parents[1])
    before, after = (set(line.split()) for line in result.stdout.splitlines())
    for feature in ("compare", "editing", "json", "layout", "rdf", "validate"):
        assert f"vec_2_1_0._runtime.{feature}" not in before
    assert "vec_2_1_0._runtime.compare" in after


def test_the_results_of_compare_are_exported_like_any_other_name(vec):
    assert typing.get_type_hints(vec.compare)["return"] == list[vec.Comparison]
    assert set(vec.__all__) <= set(dir(vec))
    assert all(hasattr(vec, name) for name in vec.__all__)
    assert not hasattr(vec, "Comparisons")


def test_an_abstract_class_cannot_be_instantiated(vec):
    with pytest.raises(TypeError, match="ItemVersion is abstract"):
        vec.ItemVersion(company_name="a")


def test_repr_is_short_on_a_cycle_and_objects_compare_by_identity(vec):
    first, other = (
        vec.DocumentVersion(
            company_name="x" * 999, document_number="1", document_version="a"
        )
        for _ in "12"
    )
    assert first != other
    assert len({first, other}) == 2
    assert not hasattr(first, "__dict__")
    first.related_document.append(first)
    assert "document_number='1'" in repr(first)
    assert len(repr(first)) < 150


def test_a_deprecated_member_says_so(bindings):
    source = inspect.getsource(bindings("vec/v210").CavitySpecification)
    assert re.search(r'cavity_design: .*\n +"""Deprecated since 1\.1\.4\."""', source)


@pytest.mark.parametrize(
    "literal, name",
    {
        "#10": "NUMBER_10",
        "1/2": "VALUE_1_OVER_2",
        "1.2": "VALUE_1_2",
        "12V": "VALUE_12V",
        "None": "NONE",
        "IEEE802.11": "IEEE802_11",
        "Normally open": "NORMALLY_OPEN",
        "EEComponent": "EE_COMPONENT",
        "2.1.0": "V2_1_0",
        "M1.2": "M1_2",
        "A+": "A_PLUS",
        "A-": "A_MINUS",
        "Größe": "GROSSE",
        "?": "QUESTION_MARK",
    }.items(),
)
def test_literals_get_readable_names(literal, name):
    assert constant_case(literal) == name


@pytest.mark.parametrize(
    "name, field",
    {
        "isEEComponent": "is_ee_component",
        "point3D": "point_3d",
        "Part_number": "part_number",
        "a11": "a11",
    }.items(),
)
def test_fields_are_in_snake_case(name, field):
    assert snake_case(name) == field


def test_a_new_literal_renames_no_other(tmp_path):
    old, new = ["1/2", "#1", "Normally open"], ["1.2", "1", "1-2"]
    names = [
        {
            literal.value: literal.name
            for literal in build(
                write_pages(tmp_path / str(len(literals)), enum_page("E", literals)),
                tmp_path / f"o{len(literals)}",
            ).E
        }
        for literals in (old, [*new, *old, "NormallyOpen"])
    ]
    assert names[0].items() <= names[1].items()
    assert len(set(names[1].values())) == 7


@pytest.mark.slow
def test_awkward_names_and_hostile_text_stay_what_they_are(tmp_path):
    fields = [
        (name, "String", "0..1", HOSTILE)
        for name in ("from", "str", "field", "xmlId", "fooBar", "foo_bar", "x" * 90)
    ]
    pages = write_pages(
        tmp_path / "pages",
        class_page(
            "None", text=f"<p>{HOSTILE}</p>", package="import", attributes=fields
        ),
        class_page("Element", bases=["None"], package="../b"),
        class_page(
            "Circle",
            bases=["Element"],
            package="import",
            attributes=[("kind", "E", "0..*")],
        ),
        enum_page("E", [HOSTILE, 'x"; import os #', "class"]),
    )
    package = build(pages, tmp_path / "out")
    check_package(package)
    text = HOSTILE.replace("&gt;", ">").replace("&lt;", "<")
    assert package.None_.__doc__.strip() == text
    assert issubclass(package.Circle, package.None_)
    assert package.Circle(from_="a", str_="b").foo_bar_ is None
    assert [literal.value for literal in package.E] == [
        "A" + text[1:],
        'X"; import os #',
        "Class",
    ]
    vecgen.generate(pages, tmp_path / "out", targets=["xsd"])
    for path in (tmp_path / "out").rglob("*.xsd"):
        compile_schema(path)
    assert not any(".." in name for name in snapshot(tmp_path / "out"))


@given(
    st.lists(st.text("ab\"'\\", min_size=1, max_size=30), min_size=1, max_size=12).map(
        " ".join
    )
)
def test_any_text_is_a_docstring_that_black_leaves_alone(text):
    source = f"class A:\n    {syntax.docstring(paragraph(text), 1)}\n"
    scope = {}
    exec(source, scope)
    assert scope["A"].__doc__.split() == text.split()
    assert black.format_str(source, mode=black.Mode()) == source


@pytest.mark.parametrize(
    "rest",
    [
        "list[Wire | str] = field(default_factory=list)",
        "Wire | str | None = None",
        "Wire | None = None",
    ],
)
def test_a_long_field_is_split_as_black_splits_it(rest):
    for length in range(30, 90):
        source = f"class A:\n    {syntax.statement('x' * length + ': ' + rest, 1)}\n"
        assert syntax.blacken(source) == source


def test_imports_of_any_names_are_in_ruffs_order(tmp_path):
    chance = random.Random(1)

    def names(starts, letters):
        return {
            chance.choice(starts)
            + "".join(chance.choices(letters, k=chance.randrange(5)))
            for _ in range(chance.randrange(1, 60))
        }

    modules = {
        f".{module}": names("ABaÄ", "ABab_0129ä日")
        for module in sorted(names("ab", "ab_0129"))
    }
    modules["._runtime.objects.element"] = {"abstract", "Element"}
    modules[".wide"] = {"日" * 40}
    (tmp_path / "imports.py").write_text(
        "\n".join(from_imports(modules)) + "\n", "utf-8"
    )
    result = run(
        "-m", "ruff", "check", "--isolated", "--select=I", "--diff", cwd=tmp_path
    )
    assert result.returncode == 0, result.stdout


def test_a_type_without_a_description_says_where_it_is_used(tmp_path):
    pages = write_pages(
        tmp_path / "pages",
        class_page("VecContent", relations=[("part", "Part", "0..*", "1")]),
        class_page("Item", abstract=True),
        class_page(
            "Part",
            bases=["Item"],
            attributes=[(name, "Colour", "0..1") for name in "abcd"]
            + [("shape", "Shape", "1")],
            relations=[("maker", "Maker", "0..1", "0..*")],
        ),
        class_page("Plug", bases=["Part"]),
        class_page("Maker"),
        class_page("Stray"),
        enum_page("Colour", ["Red"]),
        enum_page("Shape", ["Round"], stereotype="OpenEnumeration"),
    )
    package = build(pages, tmp_path / "out")
    expected = {
        "VecContent": "The root of a document.",
        "Item": "The base of Part.",
        "Plug": "Held in VecContent.part.",
        "Maker": "Referred to by Part.maker.",
        "Stray": "No field in VEC 9.0.0 has this type.",
        "Colour": "Held in Part.a, Part.b and 2 more.",
        "Shape": "Held in Part.shape.\n\n"
        "Open: a field of this type may hold any other string too.",
    }
    assert {
        name: inspect.getdoc(getattr(package, name)) for name in expected
    } == expected


def test_a_name_in_pythons_spelling_wins_a_clash(tmp_path):
    pages = write_pages(
        tmp_path, class_page("Pin-map"), class_page("PinMap"), class_page("Pin_map")
    )
    types = Names(vecgen.model(pages).one()).types
    assert types["PinMap"] == "PinMap"
    assert {types["Pin-map"], types["Pin_map"]} == {"PinMap_", "PinMap__"}


@pytest.mark.parametrize(
    "bounds, note",
    {
        "1": "",
        "0..1": "",
        "0..*": "",
        "1..*": "Attribute, 1..*.",
        "0..2": "Attribute, 0..2.",
    }.items(),
)
def test_bounds_are_noted_where_the_annotation_hides_them(tmp_path, bounds, note):
    pages = write_pages(tmp_path, class_page("A", attributes=[("b", "String", bounds)]))
    assert relation_note(vecgen.model(pages).one().member("A", "b")) == note


# libxml2 departs from XSD on `\P` in brackets, nested subtraction and ranges of escapes.
PATTERNS = [
    r"[A-Z]{2}",
    r"^a$",
    r"a.",
    r"a\s",
    r"a\S",
    r"[$^.]a",
    r"\\i",
    r"\w+",
    r"\W",
    r"\d",
    r"\i\c*",
    r"\I",
    r"\C",
    r"\p{Lu}+",
    r"\P{L}",
    r"\p{IsGreek}",
    r"[a\s]+",
    r"[^\s]",
    r"[^\S]",
    r"[^a\W]",
    r"[\S\D]",
    r"[\i-[:]][\c-[:]]*",
    r"[a-z-[aeiou]]+",
    r"[^a-z-[0-9]]",
    r"[\w-[\d]]",
    r"[a&&b]",
    r"[a||~~]",
    r"[+--]",
    r"[\\w]",
    r"[\w^]",
    r"[\w.-]+",
    r"[\w\]\[]",
    r"a-[b]",
    r"[-\w]",
    r"[a-z0-9_-]+",
]
TEXTS = ["AB", "^a$", "ab", "a ", "a\r", "a\u00a0", "$a", "\\i", "a-b", "a:b", "a₂"]
TEXTS += [*string.printable[:-2], *"äÄßΩ€٣·Ĳ\u00a0"]


@pytest.mark.slow
@pytest.mark.parametrize("pattern", PATTERNS)
def test_a_translated_pattern_accepts_what_libxml2_does(pattern):
    schema = etree.XMLSchema(
        etree.fromstring(
            '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a">'
            f'<simpleType><restriction base="string"><pattern value={quoteattr(pattern)}/>'
            "</restriction></simpleType></element></schema>"
        )
    )
    element = etree.Element("a")
    for text in TEXTS:
        element.text = text
        accepted = re.fullmatch(python_pattern(pattern), text) is not None
        assert accepted == schema.validate(element), text


@pytest.mark.parametrize("pattern", ["(a", "[a", "[a-[b]", r"\p{Nothing}"])
def test_what_is_no_pattern_is_not_translated(pattern):
    assert python_pattern(pattern) is None
