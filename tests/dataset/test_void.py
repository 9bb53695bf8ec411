import pyshacl
import pytest
from rdflib import DCTERMS, RDF, SH, Graph, Literal, URIRef
from starlette.testclient import TestClient

from tests.publishing.support import BASE, published, table
from wenwu.dataset.void import DCAT
from wenwu.web.app import create_app


@pytest.fixture(scope="module")
def shapes(shared):
    return Graph().parse(shared / "reference" / "schemas" / "dcat-ap" / "shapes.ttl")


@pytest.mark.usefixtures("small_vocabulary")
@pytest.mark.parametrize("title", [None, "示例藏品"])
@pytest.mark.parametrize(
    "licence", [None, "https://creativecommons.org/publicdomain/zero/1.0/", "仅供研究使用"]
)
def test_the_description_conforms_to_dcat_ap(shapes, tmp_path, title, licence):
    published(tmp_path / "data", table(tmp_path / "a.csv", "A1"), title=title, license=licence)
    client, dataset = TestClient(create_app(tmp_path / "data")), URIRef(BASE + "dataset")
    for path in ("/dataset", "/.well-known/void"):
        graph = Graph().parse(data=client.get(path, headers={"Accept": "text/turtle"}).text)
        assert (dataset, RDF.type, URIRef(DCAT + "Dataset")) in graph
        assert list(graph.objects(dataset, DCTERMS.title)) == [Literal(title or BASE)]
        assert ((dataset, DCTERMS.license, None) in graph) == bool(licence)
        _, report, text = pyshacl.validate(graph, shacl_graph=shapes)
        assert (None, SH.resultSeverity, SH.Violation) not in report, text
