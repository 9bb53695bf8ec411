"""A registrar's second publication, as she would make it: with the command, and with slips."""

import os
import shlex
import subprocess
import sys

import openpyxl
import pytest
from starlette.testclient import TestClient

import wenwu
from tests.commands import WENWU, wenwu_command, write_table
from tests.publishing.support import BASE, column, files_of, table
from wenwu.web.app import create_app

HEADER = ["总登记号", "名称", "文物类型", "文物类别", "所在位置", "创作时间", "出土地点", "柜号"]
TITLES = "SELECT (CONCAT(STR(?record), ' ', ?title) AS ?x) { ?record sach:title ?title }"
SPOTS = "SELECT ?spot { ?x sach:excavationPlace/rdf:value ?spot }"


@pytest.fixture(autouse=True)
def _in_her_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def ledger(name, *records, header=HEADER):
    rows = (
        [*record.split(), "瓷器", "瓷器", "示例博物馆", "北宋", "王家村", "东三柜"]
        for record in records
    )
    return write_table(name, header, *rows)


def publish(*arguments, code=0):
    done = wenwu_command("publish", *arguments, "--to", "数据", stdin=subprocess.DEVNULL)
    assert done.returncode == code, done.stderr
    return done.stderr


def records(base=BASE):
    return [each.removeprefix(f"{base}object/") for each in column("数据", TITLES)]


