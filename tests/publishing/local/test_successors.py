"""What the address of a record answers once the record has gone."""

import pytest
from starlette.testclient import TestClient

import wenwu
from tests.commands import write_table
from tests.publishing.support import BASE, published, table
from wenwu.web.app import create_app

pytestmark = pytest.mark.usefixtures("small_vocabulary")
HEADER = "名称,创作时间,尺寸,描述,总登记号"
STAYING = ["青花碗,清,高5厘米,,", "白瓷瓶,明,高20厘米,,"]


def publish(tmp_path, *rows):
    cells = (f"{row},瓷器,示例博物馆".split(",") for row in (*STAYING, *rows))
    source = write_table(tmp_path / "a.csv", [*HEADER.split(","), "文物类型", "所在位置"], *cells)
    return published(tmp_path / "data", source, allow_invalid=True).changes


@pytest.mark.parametrize(
    ("before", "after", "moves"),
    [
        (["黑釉盏,宋,高4厘米,,"], ["黑釉盏,南宋,高4厘米,,"], 1),
        (["黑釉兔豪盏,清,高4厘米,,"], ["黑釉兔毫盏,清,高4厘米,,"], 1),
        (["茶碗,清,高4厘米,口沿有冲,"], ["黑釉盏,清,高4厘米,口沿有冲,"], 1),
        (["青花碗,明,高5厘米,,"], ["青花碗,明,高5厘米,,K1"], 1),
        (
            ["青花碗,明,高5厘米,,", "青花碗,清,高20厘米,,"],
            ["青花碗,明,高5厘米,甲,", "青花碗,清,高20厘米,乙,"],
            2,
        ),
        # Another object; one of a kind that there are several of; one of two that fit.
        (["黑釉盏,宋,高4厘米,,"], ["三彩马,宋,高40厘米,,"], 0),
        (["青花盘,清,高5厘米,,"], ["青花杯,清,高5厘米,,"], 0),
        (["青花碗,清,高6厘米,,"], ["青花碗,清,高7厘米,,"], 0),
        (["黑釉盏,宋,,,"], ["黑釉盏,宋,高4厘米,,", "黑釉盏,宋,高6厘米,,"], 0),
        # The other of a pair, in another row.
        (["黑釉盏,宋,高4厘米,,", "铜镜,宋,,,"], ["铜镜,宋,,,", "黑釉盏,宋,高4.2厘米,,"], 0),
        # A number is an identity, so another number is another record.
        (["黑釉盏,宋,高4厘米,,K1"], ["黑釉盏,宋,高4厘米,,K2"], 0),
    ],
)
def test_a_keyless_record_moves_only_where_its_successor_is_certain(tmp_path, before, after, moves):
    records = publish(tmp_path, *before).added[len(STAYING) :]
    old = [record for record, row in zip(records, before, strict=True) if row not in after]
    changes = publish(tmp_path, *after)
    assert changes.moved == dict(zip(old[:moves], changes.changed, strict=True))
    assert (len(changes.added), changes.withdrawn) == (
        len({*after} - {*before}) - moves,
        old[moves:],
    )


def test_old_addresses_follow_a_record_until_it_is_withdrawn(tmp_path):
    first = publish(tmp_path, "黑釉盏,宋,高4厘米,,").added[-1].removeprefix(BASE)
    client = TestClient(create_app(tmp_path / "data"), follow_redirects=False)
    publish(tmp_path, "黑釉盏,南宋,高4厘米,,")
    publish(tmp_path, "黑釉盏,南宋,高4厘米,,故/1")
    moved = client.get(f"/{first}?format=ttl")
    assert moved.status_code == 301
    assert moved.headers["location"] == "../object/%E6%95%85%2F1?format=ttl"
    assert "南宋" in client.get(f"/{first}", follow_redirects=True).text
    publish(tmp_path)
    for path in first, "object/故%2F1":
        for accept in "text/html", "text/turtle":
            gone = client.get(f"/{path}", headers={"Accept": accept})
            assert (gone.status_code, "黑釉盏" in gone.text) == (410, False)
    wenwu.restore(tmp_path / "data", 1)
    assert client.get(f"/{first}").status_code == 200


def test_a_record_that_loses_its_repeat_mark_redirects(tmp_path):
    data, second = tmp_path / "data", table(tmp_path / "b.csv", "K", title="白瓷瓶")
    published(data, table(tmp_path / "a.csv", "K"), second, allow_invalid=True)
    published(data, remove=["a.csv"])
    assert published(data, second).changes.moved == {f"{BASE}object/K;2": f"{BASE}object/K"}
