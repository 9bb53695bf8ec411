"""The W3C's protocol tests, read from their manifest. Every update in it must be refused."""

import gzip
import json

import pyoxigraph as ox
import rdflib
import requests
from rdflib.collection import Collection

from tests.web.sparql.serving import served

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = rdflib.Namespace("http://www.w3.org/2011/http#")
CNT = rdflib.Namespace("http://www.w3.org/2011/content#")
UT = rdflib.Namespace("http://www.w3.org/2009/sparql/tests/test-update#")


def add_graphs(data, manifest, folder):
    """Append the suite's graphs to the dump, from which the dataset is then indexed."""
    quads = {
        (folder / manifest.value(graph, UT.graph).rpartition("/")[2])
        .read_text(encoding="utf-8")
        .replace(" .", f" <{manifest.value(graph, rdflib.RDFS.label)}> .")
        .strip()
        for graph in manifest.objects(None, UT.graphData)
    }
    with gzip.open(next(data.rglob("dump.nq.gz")), "ab") as dump:
        dump.write("".join(f"{quad}\n" for quad in quads).encode())
    path = data / "wenwu-dataset.json"
    fields = json.loads(path.read_bytes())
    fields["triples"] += len(quads)
    path.write_text(json.dumps(fields), encoding="utf-8")


def send(url, manifest, request):
    value = manifest.value
    listed = value(request, HT.headers)
    headers = {
        str(value(header, HT.fieldName)): str(value(header, HT.fieldValue))
        for header in (Collection(manifest, listed) if listed else ())
    }
    body = value(request, HT.body)
    content = body and value(body, CNT.chars).encode(str(value(body, CNT.characterEncoding)))
    address = url + value(request, HT.absolutePath).removeprefix("/sparql/")
    return requests.request(value(request, HT.methodName), address, data=content, headers=headers)


def check(response, manifest, expected):
    statuses = {status[-3] for status in manifest.objects(expected, MF.expectedStatus)}
    assert str(response.status_code)[0] in statuses
    kind = str(manifest.value(expected, MF.expectedFormat))
    media_type = response.headers["Content-Type"]
    if kind == "RDF":
        list(ox.parse(response.content, ox.RdfFormat.from_media_type(media_type)))
    elif kind in ("boolean", "tabular"):
        format = ox.QueryResultsFormat.from_media_type(media_type)
        answer = ox.parse_query_results(response.content, format)
        assert isinstance(answer, ox.QueryBoolean) == (kind == "boolean")
        if (boolean := manifest.value(expected, MF.expectedBoolean)) is not None:
            assert bool(answer) is boolean.toPython()


def test_the_protocol_suite(shared, data, subtests):
    folder = shared / "reference" / "schemas" / "sparql11-protocol"
    manifest = rdflib.Graph().parse(folder / "manifest.ttl")
    add_graphs(data, manifest, folder)
    entries = list(Collection(manifest, next(manifest.objects(None, MF.entries))))
    assert len(entries) == 34
    with served(data) as url:
        for entry in entries:
            name = entry.rpartition("#")[2]
            request = manifest.value(entry, MF.action / HT.requests / rdflib.RDF.first)
            with subtests.test(name):
                response = send(url, manifest, request)
                if name.startswith("update"):
                    assert response.status_code == 403
                else:
                    check(response, manifest, manifest.value(request, HT.resp))
