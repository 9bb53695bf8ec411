"""Gives each column a field and an occurrence in one profile."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from wenwu.reading.columns.columns import Column
from wenwu.reading.columns.neighbours import described_occurrences, restated_date
from wenwu.reading.columns.occurrences import Member, counts_persons, number_occurrences
from wenwu.reading.headers.context import term_instead, use_in
from wenwu.reading.headers.grammar import Heading, heading_of, parse_header
from wenwu.reading.headers.lexicon import Role
from wenwu.reading.records import Field
from wenwu.vocabulary.terms import Kind, Reader, Use


# Not named tuples, whose fields take twice as long to read, for every cell.
@dataclass(frozen=True, slots=True)
class Slot:
    place: int
    field: Field
    occurrence: int
    #: Set where a cell needs a closer look: for a link, a number, or text that is split.
    handling: "CellHandling | None"


@dataclass(frozen=True, slots=True)
class CellHandling:
    kind: Kind
    split: str
    #: For a link: the places of the other columns that describe it. None if it is pinned.
    described_by: tuple[int, ...] | None


class ProfilePlan(NamedTuple):
    slots: tuple[Slot, ...]
    withheld: tuple[Column, ...]
    #: Where in the row each term's columns are.
    places: dict[str, list[int]]
    #: The terms that are withheld, and those of the columns that are withheld by their header.
    withheld_terms: frozenset[str]


def plan_for(profile: str, columns: Sequence[Column], withhold: frozenset[str]) -> ProfilePlan:
    members, schemes = _members(profile, columns)
    occurrences = _occurrences(members, schemes)
    withheld = _withheld(profile, columns, members, schemes, withhold)
    descriptions = _descriptions(members, occurrences)
    described = described_occurrences(members, occurrences)
    slots = []
    for column in _in_reading_order(columns, members):
        if column in withheld:
            continue
        if column.heading.role is Role.LOCAL:
            field = Field("", "", column.number, column.heading.text)
            handling = CellHandling(Kind.TEXT, column.split, None) if column.split else None
            slots.append(Slot(column.index, field, 0, handling))
        elif column in members:
            heading, use = members[column]
            field = Field(
                use.name,
                use.element,
                column.number,
                column.header,
                use.on_person,
                column.heading.word.terms[0] if column.heading.role is Role.SCHEME else "",
                heading.aspect,
                heading.unit,
            )
            occurrence = occurrences.get(column, 0)
            handling = _handling(
                column, members[column], descriptions.get((use.element, occurrence), ())
            )
            if column in described:
                element, occurrence = described[column]
                field = replace(field, element=element, describes=True)
            slots.append(Slot(column.index, field, occurrence, handling))
    places = defaultdict(list)
    for slot in slots:
        places[slot.field.term].append(slot.place)
    named = (member.use.name for column, member in members.items() if column.is_withheld)
    return ProfilePlan(tuple(slots), tuple(withheld), dict(places), withhold.union(named))


def _members(
    profile: str, columns: Sequence[Column]
) -> tuple[dict[Column, Member], dict[Column, Column]]:
    """Each column's use, and for each column headed by a scheme the date that it restates."""
    members: dict[Column, Member] = {}
    schemes: dict[Column, Column] = {}
    persons_element = ""
    for column in columns:
        heading = column.heading
        if heading.role is Role.SCHEME:
            own_term = term_instead(profile, heading)
            if date := restated_date(heading, own_term, members, schemes):
                members[column], schemes[column] = members[date], date
                continue
            heading = heading_of(own_term) if own_term else parse_header("时代")
        if not heading.term:
            continue
        use = use_in(profile, heading, persons_element)
        members[column] = Member(heading, use)
        if use.term.reader is Reader.AGENT:
            persons_element = use.element
    return members, schemes


def _by_element(members: dict[Column, Member]) -> list[list[Column]]:
    grouped = defaultdict(list)
    for column, member in members.items():
        if member.use.element:
            grouped[member.use.element].append(column)
    return list(grouped.values())


def _occurrences(members: dict[Column, Member], schemes: dict[Column, Column]) -> dict[Column, int]:
    own = {column: member for column, member in members.items() if column not in schemes}
    found: dict[Column, int] = {}
    for group in _by_element(own):
        found.update(zip(group, number_occurrences([own[c] for c in group]), strict=True))
    return found | {column: found.get(date, 0) for column, date in schemes.items()}


def _in_reading_order(columns: Sequence[Column], members: dict[Column, Member]) -> list[Column]:
    """Order columns as written, except that 责任方式1 comes straight after 责任者1."""
    ordered = list(columns)
    for group in _by_element(members):
        if counts_persons([members[column] for column in group]):
            numbered = [column for column in group if members[column].heading.occurrence]
            places = sorted(ordered.index(column) for column in numbered)
            numbered.sort(key=lambda c: (c.heading.occurrence, members[c].use.on_person))
            for place, column in zip(places, numbered, strict=True):
                ordered[place] = column
    return ordered


def _descriptions(
    members: dict[Column, Member], occurrences: dict[Column, int]
) -> dict[tuple[str, int], list[int]]:
    """For each occurrence of an element, the places of its columns that are not links."""
    found = defaultdict(list)
    for column, (_, use) in members.items():
        if use.element and use.term.kind is not Kind.LINK:
            found[use.element, occurrences[column]].append(column.index)
    return found


def _handling(column: Column, member: Member, described_by: Sequence[int]) -> CellHandling | None:
    heading, use = member
    if use.term.kind is Kind.LINK and not heading.occurrence:
        return CellHandling(Kind.LINK, column.split, tuple(described_by))
    if column.split or use.term.kind in (Kind.LINK, Kind.NUMBER):
        return CellHandling(use.term.kind, column.split, None)
    return None


def _withheld(
    profile: str,
    columns: Sequence[Column],
    members: dict[Column, Member],
    schemes: dict[Column, Column],
    withhold: frozenset[str],
) -> list[Column]:
    def is_withheld(heading: Heading, use: Use | None = None) -> bool:
        if not heading.term:
            return False
        use = use or use_in(profile, heading)
        return not withhold.isdisjoint((heading.term, use.name, use.refines))

    found: list[Column] = []
    withheld_person: dict[str, bool] = {}
    for column in columns if withhold else ():
        if column in members:
            heading, use = members[column]
            hidden = is_withheld(heading, use) or any(map(is_withheld, column.echoes))
            hidden = hidden or column.is_withheld or schemes.get(column, column).is_withheld
            if use.term.reader is Reader.AGENT:
                withheld_person[use.element] = hidden
            # Left in, a role would pass to the person before the one that it describes.
            hidden = hidden or (use.on_person and withheld_person.get(use.element, False))
        else:
            named = parse_header(column.heading.text)
            meanings = [
                replace(named, word=replace(named.word, role=Role.TERM, terms=(term,)))
                for term in (named.word.terms if named.role is not Role.SCHEME else ())
            ]
            hidden = column.is_withheld or any(map(is_withheld, (*column.echoes, *meanings)))
        if hidden:
            found.append(column)
    return found
