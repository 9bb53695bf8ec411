"""Answers searches from an index that `building` wrote."""

import json
import sqlite3
import threading
import weakref
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from wenwu.folding import fold
from wenwu.language import Text
from wenwu.search.bitmaps import bitmap, members, span, unpack
from wenwu.search.facets import FACETS, Facet
from wenwu.search.summaries import Summary
from wenwu.search.words import is_chinese, phrase, typed_words

PAGE_SIZE = 24
#: Characters of typed text that are read. It bounds the work that one request can ask for.
MAX_TEXT = 200
_LONGEST_SPLIT = 20
_CACHED_BITMAPS = 1024
_WORD_TABLES = {"name_words": "records", "other_words": "records", "concept_words": "classes"}


@dataclass(frozen=True, slots=True)
class FacetValue:
    """Holds one value of a facet."""

    number: int
    facet: str
    #: A profile's name, a built-in concept's id, or the IRI of any other concept.
    value: str
    label: Text
    parents: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class FacetCounts:
    facet: Facet
    #: The chosen value, after its ancestors. Empty when none is chosen.
    trail: tuple[FacetValue, ...]
    #: The next level down, largest first, without the values that no result has.
    counts: tuple[tuple[FacetValue, int], ...]


@dataclass(frozen=True, slots=True)
class Results:
    total: int
    records: tuple[Summary, ...]
    facets: tuple[FacetCounts, ...]
    #: The words that were looked for, if one of those typed is nowhere. Else empty.
    widened_to: tuple[str, ...]


class _Database:
    """Shares one read-only connection between threads. It works on after its file is deleted."""

    def __init__(self, path: Path) -> None:
        address = f"{path.resolve().as_uri()}?mode=ro&immutable=1"
        self._connection = sqlite3.connect(address, uri=True, check_same_thread=False)
        self._lock = threading.Lock()
        weakref.finalize(self, self._connection.close)
        #: More than any record's number, in use or not.
        self.size: int = self.rows("SELECT coalesce(max(first + count), 0) FROM parts")[0][0]

    def rows(self, sql: str, *parameters: object) -> list[Any]:
        with self._lock:
            return self._connection.execute(sql, parameters).fetchall()

    def matching(self, table: str, word: str) -> list[int]:
        # One row of JSON is several times faster to fetch than a row for each match.
        sql = f"SELECT json_group_array(rowid) FROM {table}(?)"
        return list(json.loads(self.rows(sql, phrase(word))[0][0]))

    def has(self, word: str) -> bool:
        # The words of records that have gone are still there, and must not show.
        return any(
            self.rows(
                f"SELECT 1 FROM {table}(?) AS found CROSS JOIN {of} ON id = found.rowid LIMIT 1",
                phrase(word),
            )
            for table, of in _WORD_TABLES.items()
        )

    def stretches(self) -> list[range]:
        """List the records' numbers, in the order of publication."""
        found: list[range] = []
        in_use = "SELECT first, count FROM parts WHERE place NOT NULL AND count ORDER BY place"
        for first, count in self.rows(in_use):
            start = found.pop().start if found and found[-1].stop == first else first
            found.append(range(start, first + count))
        return found


def _word_records(database: _Database, table: str, word: str) -> int:
    return bitmap(database.matching(table, word), database.size)


def _class_records(database: _Database, number: int) -> int:
    return unpack(database.rows("SELECT records FROM classes WHERE id = ?", number)[0][0])


