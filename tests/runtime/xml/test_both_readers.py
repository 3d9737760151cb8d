"""The quick reader and the full one, each by itself, against each other and against libxml2."""

import copy
import re
from importlib import import_module

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from tests.runtime.documents import NAMESPACE, PART, XSI, data_of, document, xml
from tests.support import ROOT, compile_schema

SOUND = xml(
    "<GeneratingSystemName>a &amp; b&#xE4;\r\n</GeneratingSystemName><GeneratingSystemVersion/>",
    document(
        "<NumberOfSheets>2</NumberOfSheets><ReferencedPart>p</ReferencedPart>"
        '<ItemEquivalence id="e"><CompanyName>c</CompanyName><Item>p d</Item></ItemEquivalence>'
        '<Specification id="s" xsi:type="v:GeneralTechnicalPartSpecification" immutable-global-iri="a:b">'
        "<Identification>i</Identification><FitRate>1</FitRate></Specification>"
    ),
    PART,
    '<Unit xsi:type="v:SIUnit" id="u" ><SiUnitName>Gram</SiUnitName></Unit>',
)


def read_quickly(vec, data, chunk_size=37):
    binding = import_module(f"{vec.__name__}._binding").BINDING
    module = import_module(f"{vec.__name__}._runtime.xml.quick_reader")
    chunks = [data[at : at + chunk_size] for at in range(0, len(data), chunk_size)]
    return module.read_quickly(binding, lambda: iter(chunks), "f")


def read_fully(vec, data):
    binding = import_module(f"{vec.__name__}._binding").BINDING
    module = import_module(f"{vec.__name__}._runtime.xml.full_reader")
    reader = module.Reader(binding, "f")
    reader.read([data])
    return reader


def errors_of(reader):
    return [problem.rule for problem in reader.problems if problem.severity == "error"]


def assert_readers_agree(vec, data, chunk_size=37):
    """Gives the root, if the quick reader took the file."""
    quick = read_quickly(vec, data, chunk_size)
    if quick is None:
        return None
    root, warnings = quick
    full = read_fully(vec, data)
    assert list(map(str, warnings)) == list(map(str, full.problems))
    assert data_of(root) == data_of(full.root)
    return root


def in_default_namespace(text):
    """As .NET writes it: the root has no prefix, so each of its children undeclares that."""
    text = text.replace("v:VecContent ", f'VecContent xmlns="{NAMESPACE}" ')
    text = text.replace("/v:VecContent", "/VecContent")
    top = r"<(VecVersion|GeneratingSystem\w+|Unit|\w+Version(?= id))"
    return re.sub(top, r'<\1 xmlns=""', text)


SPELLINGS = {
    "plain": lambda text: text,
    "single quotes": lambda text: text.replace('"', "'"),
    "spaces in tags": lambda text: text.replace('="', ' =\n"').replace("e>", "e >"),
    "comments": lambda text: text.replace("><", "><!-- <a>]]></a> & --><"),
    "instructions": lambda text: text.replace("><", "><?tool a='</b>'?><") + "<?end?>",
    "cdata": lambda text: re.sub(r">(\w+)<", r"><![CDATA[\1]]><", text),
    "markup in text": lambda text: text.replace(">Gram<", ">G<!---->r<![CDATA[a]]>m<"),
    "references": lambda text: text.replace(">Gram<", ">&#71;r&#x61;m<"),
    "long prolog": lambda text: f"<?xml version='1.0'?><!--{' ' * 500}-->{text}",
    "local prefixes": lambda text: text.replace(
        'xsi:type="v:', f'xmlns:i="{XSI}" xmlns:n="{NAMESPACE}" i:type="n:'
    ),
    "default namespace": in_default_namespace,
    "schema hints": lambda text: text.replace(" id=", ' xsi:schemaLocation="a b" id='),
}


