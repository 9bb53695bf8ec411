import pytest
from hypothesis import given
from hypothesis import strategies as st

from wenwu.values.addresses import read_link
from wenwu.values.interpret import interpret
from wenwu.values.notation import split_values, take_language, take_scheme
from wenwu.vocabulary.terms import Kind, terms


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("轮制；模制", ["轮制", "模制"]),
        ("张某; 李某；", ["张某", "李某"]),
        ("刻划（口；腹)；彩绘", ["刻划（口；腹)", "彩绘"]),
        ("“福；寿”；《甲；乙》", ["“福；寿”", "《甲；乙》"]),
        ("明天&#21843;；清", ["明天&#21843;", "清"]),
        ("；", ["；"]),
    ],
)
def test_separators_split_only_outside_brackets_and_quotes(text, values):
    assert split_values(text, "；;") == values


def test_only_a_named_scheme_is_taken_off():
    assert take_scheme("帝王紀年: 清康熙五年") == ("清康熙五年", "imperial-reign")
    assert take_scheme("乾隆御制诗一首：九羊") == ("乾隆御制诗一首：九羊", "")


def test_a_language_is_tagged_only_where_it_is_known():
    assert take_language("Boîte［fre］") == ("Boîte", "fr")
    assert take_language("青花碗[sic]") == ("青花碗[sic]", "zh")
    assert take_language("染付の皿") == ("染付の皿", "")


@pytest.mark.parametrize(
    ("term", "text", "concepts"),
    [
        ("level", "一级文物（1990年故宫博物院定级）", ["grade/1"]),
        ("level", "一級", ["grade/1"]),
        ("levelOfCompleteness", "完/基本完整", ["completeness/nearly-complete"]),
        ("level", "Ⅱ", ["grade/2"]),
        ("transferMode", "海关移交", ["transfer-mode/handover"]),
        ("scriptForm", "楷书，额篆书", ["script/standard", "script/seal"]),
        ("scriptForm", "隶书、篆书", ["script/clerical", "script/seal"]),
    ],
)
def test_pick_lists_take_the_wordings_in_use(term, text, concepts):
    reading = interpret(terms()[term], text).reading
    assert (list(reading.concepts), reading.problems) == (concepts, ())


@pytest.mark.parametrize("text", ["特级", "一级？", "一级（待定）", "一级、特级", "非一级"])
def test_a_doubtful_or_unlisted_choice_is_not_guessed(text):
    reading = interpret(terms()["level"], text).reading
    assert reading.concepts == ()
    assert [problem.rule.code for problem in reading.problems] == ["choice-unlisted"]


def test_unknown_and_presence():
    assert interpret(terms()["creationDate"], "不詳").reading.unknown
    assert interpret(terms()["ornamentationLineGraph"], "无").reading.present is False
    assert interpret(terms()["ornamentationLineGraph"], "见附图").reading.problems


@pytest.mark.parametrize(
    "address",
    [
        "http://vocab.getty.edu/aat/300055644",
        "https://vocab.getty.edu/page/aat/300055644",
        "vocab.getty.edu/aat/300055644.json",
        "aat:300055644",
        "https://www.getty.edu/vow/AATFullDisplay?find=height&logic=AND&subjectid=300055644",
    ],
)
def test_a_pasted_getty_address_is_that_concept(address):
    assert interpret(terms()["subject"], address).reading.concepts == ("aspect/height",)


def test_a_getty_record_that_no_thesaurus_has_gets_a_stand_in():
    reading = interpret(
        terms()["creationPlace"], "http://vocab.getty.edu/tgn/7000001-place"
    ).reading
    assert (reading.concepts, reading.problems) == (("getty/tgn/7000001",), ())


def test_links_are_escaped_only_as_far_as_they_must_be():
    assert read_link("http://a.example/图 1[2].jpg?x=50%") == (
        "http://a.example/图%201%5B2%5D.jpg?x=50%25"
    )
    for text in ("IMG_1.jpg", "D:\\照片\\1.jpg", "javascript:alert(1)", "http://a b/"):
        assert read_link(text) is None


@given(
    st.sampled_from([term for term in terms().values() if term.kind is Kind.NODE]),
    st.text(min_size=1).map(str.strip).filter(bool),
)
def test_any_text_is_kept_by_any_reader(term, text):
    for value in split_values(text, term.separators):
        assert interpret(term, value).text in text
