import logging
import subprocess
import sys

import pytest
from rdflib import SH, Literal, URIRef

import wenwu
from benchmarks.records import write_records
from tests.commands import EXAMPLES, FAULTY

TITLE = URIRef("http://www.sach.gov.cn/core/terms/title")


def test_a_graph_is_validated_as_it_stands():
    graph = wenwu.convert(EXAMPLES)
    checked = wenwu.validate(graph)
    assert (checked.conforms, checked.records, checked.findings) == (True, 60, ())
    record = min(graph.subjects(TITLE))
    graph.remove((record, TITLE, None))
    checked = wenwu.validate(graph, lang="zh")
    [finding] = checked.findings
    assert (checked.conforms, finding.record, finding.term) == (False, str(record), "title")
    assert "名称" in finding.detail
    assert list(checked.graph().objects(None, SH.focusNode)) == [record]


def test_violations_stop_a_publication_unless_they_are_skipped(tmp_path):
    stopped = wenwu.publish(FAULTY, tmp_path / "dataset")
    invalid = {finding.record for finding in stopped.findings if finding.severity == "Violation"}
    assert not stopped.published
    skipped = wenwu.publish(FAULTY, tmp_path / "dataset", skip_invalid=True)
    assert skipped.records == wenwu.validate(FAULTY).records - len(invalid)
    published = wenwu.query(tmp_path / "dataset", "SELECT ?it { ?it a ww:Relic }")
    assert len(published) == skipped.records
    assert invalid.isdisjoint(str(row.it) for row in published)
    assert not wenwu.query(tmp_path / "dataset", "ASK { ?it a ww:Textile ; a ww:Pottery }")
    built = wenwu.query(tmp_path / "dataset", "CONSTRUCT WHERE { ?it sach:title ?title }").graph
    assert all(isinstance(title, Literal) for title in built.objects()) and len(built) > 5


def test_a_withheld_term_is_in_no_triple():
    excavator = URIRef("http://www.sach.gov.cn/core/terms/excavationPlace")
    assert (None, excavator, None) in wenwu.convert(EXAMPLES)
    assert (None, excavator, None) not in wenwu.convert(EXAMPLES, withhold="出土地点")
    with pytest.raises(wenwu.InputError, match="not to RDF"):
        wenwu.convert(wenwu.convert(EXAMPLES[0]), withhold="excavationPlace")


def test_warnings_that_nobody_asked_for_are_logged(caplog):
    with caplog.at_level(logging.WARNING, "wenwu"):
        wenwu.convert(FAULTY)
    assert "Warning" in caplog.text


def test_mistaken_arguments_are_named(tmp_path):
    with pytest.raises(TypeError, match="profle"):
        wenwu.convert(FAULTY, profle="pottery")
    with pytest.raises(wenwu.InputError, match="bronze") as raised:
        wenwu.convert(FAULTY, profile="bronze")
    assert "著录规范" in raised.value.text.zh
    with pytest.raises(wenwu.InputError, match="jobs"):
        wenwu.convert(FAULTY, jobs=0)
    with pytest.raises(wenwu.InputError, match="lido"):
        wenwu.export(FAULTY, tmp_path / "out", model="lido")


def test_a_script_needs_no_main_guard_to_use_workers(tmp_path):
    table = write_records(tmp_path / "a.csv", 1001)
    script = tmp_path / "script.py"
    script.write_text(f"import wenwu\nprint(wenwu.validate({str(table)!r}, jobs=2).records)")
    assert subprocess.run([sys.executable, script], capture_output=True).stdout.split() == [b"1001"]


@pytest.mark.parametrize("subject", ["[]", "<https://a.example/id#5>"])
def test_a_record_that_could_have_no_page_is_not_published(subject, tmp_path):
    source = tmp_path / "a.ttl"
    source.write_text(f"{subject} a <https://w3id.org/wenwu/ns#Relic> .")
    with pytest.raises(wenwu.InputError, match="no #"):
        wenwu.publish(source, tmp_path / "dataset", allow_invalid=True)
