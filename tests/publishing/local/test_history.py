import gc
import gzip
import json
import shutil
import zlib
from pathlib import Path

import pytest
from starlette.testclient import TestClient

import wenwu
from tests.commands import wenwu_command, write_table
from tests.publishing.support import BASE, column, published, table
from wenwu.dataset.dataset import Dataset
from wenwu.dataset.manifest import MANIFEST
from wenwu.errors import InputError
from wenwu.publishing import staged_source
from wenwu.web.app import create_app

pytestmark = pytest.mark.usefixtures("small_vocabulary")
SECRET = "qzxsecret"


@pytest.fixture
def data(tmp_path):
    return tmp_path / "data"


def numbers(data):
    return [entry.number for entry in wenwu.history(data)]


def quads(data):
    with Dataset.open(data) as dataset:
        return set(dataset.store)


def test_the_last_ten_are_kept_and_any_can_be_restored(tmp_path, data):
    for number in range(1, 13):
        published(data, table(tmp_path / "a.csv", f"A{number}"), title=f"第{number}版")
    assert numbers(data) == list(range(3, 13))
    with pytest.raises(InputError, match="These can: 3, 4"):
        wenwu.restore(data, 2)
    restored = wenwu.restore(data, 3)
    assert (restored.added, restored.withdrawn) == ((f"{BASE}object/A3",), (f"{BASE}object/A12",))
    with Dataset.open(data) as dataset:
        assert (column(data), dataset.title) == (["A3"], "第3版")
    assert not wenwu.restore(data, dry_run=True).published
    wenwu.restore(data)
    assert (column(data), numbers(data)) == (["A12"], list(range(5, 15)))
    parts = b"".join(gzip.decompress(path.read_bytes()) for path in (data / "parts").iterdir())
    assert [n for n in range(1, 13) if b"/A%d>" % n in parts] == [3, *range(5, 13)]


def test_publishing_the_same_again_does_not_push_the_undo_out(tmp_path, data):
    published(data, table(tmp_path / "a.csv", "A1"))
    with pytest.raises(InputError, match="no earlier"):
        wenwu.restore(data)
    for _ in range(3):
        published(data, table(tmp_path / "a.csv", "B1"))
    assert numbers(data) == [1, 4]


def test_publications_share_the_parts_that_did_not_change(tmp_path, data, monkeypatch):
    monkeypatch.setattr(staged_source, "PART_BYTES", 30_000)
    keys = [f"A{number}" for number in range(200)]
    published(data, table(tmp_path / "a.csv", *keys))
    before = set((data / "parts").iterdir())
    published(data, table(tmp_path / "a.csv", *keys[:50], "NEW", *keys[50:150], *keys[151:]))
    assert len(before) > 20
    assert 2 <= len(set((data / "parts").iterdir()) - before) <= 3
    with Dataset.open(data) as dataset:
        # This reads one gzip member only, as some clients do.
        assert zlib.decompress(dataset.dump_path.read_bytes(), 31).count(b"\n") == dataset.triples


def with_a_secret(tmp_path, data):
    """Publish a description by a slip, beside so much else that the indexes are kept."""
    header = ["总登记号", "名称", "文物类型", "所在位置", "描述"]
    source = write_table(tmp_path / "a.csv", header, ["A1", "铜镜", "铜器", "示例博物馆", SECRET])
    others = table(tmp_path / "b.csv", *(f"B{number}" for number in range(100)))
    assert wenwu.publish([source, others], data, base=BASE).published
    wenwu.publish(source, data, withhold="描述")


def holding_the_secret(data):
    def read(path):
        return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()

    files = (path for path in data.rglob("*") if path.is_file())
    return {path.suffix for path in files if SECRET.encode() in read(path)}


