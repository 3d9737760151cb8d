"""The target `rdf`, against upstream's own ontology and shapes."""

import pytest
from rdflib import RDF, RDFS, BNode, Graph, URIRef
from rdflib.collection import Collection

import vecgen
from tests.support import EXCERPT, edit
from vecgen.codegen.rdf.graphs import emit_rdf
from vecgen.codegen.templating import Templates

IN_BOTH = {
    "#": "each file has its own title",
    "GeometryType": "the official files keep a former name of `type` beside it",
    "Knots": "the official shape asks a number to be of a class, which none can be",
}
DIFFERENCES = {
    "vec/v210": IN_BOTH
    | {
        "ComponentNodeType_": "only the pages mark three literals as deprecated",
        "PrimaryPartType_OpenWireEnd": "only the page marks it as deprecated",
    },
    "vec/v120": {"#": IN_BOTH["#"], "GeometryType": IN_BOTH["GeometryType"]}
    | {
        "CavityDesign": "the official file has deprecations from a later release",
        "zoneAssignmentZoneAssignment": "only the page has this relation",
        "SpecificationDefaultDimension": "the page leaves the multiplicity empty, which the XSD takes for 1",
        "SpecificationPinWireMappingPoint": "the same",
        "ferriteRoleNumberOfWindings": "the same",
    },
}


def spelled(graph, node):
    """A term, or all that a blank node or a list says."""
    if not isinstance(node, BNode):
        return str(node)
    if (node, RDF.first, None) in graph:
        return tuple(sorted(spelled(graph, item) for item in Collection(graph, node)))
    said = (
        (str(predicate), spelled(graph, value))
        for predicate, value in graph.predicate_objects(node)
    )
    return tuple(sorted(said, key=str))


def statements(text):
    """All but the comments, whose HTML upstream and we turn into text in different ways."""
    # Upstream misspells two terms.
    text = text.replace("owl:NamedIndividiual", "owl:NamedIndividual").replace(
        "owl:DataProperty", "owl:DatatypeProperty"
    )
    graph = Graph().parse(data=text, format="turtle")
    nested = set(graph.objects())
    return {
        (
            str(subject) if isinstance(subject, URIRef) else "",
            str(predicate),
            spelled(graph, value),
        )
        for subject, predicate, value in graph
        if predicate != RDFS.comment
        and (isinstance(subject, URIRef) or subject not in nested)
    }


@pytest.mark.parametrize("name", DIFFERENCES)
def test_our_graphs_are_the_official_ones_but_for_named_differences(
    model_of, release, name
):
    explained = set()
    for file, text in emit_rdf(model_of(name), Templates()).items():
        ours, official = statements(text), statements(
            (release(name) / file).read_text("utf-8")
        )
        assert len(ours & official) > 4000
        assert "Individiual" not in text
        for statement in ours ^ official:
            is_title = statement[0].endswith("#") and statement[1] == str(RDFS.label)
            causes = (
                {"#"}
                if is_title
                else {
                    key
                    for key in DIFFERENCES[name]
                    if key != "#" and key in str(statement)
                }
            )
            assert causes, statement
            explained |= causes
    assert explained == DIFFERENCES[name].keys()


def test_kbl_has_an_ontology_that_does_not_pose_as_official(model_of):
    for text in emit_rdf(model_of("kbl/v25-sr1"), Templates()).values():
        subjects = set(Graph().parse(data=text, format="turtle").subjects())
        assert len(subjects) > 200
        assert all(
            subject.startswith("urn:vecgen:")
            for subject in subjects
            if isinstance(subject, URIRef)
        )
        assert "no official ontology" in text


def test_text_from_a_page_stays_text(pages, tmp_path):
    hostile = 'a """ \\ . } # ;'
    edit(pages / "classes" / "cavity.md", "A chamber for one terminal.", hostile)
    (folder,) = vecgen.generate(pages, tmp_path / "out", targets=["rdf"]).folders
    graph = Graph().parse(folder / "vec-2.1.0-ontology.ttl")
    assert hostile in map(str, graph.objects(None, RDFS.comment))


def test_the_audit_finds_the_stale_name_in_the_official_ontology(release):
    (finding,) = vecgen.audit(release("vec/v210"), select=["ontology"]).findings
    assert finding.subject == "HarnessGeometrySpecification3D.geometryType"
    assert finding.message.endswith("is type")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("", "", None),
        ("vec:cavityCavityNumber", "vec:cavityNumber", "calls it cavityNumber"),
        ("vec:SiPrefix_Milli", "vec:SiPrefix_Mili", "lacks this literal"),
        (
            "rdfs:subClassOf vec:AbstractSlot ",
            "rdfs:subClassOf vec:Role ",
            "in the ontology Role",
        ),
        ("rdfs:range vec:Path ", "rdfs:range vec:Role ", "its type is Path"),
        ("vec:Cavity a", "vec:Cavity (", "cannot be read"),
    ],
)
def test_the_audit_holds_pages_against_an_ontology_beside_them(
    pages, old, new, message
):
    name = "vec-2.1.0-ontology.ttl"
    text = emit_rdf(vecgen.model(EXCERPT).one(), Templates())[name]
    (pages / name).write_text(text.replace(old, new), "utf-8")
    found = [finding.message for finding in vecgen.audit(pages).findings]
    assert len(found) == bool(message)
    assert not message or message in found[0]
