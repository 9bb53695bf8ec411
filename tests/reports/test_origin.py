"""A marked workbook knows its sources, and gives the IRIs that they give."""

import json
import os
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.programs import saved_by_libreoffice
from tests.reading.support import mapping_of
from tests.reports.support import HEADERS, checked, reported, table
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.reading.files.origin import origin_of
from wenwu.reading.options import ReadOptions
from wenwu.reading.withholding import withheld_names
from wenwu.reports.report import Report

ROWS = [HEADERS, ["1", "鼎", "铜器", "特级"]]
TABLES = {
    "keyed": [["总登记号", "名称"], ["1", "青花碗"], ["1", "青花盘"], ["", "青花瓶"]],
    "keyless": [["名称", "年代", "作者"], ["青花碗", "明", "甲"], ["某物", "清", "乙"]] * 2,
    "own-class": [["名称", "类别"], ["青花碗", "日用"], ["青花盘", ""], ["罐", "陶器"]],
    "local-number": [["名称", "原编号", "文物类别"], ["碗", "甲1", "瓷器"], ["盘", "", "瓷器"]],
    "other-kind": [["编号类型", "藏品编号", "名称", "文物类别"], ["辅助账号", "7", "碗", "瓷器"]],
    "apostrophe": [["名称", "描述"], ["碗", "'=甲"]],
    "exported": [["名称", "描述", "著录规范"], ["碗", "'=甲", "core"]],
    "untitled": [["总登记号", "年代", "质地"], ["1", "明", "瓷"], ["", "清", "瓷"]],
}


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def iris(*paths, **options):
    run = Run(paths, Settings(read=ReadOptions(**options), jobs=1), Report())
    return [iri for batch in run.batches() for iri in batch.records]


def without_properties(path):
    book = openpyxl.load_workbook(path)
    book.custom_doc_props.props.clear()
    book.save(path)
    return path


def test_the_first_origin_outlasts_renaming_editing_and_marking_again(tmp_path):
    sources = [table(tmp_path / name, *ROWS) for name in ("账 & 册 (1).csv", "2024")]
    marked = reported(tmp_path / "r.xlsx", *sources).rename(tmp_path / "改.xlsx")
    book = openpyxl.load_workbook(marked)
    book.worksheets[1].title = "新名"
    del book["检查摘要"]
    book.save(marked)
    again = reported(tmp_path / "again.xlsx", marked, table(tmp_path / "c.csv", *ROWS))
    assert origin_of(marked) == ("账 & 册 (1).csv", "2024")
    assert origin_of(again) == (*origin_of(marked), "c.csv")


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_the_origin_outlasts_libreoffice(tmp_path, kind):
    source = table(tmp_path / "拓片 & 账.csv", *TABLES["keyless"])
    saved = saved_by_libreoffice(reported(tmp_path / "r.xlsx", source), kind)
    assert origin_of(saved) == (source.name,)
    if kind != "xls":
        assert iris(saved) == iris(source)
    if kind == "xlsx":
        assert openpyxl.load_workbook(saved).custom_doc_props["wenwu.source.1"].value == source.name


@pytest.mark.parametrize("language", ["zh", "en"])
def test_without_properties_the_summary_tells(tmp_path, language):
    (tmp_path / "in").mkdir()
    sources = table(tmp_path / "a (1).csv", *ROWS), workbook(tmp_path / "in" / "b.xlsx", 甲=ROWS)
    marked = without_properties(reported(tmp_path / "r.xlsx", *sources, language=language))
    again = reported(tmp_path / "again.xlsx", marked, language=language)
    assert origin_of(marked) == origin_of(again) == ("a (1).csv", "b.xlsx")
    assert origin_of(without_properties(again)) == ()


def test_other_files_have_no_origin(tmp_path):
    source = table(tmp_path / "a.csv", *ROWS)
    content = reported(tmp_path / "r.xlsx", source).read_bytes()
    (tmp_path / "cut.xlsx").write_bytes(content[:-100])
    (tmp_path / "ole.xls").write_bytes(b"\xd0\xcf\x11\xe0" + b"Findings" * 200)
    with zipfile.ZipFile(tmp_path / "bad.xlsx", "w") as package:
        package.writestr("docProps/custom.xml", "<a>")
        package.writestr("xl/workbook.xml", "")
    (tmp_path / "g.nt").write_bytes(b"\n".join(checked(source)[1]))
    reported(tmp_path / "graph.xlsx", tmp_path / "g.nt")
    workbook(tmp_path / "plain.xlsx", 甲=ROWS, Summary=[["a"]], Findings=[])
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
    others = {*tmp_path.iterdir(), tmp_path, tmp_path / "none", Path("-")} - {tmp_path / "r.xlsx"}
    assert [path for path in others if origin_of(path)] == []


@pytest.mark.parametrize("name", ["a.csv", "拓片.csv", "说明.csv", "Summary.csv", "拓片.xlsx"])
@pytest.mark.parametrize("rows", TABLES.values(), ids=TABLES)
def test_it_gives_the_iris_of_its_original(tmp_path, rows, name):
    path = tmp_path / name
    source = table(path, *rows) if path.suffix == ".csv" else workbook(path, Sheet1=rows)
    marked = reported(tmp_path / "瓷器.xlsx", source)
    assert iris(marked) == iris(reported(tmp_path / "again.xlsx", marked)) == iris(source)


@pytest.mark.parametrize(
    "rows",
    [
        [["年代", "质地", "文物类别"], ["明", "瓷", "瓷器"], ["清", "瓷", ""]],
        [
            ["原编号", "名称", "文物类别", "年代"],
            ["甲1", "碗", "瓷器", "明"],
            ["甲2", "", "", "清"],
        ],
    ],
)
def test_the_columns_that_it_adds_join_no_records(tmp_path, rows):
    marked = reported(tmp_path / "r.xlsx", source := table(tmp_path / "a.csv", *rows))
    assert iris(marked) == iris(reported(tmp_path / "again.xlsx", marked)) == iris(source)


def test_a_mapping_finds_the_sheets_that_it_found_in_the_originals(tmp_path):
    rows = TABLES["keyless"]
    (documents := tmp_path / "d.json").write_text(json.dumps([{"名称": "壶", "年代": "汉"}]))
    sources = [
        workbook(tmp_path / "a.xlsx", 账=rows, 旧=ROWS),
        workbook(tmp_path / "b.xlsx", 账=ROWS),
        table(tmp_path / "c.csv", *TABLES["keyed"]),
        documents,
    ]
    mapping = mapping_of(tmp_path, 'sheets = ["账"]')
    marked = reported(tmp_path / "r.xlsx", *sources, mapping=mapping)
    assert iris(marked, mapping=mapping) == iris(*sources, mapping=mapping)


@pytest.mark.parametrize("word", ["作者", "年代"])
def test_a_keyless_iri_is_made_without_what_is_withheld(tmp_path, word):
    source, withhold = table(tmp_path / "a.csv", *TABLES["keyless"]), withheld_names(word)
    marked = reported(tmp_path / "r.xlsx", source, withhold=withhold)
    expected = iris(source, withhold=withhold)
    assert iris(marked, withhold=withhold) == iris(marked) == expected != iris(source)
