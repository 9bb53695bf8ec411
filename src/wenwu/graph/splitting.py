"""Splits the cells that hold several values, so that each value has a cell of its own."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from wenwu.reading.records import Cell, Field
from wenwu.values.agents import split_agents
from wenwu.values.notation import split_values
from wenwu.vocabulary.terms import Reader, terms

_TERM = attrgetter("field.term")
_DIGITS = re.compile(r"\d+")


def agent_terms() -> frozenset[str]:
    return frozenset(name for name, term in terms().items() if term.reader is Reader.AGENT)


def listing_cells(cells: list[Cell], texts: Sequence[str], agents: frozenset[str]) -> list[int]:
    """Find the cells that may hold several values. `texts` holds their texts."""
    everything = "".join(texts)
    found = []
    if "；" in everything or ";" in everything:
        found = [at for at, text in enumerate(texts) if "；" in text or ";" in text]
    if "、" in everything and not agents.isdisjoint(map(_TERM, cells)):
        named = (at for at, cell in enumerate(cells) if _TERM(cell) in agents and "、" in cell.text)
        found = sorted({*found, *named})
    return found


def one_value_each(cells: list[Cell], listing: list[int]) -> list[Cell]:
    """Give the cells, with those at the `listing` places split."""
    values = list(cells)
    for index in reversed(listing):
        field, text, row, occurrence, column = cell = cells[index]
        term = terms().get(field.term)
        if not term or not term.separators:
            continue
        if field.term == field.element and _is_refined(cell, cells):
            continue
        parts = split_values(text, term.separators)
        if term.reader is Reader.AGENT and not _has_role(cell, cells):
            parts = [name for part in parts for name in split_agents(part)]
        fields = [field] * len(parts)
        if term.reader is Reader.RELATED:
            fields[1:] = [field if _are_alike(parts[0], x) else _local(field) for x in parts[1:]]
        values[index : index + 1] = [
            Cell(each, part, row, occurrence, column)
            for each, part in zip(fields, parts, strict=True)
        ]
    return values


def _is_refined(own: Cell, cells: list[Cell]) -> bool:
    """Tell whether an element's cell has refinements, which describe it whole and unsplit."""
    element = own.field.element
    return any(
        cell.field.element == element != cell.field.term and cell.occurrence == own.occurrence
        for cell in cells
    )


def _has_role(persons: Cell, cells: list[Cell]) -> bool:
    """Tell whether the persons share a role, which only the last would keep if they were split."""
    return any(
        cell.field.on_person and cell.field.element == persons.field.element for cell in cells
    )


def _are_alike(first: str, later: str) -> bool:
    """Tell whether a later number is of the first one's series, and so names another work.

    The rules put a work's local numbers after its registration number.

    >>> _are_alike("故12", "故130"), _are_alike("故12", "28"), _are_alike("12", "28")
    (True, False, False)
    """
    return not first.isdigit() and _DIGITS.split(first) == _DIGITS.split(later)


@lru_cache(maxsize=256)
def _local(field: Field) -> Field:
    return replace(field, is_local_number=True)