@pytest.fixture(scope="module")
def schema():
    return compile_schema(ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0.xsd")


@pytest.mark.parametrize("chunk_size", [1, 37, 10_000])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_ordinary_spelling_takes_the_short_cut(vec, schema, spelling, chunk_size):
    data = SPELLINGS[spelling](SOUND).encode()
    schema.assertValid(etree.fromstring(data))
    root = assert_readers_agree(vec, data, chunk_size)
    assert root is not None
    assert data_of(root) == data_of(read_fully(vec, SOUND.encode()).root)


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-32-be"])
def test_every_encoding_takes_the_short_cut(vec, codec):
    assert assert_readers_agree(vec, SOUND.encode(codec))


def test_the_short_cut_gives_the_line_of_a_warning(vec):
    text = SOUND.replace("<ReferencedPart>p", "<!--\n-->\n<ReferencedPart>d")
    (warning,) = read_quickly(vec, text.encode())[1]
    assert warning.line == etree.fromstring(text).find("*/ReferencedPart").sourceline


def test_each_reader_asks_for_a_required_attribute(bindings):
    kbl = bindings("kbl-2.5.sr1")
    data = (ROOT / "examples/harness.kbl").read_bytes()
    assert assert_readers_agree(kbl, data, 10_000)
    without = re.sub(rb'\sversion_id="[^"]*"', b"", data)
    assert read_quickly(kbl, without) is None
    assert errors_of(read_fully(kbl, without)) == ["missing-required"]


FLAWS = [
    ('id="u"', 'id="s"', "duplicate-id"),
    ('id="u"', 'id="root"', "duplicate-id"),
    ('id="u"', "", "missing-id"),
    ('id="u"', 'id="1"', "bad-id"),
    ('id="root"', 'id="a:b"', "bad-id"),
    ('id="u"', 'id="u" id="w"', "malformed-xml"),
    ('id="u"', "id=\"u'", "malformed-xml"),
    ('id="u"', 'id="u" colour="red"', "unknown-attribute"),
    ('id="u"', 'id="u" xsi:nil="true"', "unknown-attribute"),
    ('id="u"', 'id="u" xmlns="urn:a"', "unknown-element"),
    ('id="u"', 'id="u" xmlns:v="urn:a"', "unknown-type"),
    ('id="root"', 'id="root" xmlns="urn:a"', "unknown-element"),
    ('iri="a:b"', 'iri="a:b" immutable-global-iri="c:d"', "malformed-xml"),
    ("<SiUnitName>", '<SiUnitName a="b">', "unknown-attribute"),
    ("<SiUnitName>", '<SiUnitName id="n">', "unknown-attribute"),
    ('xsi:type="v:SIUnit"', "", "unknown-type"),
    ("v:SIUnit", "v:Nope", "unknown-type"),
    ("v:SIUnit", "v:Creation", "unknown-type"),
    ("<Item>p d</Item>", "", "missing-required"),
    ("<Item>p d</Item>", "<Item>p</Item><Item>d</Item>", "repeated-element"),
    ("<Item>p d</Item>", "<Item>p gone</Item>", "dangling-reference"),
    (">Gram<", ">Pebble<", "unknown-literal"),
    (">2<", ">2.5<", "bad-value"),
    (">i<", ">]]><", "malformed-xml"),
    (">i<", ">&nbsp;<", "malformed-xml"),
    (">i<", ">&#1;<", "malformed-xml"),
    (">i<", ">\x01<", "malformed-xml"),
    (">i<", ">\uffff<", "malformed-xml"),
    (">i<", "><!-- -- --><", "malformed-xml"),
    (">i<", "><?xml a?><", "malformed-xml"),
    (">i<", "><a/><", "unknown-element"),
    ("</Unit>", "</Unit>text", "stray-text"),
    ("</Unit>", "</Unit><![CDATA[a]]>", "stray-text"),
    ("</Unit>", "</Units>", "malformed-xml"),
    ("</Unit>", "</Unit a>", "malformed-xml"),
    ("</Unit>", "</Unit><>text</>", "malformed-xml"),
    ("</Unit>", "</ Unit>", "malformed-xml"),
    ("</Unit>", "</Unit></>", "malformed-xml"),
    ("</Unit>", "</Unit></Unit>", "malformed-xml"),
    ('id="u" ><SiUnitName>Gram</SiUnitName></Unit>', 'id="u"/>', "missing-required"),
    ("<Identification>i</Identification>", "", "missing-required"),
    ("<FitRate>1</FitRate>", "<FitRate a>1</FitRate a>", "malformed-xml"),
    ("<FitRate>1<", "<FitRate>1_0<", "bad-value"),
    ("<FitRate>1<", "<FitRate>\u0661<", "bad-value"),
    ("<FitRate>1<", "<FitRate>-.<", "bad-value"),
    ("</Unit>", "</Unit><PartVersion/>", "missing-id"),
    ("</v:VecContent>", "", "malformed-xml"),
    ("</v:VecContent>", "</v:VecContent>a", "malformed-xml"),
    ("</v:VecContent>", "</v:VecContent></v:VecContent>", "malformed-xml"),
    ("<v:VecContent ", "<!DOCTYPE a><v:VecContent ", "doctype"),
]


@pytest.mark.parametrize("old, new, rule", FLAWS)
def test_each_reader_refuses_a_single_flaw(vec, old, new, rule):
    assert SOUND.count(old) == 1
    data = SOUND.replace(old, new).encode()
    assert read_quickly(vec, data) is None
    assert rule in errors_of(read_fully(vec, data))


@pytest.mark.slow
@pytest.mark.parametrize("junk", ["</a", "</", "</a ", '<a id="b" ', "<a>", "<!--"])
def test_a_long_run_of_broken_tags_is_refused(vec, junk):
    """A pattern that searched again from each of them would not end before the timeout."""
    data = SOUND.replace("</Unit>", junk * 300_000 + " x>").encode()
    assert read_quickly(vec, data, chunk_size=1 << 16) is None


@pytest.mark.parametrize("edit", ["delete", "repeat"])
def test_each_reader_judges_a_deleted_or_repeated_element_as_libxml2_does(
    vec, schema, edit
):
    verdicts = set()
    for position in range(1, len(etree.fromstring(SOUND).xpath("//*"))):
        root = etree.fromstring(SOUND)
        element = root.xpath("//*")[position]
        if edit == "delete":
            element.getparent().remove(element)
        else:
            element.addnext(copy.deepcopy(element))
        data = etree.tostring(root)
        # libxml2 does not follow references, and other objects refer to this one.
        dangling = edit == "delete" and element.get("id") == "p"
        valid = schema.validate(etree.fromstring(data)) and not dangling
        assert (assert_readers_agree(vec, data) is not None) == valid, element.tag
        assert (not errors_of(read_fully(vec, data))) == valid, element.tag
        verdicts.add(valid)
    assert False in verdicts


JUNK = [
    *"<>/&;\"'= \n\r\x01:!?-]dp1ä\xa0",
    "",
    "]]>",
    "<!--",
    "-->",
    "<![CDATA[",
    "<?a ",
    "?>",
    "&#0;",
    "&lt;",
    ' id="p"',
    ' xmlns="a"',
    ' xmlns=""',
    ' xmlns:v="a"',
    ' xmlns:xml="a"',
    "<Unit/>",
    "</Unit>",
    ' xsi:type="v:SIUnit"',
    "</Item>",
    "</",
    "<>a</>",
]


@pytest.mark.slow
@settings(max_examples=30)
@given(st.randoms(use_true_random=True))
def test_whatever_the_short_cut_accepts_expat_reads_alike(vec, random):
    for _ in range(150):
        text = random.choice(list(SPELLINGS.values()))(SOUND)
        start = random.randrange(len(text) + 1)
        end = start + random.randrange(3)
        edited = text[:start] + random.choice(JUNK) + text[end:]
        assert_readers_agree(vec, edited.encode(), random.choice([37, 10_000]))
