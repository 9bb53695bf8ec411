"""Works out where the key, the category and each term are under one row of headers."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from wenwu.reading.columns.columns import REGISTRATION_NUMBER, Column, Columns
from wenwu.reading.columns.decisions import Decisions
from wenwu.reading.columns.profile_plan import ProfilePlan, plan_for
from wenwu.reading.columns.read_columns import read_columns
from wenwu.reading.headers.lexicon import Role
from wenwu.reading.options import ReadOptions
from wenwu.vocabulary.terms import CORE, Term, terms

_NUMBERS = (REGISTRATION_NUMBER, "identifier")


class KeyChoice(NamedTuple):
    #: Where the key's parts are in the row.
    places: tuple[int, ...]
    column: int
    verbatim: bool = False
    is_fallback: bool = False


class HeaderPlan:
    """All that follows from one row of headers. It is worked out once in each process."""

    def __init__(
        self,
        headers: tuple[str, ...],
        numbers: tuple[int, ...],
        options: ReadOptions,
        decisions: Decisions,
    ) -> None:
        self.options = options
        self._decisions = decisions
        self.columns: Columns = read_columns(
            headers, numbers or range(1, len(headers) + 1), options, decisions
        )
        self._plans: dict[str, ProfilePlan] = {}

    def plan(self, profile: str) -> ProfilePlan:
        if profile not in self._plans:
            self._plans[profile] = plan_for(profile, self.columns.read, self.options.withhold)
        return self._plans[profile]

    def withheld_places(self, profile: str) -> set[int]:
        """Give the places in a row whose text must appear in no output."""
        withheld = self.plan(profile).withheld
        places = {place for column in withheld for place in (column.index, *column.sources)}
        return places.union(self.columns.withheld)

    def names_met(self, profile: str) -> set[str]:
        """Find the withheld names for which there is a column."""
        columns = self.columns
        met = {name for names in columns.withheld.values() for name in names}
        unnamed = [replace(column, is_withheld=False) for column in columns.read]
        named = self.options.withhold & terms().keys()
        return met | {
            term for term in named if plan_for(profile, unnamed, frozenset([term])).withheld
        }

    @cached_property
    def terms_by_place(self) -> dict[int, Term]:
        """The term of each of the file's own columns that has one."""
        named = enumerate(self.columns.headings)
        return {at: terms()[each.term] for at, each in named if each.term}

    @cached_property
    def key_choices(self) -> list[KeyChoice]:
        """The columns that may name a record, in order of preference."""
        columns, mapping = self.columns, self.options.mapping
        withheld = self.plan(CORE).withheld
        hidden = self.withheld_places(CORE)
        if mapping and mapping.key:
            found = [columns.indexes(name) for name in mapping.key]
            places = tuple(indexes[0] for indexes in found if indexes)
            usable = all(found) and hidden.isdisjoint(places)
            return [KeyChoice(places, columns.numbers[places[0]])] if usable else []
        # A record's key spells out its number.
        shows_numbers = self.plan(CORE).withheld_terms.isdisjoint(_NUMBERS)
        keys = columns.having(Role.KEY) if shows_numbers else []
        # IRIs are stable, so what a header says outranks whatever is inferred.
        keys += [c for term in _NUMBERS for c in columns.read if self._listed_term(c) == term]
        fallbacks = [
            column
            for term in (*_NUMBERS, "otherLocalNumber")
            for column in columns.read
            if column.heading.term == term and column.number and column not in keys
            if column.header not in self._decisions.shared_numbers
        ]
        return [
            KeyChoice((c.index,), c.number, c.heading.role is Role.KEY, c in fallbacks)
            for c in (*keys, *fallbacks)
            if c not in withheld
        ]

    def _listed_term(self, column: Column) -> str:
        return self.columns.inferred.get(column.index, column.heading).term

    @cached_property
    def key_is_rewritten(self) -> bool:
        if self.options.mapping and self.options.mapping.key:
            return False
        diverted = any(heading.role is Role.NUMBER_KIND for heading in self.columns.headings)
        own_width = len(self.columns.headers)
        return diverted or any(choice.places[0] >= own_width for choice in self.key_choices)
