"""Tokens → expressions.

    phrase     = expression, { link, expression }
    link       = "至" | "、" | "或" | "," | nothing
    expression = { qualifier }, subject, { qualifier }, [ "(", phrase, ")" ]
    subject    = name, { name }, [ year ], [ cycle ], [ month, [ day ] ]
               | year, [ month, [ day ] ]
               | century, [ decade ]

An expression holds what was written and nothing more. A token that has no place in the current
expression starts the next one.
"""

from collections.abc import Callable, Iterator

from wenwu.values.dates.expressions import Count, Expression, Link
from wenwu.values.dates.names import Level, has_rulers, narrowed
from wenwu.values.dates.rules import AMBIGUOUS_YEAR, UNREADABLE, DateError
from wenwu.values.dates.tokens import Kind, Token

_LINKS = {Kind.TO: Link.TO, Kind.AND: Link.AND, Kind.OR: Link.OR, Kind.COMMA: Link.COMMA}
_COUNTS = {
    Kind.CE: Count.CE,
    Kind.BCE: Count.BCE,
    Kind.BCE_AFTER: Count.BCE,
    Kind.PRESENT: Count.BEFORE_PRESENT,
    Kind.PRESENT_AFTER: Count.BEFORE_PRESENT,
}
_WITH_UNIT = (Kind.YEAR, Kind.MONTH, Kind.DAY, Kind.DECADE, Kind.CENTURY)
_NUMERIC = (Kind.NUMBER, Kind.DATE, *_WITH_UNIT)
_LONGEST_COUNT = 200


def parse(tokens: list[Token]) -> list[Expression]:
    return _Parser(tokens).phrase()