def test_the_history_is_never_served_and_can_be_erased(tmp_path, data):
    with_a_secret(tmp_path, data)
    assert holding_the_secret(data) >= {".gz", ".sst", ".sqlite"}
    with TestClient(create_app(data)) as client:
        for path in (*data.glob("parts/*"), *data.glob("history/*/*"), data / MANIFEST):
            assert client.get(f"/{path.relative_to(data).as_posix()}").status_code == 404
        assert SECRET.encode() not in gzip.decompress(client.get("/dump.nq.gz").content)
        assert "object/A1" not in client.get("/search", params={"q": SECRET}).text
        with pytest.raises(InputError, match="a server is reading"):
            wenwu.history(data, erase=True)
    del client
    gc.collect()
    before = quads(data)
    assert len(wenwu.history(data, erase=True)) == 1
    assert (holding_the_secret(data), quads(data)) == (set(), before)


def test_the_command_erases_too(tmp_path, data):
    with_a_secret(tmp_path, data)
    assert wenwu_command("history", data, "--erase", "--yes").returncode == 0
    assert holding_the_secret(data) == set()


def test_restoring_what_is_now_withheld_needs_a_yes(tmp_path, data):
    with_a_secret(tmp_path, data)
    descriptions = "SELECT ?text { ?record sach:description ?text }"
    with pytest.raises(InputError, match="public again"):
        wenwu.restore(data)
    assert column(data, descriptions) == []
    wenwu.restore(data, yes=True)
    assert column(data, descriptions) == [SECRET]
    wenwu.publish(tmp_path / "a.csv", data)
    assert column(data, descriptions) == []
    with pytest.raises(InputError, match="public again"):
        wenwu.restore(data)


def test_withholding_follows_a_source_through_other_names_and_restorations(tmp_path, data):
    dates = "SELECT ?date { ?creation sach:creationDate ?date }"
    first, second, third = (table(tmp_path / f"{name}.csv", "A1") for name in "abc")
    wenwu.publish(first, data)
    wenwu.publish(second, data, remove="a.csv", withhold="创作时间")
    with pytest.raises(InputError, match="public again"):
        wenwu.restore(data)
    wenwu.publish(table(third, "A1", "A2"), data, replace="b.csv")
    wenwu.restore(data)
    assert wenwu.publish(third, data).published
    assert (column(data), column(data, dates)) == (["A1", "A2"], [])


def test_format_1_is_migrated_whole_and_can_be_gone_back_to(tmp_path, data):
    shutil.copytree(Path(__file__).parents[2] / "dataset" / "format-1", data)
    of_sources = """SELECT (CONCAT(STR(?g), STR(?s), STR(?p), STR(?o)) AS ?x)
        { GRAPH ?g { ?s ?p ?o } FILTER (?g != <graph/vocabulary>) }"""
    before = column(data, of_sources)
    assert numbers(data) == [1]
    assert not published(data, remove=["vases.csv"], dry_run=True).published
    assert json.loads((data / MANIFEST).read_bytes())["format"] == 1
    assert published(data, remove=["bowls.csv"]).changes.withdrawn == [
        f"{BASE}object/A1",
        f"{BASE}object/A2",
    ]
    assert json.loads((data / MANIFEST).read_bytes())["format"] == 2
    wenwu.restore(data, 1)
    assert column(data, of_sources) == before


@pytest.mark.parametrize(
    "lost", ["parts/*", "history/*/*", "generations/*/dump.nq.gz", "generations/*/inventory.json"]
)
def test_the_dump_and_the_parts_mend_each_other(tmp_path, data, lost):
    published(data, table(tmp_path / "a.csv", "A1"))
    for path in data.glob(lost):
        path.write_bytes(path.read_bytes()[:-9])
    published(data, table(tmp_path / "b.csv", "B1"))
    assert column(data) == ["A1", "B1"]
    wenwu.restore(data)
    assert column(data) == ["A1"]


def test_a_damaged_publication_is_not_restored_as_a_smaller_one(tmp_path, data):
    published(data, table(tmp_path / "a.csv", "A1"))
    first = set(data.glob("parts/*"))
    published(data, table(tmp_path / "a.csv", "B1"))
    next(path for path in first if b"/A1>" in gzip.decompress(path.read_bytes())).unlink()
    with pytest.raises(InputError, match="missing or damaged"):
        wenwu.restore(data)
    assert column(data) == ["B1"]
