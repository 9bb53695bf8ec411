"""Every XML answer stays well formed, whatever characters the dataset holds."""

import json
from xml.etree import ElementTree

import pytest
import requests

from tests.publishing.support import published
from tests.web.sites import running

ODD = "青\x01\x1b\ufffe\uffff]]>&花"
SHOWN = "青␁␛\ufffd\ufffd]]>&花"
RDF_XML = "application/rdf+xml"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    (folder / "a.json").write_text(json.dumps([{"总登记号": "A1", "名称": ODD}]), "utf-8")
    published(folder / "data", folder / "a.json", allow_invalid=True, title=ODD)
    with running(folder / "data") as address:
        yield address


@pytest.mark.parametrize(
    ("path", "query", "media_type"),
    [
        ("sparql", "SELECT * { ?s sach:title ?title }", "application/sparql-results+xml"),
        ("sparql", "SELECT * { ?s sach:title ?title }", "application/xml"),
        ("sparql", "CONSTRUCT WHERE { ?s sach:title ?title }", RDF_XML),
        ("sparql", "DESCRIBE <object/A1>", RDF_XML),
        ("sparql", None, RDF_XML),
        ("object/A1", None, RDF_XML),
        ("dataset", None, RDF_XML),
    ],
)
def test_what_xml_cannot_hold_is_shown_by_a_sign(address, path, query, media_type):
    response = requests.get(address + path, {"query": query}, headers={"Accept": media_type})
    assert SHOWN in ElementTree.fromstring(response.content).itertext()
