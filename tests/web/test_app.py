"""Routes, negotiation and pages, without a browser."""

import csv
import gzip
import re
from html import unescape
from itertools import islice
from urllib.parse import urljoin, urlsplit

import pytest
from pyoxigraph import NamedNode, RdfFormat, parse
from rdflib import Graph, URIRef
from rdflib.compare import isomorphic
from starlette.testclient import TestClient

import wenwu
from tests.web.sites import AWKWARD_KEYS, BASE, publish_rows
from wenwu.dataset.dataset import Dataset
from wenwu.graph.iris import escape
from wenwu.vocabulary.namespaces import PROJECT, RDF, RDFS, SACH, SKOS, WW
from wenwu.web.app import create_app

TURTLE = {"Accept": "text/turtle"}
HTML = {"Accept": "text/html"}


@pytest.fixture(scope="module")
def client(collection):
    return TestClient(create_app(collection))


def words(response):
    main = response.text.partition("<main")[2]
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", main)).split())


def links(response):
    return [unescape(link) for link in re.findall(r'(?:href|src|action)="([^"]*)"', response.text)]


def test_the_routes_are_kept_for_good(client):
    assert [route.path for route in client.app.routes] == [
        *("/", "/search", "/query", "/check", "/sparql", "/dump.nq.gz", "/.well-known/void"),
        *("/terms", "/terms", "/static", "/object/{key:path}", "/{path:path}"),
    ]


def test_every_iri_under_the_base_resolves(client, collection):
    with Dataset.open(collection) as dataset:
        terms = {term for quad in dataset.store for term in (quad.subject, quad.graph_name)}
        terms |= {triple.subject for triple in dataset.description()}
    iris = {term.value.partition("#")[0] for term in terms if term.value.startswith(BASE)}
    assert len(iris) > 70
    for iri in iris:
        assert client.get(iri).status_code == 200, iri
        turtle = client.get(iri, headers=TURTLE).content
        assert NamedNode(iri) in {quad.subject for quad in parse(turtle, RdfFormat.TURTLE)}


def test_all_formats_hold_one_graph_that_stands_alone(client):
    graphs = []
    for name in ("ttl", "jsonld", "nt", "rdf"):
        named = client.get(f"/object/CQ-004?format={name}", headers=HTML)
        media_type = named.headers["content-type"].partition(";")[0]
        asked = client.get("/object/CQ-004", headers={"Accept": f"text/html;q=0.5, {media_type}"})
        assert asked.content == named.content
        assert asked.headers["vary"] == "Accept"
        assert '<?format=html>; rel="alternate"' in asked.headers["link"]
        graphs.append(Graph().parse(data=asked.text, format=media_type))
    assert all(isomorphic(graphs[0], graph) for graph in graphs[1:])
    assert (URIRef(PROJECT + "period/song"), URIRef(SKOS + "prefLabel"), None) in graphs[0]


@pytest.mark.parametrize(("n", "key"), list(enumerate(AWKWARD_KEYS)))
def test_awkward_keys_lead_to_their_own_record(client, n, key):
    found = client.get("/search", params={"q": f"铜镜{n}"})
    (link,) = [link for link in links(found) if "object/" in link]
    assert link == f"./object/{escape(key)}"
    assert f"铜镜{n}" in words(client.get(link[1:]))


@pytest.mark.parametrize("path", ["%e6%95%85%201%2f2", "故 1/2", "故%201%2F2"])
def test_a_key_is_found_however_it_was_encoded(client, path):
    assert "铜镜0" in words(client.get(f"/object/{path}"))


@pytest.mark.parametrize(
    "path",
    ["/object/none", "/object/", "/object/CQ-004%23level-1", "/%ff%0a", "/static/x", "/terms/x/y"],
)
def test_what_is_not_there(client, path):
    as_page, as_data = client.get(path, headers=HTML), client.get(path, headers=TURTLE)
    assert (as_page.status_code, as_data.status_code) == (404, 404)
    assert as_data.headers["content-type"].startswith("text/plain")
    stylesheet = next(link for link in links(as_page) if link.endswith("wenwu.css"))
    assert urljoin(f"http://x.test{path}", stylesheet) == "http://x.test/static/wenwu.css"


