"""Writes the search index from a dataset's lines, part by part."""

import json
import sqlite3
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, MutableSequence
from contextlib import closing
from itertools import islice
from pathlib import Path

from wenwu.graph.lines import unescaped
from wenwu.search.bitmaps import bitmap, pack, span, unpack
from wenwu.search.centuries import century_label
from wenwu.search.facets import CENTURY, CONCEPT, FACETS, PROFILE, Facet, profile_label
from wenwu.search.scanning import Scanned, Thesaurus, scan
from wenwu.search.summaries import Summary
from wenwu.search.words import TOKENIZER, tokens
from wenwu.vocabulary.extension import table_cache
from wenwu.vocabulary.terms import profiles
from wenwu.vocabulary.thesauri import id_of_concept

#: Raised whenever an index that was built earlier would give other answers.
INDEX_VERSION = 2

_BATCH = 100
_WORDS = f"fts5(words, content='', columnsize=0, tokenize='{TOKENIZER}')"
_SCHEMA = f"""
    CREATE TABLE records (id INTEGER PRIMARY KEY, {", ".join(Summary._fields)});
    CREATE INDEX records_by_iri ON records (iri);
    CREATE TABLE parts (name, place, first, count, labels, broader);
    CREATE TABLE postings (facet, term, value, records);
    CREATE TABLE classes (id INTEGER PRIMARY KEY, facet, value, zh, en, parents, records);
    CREATE VIRTUAL TABLE name_words USING {_WORDS};
    CREATE VIRTUAL TABLE other_words USING {_WORDS};
    CREATE VIRTUAL TABLE concept_words USING {_WORDS};
    INSERT INTO name_words (name_words, rank) VALUES ('hashsize', 16000000);
    INSERT INTO other_words (other_words, rank) VALUES ('hashsize', 16000000);
"""

#: By the name of each part, in order, what gives its N-Triples or N-Quads lines.
PartLines = Mapping[str, Callable[[], Iterable[bytes]]]
#: A facet's name; for a concept, the term that holds it; and the value, or the concept's IRI.
_Held = tuple[str, bytes, bytes]


def update_index(parts: PartLines, path: Path) -> None:
    """Make the index at `path` that of these parts, reading only those that it lacks.

    A record's lines must come together. The words of a part that has gone cannot be taken out, so
    its records' numbers fall out of use, and when most have, the index is begun again.
    """
    try:
        if path.exists() and _is_mostly_unused(path, parts):
            path.unlink()
        is_new = not path.exists()
        with closing(sqlite3.connect(path)) as database, database:
            database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;")
            if is_new:
                database.executescript(_SCHEMA)
            _update(database, parts)
    except sqlite3.DatabaseError as error:  # Such as a full disk.
        raise OSError(None, str(error), str(path)) from error


def _is_mostly_unused(path: Path, parts: PartLines) -> bool:
    with closing(sqlite3.connect(path)) as database:
        counts = database.execute("SELECT name, count FROM parts")
        return bool(sum(count if name in parts else -count for name, count in counts) < 0)


def _update(database: sqlite3.Connection, parts: PartLines) -> None:
    known = "SELECT name, first, count FROM parts WHERE name NOT NULL"
    had = {name: (first, count) for name, first, count in database.execute(known)}
    ((size,),) = database.execute("SELECT coalesce(max(first + count), 0) FROM parts")
    gone = 0
    for name in had.keys() - parts.keys():
        first, count = had[name]
        gone |= span(first, count)
        database.execute("DELETE FROM records WHERE id >= ? AND id < ?", (first, first + count))
        retire = "UPDATE parts SET name = NULL, place = NULL WHERE name = ?"
        database.execute(retire, (name,))
    added: dict[_Held, MutableSequence[int]] = defaultdict(lambda: array("I"))
    for name, lines in parts.items():
        if name not in had:
            size += _add_part(database, name, lines(), size, added)
    places = dict(database.execute("SELECT name, rowid FROM parts").fetchall())
    database.executemany(
        "UPDATE parts SET place = ? WHERE rowid = ?", enumerate(places[name] for name in parts)
    )
    stored = database.execute("SELECT * FROM postings")
    postings = {(facet, term, value): unpack(bits) & ~gone for facet, term, value, bits in stored}
    for held, numbers in added.items():
        postings[held] = postings.get(held, 0) | bitmap(numbers, size)
    # Sorted, so that the order of equal counts does not tell how the dataset came about.
    postings = {held: bits for held, bits in sorted(postings.items()) if bits}
    database.execute("DELETE FROM postings")
    database.executemany(
        "INSERT INTO postings VALUES (?, ?, ?, ?)",
        ((*held, pack(bits)) for held, bits in postings.items()),
    )
    _write_classes(database, postings)


