"""What passes `validate` passes the official XSD, with libxml2 as the judge."""

import copy
import random

import pytest
from lxml import etree

from tests.runtime.documents import XSI, new_content, new_part
from tests.support import CASES

LEGAL = (CASES / "xml" / "id-sub.vec").read_text("utf-8").replace("CO₂", "c1")

# These findings are ones that a schema can make too.
SCHEMA_RULES = {
    "bad-id",
    "bad-value",
    "duplicate-id",
    "element-order",
    "encoding",
    "malformed-xml",
    "missing-id",
    "missing-required",
    "pattern",
    "repeated-element",
    "stray-text",
    "unknown-attribute",
    "unknown-element",
    "unknown-literal",
    "unknown-type",
}


def libxml2_accepts(schema, data):
    try:
        tree = etree.fromstring(data, etree.XMLParser(strip_cdata=False))
    except etree.XMLSyntaxError:
        return False
    return schema.validate(tree)


def errors(package, data, folder, strict=False):
    path = folder / "document.xml"
    path.write_bytes(data)
    problems = package.validate(path, strict=strict)
    return [problem for problem in problems if problem.severity == "error"]


@pytest.mark.parametrize(
    "name, rule",
    [
        ("element-order.vec", "element-order"),
        ("leaf-xsi-type.vec", "unknown-type"),
        ("plus-inf.vec", "bad-value"),
        ("idrefs-nbsp.vec", "bad-value"),
        ("id-sub.vec", "bad-id"),
    ],
)
def test_what_the_schema_refuses_is_an_error_and_still_loads(
    bindings, schema_of, tmp_path, name, rule
):
    vec, schema = bindings("vec/v210"), schema_of("vec/v210")
    data = (CASES / "xml" / name).read_bytes()
    assert not libxml2_accepts(schema, data)
    line = schema.error_log[0].line
    if rule == "element-order":
        # Of the two swapped elements, libxml2 blames the first and we the second.
        line += 1
    found = errors(vec, data, tmp_path)
    assert [problem.rule for problem in found] == [rule]
    assert found[0].line == line
    content = vec.loads(data)
    if rule == "bad-id":
        with pytest.raises(vec.WriteError):
            vec.dumps(content)
    else:
        assert libxml2_accepts(schema, vec.dumps(content))


@pytest.mark.parametrize(
    "old, new",
    [
        ("<VecVersion>", "\xa0<VecVersion>"),
        ("<VecVersion>", "<![CDATA[ ]]><VecVersion>"),
        ("<VecVersion>", "<!-- legal --> <VecVersion>"),
        ('encoding="UTF-8"', 'encoding="UTF-16"'),
        ('encoding="UTF-8"', 'encoding="ISO-8859-1"'),
        ("<Value>STR", '<Value xsi:type="xs:string">STR'),
        ("<Value>STR", '<Value xsi:type="xs:token">STR'),
        ("<Value>STR", '<Value xsi:type="xs:NCName">1STR'),
        ("<Value>STR", '<Value xsi:type="xs:integer">1'),
        ("<Value>STR", '<Value xsi:type="vec:PrimaryPartType">Wire'),
        ("<Value>STR", '<Value xsi:type="vec:PrimaryPartType">STR'),
        ("<Value>STR", '<Value xsi:type="vec:PartVersion">STR'),
        ("<Value>77", '<Value xsi:type="xs:byte">127'),
        ("<Value>77", '<Value xsi:type="xs:byte">128'),
        ("<Value>77", '<Value xsi:type="xs:decimal">77'),
        ("<Value>1.5", '<Value xsi:type="xs:double">1.5'),
        ("<Value>1.5", '<Value xsi:type="xs:float">1.5'),
        ("<Value>1.5", "<Value>-INF"),
        ("<PrimaryPartType>", '<PrimaryPartType xsi:type="vec:PrimaryPartType">'),
        ("<PrimaryPartType>", '<PrimaryPartType xsi:type="xs:string">'),
        ("<ReferencedPart>", '<ReferencedPart xsi:type="xs:IDREFS">'),
        ("<ReferencedPart>", '<ReferencedPart xsi:type="xs:IDREF">'),
        ("p1 p2<", "p1\u2003p2<"),
    ],
)
def test_a_spelling_that_load_takes_gets_the_schemas_verdict(
    bindings, schema_of, tmp_path, old, new
):
    vec = bindings("vec/v210")
    assert old in LEGAL
    data = LEGAL.replace(old, new, 1).encode()
    accepted = libxml2_accepts(schema_of("vec/v210"), data)
    assert (errors(vec, data, tmp_path) == []) == accepted
    assert len(vec.loads(data).part_version) == 2