def test_a_format_that_is_not_offered(client):
    for refused in (
        client.get("/object/CQ-004", headers={"Accept": "image/png"}),
        client.get("/object/CQ-004?format=png"),
    ):
        assert refused.status_code == 406
        assert "text/turtle (?format=ttl)" in refused.text
    assert client.post("/object/CQ-004").status_code == 405


def test_the_dump_and_its_description(client):
    quads = list(parse(gzip.decompress(client.get("/dump.nq.gz").content), RdfFormat.N_QUADS))
    for path in ("/", "/dataset", "/.well-known/void"):
        void = Graph().parse(data=client.get(path, headers=TURTLE).text)
        stated = void.value(URIRef(BASE + "dataset"), URIRef("http://rdfs.org/ns/void#triples"))
        assert int(stated) == len(quads)


def test_language_by_choice_then_memory_then_browser(collection):
    client = TestClient(create_app(collection))

    def language(path, accepted):
        return client.get(path, headers={"Accept-Language": accepted}).headers["content-language"]

    assert [language("/", accepted) for accepted in ("fr", "en-GB", "zh-TW")] == ["zh", "en", "zh"]
    assert language("/?lang=en", "zh") == language("/search", "zh") == "en"
    assert language("/?lang=xx", "zh") == "en"


def test_an_entry_is_in_the_standards_order_with_readings_beside_the_text(client):
    entry = words(client.get("/object/CQ-004"))
    order = [
        "文物类型",
        "文物识别号",
        "所在位置",
        "创作时间",
        "材质",
        "计量",
        "级别",
        "展览/借展史",
    ]
    assert sorted(order, key=entry.index) == order
    assert re.search(r"创作时间 北宋 .*960—1127年 AAT \d+ 创作地点 耀州窑 .?TGN \d+", entry)
    assert re.search(r"高 7.6 厘米 AAT \d+", entry)
    assert re.search("由名称析出.*牡丹", entry)
    assert "北宋耀州窑青釉印花菊纹碗" in entry


def test_a_rubbing_keeps_its_own_date_apart_from_its_stones(client):
    entry = words(client.get("/object/TP-002"))
    assert re.search("原器：北宋淳化四年.*传拓：清代.*传拓时间 清代.*金石年代 北宋淳化四年", entry)
    assert re.search("李斯 责任方式 书 郑文宝 责任方式 摹刻", entry)


def test_an_entry_shows_every_text_of_its_record(client, collection):
    with Dataset.open(collection) as dataset:
        for block in dataset.record_lines():
            quads = list(parse(block, RdfFormat.N_TRIPLES))
            entry = words(client.get(quads[0].subject.value))
            for quad in quads:
                written = quad.predicate.value.startswith((SACH, RDF + "value"))
                if written and "#" not in quad.object.value:
                    assert " ".join(quad.object.value.split()) in entry, quad


@pytest.mark.parametrize("query", ["page=0", "page=999", "page=x", "period=x", "q=%22%00*", "q="])
def test_odd_searches(client, query):
    response = client.get(f"/search?{query}")
    assert response.status_code == 200
    assert ("没有找到" in response.text) == (query == "period=x")


@pytest.mark.parametrize("root_path", ["", "/a/b"])
def test_no_link_is_broken_under_a_prefix(collection, root_path):
    client = TestClient(create_app(collection, root_path=root_path))
    start = f"http://testserver{root_path}/"
    pages = [start + path for path in ("", "search?q=碗", "query", "object/TP-002", "dataset")]
    targets = {urljoin(page, link) for page in pages for link in links(client.get(page))}
    local = {url for url in targets if urlsplit(url).netloc == "testserver"}
    assert len(local) > 100
    for url in local - {start + "sparql"}:
        assert url.startswith(start)
        assert client.get(url).status_code == 200, url


