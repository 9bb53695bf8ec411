import traceback
from base64 import b64encode
from itertools import count, cycle

import pytest

from tests.publishing.remote import stores
from tests.publishing.support import running, table
from wenwu.bundled import bundled
from wenwu.errors import InputError
from wenwu.pipeline.settings import load_settings
from wenwu.publishing.remote import graphstore, http
from wenwu.publishing.remote.publish import publish_remote
from wenwu.publishing.request import PublishRequest
from wenwu.reports.report import Report
from wenwu.vocabulary.namespaces import SACH, SKOS, WW

_museums = count()


class Museum:
    """A publisher with a base of its own, so that tests can share a store."""

    def __init__(self, store):
        self.store = store
        self.base = f"https://museum{next(_museums)}.example/"

    def publish(self, *paths, url=None, withhold=(), **options):
        settings, request = (
            load_settings(base=self.base, withhold=withhold),
            PublishRequest(paths, **options),
        )
        return publish_remote(request, url or self.store.url, settings, Report())

    def column(self, pattern):
        within = f'FILTER STRSTARTS(STR(?g), "{self.base}")'
        return self.store.column(f"SELECT ?x {{ GRAPH ?g {{ {pattern} }} {within} }}")

    def keys(self):
        return self.column(f"?record <{SACH}generalRegistrationNumber> ?x")

    def graphs(self):
        graphs = self.store.column("SELECT DISTINCT ?x { GRAPH ?x { ?s a ?class } }")
        return [graph.removeprefix(self.base) for graph in graphs if graph.startswith(self.base)]


@pytest.fixture(scope="module")
def oxigraph(tmp_path_factory):
    with stores.oxigraph(tmp_path_factory.mktemp("oxigraph")) as store:
        yield store


@pytest.fixture(scope="module")
def virtuoso(tmp_path_factory):
    with stores.virtuoso(tmp_path_factory.mktemp("virtuoso")) as store:
        yield store


@pytest.fixture(autouse=True)
def _no_pauses_or_credentials(monkeypatch):
    monkeypatch.setattr(http, "RETRY_SECONDS", (0, 0, 0))
    for name in ("USER", "PASSWORD", "TOKEN"):
        monkeypatch.delenv(f"WENWU_STORE_{name}", raising=False)


def sign_in(store, monkeypatch):
    for name, value in store.credentials.items():
        monkeypatch.setenv(name, value)


@pytest.fixture(params=["oxigraph", "virtuoso"])
def museum(request, monkeypatch):
    store = request.getfixturevalue(request.param)
    sign_in(store, monkeypatch)
    return Museum(store)


def test_sources_are_added_replaced_and_removed(museum, tmp_path):
    first = table(tmp_path / "甲 馆.csv", "A1", "故/2", related="A1")
    outcome = museum.publish(first, table(tmp_path / "b.csv", "B1"))
    assert (outcome.added, outcome.records) == (("甲 馆.csv", "b.csv"), 3)
    assert museum.keys() == ["A1", "B1", "故/2"]
    assert museum.column(f"?node <{WW}relatedRecord> ?x") == [f"{museum.base}object/A1"]

    assert museum.publish(table(first, "A1", "A3")).replaced == ("甲 馆.csv",)
    assert museum.keys() == ["A1", "A3", "B1"]
    assert museum.column(f"?concept <{SKOS}prefLabel> ?x").count("北宋") == 1

    museum.publish(remove=["甲 馆.csv"])
    assert museum.keys() == ["B1"]
    assert museum.graphs() == ["graph/concepts", "graph/source/b.csv"]
    with pytest.raises(InputError, match="has no source named"):
        museum.publish(remove=["甲 馆.csv"])


def test_the_examples_arrive_whole_in_many_chunks(museum, monkeypatch):
    monkeypatch.setattr(graphstore, "CHUNK_BYTES", 100_000)
    outcome = museum.publish(*sorted(bundled("examples").glob("*.csv")))
    assert len(museum.column(f"?x a <{WW}Relic>")) == outcome.records > 50
    assert "西晋越窑青釉堆塑谷仓罐" in museum.column(f"?record <{SACH}title> ?x")


def test_violations_and_keys_of_other_sources_load_nothing(museum, tmp_path):
    museum.publish(table(tmp_path / "a.csv", "A1"))
    assert not museum.publish(table(tmp_path / "a.csv", "A2", title="")).published
    with pytest.raises(InputError, match="never merged"):
        museum.publish(table(tmp_path / "b.csv", "A1"))
    assert museum.keys() == ["A1"]
    assert museum.graphs() == ["graph/concepts", "graph/source/a.csv"]


def test_a_store_is_told_of_changes_and_remembers_what_is_withheld(museum, tmp_path):
    dates = f"?record <{SACH}creationDate> ?x"
    museum.publish(table(tmp_path / "Ledger.csv", "A1", "A2", "A3"), withhold=["创作时间"])
    later = table(tmp_path / "ledger.csv", "A1", "A2", "A4")
    later.write_text(later.read_text("utf-8").replace("A2,青花碗", "A2,白瓷瓶"), "utf-8")
    changes = museum.publish(later, dry_run=True).changes
    assert [changes.added, changes.changed, changes.withdrawn] == [
        [f"{museum.base}object/{key}"] for key in ("A4", "A2", "A3")
    ]
    assert not museum.publish(table(later, "B1"), confirm=lambda _: False).published
    assert museum.keys() == ["A1", "A2", "A3"]
    renamed = table(tmp_path / "renamed.csv", "A1")
    with pytest.raises(InputError, match=r"--replace Ledger\.csv"):
        museum.publish(renamed)
    museum.publish(renamed, replace="Ledger.csv")
    assert (museum.keys(), museum.column(dates)) == (["A1"], [])
    assert museum.graphs() == ["graph/concepts", "graph/source/Ledger.csv"]
    museum.publish(renamed, replace="Ledger.csv", reveal=["creationDate"])
    museum.publish(renamed, replace="Ledger.csv")
    assert len(museum.column(dates)) == 1


