"""Withholding across a run: mistyped words, and what single files remember."""

import zipfile
from types import MappingProxyType

import pytest

from tests.commands import wenwu_command, write_table
from wenwu.errors import InputError
from wenwu.pipeline import run as run_module
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.reading.options import ReadOptions
from wenwu.reading.withholding import withheld_names
from wenwu.reports.files import write_report
from wenwu.reports.report import Report

PRICE = withheld_names("内部估价")


@pytest.fixture
def files(tmp_path):
    header = ["总登记号", "名称", "内部估价"]
    return [
        write_table(tmp_path / name, header, *([f"{name}{n}", "碗", price] for n in range(4)))
        for name, price in (("a.csv", "密甲"), ("b.csv", "公开"))
    ]


def converted(paths, jobs=1, **options):
    report, read = Report(keep=True), ReadOptions(keep_unmapped=True, **options)
    run = Run(paths, Settings(read=read, jobs=jobs, engine="fast"), report)
    return b"".join(batch.triples for batch in run.batches()).decode(), report


@pytest.mark.parametrize(
    "command",
    [
        ["convert", "a.csv", "b.csv", "--keep-unmapped"],
        ["convert", "a.csv", "-o", "out.ttl", "--report", "r.xlsx"],
        ["export", "a.csv", "--as", "table", "-o", "out.csv"],
        ["publish", "a.csv", "--to", "site"],
        ["mapping", "a.csv"],
        ["link", "a.csv", "-o", "links.csv", "--offline"],
    ],
    ids=lambda command: command[0],
)
def test_a_mistyped_header_writes_nothing(tmp_path, files, command):
    done = wenwu_command(*command, "--withhold", "内部古价", "--lang", "en", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert "The nearest headers: 内部估价" in done.stderr
    assert sorted(tmp_path.iterdir()) == files


@pytest.mark.parametrize(("word", "hint"), [("出土地占", "excavationPlace"), ("时间", "several")])
def test_a_word_that_is_no_one_term_keeps_its_hint(files, word, hint):
    with pytest.raises(InputError, match=hint):
        converted(files, withhold=withheld_names(word))


def test_a_header_may_be_in_a_later_file_and_a_term_in_none(tmp_path, files):
    first = write_table(tmp_path / "c.csv", ["名称", "年代"], ["盘", "宋"])
    triples, report = converted([first, *files], withhold=PRICE | withheld_names("出土地点"))
    assert "密" not in triples and not report.notes


def test_standard_input_is_still_there_after_the_check(files):
    text = files[0].read_text("utf-8")
    done = wenwu_command("convert", "-", "--keep-unmapped", "--withhold", "内部估价", input=text)
    assert "碗" in done.stdout and "密" not in done.stdout + done.stderr


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_file_remembers_for_itself_alone(tmp_path, files, jobs, monkeypatch):
    monkeypatch.setattr(run_module, "BATCH_RECORDS", 2)
    remembered = MappingProxyType({files[0]: PRICE})
    triples, report = converted(files, jobs, remembered=remembered)
    options = ReadOptions(keep_unmapped=True, remembered=remembered)
    write_report(report, tmp_path / "r.xlsx", "zh", options)
    with zipfile.ZipFile(tmp_path / "r.xlsx") as parts:
        workbook = b"".join(map(parts.read, parts.namelist())).decode()
    for output in (triples, workbook):
        assert "公开<" in output or '"公开"' in output
        assert "密" not in output
    assert "（内部估价）在这个工作簿中留空" in workbook
    assert not report.notes


def test_a_folder_remembers_for_its_files(tmp_path, files):
    assert "密" not in converted([tmp_path], remembered={tmp_path: PRICE})[0]


def test_a_remembered_number_is_missing_because_it_is_withheld(files):
    remembered = {files[0]: withheld_names("总登记号")}
    triples, report = converted(files, remembered=remembered, profile="porcelain")
    causes = {(each.file, each.rule.cause) for each in report.findings()}
    assert {file for file, cause in causes if cause == "withheld"} == {str(files[0])}
    assert "a.csv0" not in triples and "b.csv0" in triples


@pytest.mark.parametrize(("word", "noted"), [("库位", True), ("出土地点", True), ("title", False)])
def test_a_remembered_header_that_is_gone_gives_a_note(files, word, noted):
    notes = converted(files, remembered={files[0]: withheld_names(word)})[1].notes
    assert len(notes) == noted
    assert all(word in note.zh and "a.csv" in note.en and "renamed" in note.en for note in notes)


def test_rdf_that_remembers_is_refused_before_any_batch(tmp_path, files):
    (graph := tmp_path / "g.nt").write_text(converted(files[:1])[0], "utf-8")
    settings = Settings(read=ReadOptions(remembered={graph: PRICE}))
    with pytest.raises(InputError, match=r"内部估价.*--reveal"):
        next(Run([files[1], graph], settings, Report()).batches())
    assert converted([files[1], graph], remembered={files[1]: PRICE, graph: frozenset()})[0]
