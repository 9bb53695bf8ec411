"""Adds to a record the values that its other cells state, each marked as inferred."""

from collections.abc import Callable, Iterator
from functools import partial

from wenwu.findings import Finding
from wenwu.language import Text
from wenwu.reading import rules
from wenwu.reading.files.grid import any_filled
from wenwu.reading.headers.context import use_in
from wenwu.reading.headers.grammar import heading_of
from wenwu.reading.records import Cell, Field, Record
from wenwu.values.dates.edition import read_edition
from wenwu.values.dates.reader import read_date
from wenwu.values.prose.description import Description
from wenwu.values.prose.origins import stated_date, stated_find_spot
from wenwu.values.prose.sizes import stated_size
from wenwu.vocabulary.extension import table_lru_cache
from wenwu.vocabulary.terms import Use, profiles

_PROSE = ("description", "rubbingDescription")
#: A record that has one of these has a value of its own, beside the term itself.
_ALSO_OWN = {"dimensions": "measurements"}


@table_lru_cache(maxsize=64)
def _use(profile: str, term: str) -> Use:
    return use_in(profile, heading_of(term))


@table_lru_cache(maxsize=256)
def _field(use: Use, evidence: Field) -> Field:
    return Field(use.name, use.element, evidence.column, evidence.header, inferred=True)


def _mentions_a_find(text: str) -> bool:
    return "出土" in text or "出水" in text


def may_state_more(texts: list[str], places: dict[str, list[int]]) -> bool:
    """Tell quickly whether `supplement` has anything to look for in a row. Most have nothing."""
    for term in _PROSE:
        for place in places.get(term, ()):
            if texts[place] and (
                _mentions_a_find(texts[place])
                or not any_filled(texts, places.get("dimensions", ()))
                or not any_filled(texts, places.get("creationDate", ()))
            ):
                return True
    return "edition" in places


def supplement(record: Record, withhold: frozenset[str], file: str, sheet: str) -> None:
    """Add a size, date or find spot that the record lacks, with a finding that quotes it."""
    stated = {cell.field.term: cell for cell in reversed(record.cells)}
    for term, evidence, find in _searches(record.profile, stated):
        use = _use(record.profile, term)
        if term in stated or _ALSO_OWN.get(term) in stated or withhold & {term, use.refines}:
            continue
        if not (text := find()):
            continue
        siblings = (cell for cell in record.cells if cell.field.element == use.element != "")
        occurrence = min((cell.occurrence for cell in siblings), default=1)
        stated[term] = Cell(_field(use, evidence.field), text, evidence.row, occurrence)
        record.cells.append(stated[term])
        record.findings.append(
            Finding(
                rules.VALUE_INFERRED,
                Text(f"{use.label}：“{text}”。", f"{term} ({use.label}): “{text}”."),
                value=text,
                file=file,
                sheet=sheet,
                row=evidence.row,
                column=evidence.field.column,
                header=evidence.field.header,
                term=term,
            )
        )


def _searches(
    profile: str, stated: dict[str, Cell]
) -> Iterator[tuple[str, Cell, Callable[[], str]]]:
    """List each term that may be found, with the cell to look in and the way to look."""
    is_rubbing = "rubbing" in profiles()[profile].lineage
    if is_rubbing and (edition := stated.get("edition")):
        yield "rubbingCreationDate", edition, partial(_dated_edition, edition.text)
    title = stated["title"].text if "title" in stated else ""
    for cell in filter(None, map(stated.get, _PROSE)):
        description = Description(cell.text, title)
        # What is said of a rubbing may be true of its stone instead.
        subject = "rubbing" if is_rubbing else ""
        yield "dimensions", cell, partial(stated_size, description, subject)
        if not is_rubbing:
            yield "creationDate", cell, partial(stated_date, description)
        if _mentions_a_find(cell.text):
            yield "excavationPlace", cell, partial(stated_find_spot, description)


def _dated_edition(text: str) -> str:
    """Give an edition's text if, read as a date, it has the years of the rubbing."""
    edition = read_edition(text)
    if edition.earliest is None and edition.latest is None:
        return ""
    return text if read_date(text) == edition else ""
