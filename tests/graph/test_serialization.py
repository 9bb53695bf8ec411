import gzip
import json

import pytest
import rdflib
from pyoxigraph import RdfFormat

import wenwu
from tests.commands import EXAMPLES, converted, triples_in, wenwu_command
from wenwu.graph.grouping import group_by_record
from wenwu.graph.rdf_files import read_quads

AWKWARD = 'a\\b "c" <d> & \n\te \u2028 \x85 𠀀 . '.strip()


@pytest.fixture
def awkward(tmp_path):
    path = tmp_path / "awkward.json"
    path.write_text(json.dumps([{"总登记号": "故 1/2#甲", "名称": "碗", "描述": AWKWARD}]))
    return path


@pytest.mark.parametrize("suffix", ["ttl", "nq", "jsonld", "rdf", "ttl.gz", "jsonld.gz"])
def test_every_syntax_holds_the_same_graph(suffix, awkward, tmp_path):
    output = tmp_path / f"out.{suffix}"
    assert wenwu_command("convert", awkward, *EXAMPLES, "-o", output).returncode == 0
    data = gzip.decompress(output.read_bytes()) if suffix.endswith("gz") else output.read_bytes()
    name = suffix.removesuffix(".gz")
    expected = triples_in(converted(awkward, *EXAMPLES)[0])
    assert triples_in(data, RdfFormat.from_extension(name)) == expected
    syntax = {"nq": "nquads", "jsonld": "json-ld", "rdf": "xml"}.get(name, name)
    graph = rdflib.Dataset(default_union=True)
    graph.parse(data=data, format=syntax)
    assert AWKWARD in set(map(str, graph.objects()))


def test_xml_marks_and_reports_a_character_that_it_cannot_hold(tmp_path):
    table = tmp_path / "a.json"
    table.write_text(json.dumps([{"总登记号": "1", "名称": "青\x01碗"}]))
    done = wenwu_command("convert", table, "-o", tmp_path / "out.rdf")
    assert "character-not-xml" in done.stderr
    assert rdflib.Literal("青␁碗", "zh") in set(
        rdflib.Graph().parse(tmp_path / "out.rdf").objects()
    )
    assert rdflib.Literal("青\x01碗", "zh") in set(wenwu.convert(table).objects())


def test_blank_nodes_join_the_record_that_leads_to_them(tmp_path):
    path = tmp_path / "a.ttl"
    path.write_text(
        """@prefix : <http://a.example/> .
        :b :p 1 . :a :p [ :q [ :r 1 ] ] . :a a <https://w3id.org/wenwu/ns#Relic> . [] :p 2 ."""
    )
    groups = list(group_by_record(read_quads(path), "http://a.example/source"))
    assert [(group.iri[17:], group.is_record, group.triples.count(b"\n")) for group in groups] == [
        ("a", True, 4),
        ("b", False, 1),
        ("source", False, 1),
    ]
    assert b"_:" not in b"".join(group.triples for group in groups)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.ttl", "<a> <b> ."),
        ("a.nt.gz", "not gzip"),
        ("a.rdf", '<!DOCTYPE r [<!ENTITY a "b">]><r/>'),
    ],
)
def test_unusable_rdf_names_its_file(name, content, tmp_path):
    (tmp_path / name).write_text(content)
    with pytest.raises(wenwu.InputError, match=name):
        list(read_quads(tmp_path / name))
