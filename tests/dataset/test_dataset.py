import gzip
import shutil
from pathlib import Path

import pyoxigraph as ox
import pytest

from tests.publishing.support import BASE, column, published, table
from wenwu.dataset import bulk_load
from wenwu.dataset.dataset import Dataset, LiveDataset
from wenwu.dataset.manifest import MANIFEST
from wenwu.errors import InputError
from wenwu.graph import lines
from wenwu.search import building

pytestmark = pytest.mark.usefixtures("small_vocabulary")


@pytest.fixture
def data(tmp_path):
    """A copy of a dataset in format 1, which every release must open. Never regenerate it."""
    return shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "data")


def generations(directory):
    return len(list((directory / "generations").iterdir()))


def test_format_1_opens_from_its_dump_and_takes_more_sources(tmp_path, data):
    with Dataset.open(data) as dataset:
        assert (dataset.base, dataset.title, dataset.records) == (BASE, "示例藏品", 3)
        assert [source.name for source in dataset.sources] == ["bowls.csv", "vases.csv"]
        assert len(dataset.store) == dataset.triples
        assert dataset.search_path.is_file()
    published(data, table(tmp_path / "more.csv", "C1"), remove=["vases.csv"])
    assert column(data) == ["A1", "A2", "C1"]


def test_records_are_whole_whatever_the_size_of_blocks(data, monkeypatch):
    monkeypatch.setattr(lines, "BLOCK_BYTES", 700)
    monkeypatch.setattr(bulk_load, "_bytes_per_load", lambda: 15_000)
    with Dataset.open(data) as dataset:
        assert len(dataset.store) == dataset.triples
        for key, block in zip(["A1", "A2", "B1"], dataset.record_lines(), strict=True):
            triples = {quad.triple for quad in ox.parse(block, ox.RdfFormat.N_TRIPLES)}
            assert triples == set(dataset.triples_about(f"{BASE}object/{key}"))
        period = dataset.triples_about("https://w3id.org/wenwu/period/northern-song")
        assert '"北宋"@zh' in [str(triple.object) for triple in period]
        assert dataset.triples_about(f"{BASE}object/A") == dataset.triples_about("no IRI") == []


def largest(folder):
    return max(folder.glob("*.sst"), key=lambda path: path.stat().st_size)


@pytest.mark.parametrize(
    "harm",
    [
        lambda dataset, _: shutil.rmtree(dataset.store_path),
        lambda dataset, _: largest(dataset.store_path).write_bytes(b"cut"),
        lambda dataset, _: (path := dataset.search_path).write_bytes(bytes(path.stat().st_size)),
        lambda _, patch: patch.setattr(ox, "__version__", "9.9.9"),
        lambda _, patch: patch.setattr(building, "INDEX_VERSION", -1),
    ],
    ids=["missing", "cut", "overwritten", "other-oxigraph", "other-search"],
)
def test_indexes_that_cannot_be_used_are_rebuilt_once(data, monkeypatch, harm):
    with Dataset.open(data) as old:
        pass
    harm(old, monkeypatch)
    with Dataset.open(data) as new, Dataset.open(data) as again:
        assert old.store_path != new.store_path == again.store_path
    assert not old.search_path.exists()
    assert column(data) == ["A1", "A2", "B1"]


def test_a_folder_that_cannot_be_written_is_indexed_elsewhere(data, monkeypatch):
    # Permissions would not stop root.
    monkeypatch.setattr("os.access", lambda path, _: data not in Path(path).parents)
    with Dataset.open(data) as dataset:
        assert len(dataset.store) == dataset.triples
        assert data not in dataset.store_path.parents


@pytest.mark.parametrize(
    "harm",
    [
        lambda whole: whole[:-200],
        lambda whole: whole[:40] + b"\xff" * 200 + whole[240:],
        lambda whole: whole[:-8] + bytes(4) + whole[-4:],
        lambda whole: gzip.compress(gzip.decompress(whole) + b"<a:s>"),
        gzip.decompress,
        lambda _: b"",
    ],
    ids=["cut", "overwritten", "checksum", "half-a-line", "unpacked", "empty"],
)
def test_a_damaged_dump_is_never_taken_for_a_smaller_dataset(tmp_path, data, harm):
    (dump,) = data.rglob("dump.nq.gz")
    dump.write_bytes(harm(dump.read_bytes()))
    with pytest.raises(InputError, match="missing or damaged"):
        Dataset.open(data)
    with pytest.raises(InputError, match="missing or damaged"):
        published(data, table(tmp_path / "more.csv", "C1"))
    assert dump.exists()


def test_an_old_generation_stays_until_its_reader_has_gone(tmp_path, data):
    live = LiveDataset(data)
    old = live.current()
    assert live.current() is old
    published(data, remove=["bowls.csv"])
    assert (live.current().records, generations(data)) == (1, 2)
    assert len(list(old.record_lines())) == 3
    del old
    published(data, title="新名")
    assert (live.current().title, generations(data)) == ("新名", 2)


def test_a_server_keeps_its_data_when_the_new_cannot_be_opened(data, caplog):
    live = LiveDataset(data)
    (data / MANIFEST).write_text('{"format": 3}', encoding="utf-8")
    assert live.current().records == 3
    assert "newer" in caplog.text


def test_the_description_has_counts_licence_credit_and_addresses(data):
    store = ox.Store()
    with Dataset.open(data) as dataset:
        store.extend(ox.Quad(*triple) for triple in dataset.description())
    assert store.query(
        f"""BASE <{BASE}> PREFIX void: <http://rdfs.org/ns/void#>
        PREFIX dcat: <http://www.w3.org/ns/dcat#> PREFIX dct: <http://purl.org/dc/terms/>
        ASK {{ <dataset> a void:Dataset, dcat:Dataset ; dct:title "示例藏品" ;
            void:entities 3 ; void:triples {dataset.triples} ; void:subset/void:entities 2, 1 ;
            dct:license <https://creativecommons.org/publicdomain/zero/1.0/> ;
            void:dataDump <dump.nq.gz> ; dcat:distribution/dcat:downloadURL <dump.nq.gz> ;
            void:sparqlEndpoint <sparql> ; dct:rights/dct:description ?credit
            FILTER CONTAINS(?credit, "J. Paul Getty Trust") }}"""
    )
