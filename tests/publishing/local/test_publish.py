import gzip
import json
from collections import Counter

import pyoxigraph as ox
import pytest

from tests.publishing.support import BASE, column, files_of, published, table
from wenwu.bundled import bundled
from wenwu.dataset.dataset import Dataset
from wenwu.dataset.manifest import MANIFEST
from wenwu.dataset.query.run import run_query
from wenwu.errors import InputError
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.publishing.local.claim import claimed
from wenwu.reports.report import Report

LINKS = "SELECT ?target { ?record sach:relatedWorks/ww:relatedRecord ?target }"
small = pytest.mark.usefixtures("small_vocabulary")


@pytest.fixture
def data(tmp_path):
    return tmp_path / "data"


def converted(source, target):
    run = Run([source], Settings(base=BASE), Report())
    target.write_bytes(b"".join(batch.triples for batch in run.batches()) + run.closing_triples())
    return target


def assert_no_doubles(directory):
    with Dataset.open(directory) as dataset:
        for query in ("SELECT * { ?s ?p ?o }", "SELECT ?s ?p ?o { GRAPH ?g { ?s ?p ?o } }"):
            answers = Counter(tuple(row) for row in run_query(dataset, query))
            assert answers.most_common(1)[0][1] == 1
            assert len(answers) == dataset.triples
        dumped = ox.Store()
        dumped.load(gzip.decompress(dataset.dump_path.read_bytes()), ox.RdfFormat.N_QUADS)
        assert set(dumped) == set(dataset.store)


def test_the_examples_and_the_vocabulary_have_no_triple_twice(data):
    outcome = published(data, *sorted(bundled("examples").glob("*.csv")))
    assert len(outcome.added) == 4
    assert len(column(data, "SELECT ?record { ?record a ww:Relic }")) == outcome.records > 50
    assert_no_doubles(data)
    assert "名称" in column(data, "SELECT ?label { sach:title rdfs:label ?label }")
    undescribed = "SELECT ?c { ?node ww:concept ?c FILTER NOT EXISTS { ?c a skos:Concept } }"
    assert column(data, undescribed) == []


@small
def test_a_source_is_replaced_and_withdrawn_by_its_name(tmp_path, data):
    published(data, table(tmp_path / "甲 馆.csv", "A1", "A2"), table(tmp_path / "b.csv", "B1"))
    assert column(data, "SELECT ?g { GRAPH ?g { ?record a ww:Relic } }") == [
        *[f"{BASE}graph/source/%E7%94%B2%20%E9%A6%86.csv"] * 2,
        f"{BASE}graph/source/b.csv",
    ]
    outcome = published(data, table(tmp_path / "later" / "甲 馆.csv", "A2", "A3"))
    assert (outcome.added, outcome.replaced, outcome.records) == ((), ("甲 馆.csv",), 2)
    assert column(data) == ["A2", "A3", "B1"]
    assert_no_doubles(data)
    assert published(data, remove=["甲 馆.csv"]).removed == ("甲 馆.csv",)
    assert column(data) == ["B1"]
    published(data, remove=[tmp_path / "b.csv"])
    assert column(data) == []


@small
def test_a_dataset_inside_the_published_folder_is_no_source(tmp_path, data):
    table(tmp_path / "a.csv", "A1")
    published(data, tmp_path)
    outcome = published(data, tmp_path)
    assert (outcome.added, outcome.replaced) == ((), ("a.csv",))


@small
def test_calls_that_cannot_be_meant_change_nothing(tmp_path, data):
    first, second = table(tmp_path / "x/a.csv", "A1"), table(tmp_path / "y/a.csv", "A2")
    assert published(data, first, first).records == 1
    before = files_of(data)
    for paths, options, reason in (
        ([first, second], {}, "one name"),
        ([first], {"remove": ["a.csv"]}, "both published and removed"),
        ([], {"remove": ["b.csv"]}, "It has: a.csv"),
        ([], {}, "Name a file"),
        ([first], {"settings": Settings(base="https://other.example/")}, "base is " + BASE),
        ([tmp_path / "absent.csv"], {}, "absent.csv"),
    ):
        with pytest.raises(InputError, match=reason):
            published(data, *paths, **options)
        assert files_of(data) == before


@small
def test_base_title_and_licence_are_remembered(tmp_path, data):
    published(data, table(tmp_path / "a.csv", "A1"), title="藏品", license="CC BY 4.0")
    published(data, table(tmp_path / "b.csv", "B1"), settings=Settings())
    published(data, title="馆藏")
    with Dataset.open(data) as dataset:
        assert (dataset.base, dataset.title, dataset.license) == (BASE, "馆藏", "CC BY 4.0")
        assert dataset.triples_about(f"{BASE}object/B1")


@small
def test_violations_stop_everything_unless_allowed_or_skipped(tmp_path, data):
    good, bad = table(tmp_path / "good.csv", "G1"), table(tmp_path / "bad.csv", "X1", title="")
    assert not published(data, good, bad).published
    assert not data.exists()
    published(data, good, bad, settings=Settings(skip_invalid=True))
    assert column(data) == ["G1"]
    before = files_of(data)
    assert not published(data, bad, settings=Settings(), remove=["good.csv"]).published
    assert files_of(data) == before
    published(data, bad, settings=Settings(), allow_invalid=True)
    assert column(data) == ["G1", "X1"]


