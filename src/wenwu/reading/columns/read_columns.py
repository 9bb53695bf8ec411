"""Decides which columns are read, from the headers, the options and what was inferred."""

from collections.abc import Sequence
from dataclasses import replace

from wenwu.findings import column_letters
from wenwu.reading.columns.columns import REGISTRATION_NUMBER, Column, Columns, named_indexes
from wenwu.reading.columns.decisions import Decisions
from wenwu.reading.columns.plan_rewrites import plan_rewrites
from wenwu.reading.columns.rewrites import (
    Combine,
    Constant,
    Distribute,
    Substitute,
)
from wenwu.reading.headers.composition import compose
from wenwu.reading.headers.context import in_context
from wenwu.reading.headers.grammar import UNKNOWN, Heading, heading_of, local_heading, parse_header
from wenwu.reading.headers.lexicon import Role, Word
from wenwu.reading.mapping.model import Mapping, Target
from wenwu.reading.options import ReadOptions
from wenwu.reading.withholding import header_name, names_of_header, term_beside
from wenwu.vocabulary.terms import terms

_IGNORED = Heading(Word(Role.IGNORED))


def settle_headings(headers: Sequence[str], options: ReadOptions) -> tuple[list[Heading], set[int]]:
    """Read each header by the mapping, the lists of words and its neighbours.

    The places of the columns that the mapping decides come with the headings.
    """
    mapping = options.mapping or Mapping()
    headings = [parse_header(header) for header in headers]
    unread = (*mapping.ignore, *(name for each in mapping.combinations for name in each.columns))
    ignored = {index for name in unread for index in named_indexes(headers, name)}
    for index in ignored:
        headings[index] = _IGNORED
    targets = _targets(headers, mapping)
    for index, target in targets.items():
        headings[index] = target.headings[0]
    for index, heading in enumerate(headings):
        before = headings[index - 1] if index else UNKNOWN
        after = headings[index + 1] if index + 1 < len(headings) else UNKNOWN
        headings[index] = in_context(heading, before, after)
    _settle_rivals(headings, mapping, set(targets))
    return headings, ignored | targets.keys()


def _targets(headers: Sequence[str], mapping: Mapping) -> dict[int, Target]:
    return {index: to for name, to in mapping.columns for index in named_indexes(headers, name)}


def _apply(decisions: Decisions, columns: Columns, mapped: set[int]) -> None:
    decided = {each.header: each for each in decisions.columns if each.heading}
    for index, (header, heading) in enumerate(zip(columns.headers, columns.headings, strict=True)):
        decision = decided.get(header)
        is_open = not heading.known or heading.role is Role.AMBIGUOUS
        if (
            decision
            and decision.heading
            and index not in mapped
            and (is_open or decision.overrides)
        ):
            columns.inferred[index] = heading
            columns.headings[index] = decision.heading


def _echoes(header: str, heading: Heading) -> tuple[Heading, ...]:
    """List what else a column may hold, where its header does not plainly say."""
    return tuple(
        map(heading_of, sorted({*heading.word.terms, *compose(header).echoes} & terms().keys()))
    )


