"""Tells which records differ between two publications, and which terms are new to a source."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from wenwu.dataset.parts import Part
from wenwu.graph.iris import is_named_by_content, without_repeat_mark
from wenwu.graph.lines import lines_with, plain, unescaped
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.local.successors import successors
from wenwu.publishing.outcome import RecordChanges
from wenwu.reading.withholding import header_name
from wenwu.vocabulary.namespaces import RDFS
from wenwu.vocabulary.terms import terms

_PREDICATE = re.compile(rb"<[^>]*+> <([^>]*+)[^\n]*+\n")
_LOCAL_FIELD = re.compile(rb'#local-\d+> <%blabel> "(.*)"' % re.escape(RDFS.encode()))


def record_changes(
    old: Sequence[Part], new: Sequence[Part], names: Mapping[str, str], inventory: Inventory
) -> RecordChanges:
    """Compare the sources' parts of two dumps. `names` gives the source of each new graph."""
    had, has = inventory.records(old), inventory.records(new)
    before, after = _digests(old, inventory), _digests(new, inventory)
    added = [record for record in has if record not in had]
    withdrawn = [record for record in had if record not in has]
    moved = _renumbered(withdrawn, added, before, after)
    taken = set(moved.values())
    keyless = {
        record for record in withdrawn if is_named_by_content(record) and record not in moved
    }
    moved |= successors(keyless, set(added) - taken, old, new, inventory)
    taken = set(moved.values())
    added = [record for record in added if record not in taken]
    return RecordChanges(
        added=added,
        changed=[r for r in has if r in taken or (r in had and before[r] != after[r])],
        withdrawn=[record for record in withdrawn if record not in moved],
        moved=moved,
        doubled={r: names[graph] for r, graph in _doubled(added, has, after).items()},
    )


def _digests(parts: Iterable[Part], inventory: Inventory) -> Counter[str]:
    found: Counter[str] = Counter()
    for part in parts:
        found.update(inventory.of(part).digests)
    return found


def _renumbered(
    withdrawn: list[str], added: list[str], before: Counter[str], after: Counter[str]
) -> dict[str, str]:
    """Pair records that only gained or lost the mark that tells two of one key apart."""
    new = {(without_repeat_mark(record), after[record]): record for record in reversed(added)}
    pairs = ((old, new.pop((without_repeat_mark(old), before[old]), "")) for old in withdrawn)
    return {old: successor for old, successor in pairs if successor}


def _doubled(added: list[str], graphs: dict[str, str], digests: Counter[str]) -> dict[str, str]:
    """Give the graph of each added record's twin: an earlier source's, by its key or its values."""
    first = {digests[record]: graph for record, graph in reversed(graphs.items())}
    return {
        record: graph
        for record in added
        for graph in (first[digests[record]], graphs.get(without_repeat_mark(record)))
        if graph and graph != graphs[record]
    }


def titles(records: set[str], parts: Iterable[Part], inventory: Inventory) -> dict[str, str]:
    found: dict[str, str] = {}
    for record, lines in inventory.runs_about(records, parts):
        start = f"<{record}> <{RDFS}label> ".encode()
        for line in lines_with(lines, start):
            found.setdefault(record, plain(line.removeprefix(start).decode()))
    return found


def new_terms(old: Sequence[Part], new: Sequence[Part], inventory: Inventory) -> frozenset[str]:
    """Name the terms and local fields that a source's new parts have, and no old one had.

    The names are those that would withhold them.
    """
    by_iri = {term.iri.encode(): term.name for term in terms().values()}

    def used(part: Part) -> set[str]:
        triples = inventory.folder.triples(part)
        headers = {header_name(unescaped(text)) for text in set(_LOCAL_FIELD.findall(triples))}
        return headers | {by_iri[iri] for iri in by_iri.keys() & _PREDICATE.findall(triples)}

    shared = set(old) & set(new)
    unseen = {name for part in set(new) - shared for name in used(part)}
    for part in sorted(old, key=shared.__contains__):
        if unseen:
            unseen -= used(part)
    return frozenset(unseen)
