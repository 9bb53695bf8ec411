"""Any series of publications gives what one fresh build of its last files does."""

import gzip
import random
import shutil

import pyoxigraph as ox
import pytest

import wenwu
from tests.commands import write_table
from tests.publishing.support import BASE, published
from wenwu.dataset import indexes
from wenwu.dataset.dataset import Dataset
from wenwu.pipeline.settings import Settings
from wenwu.publishing import staged_source
from wenwu.publishing.local import generation
from wenwu.search.index import SearchIndex

pytestmark = pytest.mark.usefixtures("small_vocabulary")
HEADER = [
    "总登记号",
    "名称",
    "文物类型",
    "所在位置",
    "创作时间",
    "尺寸",
    "相关文物识别号",
    "数字对象链接",
]
TITLES = ["青花碗", "白瓷瓶", "黑釉盏", "三彩马", "铜镜", "龙纹盘", "青花龙纹罐", "玉璧"]
DATES = ["北宋", "清乾隆", "唐", "1750年", "明"]
SEARCHES = ["", "青花", "龙", "青花罐", "宋", "a1", "玉璧", "残"]


class Museum:
    """Tables that are edited at random, and what each publication made of them."""

    def __init__(self, folder, seed):
        self.folder, self.chance = folder, random.Random(seed)
        self.tables, self.base, self.history = {}, BASE, {}
        self.numbers = iter(range(10_000))

    def row(self, letter):
        pick, key = self.chance.choice, f"{letter}{next(self.numbers)}"
        related = pick(["", "", f"a{self.chance.randrange(60)}", f"b{self.chance.randrange(120)}"])
        size = f"高{pick(['7.5', '07.50', '12'])}厘米"
        link = f"{BASE}object/a1"
        return [key, pick(TITLES), "瓷器", "示例博物馆", pick(DATES), size, related, link]

    def write(self, name):
        if name.endswith(".csv"):
            return write_table(self.folder / name, HEADER, *self.tables[name])
        lines = (f"<urn:hall> <urn:has> {value} .\n" for value in self.tables[name])
        (self.folder / name).write_text("".join(lines), encoding="utf-8")
        return self.folder / name

    def edit(self, name):
        chance, rows = self.chance, list(self.tables[name])
        index = chance.randrange(len(rows))
        match chance.choice(["change", "change", "insert", "delete", "shuffle", "renew"]):
            case "change":
                rows[index] = [rows[index][0], *self.row("")[1:]]
                rows[index][1] += "（残）"
            case "insert":
                rows.insert(index, self.row(name[0]))
            case "delete" if len(rows) > 1:
                del rows[index]
            case "shuffle":
                chance.shuffle(rows)
            case _:
                rows[index:] = [self.row(name[0])]
        self.tables[name] = rows

    def step(self, data):
        chance, options = self.chance, {"settings": Settings(), "allow_invalid": True}
        name = chance.choice(["a.csv", "a.csv", "b.csv", "c.csv", "x.ttl", "y.ttl"])
        kind = chance.random()
        if kind < 0.1 and (earlier := wenwu.history(data)[:-1]):
            number = chance.choice(earlier).number
            wenwu.restore(data, number)
            self.tables, self.base = dict(self.history[number][0]), self.history[number][1]
        elif kind < 0.15:
            self.base = f"{self.base}more/"
            published(data, rebase=self.base, **options)
        elif kind < 0.3 and name in self.tables and name != "a.csv":
            del self.tables[name]
            published(data, remove=[name], **options)
        else:
            if name.endswith(".ttl"):
                self.tables[name] = chance.sample(range(4), 2)
            elif name in self.tables:
                self.edit(name)
            else:
                self.tables[name] = [self.row(name[0]) for _ in range(3)]
            published(data, self.write(name), **options)
        self.note(data)

    def note(self, data):
        self.history[wenwu.history(data)[-1].number] = dict(self.tables), self.base

    def build(self, data):
        shutil.rmtree(data, ignore_errors=True)
        files = [self.write(name) for name in self.tables]
        published(data, *files, settings=Settings(base=self.base), allow_invalid=True)


def shown(results):
    facets = [[(value.value, count) for value, count in each.counts] for each in results.facets]
    return results.total, results.records, results.widened_to, facets


def everything(data):
    with Dataset.open(data) as dataset:
        dump = gzip.decompress(dataset.dump_path.read_bytes())
        dumped = ox.Store()
        dumped.load(dump, ox.RdfFormat.N_QUADS)
        assert set(dumped) == set(dataset.store)
        index = SearchIndex(dataset.search_path)
        found = [shown(index.search(text, page=page)) for text in SEARCHES for page in (1, 2)]
        found.append(shown(index.search("", {"period": "period/song"})))
        sources = [(each.name, each.records, each.triples) for each in dataset.sources]
        return dump, set(dataset.store.named_graphs()), index.size, found, sources


@pytest.mark.parametrize("seed", range(4))
def test_a_series_equals_a_fresh_build(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(staged_source, "PART_BYTES", 20_000)
    # So that a dataset of this size is both changed in place and compacted.
    monkeypatch.setattr(indexes, "_MOST_UNCOMPACTED", 0.15)
    derived = []

    def derive(*arguments, **options):
        indexes.derive_indexes(*arguments, **options)
        derived.append(arguments[1].lines)

    monkeypatch.setattr(generation, "derive_indexes", derive)
    museum, data = Museum(tmp_path, seed), tmp_path / "data"
    museum.tables["a.csv"] = [museum.row("a") for _ in range(60)]
    museum.build(data)
    museum.note(data)
    for _ in range(14):
        museum.step(data)
        museum.build(tmp_path / "fresh")
        same = everything(data) == everything(tmp_path / "fresh")
        assert same, museum.tables.keys()
    assert sum(map(bool, derived)) >= 4


def test_a_store_that_cannot_be_changed_is_made_again(tmp_path):
    museum, data = Museum(tmp_path, 0), tmp_path / "data"
    museum.tables["a.csv"] = [museum.row("a") for _ in range(60)]
    museum.build(data)
    for path in data.rglob("*.sst"):
        whole = path.read_bytes()
        if len(whole) > 10_000:
            path.write_bytes(whole[:4096] + bytes(len(whole) - 8192) + whole[-4096:])
    museum.tables["b.csv"] = [museum.row("b") for _ in range(5)]
    published(data, museum.write("b.csv"), allow_invalid=True)
    museum.build(tmp_path / "fresh")
    same = everything(data) == everything(tmp_path / "fresh")
    assert same