def read_columns(
    headers: Sequence[str], numbers: Sequence[int], options: ReadOptions, decisions: Decisions
) -> Columns:
    mapping = options.mapping or Mapping()
    headings, mapped = settle_headings(headers, options)
    columns = Columns(headers, numbers, headings, width=len(headers))
    _apply(decisions, columns, mapped)
    targets = _targets(headers, mapping)
    for index, (header, heading) in enumerate(zip(headers, headings, strict=True)):
        is_unsure = index in columns.inferred or not heading.term
        listed = columns.inferred.get(index, heading)
        echoes = _echoes(header, listed) if is_unsure and options.withhold else ()
        if index in targets:
            _add_target(columns, targets[index], [index], None)
        elif heading.known and heading.role not in (Role.IGNORED, Role.AMBIGUOUS):
            columns.read.append(Column(index, numbers[index], header, heading, "", echoes))
        elif options.keep_unmapped and heading.role is not Role.IGNORED:
            columns.read.append(
                Column(
                    index,
                    numbers[index],
                    header,
                    local_heading(header or column_letters(numbers[index])),
                    "",
                    echoes,
                )
            )
    for combination in mapping.combinations:
        sources = [index for name in combination.columns for index in columns.indexes(name)]
        if sources:
            _add_target(columns, combination.target, sources, combination.joiner)
    for heading, text in mapping.constants:
        columns.rewrites.append(Constant(columns.add(heading, []), text.strip()))

    if options.withhold:
        _find_withheld(columns, options.withhold)
    plan_rewrites(columns)
    columns.read = [_withheld_if_named(column, columns) for column in columns.read]
    order = {number: index for index, number in enumerate(numbers)}
    columns.read.sort(key=lambda column: order.get(column.number, len(order)))
    return columns


def _find_withheld(columns: Columns, names: frozenset[str]) -> None:
    """Note the columns whose header is withheld, or the local field that a mapping makes of it."""
    found = [names_of_header(header, names) for header in columns.headers]
    for column in columns.having(Role.LOCAL):
        for place in column.sources or (column.index,):
            if place < len(found) and columns.headers[place]:
                found[place] |= names & {header_name(column.heading.text)}
    columns.withheld = {place: its for place, its in enumerate(found) if its}
    for place, its in columns.withheld.items():
        heading = columns.headings[place]
        # A withheld term's own column still chooses the profile, whichever word named the term.
        is_terms_own = heading.term and all(term_beside(n, names) == heading.term for n in its)
        # Without its kind, any number would pass for a registration number.
        if not is_terms_own and heading.role is not Role.NUMBER_KIND:
            columns.emptied.add(place)


def _withheld_if_named(column: Column, columns: Columns) -> Column:
    places = columns.withheld.keys()
    is_named = column.index in places or (column.sources and places >= set(column.sources))
    return replace(column, is_withheld=True) if is_named else column


def _add_target(columns: Columns, target: Target, sources: list[int], joiner: str | None) -> None:
    several = len(target.headings) > 1
    split = "" if several else target.split
    if len(sources) == 1 and not (several or target.values):
        (index,) = sources
        if all(column.index != index for column in columns.read):
            header = columns.headers[index]
            columns.read.append(
                Column(index, columns.numbers[index], header, target.headings[0], split)
            )
            return
    made = tuple(columns.add(heading, sources, split) for heading in target.headings)
    columns.rewrites.append(Combine(tuple(sources), made[0], joiner))
    if target.values:
        columns.rewrites.append(Substitute.of(made[0], target.values))
    if several:
        columns.rewrites.append(Distribute(made[0], made, target.split))


def _settle_rivals(headings: list[Heading], mapping: Mapping, mapped: set[int]) -> None:
    """Choose the most definite of the columns that might be the number or the title."""
    made = [heading for each in mapping.combinations for heading in each.target.headings]
    taken = {heading.term for heading in (*headings, *made) if heading.role is not Role.WEAK}
    if "identifier" in taken:
        taken.add(REGISTRATION_NUMBER)
    definite = mapped | {index for index, heading in enumerate(headings) if heading.word.standard}
    has_label = any(h.term == REGISTRATION_NUMBER and h.word.standard for h in headings)
    for index, heading in enumerate(headings):
        if heading.role is Role.WEAK and heading.term in taken:
            family = ("otherTitle",) if heading.term == "title" else ("otherLocalNumber",)
            headings[index] = Heading(Word(Role.AMBIGUOUS, (heading.term, *family)))
        elif heading.role is Role.WEAK:
            taken.add(heading.term)
        elif heading.term == REGISTRATION_NUMBER and has_label and index not in definite:
            headings[index] = heading_of("otherLocalNumber")
