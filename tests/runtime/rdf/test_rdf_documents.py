"""Documents as RDF. pySHACL and upstream's shapes are a second judge of `validate`."""

import io
import re
from dataclasses import replace

import pyoxigraph
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyshacl import validate
from rdflib import RDF, RDFS, SH, Graph, Literal, Namespace, URIRef
from rdflib.collection import Collection
from rdflib.plugins.sparql.processor import SPARQLProcessor, prepareQuery

import vecgen
from tests.runtime.documents import new_content, new_document, new_part
from tests.support import CASES, EXCERPT, HARNESS, OFFLINE, cli
from vecgen.codegen.rdf.graphs import emit_rdf
from vecgen.codegen.templating import Templates
from vecgen.runtime.rdf import terms

VEC = Namespace("http://www.prostep.org/ontologies/ecad/2024/03/vec#")
BASE = Namespace("https://example.org/harness#")

pytestmark = pytest.mark.xdist_group("shacl")


def graph_of(package, content, base=BASE):
    stream = io.BytesIO()
    package.dump_rdf(content, stream, base=base)
    return Graph().parse(data=stream.getvalue(), format="turtle")


def with_inferences(data, ontology):
    """Add what RDFS infers of the data from bases and domains. A full reasoner takes minutes."""
    for subject, predicate, value in list(data):
        for wider in ontology.transitive_objects(predicate, RDFS.subPropertyOf):
            data.add((subject, wider, value))
            if wider == VEC.identification:
                data.add((subject, RDF.type, VEC.Identifiable))
    for subject, class_ in list(data.subject_objects(RDF.type)):
        for base in ontology.transitive_objects(class_, RDFS.subClassOf):
            data.add((subject, RDF.type, base))
    terms = {term for triple in data for term in triple if isinstance(term, URIRef)}
    for term in terms:
        for triple in ontology.triples((term, None, None)):
            data.add(triple)
    return data


def violations(data, shapes):
    """The object and the message of each result that is more than a hint."""
    _, report, _ = validate(data, shacl_graph=shapes, advanced=False)
    return [
        (
            str(report.value(result, SH.focusNode)),
            str(report.value(result, SH.resultMessage)),
        )
        for result in report.subjects(SH.resultSeverity, SH.Violation)
    ]


@pytest.fixture(scope="module")
def ontology(release):
    graph = Graph().parse(release("vec/v210") / "vec-2.1.0-ontology.ttl")
    return graph.parse(
        release("vec/guidelines") / "compliance-tests" / "vec-general-onto.ttl"
    )


@pytest.fixture(scope="module")
def suite(release):
    path = release("vec/guidelines") / "compliance-tests" / "vec-general-shacl.ttl"
    # SHACL wants a namespace as a literal, and pySHACL takes nothing else.
    text = re.sub(
        "sh:namespace <(.*?)>",
        r'sh:namespace "\1"^^xsd:anyURI',
        path.read_text("utf-8"),
    )
    # In SPARQL, HAVING cannot see a name that SELECT gives, so two queries would find nothing.
    text = re.sub(
        r"(?s)(\((count\(\?others?\)) as \?count\).*?HAVING \()\?count", r"\1\2", text
    )
    return Graph().parse(data=text, format="turtle")


def test_the_official_shapes_and_validate_agree(bindings, documents, release, ontology):
    vec = bindings("vec/v210")
    broken = vec.load(HARNESS)
    index = vec.Index(broken)
    index.by_id("W1_path").segment[1] = index.by_id("lamp")
    index.by_id("trunk").start_node = index.by_id("X1")
    real = [
        documents / "vec/routing-examples.vec",
        documents / "vec/coroflex-ti-9-2611-35.vec",
        HARNESS,
    ]
    data = graph_of(vec, broken, "urn:broken:")
    for number, path in enumerate(real):
        content = vec.load(path)
        assert not [
            problem for problem in vec.validate(content) if problem.severity == "error"
        ]
        data += graph_of(vec, content, f"urn:real{number}:")
    shapes = Graph().parse(release("vec/v210") / "vec-2.1.0-shacl.ttl")
    found = violations(with_inferences(data, ontology), shapes)
    assert (
        len(found)
        == [problem.rule for problem in vec.validate(broken)].count("reference-type")
        == 2
    )
    assert "urn:broken:trunk" in dict(found)


