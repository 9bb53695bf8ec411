import csv
import json
from xml.etree import ElementTree
from zipfile import ZipFile

import openpyxl
import pytest

import wenwu
from tests.commands import wenwu_command, write_table
from tests.programs import saved_by_libreoffice

QUERY = """SELECT ?title ?year {
  ?o sach:title ?title ; sach:creation/sach:creationDate/ww:earliestYear ?year }"""


@pytest.fixture(scope="module")
def dataset(tmp_path_factory):
    folder = tmp_path_factory.mktemp("answers")
    wenwu.publish(
        write_table(folder / "a.csv", ["名称", "年代"], ["=1+1", "-221"]), folder / "data"
    )
    return folder / "data"


def test_a_file_is_safe_for_excel_and_standard_output_keeps_the_w3c_form(dataset, tmp_path):
    assert (
        wenwu_command("query", dataset, QUERY, "--format", "csv").stdout
        == "title,year\n=1+1,-221\n"
    )
    wenwu_command("query", dataset, QUERY, "-o", tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text("utf-8") == "\ufefftitle,year\n'=1+1,-221\n"
    wenwu_command("query", dataset, QUERY, "-o", tmp_path / "a.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), (-221, "n")]


FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "\t=1+1", "\r=1+1", "\0=1+1"]
ODD = ["{=1+1}", 'a,"=1+1', "a\x01\x0b\r\nb", "\ufffe\uffff", "<r>&</r>", "007", "𠀀"]


def answer_file(dataset, path):
    values = " ".join(json.dumps(text, ensure_ascii=False) for text in FORMULAS + ODD)
    wenwu_command("query", dataset, f"SELECT ?x {{ VALUES ?x {{ {values} }} }}", "-o", path)
    return path


def test_odd_text_is_guarded_in_csv(dataset, tmp_path):
    with answer_file(dataset, tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        cells = [cell for (cell,) in csv.reader(file)]
    assert cells == ["x", *("'" + text for text in FORMULAS), *ODD]


def test_odd_text_stays_text_in_a_well_formed_workbook(dataset, tmp_path):
    path = answer_file(dataset, tmp_path / "a.xlsx")
    with ZipFile(path) as parts:
        for name in parts.namelist():
            ElementTree.fromstring(parts.read(name))
    kinds = [cell.data_type for cell in openpyxl.load_workbook(path).active["A"][1:]]
    assert kinds == ["s"] * len(FORMULAS + ODD)


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_libreoffice_finds_no_formula(dataset, tmp_path, name):
    saved = saved_by_libreoffice(answer_file(dataset, tmp_path / name), "xlsx")
    kinds = [cell.data_type for row in openpyxl.load_workbook(saved).active for cell in row]
    assert len(kinds) > len(FORMULAS + ODD)
    assert "f" not in kinds


def test_another_suffix_is_refused(dataset, tmp_path):
    done = wenwu_command("query", dataset, QUERY, "-o", tmp_path / "a.txt")
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