def test_an_id_is_written_exactly_if_the_schema_takes_it(bindings, schema_of):
    vec, schema = bindings("vec/v210"), schema_of("vec/v210")
    chance = random.Random(1)
    verdicts = set()
    for code in chance.sample(range(0xA0, 0x3100), 150):
        for xml_id in (f"a{chr(code)}", f"{chr(code)}a"):
            content = new_content(vec, part_version=[new_part(vec, xml_id="mark")])
            accepted = libxml2_accepts(
                schema, vec.dumps(content).replace(b"mark", xml_id.encode())
            )
            content.part_version[0].xml_id = xml_id
            assert (vec.validate(content) == []) == accepted, ascii(xml_id)
            verdicts.add(accepted)
    assert verdicts == {True, False}


TEXTS = ["", " ", "x", "1", "1.5", "1,5", "+INF", "INF", "nan", "true", "TRUE", "1\xa0"]
TEXTS += ["2020-01-01", "2020-01-01T00:00:00", "2020-02-30T00:00:00", "1_0", "٣"]


def edit_once(root, chance):
    """Make one small edit at a random element, and say what it was."""
    by_tag = {}
    for node in root.iterdescendants("*"):
        by_tag.setdefault(node.tag, []).append(node)
    # Each name is as likely as another, or nearly all edits would hit coordinates.
    node = chance.choice(by_tag[chance.choice(sorted(by_tag))])
    kind = chance.choice(
        ["delete", "repeat", "first", "last", "text", "pad", "tail", "type", "id"]
    )
    parent = node.getparent()
    if kind == "delete":
        parent.remove(node)
    elif kind == "repeat":
        node.addnext(copy.deepcopy(node))
    elif kind == "first":
        parent.insert(0, node)
    elif kind == "last":
        parent.append(node)
    elif kind == "text":
        node.text = chance.choice(TEXTS)
    elif kind == "pad":
        node.text = (node.text or "") + chance.choice(" \n\xa0")
    elif kind == "tail":
        node.tail = chance.choice(["\xa0", "x", "\t"])
    elif kind == "type":
        node.set(f"{{{XSI}}}type", f"{root.prefix}:{chance.choice(sorted(by_tag))}")
    else:
        node.set("id", chance.choice(["", "1a", "a b", "a₂", "aä", "a:b"]))
    return f"{kind} {node.tag} at line {node.sourceline}: {node.text!r}"


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(
    "file, name",
    [
        ("vec/routing-examples.vec", "vec/v210"),
        ("vec/VEC113_sample.vec", "vec/v113"),
        ("kbl/vobes_sample_kbl24_battery_plus_cable.kbl", "kbl/v24-sr1"),
    ],
)
def test_random_edits_of_real_files_get_the_schemas_verdict(
    bindings, schema_of, documents, tmp_path, file, name, strict
):
    package = bindings(name)
    # KBL has one schema, which has no open enumeration.
    schema = schema_of(name, strict and name.startswith("vec"))
    original = etree.parse(documents / file).getroot()
    chance = random.Random(f"{file} {strict}")
    verdicts = set()
    for _ in range(40):
        root = copy.deepcopy(original)
        edit = edit_once(root, chance)
        data = etree.tostring(root)
        found = errors(package, data, tmp_path, strict)
        rules = {problem.rule for problem in found}
        accepted = libxml2_accepts(schema, data)
        verdicts.add(accepted)
        if accepted:
            assert not rules & SCHEMA_RULES, edit
        else:
            # An ill-spelled id in a reference names nothing. Too many values break the bounds.
            assert rules & {*SCHEMA_RULES, "dangling-reference", "multiplicity"}, edit
    assert verdicts == {True, False}


def test_an_iri_is_written_exactly_if_libxml2_takes_it(vec):
    schema = etree.XMLSchema(
        etree.XML(
            '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="anyURI"/></schema>'
        )
    )
    parts = [
        "http:",
        "http://",
        "urn:",
        "//",
        "/",
        "[",
        "]",
        "::1",
        ":",
        "80",
        "@",
        "a",
        "?",
        "#",
        "%41",
        "é",
        "+",
        ".",
    ]
    chance, content = random.Random(1), new_content(vec)
    verdicts = set()
    for _ in range(3000):
        element = etree.Element("a")
        element.text = "".join(chance.choices(parts, k=chance.randint(1, 6)))
        content.immutable_global_iri = element.text
        is_valid = schema.validate(element)
        verdicts.add(is_valid)
        assert (vec.validate(content) == []) == is_valid, element.text
    assert verdicts == {True, False}