def numbers_by_the_suite(vec, path, ontology, suite):
    data = with_inferences(graph_of(vec, vec.load(path)), ontology)
    return {message[:7] for _, message in violations(data, suite)}


@pytest.mark.parametrize(
    "path",
    [*sorted((CASES / "rules").glob("TC-*")), HARNESS],
    ids=lambda path: path.stem,
)
def test_the_compliance_suite_and_validate_agree(bindings, ontology, suite, path):
    vec = bindings("vec/v210")
    ours = set(re.findall(r"TC-\d{4}", " ".join(map(str, vec.validate(path)))))
    assert ours == numbers_by_the_suite(vec, path, ontology, suite)


def test_only_validate_reports_two_versions_of_a_document(
    bindings, ontology, suite, tmp_path
):
    vec, path = bindings("vec/v210"), tmp_path / "pair.vec"
    content = vec.load(CASES / "rules" / "TC-0005.vec")
    del content.document_version[2:]
    vec.dump(content, path)
    assert [problem.rule for problem in vec.validate(path)] == ["TC-0005"]
    # The suite's query asks for more than one other version.
    assert numbers_by_the_suite(vec, path, ontology, suite) == set()


@pytest.mark.parametrize("name", ["routing-examples.vec", "coroflex-ti-9-2611-35.vec"])
def test_the_suite_and_validate_agree_on_real_files(
    bindings, documents, ontology, suite, name
):
    vec, path = bindings("vec/v210"), documents / "vec" / name
    ours = {problem.rule for problem in vec.validate(path)}
    assert ours == numbers_by_the_suite(vec, path, ontology, suite)


def test_a_path_has_its_segments_in_ordered_wrappers(vec):
    graph = graph_of(vec, vec.load(HARNESS))
    places = {
        graph.value(wrapper, VEC.orderedIndex).toPython(): graph.value(
            wrapper, VEC.topologySegmentWrapperItem
        )
        for wrapper in graph.objects(BASE.W3_path, VEC.pathSegment)
    }
    assert places == {0: BASE.trunk, 1: BASE.to_horn}


def test_iris_custom_literals_and_hostile_text(vec):
    text = 'a "quote" \\ \n\r\t> . # é\x7f'
    part = new_part(vec, text, immutable_global_iri="urn:part:a b>")
    drawing = new_document(
        vec, xml_id="d", referenced_part=[part], document_type="Our own> type"
    )
    graph = graph_of(
        vec, new_content(vec, part_version=[part], document_version=[drawing])
    )
    iri = URIRef("urn:part:a%20b%3E")
    assert graph.value(BASE.d, VEC.documentVersionReferencedPart) == iri
    assert graph.value(iri, VEC.partVersionPartNumber) == Literal(text)
    assert graph.value(iri, VEC.partVersionPrimaryPartType) == VEC.PrimaryPartType_Wire
    custom = graph.value(BASE.d, VEC.documentVersionDocumentType)
    assert not custom.startswith(VEC)
    assert graph.value(custom, VEC.enumLiteral) == Literal("Our own> type")


def test_a_flawed_document_leaves_no_file(vec, tmp_path):
    content = new_content(
        vec, document_version=[new_document(vec, referenced_part=[new_part(vec)])]
    )
    with pytest.raises(vec.WriteError, match="outside-reference"):
        vec.dump_rdf(content, tmp_path / "a.ttl")
    assert list(tmp_path.iterdir()) == []


def test_a_kbl_file_converts_keeps_its_coordinates_and_fits_our_shapes(
    documents, model_of, tmp_path
):
    source = documents / "kbl/vobes_sample_kbl24_battery_plus_cable.kbl"
    assert vecgen.convert(source, tmp_path / "a.ttl", base=BASE, **OFFLINE).written
    data = Graph().parse(tmp_path / "a.ttl")
    lists = list(
        data.objects(None, URIRef("urn:vecgen:rdf#cartesian_pointCoordinatesList"))
    )
    written = [float(value) for points in lists for value in Collection(data, points)]
    assert sorted(written) == sorted(
        map(float, re.findall("<Coordinates>(.*?)<", source.read_text("utf-8")))
    )
    ontology, shapes = (
        Graph().parse(data=text)
        for text in emit_rdf(model_of("kbl/v24-sr1"), Templates()).values()
    )
    assert violations(with_inferences(data, ontology), shapes) == []


