"""How full the records are, and how much of what they say was read and linked."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from operator import attrgetter
from typing import NamedTuple

from wenwu.reading.records import Record
from wenwu.vocabulary.terms import profiles

_FIELD = attrgetter("field")


@cache
def _filled_by(profile: str, term: str, element: str) -> frozenset[str]:
    uses = [use for use in profiles()[profile].uses if (use.name, use.element) == (term, element)]
    return frozenset(name for use in uses for name in (use.name, use.refines) if name)


class Outcome(NamedTuple):
    """What became of one value."""

    term: str
    #: It gave years, a measure, a concept, yes or no, or 不详.
    read: bool
    #: One of its concepts reaches Getty.
    linked: bool


@dataclass
class Coverage:
    #: Records, by profile.
    records: Counter[str] = field(default_factory=Counter)
    #: Records that fill a term, by profile and term. A refinement fills its element too.
    filled: Counter[tuple[str, str]] = field(default_factory=Counter)
    #: Values by term, for the terms that have a reader; then those of them read, and linked.
    values: Counter[str] = field(default_factory=Counter)
    read: Counter[str] = field(default_factory=Counter)
    linked: Counter[str] = field(default_factory=Counter)

    def add(self, other: "Coverage") -> None:
        self.records.update(other.records)
        self.filled.update(other.filled)
        self.values.update(other.values)
        self.read.update(other.read)
        self.linked.update(other.linked)

    def count_records(self, records: Iterable[Record]) -> None:
        # Few records differ in which of their columns are filled, so count those patterns first.
        patterns = Counter((record.profile, tuple(map(_FIELD, record.cells))) for record in records)
        for (profile, fields), count in patterns.items():
            self.records[profile] += count
            names = (_filled_by(profile, filled.term, filled.element) for filled in fields)
            for name in set().union(*names):
                self.filled[profile, name] += count

    def count_values(self, outcomes: Iterable[Outcome]) -> None:
        for outcome, count in Counter(outcomes).items():
            self.values[outcome.term] += count
            self.read[outcome.term] += count * outcome.read
            self.linked[outcome.term] += count * outcome.linked