@small
def test_a_key_of_another_source_is_never_merged(tmp_path, data):
    published(data, table(tmp_path / "a.csv", "K"))
    published(data, table(tmp_path / "b.csv", "K", title="白瓷瓶"), allow_invalid=True)
    assert column(data, "SELECT ?title { <object/K> sach:title ?title }") == ["青花碗"]
    assert column(data) == ["K", "K"]


@small
def test_links_across_sources_come_and_go_with_their_target(tmp_path, data):
    published(data, table(tmp_path / "a.csv", "A1", related="故/1"))
    assert column(data, LINKS) == []
    published(data, table(tmp_path / "b.csv", "故/1"))
    assert column(data, LINKS) == [f"{BASE}object/%E6%95%85%2F1"]
    with Dataset.open(data) as dataset:
        assert [b"relatedRecord" in lines for lines in dataset.record_lines()] == [True, False]
    published(data, remove=["b.csv"])
    assert column(data, LINKS) == []


@small
def test_rdf_sources_may_overlap_and_each_keeps_what_it_states(tmp_path, data):
    source = table(tmp_path / "a.csv", "A1", "A2", related="A2")
    for name, amount in ("x.ttl", "07.50"), ("y.ttl", "7.5"):
        (tmp_path / name).write_text(
            f"<{BASE}object/A1#dimensions-1.1> <https://w3id.org/wenwu/ns#amount> {amount} ."
            f"<{BASE}hall> <{BASE}width> {amount} .",
            encoding="utf-8",
        )
    widths = "SELECT ?width { <hall> <width> ?width }"
    published(data, tmp_path / "x.ttl", tmp_path / "y.ttl", allow_invalid=True)
    published(data, source, converted(source, tmp_path / "twin.nt"), allow_invalid=True)
    assert (column(data), column(data, widths)) == (["A1", "A2"], ["7.5"])
    assert_no_doubles(data)
    published(data, remove=["x.ttl", "a.csv"])
    assert (column(data), column(data, widths)) == (["A1", "A2"], ["7.5"])
    assert column(data, LINKS) == [f"{BASE}object/A2"]
    assert_no_doubles(data)
    published(data, remove=["y.ttl"])
    assert column(data, widths) == []


@small
def test_rdf_that_says_otherwise_of_a_published_record_is_refused(tmp_path, data):
    published(data, table(tmp_path / "a.csv", "A1"))
    other = converted(table(tmp_path / "b.csv", "A1", title="白瓷瓶"), tmp_path / "b.nt")
    with pytest.raises(InputError, match="never merged"):
        published(data, other)
    assert column(data, "SELECT ?title { ?record sach:title ?title }") == ["青花碗"]


@small
def test_a_concept_outside_the_vocabulary_lasts_as_long_as_a_source_uses_it(tmp_path, data):
    bowl, vase = ({"title": title} for title in ("碗", "瓶"))
    published(
        data,
        table(tmp_path / "a.csv", "A1", **bowl),
        table(tmp_path / "b.csv", "B1", **bowl),
        table(tmp_path / "c.csv", "C1", **vase),
    )
    forms = 'SELECT ?zh { ?c skos:prefLabel ?zh FILTER (STR(?zh) IN ("碗", "瓶")) }'
    assert column(data, forms) == ["瓶", "碗"]
    published(data, remove=["a.csv", "c.csv"])
    assert column(data, forms) == ["碗"]


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("notes.txt", "mine", "neither a wenwu dataset nor an empty folder"),
        (MANIFEST, json.dumps({"format": 3}), "newer"),
        (MANIFEST, "{", "damaged"),
        (MANIFEST, json.dumps({"format": 1, "generation": "../1-a"}), "damaged"),
    ],
)
def test_a_folder_that_we_cannot_read_is_left_alone(tmp_path, data, name, content, reason):
    data.mkdir()
    (data / name).write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=reason):
        published(data, table(tmp_path / "a.csv", "A1"))
    with pytest.raises(InputError):
        Dataset.open(data)
    assert list(data.iterdir()) == [data / name]
    assert (data / name).read_text(encoding="utf-8") == content


@small
def test_a_second_publisher_is_refused(tmp_path, data):
    source = table(tmp_path / "a.csv", "A1")
    with claimed(data), pytest.raises(InputError, match="Another publish"):
        published(data, source)
    assert published(data, source).published


@small
def test_a_full_disk_leaves_the_dataset_as_it_was(tmp_path, data, monkeypatch):
    published(data, table(tmp_path / "a.csv", "A1"))
    before = files_of(data)

    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("wenwu.dataset.parts.PartFolder.join", full)
    with pytest.raises(OSError, match="No space"):
        published(data, table(tmp_path / "b.csv", "B1"))
    assert files_of(data) == before
