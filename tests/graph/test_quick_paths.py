"""Each quick path must give exactly what the general one does."""

from unittest.mock import patch
from urllib.parse import quote

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from wenwu.graph.iris import escape
from wenwu.graph.value_triples import RECORD, ValueWriters
from wenwu.links.reviewed import ReviewedLinks
from wenwu.values.dates.reader import read_date
from wenwu.values.measures.reader import plain_measures
from wenwu.vocabulary.terms import terms
from wenwu.vocabulary.thesauri import concept

LABELS = [
    "",
    "高",
    "口径",
    "残长",
    "约宽",
    "盖高",
    "重",
    "H. ",
    "%b高",
    '"高',
    "中国历史学年代：高",
]
AMOUNTS = ["7", "120", "7.5", "7.05", "7.50", "12.0", "0.5", "0", "007", "7 1/2", "3-4", "７"]
UNITS = ["厘米", "厘米", "cm", "克", "件", "毫米", "", "%"]
MEASURES = st.tuples(*map(st.sampled_from, (LABELS, AMOUNTS, UNITS))).map("".join)
HEADERS = [("", ""), ("", ""), ("口径", "厘米"), ("", "克"), ("50%b", "cm")]


def written(text, term="dimensions", header=("", ""), links=None):
    fragments = ValueWriters("https://museum.example/", links)
    return fragments.node_writer(terms()[term], f"{RECORD}#{term}-1", "", *header)(text)


@settings(max_examples=500)
@given(
    st.lists(MEASURES, min_size=1, max_size=3).map("，".join),
    st.sampled_from(["dimensions", "mass", "quantity"]),
    st.sampled_from(HEADERS),
)
@example("高7.5厘米，口径12厘米", "dimensions", ("", ""))
@example("盖高7.50厘米", "dimensions", ("", ""))
@example("7", "dimensions", ("50%b", "cm"))
@example("2件", "quantity", ("", ""))
def test_plain_measures(text, term, header):
    quick = written(text, term, header)
    with patch("wenwu.graph.value_triples.plain_measures", return_value=None):
        assert written(text, term, header) == quick


def test_a_plain_measure_keeps_its_reviewed_link():
    assert plain_measures("高7厘米", "length", "", "")
    links = ReviewedLinks({("", "高7厘米"): (concept("form/bowl"),)})
    assert "form/bowl" in written("高7厘米", links=links).concepts


@pytest.mark.parametrize("recent", [False, True])
@given(
    st.integers(90, 2200),
    st.sampled_from("-–~"),
    st.integers(-30, 300),
    st.sampled_from(["", "GregorianCalendar", "radiocarbon"]),
)
def test_ranges_of_years(recent, first, mark, length, scheme):
    text = f"{first}{mark}{first + length}"
    quick = read_date(text, recent=recent, scheme=scheme)
    with patch("wenwu.values.dates.reader.plain_date", return_value=None):
        assert read_date(text, recent=recent, scheme=scheme) == quick


@settings(max_examples=500)
@given(
    st.one_of(
        st.dates().map(str),
        st.integers(0, 2200).map("{:04}".format),
        st.from_regex(r"[0-2]?[0-9]{3}[-–~][0-2]?[0-9]{3}", fullmatch=True),
    ),
    st.sampled_from(["creationDate", "accessionDate"]),
    st.sampled_from(HEADERS),
)
@example("1986-02-30", "accessionDate", ("", ""))
@example("1736-1795", "creationDate", ("", ""))
def test_plain_dates(text, term, header):
    quick = written(text, term, header)
    with patch("wenwu.graph.value_triples.plain_date", return_value=None):
        assert written(text, term, header) == quick


def test_a_plain_date_keeps_its_reviewed_link():
    links = ReviewedLinks({("", "1790"): (concept("period/qianlong"),)})
    assert "period/qianlong" in written("1790", "creationDate", links=links).concepts


def test_a_writer_forgets_texts_beyond_its_limit():
    writers = ValueWriters("https://museum.example/", None)
    write = writers.node_writer(terms()["mass"], f"{RECORD}#mass-1", "", "", "")
    with patch("wenwu.graph.value_triples._TEXTS_KEPT_PER_PLACE", 2):
        first = write("1克")
        assert write("1克") is first
        write("2克")
        write("3克")
        assert write("1克") is not first
        assert write("1克") == first


@given(st.text(st.characters(exclude_categories=())).filter(lambda text: text not in (".", "..")))
def test_escaping_a_key(text):
    assert escape(text) == quote(text, safe="", errors="surrogatepass")
