"""Numbers as they are typed: 12.5, １２．５, 1,250, 7 1/2, 7½ and 十二."""

import html
import re
import unicodedata
from decimal import Decimal

_FRACTIONS = "¼-¾⅐-⅞"
# Any mark between two digits belongs to the number, so that 12,5 is never read as 12 and 5.
_NUMBER = re.compile(
    rf"([\d{_FRACTIONS}](?:\d+|[.,/，．。·⁄]+\d|\. \d|[ -]{{1,2}}\d\d?[/⁄]\d| ?[{_FRACTIONS}])*)"
)
_DISGUISE = re.compile(r"[&\u00ad\u00a0\u200b-\u200f\u2060\ufeff]|m[23]")
_INVISIBLE = re.compile(r"[\u00ad\u200b-\u200f\u2060\ufeff]")
_POWER = re.compile(r"(?<=m)[23](?![\d.])")
_DECIMAL = re.compile(r"(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?")
_FRACTION = re.compile(r"(?:(?P<whole>\d+)[ -]+)?(?P<top>\d\d?)[/⁄](?P<bottom>2|4|8|16|32|64)")
_LONGEST = 18

_DIGITS = dict(zip("一二三四五六七八九", range(1, 10), strict=True))
_DIGITS |= dict(zip("壹贰叁肆伍陆柒捌玖", range(1, 10), strict=True)) | {"两": 2}
_TENS = {"十": 10, "拾": 10, "百": 100, "千": 1000}
CHINESE_NUMERALS = "".join([*_DIGITS, *_TENS, "零〇万点半廿卅"])


def split_numbers(text: str) -> list[str]:
    """The text between numbers, and the numbers, in turn.

    >>> split_numbers("H. 7 1/2 in. (19.1 cm)")
    ['H. ', '7 1/2', ' in. (', '19.1', ' cm)']
    """
    if _DISGUISE.search(text):
        text = _INVISIBLE.sub("", html.unescape(text)).replace("\u00a0", " ")
        text = _POWER.sub(lambda power: "²" if power[0] == "2" else "³", text)
    return _NUMBER.split(text)


def to_decimal(number: str) -> Decimal | None:
    """None where it could mean more than one thing.

    >>> [to_decimal(number) for number in ("1,250", "7½", "一百二十", "12,5")]
    [Decimal('1250'), Decimal('7.5'), Decimal('120'), None]
    """
    if len(number) > _LONGEST:
        return None
    if number.replace(".", "", 1).isdecimal():
        return Decimal(number)
    if number[0] in CHINESE_NUMERALS:
        return _from_chinese(number)
    number = unicodedata.normalize("NFKC", re.sub(f"(?<=\\d)(?=[{_FRACTIONS}])", " ", number))
    if _DECIMAL.fullmatch(number):
        return Decimal(number.replace(",", ""))
    fraction = _FRACTION.fullmatch(number)
    if fraction and int(fraction["top"]) < int(fraction["bottom"]):
        return int(fraction["whole"] or 0) + Decimal(fraction["top"]) / int(fraction["bottom"])
    return None


def _from_chinese(number: str) -> Decimal | None:
    """Whole numbers written in full. 三四 (three or four) and 一百二 (120 or 102) are not."""
    total, digit, place = 0, 0, 10_000
    for character in number:
        if character in _DIGITS and not digit:
            digit = _DIGITS[character]
        elif _TENS.get(character, place) < place:
            place = _TENS[character]
            total, digit = total + (digit or 1) * place, 0
        elif character != "零" or digit:
            return None
    if digit and place in (100, 1000) and number[-2] != "零":
        return None
    return Decimal(total + digit)


def plain(amount: Decimal) -> Decimal:
    """Without the trailing zeros that arithmetic leaves, and without an exponent.

    >>> plain(Decimal("1.2") * 100)
    Decimal('120')
    """
    return Decimal(int(amount)) if amount == int(amount) else amount.normalize()
