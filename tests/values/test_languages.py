import pytest
from hypothesis import given
from hypothesis import strategies as st

from wenwu.values.languages import language_tag, read_language
from wenwu.vocabulary.thesauri import concept, scheme


def codes(text):
    return [concept(found).notation for found in read_language(text).concepts]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("chi", ["zho"]),
        ("ZHO", ["zho"]),
        ("zh-Hant", ["zho"]),
        ("梵文", ["san"]),
        ("西夏文", ["txg"]),
        ("满汉文", ["mnc", "zho"]),
        ("滿、漢、蒙、藏四體合璧", ["mnc", "zho", "mon", "bod"]),
        ("汉文（chi）", ["zho"]),
        ("Chinese and Tibetan", ["zho", "bod"]),
    ],
)
def test_languages_by_name_and_code(text, expected):
    assert codes(text) == expected


def test_a_script_is_not_passed_off_as_a_language():
    assert read_language("八思巴文").concepts == ("language/phags-pa-script",)
    assert codes("八思巴文") == [""]


@pytest.mark.parametrize("text", ["汉隶", "法帖", "日期", "chisel", "文字", ""])
def test_other_words_are_left_unread(text):
    reading = read_language(text)
    assert not reading.concepts
    assert [problem.rule.code for problem in reading.problems] == ["language-unknown"]


def test_a_valid_code_is_never_a_finding():
    assert read_language("swe").problems == ()


def test_each_wording_gives_its_own_language():
    for language in scheme("language").values():
        for wording in language.wordings:
            assert read_language(wording).concepts == (language.id,), wording


@pytest.mark.parametrize(
    ("code", "tag"),
    [("eng", "en"), ("ger", "de"), ("deu", "de"), ("ja", "ja"), ("txg", "txg"), ("xx", None)],
)
def test_tags(code, tag):
    assert language_tag(code) == tag


@given(st.text() | st.text("满汉文体三、 chi-"))
def test_no_text_crashes_the_reader(text):
    reading = read_language(text)
    assert reading.concepts or reading.problems or language_tag(text)
