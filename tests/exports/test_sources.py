"""What can be exported: RDF from elsewhere, and datasets."""

import json

import pytest
import rdflib
from rdflib import DCTERMS, Literal, URIRef

import wenwu
from tests.commands import EXAMPLES, write_table
from wenwu.vocabulary.namespaces import SACH

FROM_ELSEWHERE = """
@prefix sach: <http://www.sach.gov.cn/core/terms/> .
@prefix ww: <https://w3id.org/wenwu/ns#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@base <https://museum.example/> .

<id#1> a ww:Relic ; sach:title "一" ; sach:creation [ sach:creator [ rdf:value "张某" ] ] .
<id#2> a ww:Relic, ww:Textile ; sach:title "二" .
[] a ww:Relic ; sach:title "三" .
<things/4> a ww:Porcelain ; sach:title "四" ; sach:creation <making/4> ;
  sach:materials [ rdf:value "丝" ; ww:concept <https://w3id.org/wenwu/material/silk> ] .
<making/4> sach:creationDate <dates/4> .
<dates/4> rdf:value "北宋" .
"""


@pytest.fixture
def from_elsewhere(tmp_path):
    source, output = rdflib.Graph().parse(data=FROM_ELSEWHERE), tmp_path / "dc.ttl"
    assert wenwu.export(source, output, model="dc") == 4
    return rdflib.Graph().parse(output)


def test_a_record_may_be_a_fragment_or_a_blank_node(from_elsewhere):
    assert set(map(str, from_elsewhere.objects(None, DCTERMS.title))) == set("一二三四")
    creators = list(from_elsewhere.subject_objects(DCTERMS.creator))
    assert creators == [(URIRef("https://museum.example/id#1"), Literal("张某"))]


def test_a_node_may_have_an_iri_of_its_own(from_elsewhere):
    assert list(from_elsewhere.objects(None, DCTERMS.created)) == [Literal("北宋")]


def test_a_concept_that_is_not_described_still_reaches_getty(from_elsewhere):
    media = from_elsewhere.objects(None, DCTERMS.medium)
    assert any(medium.startswith("http://vocab.getty.edu/aat/") for medium in media)


def test_their_table_can_be_converted(tmp_path):
    wenwu.export(rdflib.Graph().parse(data=FROM_ELSEWHERE), tmp_path / "a.csv", model="table")
    titles = wenwu.convert(tmp_path / "a.csv").objects(None, URIRef(SACH + "title"))
    assert set(map(str, titles)) == set("一二三四")


def test_malformed_readings_leave_their_words(tmp_path):
    turtle = (
        FROM_ELSEWHERE.partition("\n\n")[0]
        + """
    <a> a ww:Relic ; sach:level [ ww:concept <https://w3id.org/wenwu/grade/1> ] ;
      sach:dimensions [ rdf:value "高" ; ww:measure [ ww:amount "tall" ; ww:unit <cm> ] ] ;
      sach:creation [ sach:creationDate [
        rdf:value "二月" ; ww:earliestYear 1996 ; ww:latestYear 1996 ; ww:edtf "1996-02-45" ] ] .
    """
    )
    wenwu.export(rdflib.Graph().parse(data=turtle), tmp_path / "out", model="linked-art")
    document = json.loads((tmp_path / "out" / "a.json").read_bytes())
    assert "dimension" not in document
    assert document["produced_by"]["timespan"]["end_of_the_end"] == "1996-02-29T23:59:59Z"
    statements = {statement["content"] for statement in document["referred_to_by"]}
    assert statements == {"高", "https://w3id.org/wenwu/grade/1"}


def test_options_that_a_dataset_would_ignore_are_refused(tmp_path):
    dataset, output = tmp_path / "dataset", tmp_path / "out.ttl"
    wenwu.publish(EXAMPLES[0], dataset, base="https://a.example/")
    for options in ({"profile": "core"}, {"withhold": "title"}, {"base": "https://b.example/"}):
        with pytest.raises(wenwu.InputError, match="dataset"):
            wenwu.export(dataset, output, model="dc", **options)
    assert wenwu.export(dataset, output, model="dc", base="https://a.example/")


def test_an_input_is_never_overwritten(tmp_path):
    table = write_table(tmp_path / "a.csv", ["名称", "估价"], ["碗", "5"])
    with pytest.raises(wenwu.InputError, match="also an input"):
        wenwu.export(table, table, model="table")


def test_no_source_is_refused(tmp_path):
    with pytest.raises(wenwu.InputError, match="Name a file"):
        wenwu.export([], tmp_path / "a.csv", model="table")
