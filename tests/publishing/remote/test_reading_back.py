"""Counts, comparisons and queries, on stores that respell literals and cut answers short."""

from itertools import count
from urllib.parse import unquote_plus

import pytest
import rdflib

from tests.commands import EXAMPLES, converted, wenwu_command
from tests.publishing.remote import stores
from tests.publishing.support import published, running, table
from wenwu.bundled import bundled
from wenwu.dataset.dataset import Dataset
from wenwu.dataset.parts import PartFolder
from wenwu.dataset.query.run import run_query
from wenwu.errors import InputError
from wenwu.graph.iris import source_iri
from wenwu.pipeline.settings import Settings
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.remote import compare, graphstore, http
from wenwu.publishing.remote.compare import holders, record_changes
from wenwu.publishing.remote.counts import check_upload
from wenwu.publishing.remote.graphstore import GraphStore
from wenwu.publishing.remote.publish import publish_remote
from wenwu.publishing.request import PublishRequest
from wenwu.publishing.staged_source import StagedSource
from wenwu.reports.report import Report
from wenwu.vocabulary.namespaces import RDF, WW, XSD

MAX_ROWS = 50
_bases = (f"https://馆{number}.example/" for number in count())


def typed(kind, *texts):
    return [f'"{text}"^^<{XSD}{kind}>' for text in texts]


#: Each list is one value on some store.
SPELLINGS = [
    typed("decimal", "7.50", "7.5", "07.5"),
    typed("integer", "07", "7", "+7") + typed("int", "7"),
    typed("double", "1.0E0", "1", "1e0"),
    typed("float", "1.1", "1.10"),
    typed("boolean", "true", "1"),
    typed("boolean", "false", "0"),
    typed("integer", "1") + typed("decimal", "1.0") + typed("double", "1"),
    typed("dateTime", "2020-01-01T00:00:00.000Z", "2020-01-01T08:00:00+08:00"),
    typed("date", "2020-01-01Z", "2020-01-01+00:00"),
    ['"碗"@zh-Hans', '"碗"@zh-hans', '"碗"@ZH-HANS'],
    ['"碗"', '"碗"', r'"\u7897"'],
]
ODD_VALUES = [
    *typed("double", "0.12345678901234567", "1e300", "INF", "-INF", "NaN", "-0.0"),
    *typed("float", "1.2345678"),
    *typed("decimal", "0.1234567890123456789012", "123456789012345678901234567890.5", "-0.0"),
    *typed("integer", "123456789012345678901234567890"),
    *typed("dateTime", "2020-01-01T24:00:00Z", "2020-01-01T00:00:00.123456789Z"),
    *typed("date", "-0221-01-01", "x"),
    *typed("gYear", "-0221", "0960"),
    *typed("time", "10:00:00.0"),
    *(r'"a\u0001\r\n\t\"\\ 𠀀 "', '""', f'"{"长" * 5000}"', "<https://a.example/碗>"),
]


def about(subject, groups):
    """N-Triples with one predicate for each group of objects."""
    numbered = enumerate(groups)
    lines = (f"<{subject}> <urn:x:p{n}> {value} .\n" for n, group in numbered for value in group)
    return "".join(lines).encode()


def record(iri, *groups):
    return f"<{iri}> <{RDF}type> <{WW}Relic> .\n".encode() + about(iri, groups)


def publish(url, base, *paths, **options):
    return publish_remote(PublishRequest(paths, **options), url, Settings(base=base), Report())


@pytest.fixture(scope="module")
def oxigraph(tmp_path_factory):
    with stores.oxigraph(tmp_path_factory.mktemp("oxigraph")) as server:
        yield server


@pytest.fixture(scope="module")
def virtuoso(tmp_path_factory):
    with stores.virtuoso(tmp_path_factory.mktemp("virtuoso"), MAX_ROWS) as server:
        yield server


@pytest.fixture(autouse=True)
def _small_chunks_and_no_pauses(monkeypatch):
    monkeypatch.setattr(graphstore, "CHUNK_BYTES", 100_000)
    monkeypatch.setattr(http, "RETRY_SECONDS", ())


@pytest.fixture(params=["oxigraph", "virtuoso"])
def server(request, monkeypatch):
    server = request.getfixturevalue(request.param)
    for name, value in server.credentials.items():
        monkeypatch.setenv(name, value)
    return server


@pytest.fixture
def store(server):
    store = GraphStore(server.url)
    yield store
    store.close()


@pytest.fixture
def base():
    return next(_bases)