def test_a_base_must_be_an_absolute_iri(tmp_path):
    with pytest.raises(vecgen.InputError, match="no absolute IRI"):
        vecgen.convert(HARNESS, tmp_path / "a.ttl", base="harness", release="excerpt")


def strictly_parsed(turtle):
    """Oxigraph holds each IRI to RFC 3987, which rdflib does not."""
    format_ = pyoxigraph.RdfFormat.TURTLE
    return list(pyoxigraph.parse(turtle, format_, base_iri="file:///a.ttl"))


@pytest.mark.slow
@given(
    st.sampled_from(["", "urn:", "http://", "http://a/"]),
    st.text(
        'a1:/?#[]@%<>"{}|^`\\ \n\x7fé\ud800\ue000\ufffd\U0001fffe\U0001f50c', max_size=8
    ),
)
@settings(max_examples=400)
def test_any_text_becomes_an_iri(start, text):
    assert strictly_parsed(f"{terms.iri(start + text)} a <urn:a> .")


@pytest.mark.parametrize(
    "iri", ["http://u:p@[::1]:80/a%20b?c=/?#d/?", "urn:é:\U0001f50c", "../a:b", "#a"]
)
def test_a_valid_iri_is_written_as_it_is(iri):
    assert terms.iri(iri) == f"<{iri}>"


@pytest.mark.parametrize(
    "base", ["http://a/100%/", "http://a:", "http://a:b/[c]#", "urn:a b>\ud800"]
)
def test_odd_bases_and_iris_give_turtle_that_a_strict_parser_reads(vec, base):
    part = new_part(vec, immutable_global_iri="http://[a]/\ue000#[1]")
    stream = io.BytesIO()
    vec.dump_rdf(new_content(vec, part_version=[part]), stream, base=base)
    subjects = {triple.subject.value for triple in strictly_parsed(stream.getvalue())}
    assert "http://%5Ba%5D/%EE%80%80#%5B1%5D" in subjects


@pytest.mark.parametrize("namespace", ["http://a:b/c#d#", "urn:a> b%#"])
def test_an_odd_namespace_is_escaped_in_the_ontology_and_the_shapes(namespace):
    model = replace(vecgen.model(EXCERPT).one(), rdf_namespace=namespace)
    assert all(map(strictly_parsed, emit_rdf(model, Templates()).values()))


def test_two_objects_of_a_file_with_one_iri_are_refused(vec, tmp_path):
    content = vec.load(CASES / "gates" / "same-iri.vec")
    with pytest.raises(vec.WriteError) as caught:
        vec.dump_rdf(content, tmp_path / "a.ttl")
    (problem,) = caught.value.problems
    assert problem.rule == "duplicate-iri"
    assert problem.path.endswith("part_version[1].immutable_global_iri")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("first", "second"),
    [("urn:a b", " urn:a%20b"), (str(BASE.B), None), (None, str(BASE.A))],
)
def test_iris_that_become_equal_only_in_turtle_are_refused(vec, first, second):
    parts = [
        new_part(vec, "1", xml_id="A", immutable_global_iri=first),
        new_part(vec, "2", xml_id="B", immutable_global_iri=second),
    ]
    with pytest.raises(vec.WriteError, match="duplicate-iri"):
        graph_of(vec, new_content(vec, part_version=parts))


@pytest.mark.slow
def test_convert_refuses_two_objects_with_one_iri(tmp_path):
    source = CASES / "gates" / "same-iri.vec"
    result = cli("convert", source, "-o", tmp_path / "a.ttl", "--offline")
    assert result.returncode != 0
    assert "duplicate-iri" in result.stdout + result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.fixture(scope="module", autouse=True)
def _parse_each_query_once():
    """pySHACL has rdflib parse a shape's query anew for each object."""
    query, prepared = SPARQLProcessor.query, {}

    def query_once(self, text, initBindings=None, initNs=None, base=None, **options):
        if isinstance(text, str):
            key = text, frozenset((initNs or {}).items()), base
            if key not in prepared:
                prepared[key] = prepareQuery(text, initNs, base)
            text = prepared[key]
        return query(self, text, initBindings, initNs, base, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SPARQLProcessor, "query", query_once)
        yield
