import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse, serialize

from wenwu.search.bitmaps import bitmap, members, pack, unpack
from wenwu.search.building import update_index
from wenwu.search.facets import CENTURY, PERIOD
from wenwu.search.index import PAGE_SIZE, SearchIndex
from wenwu.vocabulary.namespaces import PREFIXES

HEAD = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items())
HEAD += "@base <https://w3id.org/wenwu/> . @prefix : <http://m.test/object/> .\n"

COLLECTION = r"""
<period/song> a skos:Concept ; skos:prefLabel "宋"@zh, "Song"@en .
:jar a ww:Relic, ww:Pottery ; sach:title "灰陶罐"@zh ; sach:generalRegistrationNumber "A-130" ;
    sach:description "旧配一碗。色青，花纹\"漫漶\"\n口残"@zh ;
    ww:titleConcept <form/jar>, <http://m.test/concept/mine> .
:jar sach:excavationPlace :jar\#n1 .
:jar\#n1 rdf:value "铜川" ; ww:concept <division/610200> .
:bowl a ww:Relic, ww:Porcelain ; sach:title "青花纏枝蓮紋碗"@zh ;
    sach:otherTitle "Céladon dish"@en ;
    sach:generalRegistrationNumber "故00013" ; ww:titleConcept <form/bowl>, <motif/lotus> .
<period/northern-song> a skos:Concept ; skos:prefLabel "北宋"@zh ; skos:broader <period/song> .
:bowl sach:creationDate :bowl\#n2 .
:bowl\#n2 rdf:value "政和" ; ww:concept <period/northern-song> ;
    ww:earliestYear 1111 ; ww:latestYear 1118 .
:bowl sach:creationPlace :bowl\#n3 .
:bowl\#n3 rdf:value "黄堡" ; ww:concept <kiln/yaozhou> .
:bowl sach:level :bowl\#n4 .
:bowl\#n4 rdf:value "壹级" ; ww:concept <grade/1> .
:bowl sach:relatedDigitalResources :bowl\#n5 .
:bowl\#n5 sach:digitalResourceLink <http://m.test/a.pdf>, <http://m.test/a.jpg> .
:stele a ww:Relic, ww:Rubbing ; sach:title "曹全碑𠮷"@zh ; sach:generalRegistrationNumber "A-13" .
:stele sach:rubbingCreationDate :stele\#n6 .
:stele\#n6 rdf:value "宣和" ; ww:concept <period/northern-song> ;
    ww:earliestYear 1119 ; ww:latestYear 1125 .
:stele sach:creationDate :stele\#n7 .
:stele\#n7 rdf:value "中平" ; ww:concept <period/han> ;
    ww:earliestYear 184 ; ww:latestYear 189 .
:jar sach:relatedWorks :jar\#n8 .
:jar\#n8 ww:relatedRecord :bowl .
<period/han> skos:prefLabel "汉"@zh .
<form/bowl> skos:prefLabel "碗"@zh, "Bowl"@en .
<form/jar> skos:prefLabel "罐"@zh .
<motif/lotus> skos:prefLabel "莲"@zh .
<grade/1> skos:prefLabel "一级文物"@zh .
<kiln/yaozhou> skos:prefLabel "耀州窑"@zh ; skos:broader <division/610200> .
<division/610200> skos:prefLabel "铜川市"@zh ; skos:broader <division/610000> .
<division/610000> skos:prefLabel "陕西省"@zh, "Shaanxi"@en ; skos:broader <country/cn> .
<country/cn> skos:prefLabel "中国"@zh .
<http://m.test/concept/mine> skos:prefLabel "皮囊罐"@zh ;
    skos:broader <form/jar>, <http://m.test/concept/mine> .
"""


def index_of(turtle, folder):
    lines = serialize(parse(HEAD + turtle, RdfFormat.TURTLE), format=RdfFormat.N_TRIPLES)
    quads = lines.replace(b" .\n", b" <http://m.test/graph> .\n")
    update_index({"all": lambda: quads.splitlines(keepends=True)}, folder / "search#.sqlite")
    return SearchIndex(folder / "search#.sqlite")


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    return index_of(COLLECTION, tmp_path_factory.mktemp("index"))


def keys(results):
    return [record.iri.rpartition("/")[2] for record in results.records]


