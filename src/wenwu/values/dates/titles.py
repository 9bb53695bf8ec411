"""The date with which a title starts, by the naming rule: date, kiln, features, form."""

import re
from functools import cache

from wenwu.values.dates.names import Meanings, names, narrowed
from wenwu.values.dates.numerals import CYCLE, NUMERALS

_TAIL = re.compile(
    rf"(?:(?:元|[{NUMERALS}\d]{{1,4}})年|(?:{'|'.join(CYCLE)})年?)?"
    r"(?:年间|时期|时代|文化|[代朝]|早期|中期|晚期|[初末]期?)*[ ·]*"
)
_LONGEST_NAME = 8
#: Words for things and motifs that begin like a period or an era.
_NOT_DATES = re.compile(
    "景泰蓝|如意|长寿|凤凰|龙凤|青龙|黄龙|五凤|平安|飞鸟|绳[纹文]|大理石"
    "|上山|长征|高丽纸|三国(?:人物|故事|演义)"
)


@cache
def _first_characters() -> frozenset[str]:
    return frozenset(word[0] for word in names() if not word.isascii())


def leading_period(folded_title: str) -> int:
    """The length of the date that starts a folded title, with any space after it; 0 for none.

    A one-character dynasty counts only when 代, a space or a reign follows: 金 and 明 also
    start 金彩 and 明黄. An era counts alone only if it is a Ming or Qing reign.

    >>> [leading_period(title) for title in ("清乾隆粉彩瓶", "明 宣德 青花碗", "明黄色缎")]
    [3, 5, 0]
    """
    end = 0
    context: Meanings = ()
    while found := _name_at(folded_title, end, context):
        length, context = found
        tail = _TAIL.match(folded_title, end + length)
        end = tail.end() if tail else end + length
    return end if end > 1 else 0


def _name_at(title: str, start: int, context: Meanings) -> tuple[int, Meanings] | None:
    if title[start : start + 1] not in _first_characters() or _NOT_DATES.match(title, start):
        return None
    known = names()
    for length in range(min(_LONGEST_NAME, len(title) - start), 0, -1):
        meanings = known.get(title[start : start + length])
        if not meanings:
            continue
        if context:
            meanings = narrowed(context, meanings) if length > 1 else ()
        else:
            meanings = tuple(name for name in meanings if name.rank == 0)
        if meanings:
            return length, meanings
    return None