@pytest.mark.parametrize("path", ["/ld", "/terms", "/ld/terms"])
def test_a_folders_address_gains_its_slash(client, path):
    assert client.get(path).url.path == path + "/"


def test_pages_follow_a_new_publication(tmp_path):
    header = ["总登记号", "名称", "创作时间"]
    publish_rows([header, ["1", "旧碗", "清"]], tmp_path / "a.csv", tmp_path / "dataset")
    client = TestClient(create_app(tmp_path / "dataset"))
    assert "清 1644—1911年 1" in words(client.get("/"))
    publish_rows([header, ["2", "新碗", "1750-1820"]], tmp_path / "a.csv", tmp_path / "dataset")
    assert re.search("18世纪.*19世纪", words(client.get("/")))
    assert "新碗" in words(client.get("/search?q=碗&century=19"))
    assert client.get("/object/1").status_code == 410


def test_a_real_catalogue_of_rubbings(shared, tmp_path):
    with (shared / "collections" / "taipei-rubbings.csv").open(encoding="utf-8-sig") as file:
        rows = list(islice(csv.reader(file), 301))
    publish_rows(rows, tmp_path / "rubbings.csv", tmp_path / "dataset")
    client = TestClient(create_app(tmp_path / "dataset"))
    written = sum("蘇軾" in "".join(row) for row in rows)
    assert written
    assert f'id="total">{written} 件' in client.get("/search?q=苏轼").text


def test_graphs_that_came_as_rdf(tmp_path):
    record, concept = f"<{BASE}object/碗>", f"<{BASE}concept/x>"
    triples = f"""{record} <{RDF}type> <{WW}Relic> .
        {record} <{RDFS}label> "孤碗" .
        {record} <{WW}titleConcept> {concept} .
        {record} <{SACH}creation> <{BASE}object/碗#loop> .
        <{BASE}object/碗#loop> <{SACH}creation> <{BASE}object/碗#loop> .
        <{BASE}object/碗#loop> <{SACH}creator> "某甲" .
        <{BASE}object/碗#loop> <{SACH}relatedWorkLink> <javascript:alert(1)> .
        {concept} <{SKOS}prefLabel> "自定"@zh .
        {concept} <{SKOS}related> <javascript:alert(1)> .
    """
    (tmp_path / "a.ttl").write_text(triples, encoding="utf-8")
    wenwu.publish(tmp_path / "a.ttl", tmp_path / "dataset", base=BASE, allow_invalid=True)
    client = TestClient(create_app(tmp_path / "dataset"))
    entry, own = client.get("/object/碗"), client.get("/concept/x")
    assert re.search("孤碗.*某甲.*自定", words(entry))
    assert "查看相关藏品" in words(own)
    assert not [link for link in links(entry) + links(own) if "javascript" in link]


def test_an_inferred_category_is_shown_as_inferred(tmp_path):
    rows = [["总登记号", "名称", "文物类别"], ["1", "青花碗", ""], ["2", "青花盘", "瓷器"]]
    publish_rows(rows, tmp_path / "a.csv", tmp_path / "dataset")
    client = TestClient(create_app(tmp_path / "dataset"))
    pages = [client.get(f"/object/{key}?lang=en").text for key in "12"]
    assert ["inferred, not catalogued" in page for page in pages] == [True, False]


def test_a_page_shows_the_aspect_and_unit_that_a_header_gave(tmp_path):
    rows = [["总登记号", "名称", "口径（厘米）", "质量（克）"], ["1", "碗", "不详", "300"]]
    publish_rows(rows, tmp_path / "a.csv", tmp_path / "dataset")
    client = TestClient(create_app(tmp_path / "dataset"))
    assert re.search("口径（厘米） 不详.*质量（克） 300", words(client.get("/object/1?lang=zh")))
    assert "Mass（克） 300" in words(client.get("/object/1?lang=en"))