def counts(results, facet):
    group = next(group for group in results.facets if group.facet.name == facet)
    return {each.value: count for each, count in group.counts}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ["jar", "bowl", "stele"]),
        ("碗", ["bowl", "jar"]),  # In a title before in a description.
        ("青花", ["bowl"]),  # Not the jar's 青，花.
        ("缠枝", ["bowl"]),
        ("纏枝 蓮", ["bowl"]),
        ("花紋", ["jar"]),
        ("漫漶", ["jar"]),
        ("𠮷", ["stele"]),
        ("A-13", ["stele"]),
        ("ａ１３", ["stele"]),
        ("A-13*", ["jar", "stele"]),
        ("故0001", ["bowl"]),
        ("13", ["bowl", "stele"]),
        ("CELADON dishes", ["bowl"]),
        ('"dish celadon"', []),
        ("bowls", ["bowl"]),
        ("Shaanxi", ["jar", "bowl"]),
        ("陝西 宋", ["bowl"]),
        ("州", []),  # One character is too little to go by in a label.
        ("碗 OR 碑", []),
        ("玉", []),
    ],
)
def test_words(index, text, expected):
    assert keys(index.search(text)) == expected


def test_a_word_that_is_nowhere_is_split_and_says_so(index):
    results = index.search("北宋青花碗")
    assert (keys(results), results.widened_to) == (["bowl"], ("北宋", "青花", "碗"))
    assert index.search("青花").widened_to == ()


@given(st.text() | st.text("\"'*^:()-+{},NEAR ANDOT\\\0¶碗\ud800", max_size=12))
def test_any_text_is_a_search(index, text):
    results = index.search(text)
    assert results.total == len(results.records) <= 3


def test_facets_roll_up_and_lead_down(index):
    everything = index.search()
    assert counts(everything, "profile") == {"pottery": 1, "porcelain": 1, "rubbing": 1}
    assert counts(everything, "grade") == {"grade/1": 1}
    assert counts(everything, "form") == {"form/bowl": 1, "form/jar": 1}
    song = index.search(chosen={"period": "period/song"})
    assert counts(song, "period") == {"period/northern-song": 1}
    shaanxi = index.search(chosen={"place": "division/610000"})
    assert keys(shaanxi) == ["jar", "bowl"]
    assert [each.label.zh for each in shaanxi.facets[2].trail] == ["陕西省"]
    assert keys(index.search("碗", {"place": "division/610000", "form": "form/jar"})) == ["jar"]
    assert index.search(chosen={"form": "form/none"}).total == 0


def test_places_start_with_provinces(index):
    assert counts(index.search(), "place") == {"division/610000": 2}


def test_a_museums_own_concept_goes_where_its_parent_does(index):
    own = "http://m.test/concept/mine"
    assert keys(index.search(chosen={"form": own})) == keys(index.search("皮囊")) == ["jar"]
    assert index.find("place", own) is None


def test_a_rubbing_is_filed_by_its_stone(index):
    by_period = {each.value: count for each, count in index.counts(PERIOD).items()}
    assert by_period == {"period/han": 1, "period/song": 1, "period/northern-song": 1}
    assert {each.value: n for each, n in index.counts(CENTURY).items()} == {"2": 1, "12": 1}
    (stele,) = index.search(chosen={"period": "period/han"}).records
    assert (stele.date, stele.rubbing_date) == ("中平", "宣和")
    assert keys(index.search(chosen={"rubbed": "period/song"})) == ["stele"]


def test_summary(index):
    (bowl,) = index.search("青花").records
    assert bowl[1:] == (
        "porcelain", "青花纏枝蓮紋碗", "Céladon dish", "故00013", "政和", "黄堡", "", "http://m.test/a.jpg"
    )  # fmt: skip


def test_a_summary_shows_an_inferred_date_in_brackets(tmp_path):
    record = """:a a ww:Relic ; sach:title "碗" ; sach:creation :a\\#c .
        :a\\#c sach:creationDate :a\\#d . :a\\#d rdf:value "宋" ; ww:inferred true ."""
    (bowl,) = index_of(record, tmp_path).search("碗").records
    assert bowl.date == "[宋]"


def test_pages_hold_every_match_once_across_both_ranks(tmp_path):
    terms = ("title", "description", "description")
    records = (f':n{n} a ww:Relic ; sach:{terms[n % 3]} "碗" .' for n in range(100))
    index = index_of("\n".join(records), tmp_path)
    pages = [keys(index.search("碗", page=page)) for page in range(1, 7)]
    assert [len(page) for page in pages] == [PAGE_SIZE] * 4 + [4, 0]
    by_rank = sorted(range(100), key=lambda n: n % 3 > 0)
    assert [key for page in pages for key in page] == [f"n{n}" for n in by_rank]


def test_an_empty_dataset(tmp_path):
    assert index_of("", tmp_path).search("碗").total == 0


@given(st.sets(st.integers(0, 99)), st.integers(0, 30), st.integers(0, 30))
def test_bitmaps_behave_as_sorted_sets(numbers, skip, limit):
    bits = unpack(pack(bitmap(numbers, 100)))
    assert members(bits, skip, limit) == sorted(numbers)[skip : skip + limit]