def _require(condition: object) -> None:
    if not condition:
        raise DateError(UNREADABLE)


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._next = 0
        self._done: list[Expression] = []
        self._current = Expression()

    def phrase(self) -> list[Expression]:
        for token in self._remaining():
            _HANDLERS.get(token.kind, _Parser._misplaced)(self, token)
        current = self._current
        if current.has_subject or current.part:
            self._done.append(current)
        elif current.link is Link.TO and self._done[-1].has_figures:
            # 1949- has no end.
            self._done[-1].bound = "since"
        else:
            stray_comma = current.link in (Link.COMMA, Link.AND)
            _require(stray_comma and current == Expression(current.link))
        return self._done

    def _remaining(self) -> Iterator[Token]:
        while self._next < len(self._tokens):
            self._next += 1
            yield self._tokens[self._next - 1]

    def _ahead(self, steps: int = 0) -> Token:
        place = self._next + steps
        return self._tokens[place] if place < len(self._tokens) else Token(Kind.FILLER, "")

    def _fresh(self, link: Link = Link.BESIDE) -> Expression:
        """The expression that a new subject, or a word that precedes one, belongs to."""
        if self._current.has_subject:
            self._done.append(self._current)
            self._current = Expression(link)
        return self._current

    def _subject(self) -> Expression:
        _require(self._current.has_subject)
        return self._current

    def _misplaced(self, token: Token) -> None:
        raise DateError(UNREADABLE)

    def _link(self, token: Token) -> None:
        current, link = self._current, _LINKS[token.kind]
        # 清-乾隆 is a path in a pick-list, and no range.
        if token.text in ("-", "/") and self._is_reign_of_current(self._ahead()):
            return
        if current.has_subject:
            self._fresh(link)
        elif current.part and self._ahead().kind is Kind.PART_AFTER:
            self._done.append(current)
            self._current = Expression(link)
        else:
            # The dash of "mid-17th century", or the second of two.
            _require(current.part or (self._done and current.link in (link, Link.COMMA)))
            if not current.part:
                current.link = link

    def _is_reign_of_current(self, token: Token) -> bool:
        current = self._current
        inside = narrowed(current.meanings, token.meanings)
        plain = not (current.has_figures or current.part or current.gloss)
        return plain and any(name.level is not Level.PERIOD for name in inside)

    def _gloss(self, token: Token) -> None:
        inside = []
        for inner in self._remaining():
            if inner.kind is Kind.CLOSE:
                break
            _require(inner.kind is not Kind.OPEN)
            inside.append(inner)
        if all(inner.kind in _REMARKS for inner in inside):
            for inner in inside:
                _HANDLERS[_REMARKS[inner.kind]](self, inner)
        elif gloss := [expression for expression in parse(inside) if not expression.style]:
            (self._fresh() if self._current.gloss else self._current).gloss = gloss

    def _name(self, token: Token) -> None:
        current = self._current
        bare = not (current.has_figures or current.gloss or current.cycle is not None)
        if current.meanings and bare and not (current.part or current.bound):
            if inside := narrowed(current.meanings, token.meanings):
                current.meanings, current.qualified = inside, True
                return
            # Every state had a 太祖, but only the main ones have their rulers listed.
            if token.meanings[0].level is Level.RULER and not has_rulers(current.meanings):
                self._title(token)
                return
        self._fresh().meanings = token.meanings

    def _title(self, token: Token) -> None:
        """Between a state and one of its eras, a ruler who is not in the table adds nothing."""
        _require(self._is_reign_of_current(self._ahead()))

    def _number(self, token: Token) -> None:
        """A number with no unit takes that of the next one: 11-12世纪, 五至十年."""
        current, value = self._current, token.numbers[0]
        following = self._ahead(2 if self._ahead(1).kind is Kind.AGO_OR_BEFORE else 1)
        if self._ahead().kind in _LINKS and following.kind in _WITH_UNIT:
            scale = following.numbers[-1] if len(following.numbers) > 1 else 1
            if following.kind is Kind.YEAR and token.numbers[1] == 1 and value < 1000:
                token = token._replace(numbers=(value * scale, scale))
            if following.kind is Kind.YEAR or value < 100 or following.kind is Kind.DECADE:
                _HANDLERS[following.kind](self, token._replace(kind=following.kind))
                return
        if current.month and current.day is None and value < 100:
            self._day(token)
        else:
            self._year(token)

    def _year(self, token: Token) -> None:
        current = self._current
        counted = (
            token.kind is Kind.YEAR
            and token.numbers[0] < _LONGEST_COUNT
            and any(name.year_one is not None for name in current.meanings)
            and not (current.has_figures or current.gloss or current.part)
        )
        (current if counted else self._fresh()).year = token

    def _date(self, token: Token) -> None:
        current = self._fresh()
        year, month, day = (*token.numbers, 0)[:3]
        if token.kind is Kind.YEAR_LAST:
            one, other, year = token.numbers
            month, day = sorted((one, other))
            if 0 < month < day <= 12:
                current.day_ambiguous, month, day = True, 0, 0
        current.year = Token(Kind.YEAR, f"{year:04}", (year,))
        # Databases fill what is not known with 00.
        if month or day:
            current.month, current.day = Token(Kind.DATE, token.text, (month,)), day or None

    def _cycle(self, token: Token) -> None:
        current = self._current
        # After a month, it names the day.
        if current.month:
            current.lunar = True
        else:
            _require(current.cycle is None and current.century is None)
            current.cycle = token.numbers[0]

    def _month(self, token: Token) -> None:
        current = self._current
        if current.month and token.kind is Kind.SEASON:
            return
        # 冬十月 and 仲冬十一月 say the month twice.
        _require(not current.month or current.month.kind in (Kind.SEASON, Kind.LUNAR_MONTH))
        current.month = token
        current.lunar |= token.kind is Kind.LUNAR_MONTH and token.text not in ("元月", "元旦")

    def _day(self, token: Token) -> None:
        _require(self._current.day is None)
        self._current.day = token.numbers[0]
        self._current.lunar |= token.kind is Kind.LUNAR_DAY

    def _within_month(self, token: Token) -> None:
        self._subject()

    def _lunar(self, token: Token) -> None:
        self._current.lunar = True

    def _century(self, token: Token) -> None:
        self._fresh().century = token.numbers[0]

    def _decade(self, token: Token) -> None:
        current = self._current
        # 民国三十年代 may be the 1930s, or the years from 1941.
        if token.numbers[0] < 100 and any(name.year_one for name in current.meanings):
            raise DateError(AMBIGUOUS_YEAR)
        follows_century = current.century is not None and current.decade is None
        if not follows_century:
            current = self._fresh()
        current.decade = token.numbers[0]

    def _margin(self, token: Token) -> None:
        _require(self._current.year and not self._current.meanings)
        self._current.margin = token.numbers[0]

    def _count(self, token: Token) -> None:
        current = self._current
        follows = token.kind in (Kind.BCE_AFTER, Kind.PRESENT_AFTER) or (
            token.text.isascii() and self._ahead().kind not in _NUMERIC
        )
        if follows:
            _require(current.has_figures and not current.meanings)
        else:
            current = self._fresh()
        _require(current.count in (None, Count.CE, _COUNTS[token.kind]))
        current.count, current.count_follows = _COUNTS[token.kind], follows

    def _ago_or_before(self, token: Token) -> None:
        if self._ahead().kind not in _NUMERIC:
            self._bound_after(Token(Kind.BOUND_AFTER, "until"))
        else:
            # 民国前三年 counts back from 1912, and is not 3 BCE.
            _require(all(name.year_one is None for name in self._current.meanings))
            self._count(Token(Kind.BCE, token.text))

    def _part(self, token: Token) -> None:
        current = self._fresh() if token.kind is Kind.PART else self._current
        start, stop = token.numbers
        if current.part:
            start, stop = min(start, current.part[0]), max(stop, current.part[1])
        current.part = (start, stop)

    def _bound(self, token: Token) -> None:
        _require(not self._fresh().bound)
        self._current.bound = token.text

    def _bound_after(self, token: Token) -> None:
        _require(self._subject().bound in ("", token.text))
        self._current.bound = token.text

    def _about(self, token: Token) -> None:
        self._fresh().approximate = True

    def _about_after(self, token: Token) -> None:
        self._current.approximate = True

    def _doubt(self, token: Token) -> None:
        precedes = token.text != "?" and self._next < len(self._tokens)
        (self._fresh() if precedes else self._current).doubtful = True

    def _style(self, token: Token) -> None:
        if token.kind is Kind.MARK:
            self._subject().style = token.kind
        # 清仿 is an imitation made in the Qing; 仿清 is one made at any later time.
        elif self._next < len(self._tokens):
            self._fresh().style = token.kind
        else:
            self._subject()