class SearchIndex:
    """Searches an index. It is safe to share between threads, and any text is a valid search."""

    def __init__(self, path: Path) -> None:
        self._database = database = _Database(path)
        self._stretches = [span(each.start, len(each)) for each in database.stretches()]
        self._everything = sum(self._stretches)
        self.size = self._everything.bit_count()
        self._with_word = lru_cache(_CACHED_BITMAPS)(partial(_word_records, database))
        self._in_class = lru_cache(_CACHED_BITMAPS)(partial(_class_records, database))
        rows = database.rows("SELECT id, facet, value, zh, en, parents FROM classes")
        self._by_number = {
            number: FacetValue(number, facet, value, Text(zh, en), tuple(parents.split()))
            for number, facet, value, zh, en, parents in rows
        }
        self._by_value = {(each.facet, each.value): each for each in self._by_number.values()}
        self._children: dict[tuple[str, str], list[FacetValue]] = defaultdict(list)
        for each in self._by_number.values():
            for parent in each.parents or ("",):
                self._children[each.facet, parent].append(each)

    def search(
        self, text: str = "", chosen: Mapping[str, str] | None = None, page: int = 1
    ) -> Results:
        """Find the records that have every word and every chosen value, given by facet name.

        Those with all the words in a title or a number come first, in the order of publication.
        """
        chosen = chosen or {}
        found = self._everything
        for facet, value in chosen.items():
            known = self.find(facet, value)
            found &= self._in_class(known.number) if known else 0
        typed = typed_words(text[:MAX_TEXT])
        words = [part for word in typed for part in self._parts(word)]
        named = found
        for word in words:
            if not found:
                break
            in_names = self._with_word("name_words", word)
            named &= in_names
            found &= in_names | self._with_word("other_words", word) | self._with_label(word)

        skip = (page - 1) * PAGE_SIZE
        numbers: list[int] = []
        for bits in (group & each for group in (named, found ^ named) for each in self._stretches):
            numbers += members(bits, skip, PAGE_SIZE - len(numbers))
            skip = max(0, skip - bits.bit_count())
            if len(numbers) == PAGE_SIZE:
                break
        return Results(
            found.bit_count(),
            self.summaries(numbers),
            tuple(self._count(facet, chosen.get(facet.name, ""), found) for facet in FACETS),
            tuple(words) if words != typed else (),
        )

    def find(self, facet: str, value: str) -> FacetValue | None:
        return self._by_value.get((facet, value))

    def counts(self, facet: Facet) -> dict[FacetValue, int]:
        """Count the records of every value of a facet, at every level, in the whole collection."""
        return {
            each: self._in_class(number).bit_count()
            for number, each in self._by_number.items()
            if each.facet == facet.name
        }

    def count_in_any(self, classes: Iterable[FacetValue]) -> int:
        return self._in_any(classes).bit_count()

    def summary(self, iri: str) -> Summary | None:
        """Give a record's summary, or None for an IRI that is not a record's."""
        rows = self._database.rows("SELECT * FROM records WHERE iri = ?", iri)
        return Summary(*rows[0][1:]) if rows else None

    def summaries(self, numbers: Sequence[int]) -> tuple[Summary, ...]:
        sql = f"SELECT * FROM records WHERE id IN ({', '.join('?' * len(numbers))})"
        found = {number: Summary(*row) for number, *row in self._database.rows(sql, *numbers)}
        return tuple(found[number] for number in numbers)

    def _parts(self, word: str) -> list[str]:
        """Split or extend an unknown word: people type 青花碗 for 青花莲纹碗, or half a number."""
        has = self._database.has
        if word[-1].isdigit() and not has(word):
            return [word + "*"]
        if not is_chinese(word) or len(word) > _LONGEST_SPLIT or has(word):
            return [word]
        parts: list[str] = []
        for character in word:
            if parts and has(parts[-1] + character):
                parts[-1] += character
            elif has(character):
                parts.append(character)
            else:
                return [word]
        return parts

    def _with_label(self, word: str) -> int:
        """Find the records under a concept that has the word in its label."""
        concepts = [self._by_number[n] for n in self._database.matching("concept_words", word)]
        if len(word) == 1:
            # 南 is in 南北朝, but whoever types it does not mean all of 北魏.
            concepts = [concept for concept in concepts if fold(concept.label.zh) == word]
        return self._in_any(concepts)

    def _in_any(self, classes: Iterable[FacetValue]) -> int:
        found = 0
        for each in classes:
            found |= self._in_class(each.number)
        return found

    def _count(self, facet: Facet, chosen: str, found: int) -> FacetCounts:
        trail: list[FacetValue] = []
        value = chosen
        while (known := self.find(facet.name, value)) and known not in trail:
            trail.insert(0, known)
            value = known.parents[0] if known.parents else ""
        children = self._children.get((facet.name, chosen), ())
        counts = [(each, (found & self._in_class(each.number)).bit_count()) for each in children]
        counts.sort(key=lambda pair: -pair[1])
        return FacetCounts(facet, tuple(trail), tuple(pair for pair in counts if pair[1]))