def test_a_source_too_large_for_one_virtuoso_transaction(virtuoso, tmp_path, monkeypatch):
    sign_in(virtuoso, monkeypatch)
    monkeypatch.setattr(graphstore, "CHUNK_BYTES", 100_000)
    museum, keys = Museum(virtuoso), [f"A{number}" for number in range(1500)]
    museum.publish(table(tmp_path / "a.csv", "OLD"))
    with pytest.raises(InputError, match="TransactionAfterImageLimit"):
        museum.publish(table(tmp_path / "a.csv", *keys))
    assert museum.keys() == ["OLD"]


def test_a_wrong_digest_password_is_named_but_not_shown(virtuoso, tmp_path, monkeypatch):
    monkeypatch.setenv("WENWU_STORE_USER", "dba")
    monkeypatch.setenv("WENWU_STORE_PASSWORD", "not-the-password")
    with pytest.raises(InputError, match="WENWU_STORE_PASSWORD") as refused:
        Museum(virtuoso).publish(table(tmp_path / "a.csv", "A1"))
    assert "not-the-password" not in "".join(refused.value.text)


def test_every_request_survives_failing_and_being_repeated(oxigraph, tmp_path, monkeypatch):
    monkeypatch.setattr(graphstore, "CHUNK_BYTES", 4000)
    museum, fates, sizes = Museum(oxigraph), cycle([503, "hang up", None]), []
    museum.publish(table(tmp_path / "a.csv", "OLD"))

    def meddle(request):
        if request.path.startswith("/store"):
            sizes.append(len(request.body))
        return next(fates)

    with running(stores.Proxy(oxigraph, meddle)) as proxy:
        museum.publish(table(tmp_path / "a.csv", "A1", "A2", "A3"), url=proxy.url)
    assert museum.keys() == ["A1", "A2", "A3"]
    assert museum.graphs() == ["graph/concepts", "graph/source/a.csv"]
    assert len(sizes) > 9
    assert max(sizes) <= 4000


@pytest.mark.parametrize(
    ("marker", "fate", "reason"),
    [(b"/A3>", "lose", "there should be"), (b"/A3>", 500, "HTTP 500"), (b"COPY", 400, "HTTP 400")],
)
def test_a_failure_leaves_the_old_graph_and_no_staging(
    oxigraph, tmp_path, monkeypatch, marker, fate, reason
):
    monkeypatch.setattr(graphstore, "CHUNK_BYTES", 4000)
    museum = Museum(oxigraph)
    museum.publish(table(tmp_path / "a.csv", "OLD"))
    proxy = stores.Proxy(oxigraph, lambda request: fate if marker in request.body else None)
    with running(proxy), pytest.raises(InputError, match=reason):
        museum.publish(table(tmp_path / "a.csv", "A1", "A2", "A3"), url=proxy.url)
    assert museum.keys() == ["OLD"]
    assert museum.graphs() == ["graph/concepts", "graph/source/a.csv"]


def test_staging_is_kept_and_named_while_the_swap_may_be_running(oxigraph, tmp_path, caplog):
    museum = Museum(oxigraph)
    proxy = stores.Proxy(oxigraph, lambda request: 504 if b"COPY" in request.body else None)
    with running(proxy), pytest.raises(InputError, match="no answer"):
        museum.publish(table(tmp_path / "a.csv", "A1"), url=proxy.url)
    assert [f"<{museum.base}{graph}>" in caplog.text for graph in museum.graphs()] == [True, True]


BASIC = "Basic " + b64encode("keeper:密hush".encode()).decode()


@pytest.mark.parametrize(
    ("environment", "userinfo", "expected"),
    [
        ({"USER": "keeper", "PASSWORD": "密hush"}, "", BASIC),
        ({}, "keeper:%E5%AF%86hush@", BASIC),
        ({"TOKEN": "hush.token\n"}, "", "Bearer hush.token"),
    ],
)
def test_credentials_are_sent_and_never_shown(
    oxigraph, tmp_path, monkeypatch, caplog, environment, userinfo, expected
):
    for name, value in environment.items():
        monkeypatch.setenv(f"WENWU_STORE_{name}", value)
    museum, source = Museum(oxigraph), table(tmp_path / "a.csv", "A1")
    proxy = stores.Proxy(
        oxigraph, lambda r: None if r.headers["Authorization"] == expected else 401
    )
    url = proxy.url.replace("//", "//" + userinfo) + "?key=hush-key"
    failures = []
    with running(proxy):
        assert museum.publish(source, url=url).published
        for fate in (400, "hang up"):
            proxy.meddle = lambda r, fate=fate: fate if r.headers["Authorization"] else 401
            with pytest.raises(InputError) as failure:
                museum.publish(source, url=url)
            failures.append(failure.value)
    shown = caplog.text + "".join(
        "".join([*error.text, *traceback.format_exception(error)]) for error in failures
    )
    assert "hush" not in shown
    assert expected.split()[1] not in shown


@pytest.mark.parametrize(
    ("url", "reason"),
    [
        ("http://me:hu/sh@127.0.0.1/store", "cannot be used"),
        ("http://me:hush@127.0.0.1/graphs", "--update-url"),
        ("http://me:hush@127.0.0.1/store?default", "own graph"),
    ],
)
def test_an_address_that_cannot_be_used_is_refused_before_any_request(url, reason):
    with pytest.raises(InputError, match=reason) as refused:
        graphstore.service_urls(url)
    assert "me:" not in str(refused.value)
