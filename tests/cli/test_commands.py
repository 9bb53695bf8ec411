import json
import os
import re
import subprocess
import sys
from contextlib import suppress

import pytest
import requests
from pyoxigraph import RdfFormat

from benchmarks.records import write_records
from tests.commands import EXAMPLES, FAULTY, WENWU, converted, triples_in, wenwu_command

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX")


def test_data_goes_to_standard_output_and_messages_do_not():
    done = wenwu_command("convert", "-", input=FAULTY.read_text("utf-8"))
    assert done.returncode == 0
    assert triples_in(done.stdout, RdfFormat.TURTLE) == triples_in(converted(FAULTY)[0])
    assert "date-impossible" in done.stderr


def test_strict_leaves_the_earlier_output_when_there_are_violations(tmp_path):
    output = tmp_path / "out.ttl"
    output.write_text("earlier")
    assert wenwu_command("convert", FAULTY, "--strict", "-o", output).returncode == 1
    assert (output.read_text(), list(tmp_path.iterdir())) == ("earlier", [output])
    assert wenwu_command("convert", *EXAMPLES, "--strict", "-o", output).returncode == 0
    assert wenwu_command("validate", output).returncode == 0


def test_findings_name_the_cell_the_rule_and_the_remedy(tmp_path):
    assert wenwu_command("validate", FAULTY, "--report", tmp_path / "r.json").returncode == 1
    findings = json.loads((tmp_path / "r.json").read_text("utf-8"))["findings"]
    assert len(findings) > 10
    for finding in findings:
        assert all(finding[key] for key in ("file", "row", "column", "rule", "remedy")), finding


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["convert", "missing.csv"], "missing.csv"),
        (["convert", "in.csv", "-o", "out.txt"], "suffix"),
        (["convert", "in.csv", "-o", "no/out.ttl"], "does not exist"),
        (["convert", "in.csv", "--base", "museum"], "base IRI"),
        (["convert", "in.csv", "--withhold", "price"], "price"),
        (["convert", "in.csv", "--mapping", "missing.toml"], "missing.toml"),
        (["convert", "in.csv", "--scheduler", "tcp://127.0.0.1:1"], "-o"),
        (["validate", "in.csv", "--report", "in.csv"], "also an input"),
        (["export", "in.csv", "--as", "table", "-o", "in.csv"], "also an input"),
        (["export", "in.csv", "--as", "linked-art"], "-o"),
        (["publish", "in.csv", "--to", "d", "--skip-invalid", "--allow-invalid"], "not both"),
        (["convert", "in.csv", "-o", "a.ttl", "--report", "a.ttl"], "same file"),
        (["publish", "--to", "d", "--remove", "in.csv", "--report", "r.json"], "--report"),
        (["publish", "in.csv", "--to", "d", "--update-url", "http://127.0.0.1:1/"], "remote store"),
        (["query", ".", "ASK {}"], "dataset"),
        (["template", "bronze"], "bronze"),
    ],
)
def test_a_call_that_cannot_be_used_says_why(arguments, cause, tmp_path):
    (tmp_path / "in.csv").write_bytes(FAULTY.read_bytes())
    done = wenwu_command(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["in.csv"]


@pytest.mark.parametrize(
    ("turtle", "command", "cause"),
    [
        ("", ["publish", "--to", "d"], "no triple"),
        ("<urn:a> <urn:b> <urn:c> .", ["validate"], "nothing was checked"),
    ],
)
def test_a_graph_with_nothing_to_check_does_not_pass(turtle, command, cause, tmp_path):
    (tmp_path / "in.ttl").write_text(turtle)
    done = wenwu_command(*command, "in.ttl", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_a_dataset_is_not_read_as_a_folder_of_tables(tmp_path):
    wenwu_command("publish", EXAMPLES[0], "--to", tmp_path)
    done = wenwu_command("validate", tmp_path)
    assert done.returncode == 2
    assert "wenwu export" in done.stderr


def test_the_language_follows_the_flag_and_else_the_locale():
    chinese = {"LC_ALL": "zh_CN.UTF-8"}
    assert "错误" in wenwu_command("convert", "missing.csv", env=chinese).stderr
    assert "Error" in wenwu_command("convert", "missing.csv", "--lang", "en", env=chinese).stderr
    assert "把表格转换为" in wenwu_command("--lang", "zh", "--help").stdout


def test_a_gbk_console_gets_its_encoding_and_the_data_stays_utf8(tmp_path):
    table = tmp_path / "a.csv"
    table.write_text("总登记号,名称,级别\n1,𠀀碗,𠀀级\n", encoding="utf-8")
    done = wenwu_command(
        "convert", table, "--lang=zh", env={"PYTHONIOENCODING": "gbk"}, encoding=None
    )
    assert "𠀀碗" in done.stdout.decode("utf-8")
    assert "级别" in done.stderr.decode("gbk")


def test_the_c_locale_takes_chinese_file_names(tmp_path):
    table = tmp_path / "瓷器.csv"
    table.write_bytes(FAULTY.read_bytes())
    done = wenwu_command("validate", table, env={"LC_ALL": "C"})
    assert done.returncode == 1
    assert "瓷器.csv" in done.stdout


@posix_only
def test_a_disk_that_fills_leaves_the_earlier_output(tmp_path):
    import resource

    output = tmp_path / "out.nt"
    output.write_text("earlier")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    done = wenwu_command("convert", *EXAMPLES, "-o", output, preexec_fn=small_disk)
    assert done.returncode == 2
    assert "out.nt" in done.stderr
    assert (output.read_text(), list(tmp_path.iterdir())) == ("earlier", [output])


@posix_only
def test_a_terminal_sees_progress(tmp_path):
    table = write_records(tmp_path / "a.csv", 1200)
    screen, terminal = os.openpty()
    command = [*WENWU, "convert", table, "-o", tmp_path / "a.nt", "--lang", "en"]
    shown = b""
    with subprocess.Popen(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}):
        os.close(terminal)
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    assert re.search(rb"1,200 records \S*0:00:", shown)


def test_a_reader_that_stops_early_gets_no_complaint():
    with subprocess.Popen(
        [*WENWU, "convert", *EXAMPLES], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_publish_replace_remove_and_query(tmp_path):
    dataset = tmp_path / "dataset"

    def count():
        sparql = "SELECT (COUNT(*) AS ?n) { ?it a ww:Relic }"
        return int(wenwu_command("query", dataset, sparql, "--format", "csv").stdout.split()[1])

    assert wenwu_command("publish", *EXAMPLES, "--to", dataset).returncode == 0
    assert wenwu_command("publish", FAULTY, "--to", dataset).returncode == 1
    assert "Replaced" in wenwu_command("publish", EXAMPLES[0], "--to", dataset).stderr
    assert count() == 60
    assert wenwu_command("publish", "--remove", EXAMPLES[0].name, "--to", dataset).returncode == 0
    assert count() == 60 - converted(EXAMPLES[0])[1].records


def test_the_demo_serves_the_document_that_the_export_writes(tmp_path):
    wenwu_command("export", *EXAMPLES, "--as", "linked-art", "-o", tmp_path / "out")
    accept = 'application/ld+json;profile="https://linked.art/ns/v1/linked-art.json"'
    command = [*WENWU, "demo", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as demo:
        try:
            root = next(m[0] for line in demo.stderr if (m := re.search(r"http://\S+", line)))
            session = requests.Session()
            session.trust_env = False
            for path in (tmp_path / "out").glob("??-???.json"):
                answer = session.get(f"{root}object/{path.stem}", headers={"Accept": accept})
                assert (answer.headers["Content-Type"], answer.content) == (
                    accept,
                    path.read_bytes(),
                )
            page = session.get(f"{root}object/CQ-004", headers={"Accept": "text/html"})
            assert "?format=linked-art" in page.headers["Link"]
            assert "?format=linked-art" in page.text
            plain = session.get(f"{root}object/CQ-004", headers={"Accept": "application/ld+json"})
            assert "sach" in plain.json()["@context"]
        finally:
            demo.terminate()