#: What may stand alone in brackets, and the kind of token that it then acts as.
_REMARKS = {Kind.DOUBT: Kind.DOUBT, Kind.ABOUT: Kind.ABOUT_AFTER, Kind.PART_AFTER: Kind.PART_AFTER}
_HANDLERS: dict[Kind, Callable[[_Parser, Token], None]] = {
    **dict.fromkeys(_LINKS, _Parser._link),
    **dict.fromkeys(_COUNTS, _Parser._count),
    **dict.fromkeys((Kind.DATE, Kind.YEAR_LAST), _Parser._date),
    **dict.fromkeys((Kind.MONTH, Kind.LUNAR_MONTH, Kind.SEASON), _Parser._month),
    **dict.fromkeys((Kind.DAY, Kind.LUNAR_DAY), _Parser._day),
    **dict.fromkeys((Kind.LUNAR, Kind.LEAP), _Parser._lunar),
    **dict.fromkeys((Kind.PART, Kind.PART_AFTER), _Parser._part),
    **dict.fromkeys((Kind.MARK, Kind.IMITATION), _Parser._style),
    Kind.OPEN: _Parser._gloss,
    Kind.NAME: _Parser._name,
    Kind.TITLE: _Parser._title,
    Kind.NUMBER: _Parser._number,
    Kind.YEAR: _Parser._year,
    Kind.CYCLE: _Parser._cycle,
    Kind.WITHIN_MONTH: _Parser._within_month,
    Kind.CENTURY: _Parser._century,
    Kind.DECADE: _Parser._decade,
    Kind.MARGIN: _Parser._margin,
    Kind.AGO_OR_BEFORE: _Parser._ago_or_before,
    Kind.BOUND: _Parser._bound,
    Kind.BOUND_AFTER: _Parser._bound_after,
    Kind.ABOUT: _Parser._about,
    Kind.ABOUT_AFTER: _Parser._about_after,
    Kind.DOUBT: _Parser._doubt,
}