def _add_part(
    database: sqlite3.Connection,
    name: str,
    lines: Iterable[bytes],
    first: int,
    postings: dict[_Held, MutableSequence[int]],
) -> int:
    """Add a part's records, numbered from `first`, and count them."""
    thesaurus = Thesaurus()
    records = enumerate(scan(lines, thesaurus), first)
    count = 0
    while batch := list(islice(records, _BATCH)):
        _add_records(database, batch)
        count += len(batch)
        for number, (profile, record) in batch:
            postings[PROFILE.name, b"", profile.encode()].append(number)
            for century in record.centuries():
                postings[CENTURY.name, b"", century.encode()].append(number)
            for term, concept in record.concepts_by_term():
                postings[CONCEPT.name, term, concept].append(number)
    described = json.dumps(thesaurus.labels), json.dumps(thesaurus.broader, default=sorted)
    row = name, first, count, *described
    database.execute("INSERT INTO parts VALUES (?, NULL, ?, ?, ?, ?)", row)
    return count


def _thesaurus(database: sqlite3.Connection) -> Thesaurus:
    """Gather the concepts that the parts describe. The first label in a language counts."""
    thesaurus = Thesaurus()
    described = "SELECT labels, broader FROM parts WHERE place NOT NULL ORDER BY place"
    for labels, broader in database.execute(described):
        for concept, by_language in json.loads(labels).items():
            thesaurus.labels[concept] = by_language | thesaurus.labels[concept]
        for concept, parents in json.loads(broader).items():
            thesaurus.broader[concept].update(parents)
    return thesaurus


def _write_classes(database: sqlite3.Connection, postings: dict[_Held, int]) -> None:
    database.execute("DELETE FROM classes")
    database.execute("INSERT INTO concept_words (concept_words) VALUES ('delete-all')")
    add = "INSERT INTO classes VALUES (NULL, ?, ?, ?, ?, ?, ?)"
    thesaurus = _thesaurus(database)
    flat = {PROFILE.name: profile_label, CENTURY.name: century_label}
    concepts = []
    for (facet_name, term, held), bits in postings.items():
        value = held.decode()
        if label := flat.get(facet_name):
            database.execute(add, (facet_name, value, *label(value), "", pack(bits)))
        else:
            lineage = [each for each in thesaurus.lineage(value) if each in thesaurus.labels]
            concepts.append((term.decode(), lineage, bits))
    for facet in (*FACETS, CONCEPT):
        database.executemany(add, _classes(facet, concepts, thesaurus))
    labels = database.execute("SELECT id, zh, en FROM classes WHERE facet = ?", (CONCEPT.name,))
    database.executemany(
        "INSERT INTO concept_words (rowid, words) VALUES (?, ?)",
        [(number, tokens(f"{zh}\n{en}")) for number, zh, en in labels],
    )


def _add_records(
    database: sqlite3.Connection, batch: list[tuple[int, tuple[str, Scanned]]]
) -> None:
    database.executemany(
        f"INSERT INTO records VALUES (?{', ?' * len(Summary._fields)})",
        [(number, *record.summary(profile)) for number, (profile, record) in batch],
    )
    naming = _naming_terms()
    names, others = [], []
    for number, (_, record) in batch:
        texts = record.texts
        names.append((number, _tokens([text for by, text in texts if by in naming])))
        others.append((number, _tokens([text for by, text in texts if by not in naming])))
    database.executemany("INSERT INTO name_words (rowid, words) VALUES (?, ?)", names)
    database.executemany("INSERT INTO other_words (rowid, words) VALUES (?, ?)", others)


@table_cache
def _naming_terms() -> frozenset[bytes]:
    """Name the terms of titles and numbers. They are indexed apart, so their matches come first."""
    uses = (use for profile in profiles().values() for use in profile.uses)
    naming = (use for use in uses if (use.refines or use.name) in ("title", "identifier"))
    return frozenset(use.name.encode() for use in naming)


def _tokens(literals: list[bytes]) -> str:
    return tokens(unescaped(b"\n".join(literals)))


def _classes(
    facet: Facet, concepts: list[tuple[str, list[str], int]], thesaurus: Thesaurus
) -> Iterator[tuple[str, str, str, str, str, bytes]]:
    """Give a row for each concept of the facet, with the records that hold it or a narrower one."""
    rolled_up: dict[str, int] = defaultdict(int)
    for term, lineage, bits in concepts:
        for concept in facet.filed_under(term, lineage):
            rolled_up[concept] |= bits
    for concept, bits in rolled_up.items():
        labels = thesaurus.labels[concept]
        parents = sorted(thesaurus.broader.get(concept, set()) & rolled_up.keys())
        yield (
            facet.name,
            id_of_concept(concept),
            labels.get("zh") or labels.get("en", ""),
            labels.get("en") or labels.get("zh", ""),
            " ".join(id_of_concept(parent) for parent in parents),
            pack(bits),
        )
