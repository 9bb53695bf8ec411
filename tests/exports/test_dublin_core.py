import rdflib
from rdflib import DCTERMS, Literal, URIRef

import wenwu
from tests.commands import EXAMPLES, wenwu_command, write_table


def exported(sources, folder):
    wenwu.export(sources, folder / "out.ttl", model="dc")
    return rdflib.Graph().parse(folder / "out.ttl")


def texts(graph, subject, predicate):
    return {str(value) for value in graph.objects(subject, predicate)}


def test_only_real_dcmi_terms_are_said_of_records(shared, tmp_path):
    graph = exported([*EXAMPLES, shared / "examples"], tmp_path)
    dcmi = rdflib.Graph().parse(shared / "reference/schemas/dublin_core_terms.ttl")
    said = {predicate for subject, predicate, _ in graph if "/object/" in subject}
    assert len(said) > 12
    assert said - {rdflib.RDF.type} <= set(dcmi.subjects())


def test_a_stones_maker_and_date_are_not_the_rubbings(shared, tmp_path):
    graph = exported(shared / "examples/rubbing.csv", tmp_path)
    rubbing = URIRef("https://example.org/object/62.53.3521")
    stone = graph.value(rubbing, DCTERMS.source)
    assert texts(graph, rubbing, DCTERMS.creator) == {"法智（拓，清释）"}
    assert texts(graph, rubbing, DCTERMS.created) == {"清拓", "1644/1911"}
    assert "0991" in texts(graph, stone, DCTERMS.created)
    assert Literal("韩瑜墓志", "zh") == graph.value(rubbing, DCTERMS.title)


def test_two_exhibitions_stay_apart(tmp_path):
    header = ["总登记号", "名称", "展览名称1", "展览时间1", "展览名称2", "展览时间2"]
    table = write_table(tmp_path / "a.csv", header, ["1", "碗", "甲", "2001", "乙", "2002"])
    done = wenwu_command("export", table, "--as", "dc")
    assert texts(rdflib.Graph().parse(data=done.stdout), None, DCTERMS.description) == {
        "展览名称：甲；展览时间：2001",
        "展览名称：乙；展览时间：2002",
    }


def test_a_dataset_exports_as_its_tables_do(tmp_path):
    wenwu.publish(EXAMPLES, tmp_path / "dataset")
    assert set(exported(tmp_path / "dataset", tmp_path)) == set(exported(EXAMPLES, tmp_path))
