"""Reads a date as a registrar wrote it. docs/dates.md has the conventions."""

import re
from contextlib import suppress
from datetime import date
from functools import partial
from itertools import islice, pairwise

from wenwu.folding import fold
from wenwu.language import Text
from wenwu.values.dates import rules
from wenwu.values.dates.context import Evidence, evidence_of, leading_period
from wenwu.values.dates.interpretation import Setting, interpret
from wenwu.values.dates.names import names
from wenwu.values.dates.rules import DateError
from wenwu.values.dates.shorthand import spelt_out
from wenwu.values.dates.spans import Basis, Span, astronomical
from wenwu.values.dates.tokens import Token, tokenisations
from wenwu.values.dates.western import FIRST_GREGORIAN_YEAR, LAST_YEAR
from wenwu.values.readings import Problem, Reading

LONGEST_DATE = 200
_FIRST_STONE_TOOLS = -2_000_000
_MOST_TOKENISATIONS = 12
#: The schemes under which a bare number is not a Western year.
_OTHER_COUNTS = ("radiocarbon", "minority-calendar")
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_YEAR_RANGE = re.compile(r"([1-9]\d{2,3})[-–~]([1-9]\d{2,3})", re.ASCII)
#: Faults that may come of cutting the text up wrongly, as 宋至元 into 宋 and the era 至元.
_WORTH_ANOTHER_CUT = (rules.UNREADABLE, rules.DISAGREEMENT, rules.REVERSED, rules.AMBIGUOUS_YEAR)
_WORTH_OTHER_WORDS = (rules.UNREADABLE, rules.AMBIGUOUS_YEAR)


def read_date(
    text: str, *, recent: bool = False, scheme: str = "", context: tuple[str, ...] = ()
) -> Reading:
    """Return the years, EDTF and periods of a date, or the reason why it has none. Never raises.

    `recent` is for the dates of a museum's own acts, in which 195 is the 1950s. `scheme` is the
    name of the encoding scheme, if the value gave one. `context` holds the record's title and
    other dates, which are consulted only for a name that has several meanings.

    >>> reading = read_date("清乾隆五十五年")
    >>> reading.earliest, reading.latest, reading.concepts
    (1790, 1790, ('period/qianlong',))
    """
    if scheme not in _OTHER_COUNTS and (plain := plain_date(text, recent)):
        return plain
    reading = _reading(text, Setting(recent, scheme))
    if context and needs_context(reading):
        return _settled(text, Setting(recent, scheme, _evidence(context))) or reading
    return reading


def needs_context(reading: Reading) -> bool:
    """Tell whether a date was left unread for a reason that its record may remove."""
    return any(problem.rule is rules.AMBIGUOUS_ERA for problem in reading.problems)


def is_partly_read(reading: Reading) -> bool:
    """Tell whether words were left out, so that the text may be more than a date."""
    return any(problem.rule is rules.PARTLY_READ for problem in reading.problems)


def _reading(text: str, setting: Setting) -> Reading:
    try:
        if len(text) > LONGEST_DATE or not (folded := " ".join(fold(text).split())):
            raise DateError(rules.UNREADABLE)
        return _read_somehow(folded, setting)
    except DateError as error:
        return Reading(error.concepts, problems=(Problem(error.rule, error.detail),))


def _evidence(context: tuple[str, ...]) -> tuple[Evidence, ...]:
    found = []
    for text in context:
        reading = read_date(text)
        if reading.problems:
            reading = read_date(leading_period(fold(text[:LONGEST_DATE])))
        if reading.earliest and reading.latest and "?" not in reading.edtf:
            first, last = astronomical(reading.earliest), astronomical(reading.latest)
            found.append(evidence_of(text, Span(first, last, Basis.PERIOD, reading.concepts)))
    return tuple(found)


def _settled(text: str, setting: Setting) -> Reading | None:
    """Read a date with the evidence of its record, and quote what settled it."""
    reading = _reading(text, setting)
    if not (reading.earliest or reading.latest):
        return None
    # One text that is enough is the clearest to quote.
    alone = (
        each
        for each in setting.evidence
        if _reading(text, setting._replace(evidence=(each,))) == reading
    )
    quoted = [each.text for each in list(islice(alone, 1)) or setting.evidence]
    detail = Text(f"依据“{'”“'.join(quoted)}”", f"from “{'”, “'.join(quoted)}”")
    return reading._replace(problems=(*reading.problems, Problem(rules.SETTLED, detail)))


def _read_somehow(text: str, setting: Setting) -> Reading:
    """Read a date as it stands, else in other words, else for what is certain in it."""
    try:
        reading = _read(text, setting)
    except DateError as error:
        if error.rule not in _WORTH_OTHER_WORDS:
            raise
        # Imported here, since most catalogues never need it.
        from wenwu.values.dates.fallback import read_otherwise

        if found := read_otherwise(text, setting.scheme, partial(_read, setting=setting)):
            return found
        raise
    if _may_be_geological(text, reading):
        from wenwu.values.dates.geology import read_geological

        return read_geological(text, setting.scheme) or reading
    return reading


def _may_be_geological(text: str, reading: Reading) -> bool:
    # The Cambrian's 第二世 is not the Second Emperor, nor the Permian's 长兴期 the era 长兴.
    if text[0] == "第" or (text[-1] == "期" and len(text) == 3 and text[:2] in names()):
        return True
    # The table of periods does not divide 侏罗纪 into early, middle and late.
    return (reading.earliest or 0) < _FIRST_STONE_TOOLS and text not in names()


def plain_date(text: str, recent: bool) -> Reading | None:
    """Read ISO days, years and ranges of years by a quick path: they differ in every record."""
    if len(text) == 4 and text.isascii() and text.isdigit():
        year = int(text)
        return Reading((), year, year, text) if 0 < year <= LAST_YEAR else None
    if len(text) == 10 and _ISO_DAY.fullmatch(text):
        with suppress(ValueError):
            year = date.fromisoformat(text).year
            if FIRST_GREGORIAN_YEAR <= year <= LAST_YEAR:
                return Reading((), year, year, text)
    elif years := _YEAR_RANGE.fullmatch(text):
        first, last = int(years[1]), int(years[2])
        if (1000 if recent else 100) <= first < last <= LAST_YEAR:
            return Reading((), first, last, f"{first:04}/{last:04}")
    return None


def _read(text: str, setting: Setting) -> Reading:
    recent, scheme = setting.recent, setting.scheme
    if scheme not in _OTHER_COUNTS:
        text = spelt_out(text, recent)
        if plain := plain_date(text, recent):
            return plain
    first_error = None
    try:
        for tokens in islice(tokenisations(text), _MOST_TOKENISATIONS):
            try:
                return interpret(text, tokens, setting)
            except DateError as error:
                if first_error and _splits_a_name(tokens):
                    continue
                if first_error is None or first_error.rule is rules.UNREADABLE:
                    first_error = error
                if error.rule not in _WORTH_ANOTHER_CUT:
                    break
    except DateError as error:
        first_error = first_error or error
    raise first_error or DateError(rules.UNREADABLE)


def _splits_a_name(tokens: list[Token]) -> bool:
    """Tell whether a cut makes two names of one, such as the dynasty 新 and 石器时代."""
    pairs = pairwise(tokens)
    return any(a.meanings and b.meanings and a.text + b.text in names() for a, b in pairs)