def run_the_suggested(said, start):
    line = next(line for line in said.splitlines() if start in line)
    done = wenwu_command(*shlex.split(line[line.index(start) :])[1:], stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stderr
    return done.stderr


def on_a_terminal(answer, *arguments):
    """Give the exit code, and all that was shown."""
    if sys.platform == "win32":
        pytest.skip("needs a pseudo-terminal")
    ours, theirs = os.openpty()
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    with subprocess.Popen(
        [*WENWU, *arguments], stdin=theirs, stderr=theirs, env=environment
    ) as run:
        os.close(theirs)
        os.write(ours, answer.encode())
        shown = b""
        try:
            while more := os.read(ours, 4096):
                shown += more
        except OSError:  # The command has ended.
            pass
    os.close(ours)
    return run.returncode, shown.decode()


def test_the_marked_workbook_takes_the_place_of_its_source():
    publish(ledger("藏品.csv", "A1 青花碗", "A2 白瓷瓶"), "--base", BASE, "--withhold", "出土地点")
    for name, title in ("已检查.xlsx", "青花大碗"), ("再检查.xlsx", "青花小碗"):
        source = "藏品.csv" if name == "已检查.xlsx" else "已检查.xlsx"
        wenwu.validate(source).write(name)
        book = openpyxl.load_workbook(name)
        cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
        next(cell for cell in cells if cell.value in ("青花碗", "青花大碗")).value = title
        book.save(name)
        said = publish(name)
        assert "Replaced 藏品.csv" in said
        assert "0 added, 1 changed, 0 withdrawn" in said
        assert (records(), column("数据", SPOTS)) == ([f"A1 {title}", "A2 白瓷瓶"], [])
    assert "one origin" in publish("藏品.csv", "已检查.xlsx", code=2)
    publish("--remove", "再检查.xlsx")
    assert records() == []


def test_a_marked_workbook_that_was_filled_with_other_objects_withdraws_nothing():
    publish(ledger("藏品.csv", "A1 青花碗"), "--base", BASE)
    wenwu.validate("藏品.csv").write("新入藏.xlsx")
    book = openpyxl.load_workbook("新入藏.xlsx")
    next(
        c for sheet in book for row in sheet.iter_rows() for c in row if c.value == "A1"
    ).value = "B1"
    book.save("新入藏.xlsx")
    assert "has none of its records" in publish("新入藏.xlsx", code=2)
    assert records() == ["A1 青花碗"]


def test_reports_of_one_name_stay_with_their_own_files():
    for file, record in ("甲.csv", "A1 青花碗"), ("乙.csv", "B1 白瓷瓶"):
        wenwu.validate(ledger(file, record)).write("检查结果.xlsx")
        wenwu.publish("检查结果.xlsx", "数据", base=BASE)
    wenwu.publish(ledger("甲.csv", "A1 青花大碗"), "数据")
    assert records() == ["A1 青花大碗", "B1 白瓷瓶"]
    wenwu.validate(["甲.csv", "乙.csv"]).write("两个.xlsx")
    with pytest.raises(wenwu.InputError, match="several files"):
        wenwu.publish("两个.xlsx", "数据")
    assert wenwu.publish("两个.xlsx", "数据", remove=["甲.csv", "乙.csv"]).published
    assert records() == ["A1 青花大碗", "B1 白瓷瓶"]


def test_a_withheld_column_that_was_renamed_asks_on_a_terminal():
    publish(ledger("藏品.csv", "A1 青花碗"), "--keep-unmapped", "--withhold", "柜号")
    ledger("藏品.csv", "A1 青花碗", header=[*HEADER[:-1], "库房柜号"])
    code, shown = on_a_terminal("n\n", "publish", "藏品.csv", "--to", "数据", "--keep-unmapped")
    assert (code, "last version did not: 库房柜号" in shown) == (1, True)


def test_a_renamed_file_is_a_violation_and_the_message_has_the_command():
    publish(ledger("藏 品.csv", "A1 青花碗", "A2 白瓷瓶"), "--base", BASE)
    said = publish(ledger("改过.csv", "A1 青花大碗", "A2 白瓷瓶"), "--withhold", "出土地点", code=1)
    assert "Violation [key-in-other-source]" in said
    assert records() == ["A1 青花碗", "A2 白瓷瓶"]
    run_the_suggested(said, "wenwu publish")
    assert (records(), column("数据", SPOTS)) == (["A1 青花大碗", "A2 白瓷瓶"], [])
    assert "Replaced 藏 品.csv" in publish(ledger("改过.csv", "A1 青花小碗", "A2 白瓷瓶"))
    assert records() == ["A1 青花小碗", "A2 白瓷瓶"]


def test_records_that_were_doubled_go_back_under_their_first_iris():
    publish(ledger("藏品.csv", "A1 青花碗"), "--base", BASE)
    said = publish(ledger("改过.csv", "A1 青花大碗"), "--allow-invalid", "--withhold", "出土地点")
    assert "doubles 1 record of 藏品.csv" in said
    assert records() == ["A1 青花碗", "A1;2 青花大碗"]
    assert "has 1 of the 1 records of 藏品.csv" in said
    publish("改过.csv", "--replace", "藏品.csv")
    assert (records(), column("数据", SPOTS)) == (["A1 青花大碗"], [])


def test_replacing_leaves_another_source_of_the_files_name_alone():
    publish(ledger("藏品.csv", "A1 青花碗"), ledger("陶瓷部.csv", "B1 白瓷瓶"), "--base", BASE)
    publish(ledger("藏品.csv", "B1 白瓷大瓶"), "--replace", "陶瓷部.csv")
    assert records() == ["A1 青花碗", "B1 白瓷大瓶"]


def test_another_departments_file_of_the_same_name_is_told_and_undone(tmp_path):
    publish(
        ledger("Ledger.csv", "A1 青花碗", "A2 白瓷瓶"),
        table(tmp_path / "other.csv", "C1"),
        "--base",
        BASE,
    )
    said = publish(ledger("ledger.CSV", "B1 青瓷罐"))
    assert "1 added, 0 changed, 2 withdrawn" in said
    assert "Sources kept as they are: other.csv." in said
    assert "rename it" in said
    run_the_suggested(said, "wenwu restore")
    assert records() == ["A1 青花碗", "A2 白瓷瓶", "C1 青花碗"]
    listed = wenwu_command("history", "数据").stdout.splitlines()
    assert [line.split()[0] for line in listed] == ["1", "2", "3"]
    assert listed[2].endswith("Ledger.csv, other.csv  [restored from 1]  [current]")


def test_skipping_every_record_asks_on_a_terminal():
    publish(ledger("藏品.csv", "A1 青花碗", "A2 白瓷瓶"), "--base", BASE)
    ledger(
        "藏品.csv",
        "A1 青花碗",
        "A2 白瓷瓶",
        header=[h.replace("总登记号", "经手人") for h in HEADER],
    )
    command = "publish", "藏品.csv", "--to", "数据", "--skip-invalid"
    for answer in "n\n", "\n":
        code, shown = on_a_terminal(answer, *command)
        assert (code, len(records())) == (1, 2)
        assert (
            shown.index("2 withdrawn") < shown.index("Go on?") < shown.index("Nothing was changed")
        )
    assert on_a_terminal("y\n", *command)[0] == 0
    assert records() == []
    assert "Go on?" not in on_a_terminal("", "restore", "数据")[1]
    assert records() == ["A1 青花碗", "A2 白瓷瓶"]
    assert "Go on?" not in on_a_terminal("", *command, "--yes")[1]
    assert records() == []


def test_a_keyless_copy_asks_on_a_terminal_and_a_correction_does_not():
    rows = [
        ["名称", *HEADER[2:5]],
        *([name, "铜器", "铜器", "示例博物馆"] for name in ("碗", "瓶")),
    ]
    publish(write_table("藏品.csv", *rows), "--base", BASE)
    code, shown = on_a_terminal("n\n", "publish", write_table("副本.csv", *rows), "--to", "数据")
    assert (code, len(records())) == (1, 2)
    assert "doubles 2 records of 藏品.csv" in shown
    write_table("藏品.csv", *rows, ["罐", *rows[1][1:]])
    assert on_a_terminal("", "publish", "藏品.csv", "--to", "数据")[0] == 0
    assert len(records()) == 3


def test_a_dry_run_lists_the_records_and_changes_nothing(tmp_path):
    ledger("藏品.csv", "A1 青花碗", "故/2 白瓷瓶", "A3 青瓷罐")
    publish("藏品.csv", "--dry-run")
    assert not (tmp_path / "数据").exists()
    publish("藏品.csv", "--base", BASE)
    before = files_of(tmp_path / "数据")
    ledger("藏品.csv", "A3 青瓷罐", "A1 青花大碗", "A4 黑釉盏")
    done = wenwu_command("publish", "藏品.csv", "--to", "数据", "--dry-run")
    assert done.stdout.splitlines() == [
        f"added\tA4\t黑釉盏\t{BASE}object/A4",
        f"changed\tA1\t青花大碗\t{BASE}object/A1",
        f"withdrawn\t故/2\t白瓷瓶\t{BASE}object/%E6%95%85%2F2",
    ]
    assert (done.returncode, files_of(tmp_path / "数据")) == (0, before)


def test_a_source_remembers_what_it_withheld():
    shelves = "SELECT ?text { ?x ?p ?text FILTER (STR(?text) = '东三柜') }"
    source = ledger("藏品.csv", "A1 青花碗")
    publish(
        source, "--base", BASE, "--keep-unmapped", "--withhold", "出土地点", "--withhold", "柜号"
    )
    said = publish(source, ledger("别的.csv", "B1 白瓷瓶"), "--keep-unmapped", "--report", "r.xlsx")
    assert "藏品.csv withholds excavationPlace, 柜号" in said
    assert (column("数据", SPOTS), column("数据", shelves)) == (["王家村"], ["东三柜"])
    rows = [row for sheet in openpyxl.load_workbook("r.xlsx") for row in sheet.values]
    assert [row[0] for row in rows if "王家村" in row and row[0] in ("A1", "B1")] == ["B1"]

    publish("--remove", "藏品.csv", "--remove", "别的.csv")
    publish(source, "--keep-unmapped")
    assert (column("数据", SPOTS), column("数据", shelves)) == ([], [])
    publish(ledger("新名.csv", "A1 青花碗"), "--remove", "藏品.csv")
    assert column("数据", SPOTS) == []
    assert 'withholds "材质"' in publish("新名.csv", "--reveal", "材质", code=2)
    said = publish("新名.csv", "--keep-unmapped", "--reveal", "excavationPlace")
    assert "excavationPlace" in said.partition("last version did not: ")[2]
    assert (column("数据", SPOTS), column("数据", shelves)) == (["王家村"], [])
    assert records() == ["A1 青花碗"]


def test_example_org_is_warned_of_and_left_by_rebasing():
    assert "--rebase" in publish(ledger("藏品.csv", "A1 青花碗", "A2 白瓷瓶"))
    publish(ledger("藏品.csv", "A1 青花碗"))
    assert f"--rebase {BASE}" in publish("藏品.csv", "--base", BASE, code=2)
    said = publish("--rebase", BASE)
    assert "0 added, 0 changed, 0 withdrawn" in said
    assert "placeholder" not in said
    assert records() == ["A1 青花碗"]
    client = TestClient(create_app("数据"))
    assert [client.get(f"/object/A{n}").status_code for n in (1, 2, 3)] == [200, 410, 404]
    wenwu.restore("数据")
    assert records("https://example.org/") == ["A1 青花碗"]
