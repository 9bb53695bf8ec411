"""The names of what is withheld, and the columns that they find."""

import json

import pytest

from tests.reading.support import delimited, mapping_of, read, write
from wenwu.errors import InputError
from wenwu.reading.mapping.draft import draft_mapping
from wenwu.reading.options import ReadOptions
from wenwu.reading.original_rows import read_grids
from wenwu.reading.withholding import revealed, withheld_labels, withheld_names
from wenwu.vocabulary.terms import terms

HEADER = ["总登记号", "名称", "年代", "内部 估價（ＣＮＹ）"]
ROW = ["A-1", "碗", "北宋", "密甲"]
PAIRS = list(zip(HEADER, ROW, strict=True))
WORD = "内部估价(cny)"


def names(*words):
    return frozenset().union(*map(withheld_names, words))


def assert_in_no_output(path, **options):
    result = read(path, **options)
    rows = [list(grid.rows) for grid in read_grids(path, ReadOptions(**options))]
    draft = draft_mapping(path, ReadOptions(**options), "zh")
    for output in (repr((result.values, result.keys, result.findings)), repr(rows), draft):
        assert "碗" in output
        assert "密" not in output
    return result


def test_the_stored_forms_are_stable():
    assert withheld_names("出土地點") == {"excavationPlace", "header:出土地点"}
    assert withheld_names(" Unit　Ｐrice* ") == {"header:unitprice"}
    assert withheld_names("header:a") == {"header:header:a"}
    with pytest.raises(InputError, match="empty"):
        withheld_names(" ")


def test_any_word_for_a_term_reveals_all_its_words():
    stored = names("出土地点", "findspot", "估价")
    for word in ("excavationPlace", "sach:excavationPlace", "出土地點"):
        assert stored - revealed(stored, word) == names("估价")
    assert revealed(stored, "估 價") == names("估价")
    assert revealed(stored, "名称") == revealed(stored, "库位") == revealed(stored, "") == set()


@pytest.mark.parametrize("language", ["zh", "en"])
def test_each_label_reveals_its_own_names(language):
    stored = names("出土地点", "findspot", "Unit Price", "时间") | {*terms(), "termOfAnExtension"}
    labels = withheld_labels(stored, language)
    ended = [name for label in labels for name in revealed(stored, label)]
    assert sorted(ended) == sorted(stored)
    assert len(labels) == len(terms()) + 3


@pytest.mark.parametrize("keep_unmapped", [False, True])
@pytest.mark.parametrize(
    "content",
    [
        delimited([HEADER, ROW, ["", "", "", "密乙"], ["合计", "", "", "密丙"]]),
        delimited(PAIRS),
        json.dumps([dict(PAIRS)]),
        json.dumps([{"名称": "碗", WORD: {"甲": "密甲", "乙": ["密乙", "密丙"]}}]),
    ],
    ids=["across", "downward", "json", "nested"],
)
def test_an_unknown_column_reaches_no_output(tmp_path, content, keep_unmapped):
    path = write(tmp_path, content)
    result = assert_in_no_output(path, withhold=names(WORD), keep_unmapped=keep_unmapped)
    assert not {"column-unknown", "column-kept"}.intersection(result.codes)


@pytest.mark.parametrize(
    ("content", "word"),
    [
        ("<a><b><名称>碗</名称><Cost>密甲</Cost></b><b><名称>盘</名称></b></a>", "COST"),
        ("总登记号：1\n名称：碗\n年代：宋\n估价：密甲\n", "估价"),
        ("名称,碗,年代,宋\n总登记号,1,估价：,密甲\n质地,瓷,级别,一级\n", "估价"),
        ("名称,本地字段：柜号\n碗,密甲\n", "柜号"),
        ("名称,本地字段：柜号\n碗,密甲\n", "本地字段:柜号"),
        ("名称,估价,估价\n碗,密甲,密乙\n", "估价"),
        ("名称,序号\n碗,密甲\n", "序号"),
        ("名称,记录键\n碗,密甲\n", "记录键"),
        ("名称,著录规范\n碗,密甲\n", "著录规范"),
        ("名称,藏品出土的地点\n碗,河南省新密市\n", "藏品出土的地点"),
    ],
)
def test_every_kind_of_header_is_found(tmp_path, content, word):
    assert_in_no_output(write(tmp_path, content), withhold=names(word), keep_unmapped=True)