def staged(folder, *blocks):
    source = StagedSource(Inventory(PartFolder(folder, folder)), "urn:graph")
    for block in blocks:
        source.add(block)
    return source


def test_a_source_with_two_spellings_of_a_value_is_published(server, store, base, tmp_path):
    source = tmp_path / "a.nt"
    source.write_bytes(record(base + "object/1", *SPELLINGS))
    assert publish(server.url, base, source, allow_invalid=True).published
    assert store.count(source_iri(base, "a.nt")) > len(SPELLINGS)


@pytest.mark.parametrize("lost", [b"<urn:x:p0>", b"<urn:x:p9>", b"#type>"])
def test_merged_spellings_pass_the_count_and_hide_no_loss(store, base, tmp_path, lost):
    triples = record(base + "object/1", *SPELLINGS)
    source = staged(tmp_path, triples, record(base + "object/2"), triples)
    lines = [line for block in source.blocks() for line in block.splitlines(keepends=True)]
    store.add(base + "whole", lines)
    assert check_upload(store, base + "whole", source) == store.count(base + "whole")
    store.add(base + "part", (line for line in lines if lost not in line))
    with pytest.raises(InputError, match="there should be"):
        check_upload(store, base + "part", source)


def test_a_store_that_merges_no_spellings_passes_and_hides_no_loss(tmp_path, monkeypatch):
    """rdflib stands in for the store, since both real ones merge."""
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    graphs = rdflib.Dataset()

    class Answer:
        def __init__(self, *_, data, **__):
            self.content = graphs.query(data["query"]).serialize(format="json")

    monkeypatch.setattr(http.Connection, "send", staticmethod(Answer))
    store, triples = GraphStore("http://127.0.0.1/store"), record("urn:x:a", *SPELLINGS[:2])
    graph = graphs.graph(rdflib.URIRef("urn:x:g")).parse(data=triples, format="nt")
    source = staged(tmp_path, triples, triples)
    assert check_upload(store, "urn:x:g", source) == 8
    graph.remove((None, rdflib.RDF.type, None))
    with pytest.raises(InputError, match=r"has 7 triples.*should be 8"):
        check_upload(store, "urn:x:g", source)


def test_records_are_added_changed_and_withdrawn(server, store, base, tmp_path, monkeypatch):
    monkeypatch.setattr(compare, "_RECORDS_PER_BATCH", 2)
    first, second = table(tmp_path / "a.csv", "A1", "A2", "A3"), table(tmp_path / "b.csv", "故/1")
    publish(server.url, base, first, second, table(tmp_path / "c.csv", "STAYS"))
    table(first, "A1", "A2", "故/1", "A4")
    first.write_text("高7.6".join(first.read_text("utf-8").split("高7.5", 1)), "utf-8")
    triples, _ = converted(first, base=base)
    graphs = (source_iri(base, name) for name in ("a.csv", "b.csv", "new.csv"))
    a1, a3, a4 = (f"{base}object/A{n}" for n in (1, 3, 4))
    assert record_changes(store, graphs, [triples]) == ([a4], [a1], [a3])


def test_the_examples_are_unchanged_though_they_fill_many_answers(server, store, base, monkeypatch):
    monkeypatch.setattr(graphstore, "IRIS_PER_QUERY", 20)
    outcome = publish(server.url, base, *EXAMPLES)
    graphs = store.graphs_under(source_iri(base, ""))
    triples, _ = converted(*EXAMPLES, base=base)
    assert record_changes(store, graphs, [triples]) == ([], [], [])
    assert len(record_changes(store, graphs, [])[2]) == outcome.records > MAX_ROWS


def test_respelling_and_links_are_no_change_but_a_small_difference_is(store, base):
    iri = base + "object/1"
    values = record(iri, *SPELLINGS, *([value] for value in ODD_VALUES))
    link = f"<{iri}#related> <{WW}relatedRecord> <{base}object/2> .\n".encode()
    store.add(base, [values, link])
    scattered = values.splitlines(keepends=True)[::-1]
    assert record_changes(store, [base], scattered) == ([], [], [])
    for old, new in [(b"0.12345678901234567", b"0.123456789"), (b'"-0221"', b'"0221"')]:
        changed = [values.replace(old, new)]
        assert record_changes(store, [base], changed) == ([], [iri], [])


@pytest.mark.parametrize("parent", ["object/1", "object/2", "object/1#note", "nothing"])
def test_a_node_that_goes_is_a_change_whatever_led_to_it(store, base, parent):
    iri = base + "object/1"
    link = about(base + parent, [[f"<{iri}#note>"]])
    kept = record(iri) + record(base + "object/2")
    store.add(base, [kept, link, about(iri + "#note", [['"a"']])])
    assert iri in record_changes(store, [base], [kept])[1]


