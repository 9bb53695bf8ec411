from urllib.parse import unquote, urljoin

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pyoxigraph import NamedNode

from wenwu.errors import InputError
from wenwu.graph.iris import checked_base, escape, is_segment, key_segment, record_iri


@given(st.text(min_size=1))
@example("..")
@example("!..")
@example("故 001/2#甲")
@example("50%")
def test_a_key_can_be_read_back_from_its_iri(key):
    segment = escape(key)
    iri = NamedNode(record_iri("https://example.org/", segment)).value
    assert is_segment(segment)
    assert unquote(segment.removeprefix("!")) == key
    assert urljoin("https://example.org/object/", "./" + segment) == iri


def test_published_iris_never_change():
    assert [escape(key) for key in ("A B", "A_B", "故1", "a;2", "@1")] == [
        "A%20B",
        "A_B",
        "%E6%95%851",
        "a%3B2",
        "%401",
    ]
    assert (key_segment(["a", "b"]), key_segment(["a,b"])) == ("a,b", "a%2Cb")


def test_a_base_gets_its_closing_slash():
    assert checked_base("https://a.example/data") == "https://a.example/data/"


@pytest.mark.parametrize("base", ["museum", "https://a.example/#", "https://a b/", "urn:x:"])
def test_an_unusable_base_is_refused(base):
    with pytest.raises(InputError, match="base IRI"):
        checked_base(base)
