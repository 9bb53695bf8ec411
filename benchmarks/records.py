"""Seeded records of 20 columns. Titles, numbers, sizes, prose and links differ in every one."""

import csv
import json
import random
from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache
from pathlib import Path

from wenwu.vocabulary.thesauri import scheme

COLUMNS = {
    "总登记号": "generalRegistrationNumber",
    "名称": "title",
    "国家文物局普查分类": "SACHclassification",
    "文物类型": "workType",
    "所在位置": "currentLocation",
    "地理名称": "geographicLocation",
    "入藏日期": "accessionDate",
    "创作时间": "creationDate",
    "创作地点": "creationPlace",
    "材质": "materials",
    "工艺技法": "techniques",
    "尺寸": "dimensions",
    "质量": "mass",
    "数量": "quantity",
    "描述": "description",
    "主题": "subject",
    "级别": "level",
    "完残程度": "levelOfCompleteness",
    "来源方式": "transferMode",
    "数字对象链接": "digitalResourceLink",
}

_DYNASTIES = [
    "商",
    "战国",
    "西汉",
    "东汉",
    "北魏",
    "隋",
    "唐",
    "北宋",
    "南宋",
    "金",
    "元",
    "明",
    "清",
]
_ERAS = {"唐开元": 29, "明永乐": 22, "明嘉靖": 45, "明万历": 48, "清康熙": 61, "清乾隆": 60}
_HOLDERS = [("北京市东城区", "甲馆"), ("陕西省西安市", "乙馆"), ("浙江杭州", "丙馆")]
_ASPECTS = {
    "陶器": ["通高", "口径", "底径", "腹径"],
    "瓷器": ["高", "口径", "足径"],
    "织绣": ["纵", "横"],
    "碑帖拓本": ["纵", "横"],
}
_SHAPES = ["敞口", "侈口", "束颈", "溜肩", "鼓腹", "弧壁", "圈足", "平底", "胎质细密", "色泽匀净"]


@cache
def _labels(name: str) -> list[str]:
    return [concept.label.zh for concept in scheme(name).values()]


def _date(chance: random.Random) -> str:
    era, years = chance.choice(list(_ERAS.items()))
    start = chance.randint(600, 1880)
    return chance.choice(
        [
            *chance.sample(_DYNASTIES, 3),
            chance.choice(_DYNASTIES) + chance.choice(["早期", "中期", "晚期"]),
            era,
            f"{era}{chance.randint(1, years)}年",
            f"{start}-{start + chance.randint(1, 30)}",
        ]
    )


def _size(chance: random.Random, aspects: list[str]) -> str:
    some = aspects[: chance.randint(2, len(aspects))]
    amounts = [(aspect, f"{chance.randint(15, 1500) / 10:g}") for aspect in some]
    if chance.random() < 0.3:
        return "、".join(aspect + amount for aspect, amount in amounts) + "厘米"
    unit, between = chance.choice([("厘米", "，"), ("cm", "，"), ("公分", " ")])
    return between.join(aspect + amount + unit for aspect, amount in amounts)


def _row(number: int, chance: random.Random) -> list[str]:
    def any_of(name: str) -> str:
        return chance.choice(_labels(name))

    category = chance.choices(list(_ASPECTS), weights=[3, 5, 1, 1])[0]
    ceramic = category in ("陶器", "瓷器")
    form, motif = any_of("form"), any_of("motif")
    surface = any_of("glaze" if ceramic else "weave")
    place, holder = chance.choice(_HOLDERS)
    title = f"{chance.choice(_DYNASTIES)}{surface}{motif}{form}"
    return [
        f"{holder[0]}{number:08}",
        title,
        category,
        form,
        holder,
        place,
        str(date(1950, 1, 1) + timedelta(days=chance.randrange(27_000))),
        _date(chance),
        any_of("kiln" if ceramic and chance.random() < 0.8 else "division"),
        any_of("material"),
        "；".join(any_of("technique") for _ in range(chance.randint(1, 2))),
        _size(chance, _ASPECTS[category]),
        f"{chance.randint(20, 9000)}克",
        f"{chance.choice([1, 1, 1, 1, 2, 4])}件",
        f"{title}，{'，'.join(chance.sample(_SHAPES, 5))}。",
        motif,
        chance.choice(["一级", "二级", "三级", "一般", "未定级"]),
        chance.choice(["完整", "基本完整", "残缺"]),
        chance.choice(["旧藏", "发掘", "拨交", "接受捐赠", "征集购买"]),
        f"https://example.org/images/{number}.jpg",
    ]


def rows(count: int, seed: int = 0) -> Iterator[list[str]]:
    chance = random.Random(seed)
    return (_row(number, chance) for number in range(count))


def write_records(path: Path, count: int) -> Path:
    """Write CSV or JSON Lines, as the suffix says."""
    with path.open("w", encoding="utf-8", newline="") as stream:
        if path.suffix == ".jsonl":
            for row in rows(count):
                print(
                    json.dumps(dict(zip(COLUMNS, row, strict=True)), ensure_ascii=False),
                    file=stream,
                )
        else:
            writer = csv.writer(stream)
            writer.writerow(COLUMNS)
            writer.writerows(rows(count))
    return path