@pytest.mark.parametrize(
    ("word", "left"), [("内部", []), ("内部/估价", ["某地"]), ("估价", ["某地"])]
)
@pytest.mark.parametrize(
    "first_rows", ["名称,尺寸,,内部,\n,高,宽", "基本信息,尺寸,,内部,\n名称,高,宽"]
)
def test_either_row_of_a_two_row_header_withholds(tmp_path, first_rows, word, left):
    path = write(tmp_path, f"{first_rows},出土地点,估价\n碗,1,2,某地,密甲\n")
    result = assert_in_no_output(path, withhold=names(word), keep_unmapped=True)
    assert [text for _, text in result.values[0]] == ["碗", "1", "2", *left]


def test_a_terms_word_leaves_the_same_word_under_another_element(table):
    result = table("总登记号,名称,展览/名称\n1,碗,甲展\n", withhold=names("名称"))
    assert [text for _, text in result.values[0]] == ["1", "甲展"]


@pytest.mark.parametrize(
    ("mapping", "word"),
    [
        ('[columns]\n"出土地点" = "description"', "出土地点"),
        ('[columns]\n"出土地点" = "本地字段：去向"', "去向"),
        ('[columns]\n"出土地点" = { into = ["subject", "description"], split = "|" }', "出土地点"),
        ('[[join]]\ncolumns = ["甲", "出土地点"]\nterm = "description"\nwith = "-"', "出土地点"),
        ('key = ["甲", "出土地点"]', "出土地点"),
        ('ignore = ["出土地点"]', "出土地点"),
    ],
)
def test_a_header_is_withheld_whatever_the_mapping_makes_of_it(tmp_path, mapping, word):
    path = write(tmp_path, "名称,甲,出土地点\n碗,子,密甲|密乙\n")
    result = assert_in_no_output(path, withhold=names(word), mapping=mapping_of(tmp_path, mapping))
    assert ("join" in mapping) == (result.texts("description") == ["子"])


def test_what_spells_out_or_restates_a_withheld_column_goes_with_it(tmp_path):
    path = write(tmp_path, "记录键,甲,名称,乙,公元纪年\nx,密甲,碗,密乙,密丙\n")
    mapping = mapping_of(tmp_path, '[columns]\n"甲" = "总登记号"\n"乙" = "creationDate"')
    assert assert_in_no_output(path, withhold=names("甲", "乙"), mapping=mapping).keys == [None]


def test_a_withheld_column_is_no_clue_and_its_term_is_not_inferred(tmp_path, table):
    mapping = mapping_of(tmp_path, '[columns]\n"甲" = "文物类别"\n"乙" = "dimensions"')
    text = "名称,甲,乙,描述\n某物,瓷器,,高12厘米\n青花碗,,,\n"
    assert table(text, mapping=mapping).inferred == ["高12厘米", "瓷器"]
    result = table(text, mapping=mapping, withhold=names("甲", "乙"))
    assert (result.inferred, result.profiles[0]) == (["", ""], "core")


def test_a_terms_label_withholds_as_its_name_does(table):
    text = "总登记号,名称,文物类别\n1,某物,瓷器\n"
    label, name = (table(text, withhold=names(w)) for w in ("文物类别", "SACHclassification"))
    assert (label.values, label.profiles) == (name.values, name.profiles)


def test_withholding_does_not_make_records_of_unknown_documents(table):
    with pytest.raises(InputError, match="no records"):
        table('[{"甲": "子", "乙": "丑"}]', withhold=names("甲"))


def test_a_draft_of_an_unknown_table_checks_the_word_too(tmp_path):
    path = write(tmp_path, "甲,乙\n1,密甲\n")
    assert "密" not in draft_mapping(path, ReadOptions(withhold=names("乙")), "zh")
    assert "密" not in draft_mapping(path, ReadOptions(remembered={path: names("乙")}), "zh")
    with pytest.raises(InputError, match="丙"):
        draft_mapping(path, ReadOptions(withhold=names("丙")), "zh")