def test_graphs_and_holders_are_found_beyond_one_answer(store, base, monkeypatch):
    monkeypatch.setattr(graphstore, "IRIS_PER_QUERY", MAX_ROWS + 5)
    held = {f"{base}object/{n}": source_iri(base, f"{n}.csv") for n in range(MAX_ROWS + 10)}
    for iri, graph in held.items():
        store.add(graph, [record(iri)])
    store.add(base + "graph/staging/1", [record(base + "object/new")])
    store.update([f"CREATE SILENT GRAPH <{source_iri(base, 'empty.csv')}>"])
    assert store.graphs_under(source_iri(base, "")) == sorted(held.values())
    assert store.graphs_under(base + 'no"thing') == []
    asked = [*held, base + "object/new"]
    leaving = [held.pop(base + "object/0")]
    assert holders(store, base, iter(asked), iter(leaving)) == held


def test_a_default_graph_that_is_no_union_is_told_in_the_chosen_language(oxigraph, base, tmp_path):
    source = table(tmp_path / "a.csv", "A1")
    for language, words in (("en", "not the union"), ("zh", "并集")):
        done = wenwu_command(
            "--lang", language, "publish", source, "--to", oxigraph.url, "--base", base
        )
        assert (done.returncode, done.stderr.count("serve --union-default-graph")) == (0, 1)
        assert words in done.stderr
    query = f"SELECT ?x {{ <{base}object/A1> a ?x }}"
    assert not oxigraph.column(query)
    assert oxigraph._replace(query_path="/query?union-default-graph").column(query)


@pytest.mark.parametrize(("path", "remedy"), [("/data", "tdb2:union"), ("/graphs", "settings")])
def test_the_remedy_follows_the_kind_of_store(oxigraph, base, tmp_path, caplog, path, remedy):
    def reroute(request):
        request.path = request.path.replace(path, "/store", 1)

    with running(stores.Proxy(oxigraph, reroute)) as proxy:
        url, update_url = (proxy.url.replace("/store", end) for end in (path, "/update"))
        publish(url, base, table(tmp_path / "a.csv", "A1"), update_url=update_url)
    assert [remedy in warning.text.en for warning in caplog.records] == [True]


def test_a_publication_stands_if_the_default_graph_cannot_be_asked(oxigraph, base, tmp_path):
    def refuse(request):
        return 400 if "SELECT ?p" in unquote_plus(request.body.decode()) else None

    with running(stores.Proxy(oxigraph, refuse)) as proxy:
        assert publish(proxy.url, base, table(tmp_path / "a.csv", "A1")).published


def test_an_answer_that_is_no_result_set_is_named(oxigraph, base, tmp_path):
    proxy = stores.Proxy(oxigraph, lambda _: 200)
    with running(proxy), pytest.raises(InputError, match="did not answer with SPARQL results"):
        publish(proxy.url, base, table(tmp_path / "a.csv", "A1"))


@pytest.fixture(scope="module")
def local_answers(tmp_path_factory):
    folder, base = tmp_path_factory.mktemp("local") / "data", "https://museum.example/"
    published(folder, *EXAMPLES, settings=Settings(base=base))
    answers = {}
    with Dataset.open(folder) as dataset:
        for path in sorted((bundled("examples") / "queries").glob("*.rq")):
            query = path.read_text("utf-8")
            rows = run_query(dataset, query)
            answers[query] = sorted([term.value for term in row if term] for row in rows)
    return base, answers


@pytest.mark.parametrize(
    ("start", "options"), [(stores.oxigraph, ["--union-default-graph"]), (stores.virtuoso, [])]
)
def test_with_the_union_the_worked_queries_answer_as_from_a_folder(
    local_answers, tmp_path, monkeypatch, caplog, start, options
):
    base, answers = local_answers
    with start(tmp_path, *options) as server:
        for name, value in server.credentials.items():
            monkeypatch.setenv(name, value)
        publish(server.url, base, *EXAMPLES)
        store = GraphStore(server.url)
        for query, expected in answers.items():
            # Virtuoso 7.2.5 answers these paths differently from one plan to the next.
            if start is stores.virtuoso and "broader*" in query:
                continue
            rows = sorted(list(row.values()) for row in store.select(query))
            assert rows == expected != [], query
        store.close()
    assert not caplog.records
