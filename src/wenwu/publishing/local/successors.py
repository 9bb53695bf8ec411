"""Finds what became of records that have no key, whose IRIs change with what they say.

A wrong redirect would pass one object off as another, so any doubt leaves a record withdrawn.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from wenwu.dataset.parts import Part
from wenwu.graph.lines import runs, unescaped
from wenwu.publishing.inventory import Inventory
from wenwu.vocabulary.namespaces import RDF, WW
from wenwu.vocabulary.terms import terms

_TEXT = re.compile(rb'^<([^>]*+)> <([^>]*+)> "(.*)"(?:@[\w-]++)? \.$', re.MULTILINE)
_LITERAL = re.compile(rb'> "(.*)"')
_INFERRED = re.compile(rb"^<([^>]*+)> <%binferred> " % re.escape(WW.encode()), re.MULTILINE)
#: A value that more records than this have is not followed, which bounds the work.
_MOST_ALIKE = 200
_SIMILAR_TITLES = 0.6


class _Written(NamedTuple):
    titles: frozenset[bytes]
    #: All that the museum wrote, the titles too.
    values: frozenset[bytes]


def successors(
    withdrawn: set[str], added: set[str], old: Sequence[Part], new: Sequence[Part], of: Inventory
) -> dict[str, str]:
    """Pair withdrawn records with added ones, where each fits the other and no third."""
    if not (withdrawn and added):
        return {}
    before, after = _written(withdrawn, old, of), _written(added, new, of)
    had, has = _holders(before), _holders(after)
    telling = {value for value, holders in had.items() if len(holders) == 1 == len(has[value])}
    earlier, later = of.records(old), of.records(new)
    graphs = {later[record] for record in added}
    telling -= _held_by_others(telling, added, (p for p in new if p.graph in graphs), of)
    candidates = set(_candidates(before, has, telling))
    candidates.update((was, now) for now, was in _candidates(after, had, telling))
    places = _places(earlier, later) | _places(later, earlier)
    pairs = [
        (was, now)
        for was, now in candidates
        if _is_same(before[was], after[now], telling, in_place=places[was] == places[now])
    ]
    fits = Counter(record for pair in pairs for record in pair)
    return {was: now for was, now in sorted(pairs) if fits[was] == 1 == fits[now]}


def _places(records: Mapping[str, str], others: Container[str]) -> dict[str, tuple[str, int]]:
    """Tell how far each record that `others` lack lies below one that stays, or its graph's top."""
    places = {}
    for graph, own in groupby(records, records.__getitem__):
        above, distance = graph, 0
        for record in own:
            if record in others:
                above, distance = record, 0
            else:
                places[record] = above, (distance := distance + 1)
    return places


def _is_same(old: _Written, new: _Written, telling: set[bytes], *, in_place: bool) -> bool:
    """Weigh the values that changed against those that these two records alone share.

    A title alone is not enough, since the two of a pair differ only in size.
    """
    changed = min(len(old.values - new.values), len(new.values - old.values))
    evidence = len(old.values & new.values & telling)
    if old.titles & new.titles:
        return not changed or evidence + in_place > changed
    is_respelt = any(
        SequenceMatcher(None, unescaped(one), unescaped(other)).ratio() >= _SIMILAR_TITLES
        for one in (old.titles if evidence else ())
        for other in new.titles
    )
    return evidence + is_respelt + in_place > max(changed, 1) + 1


def _written(records: set[str], parts: Sequence[Part], inventory: Inventory) -> dict[str, _Written]:
    title = terms()["title"].iri.encode()
    holding = {f"{RDF}value".encode(), *(term.iri.encode() for term in terms().values())}
    found: dict[str, _Written] = {}
    for record, lines in inventory.runs_about(records, parts):
        inferred = set(_INFERRED.findall(lines))
        said = [
            (predicate, text)
            for subject, predicate, text in _TEXT.findall(lines)
            if predicate in holding and subject not in inferred
        ]
        earlier = found.get(record, _Written(frozenset(), frozenset()))
        found[record] = _Written(
            earlier.titles | {text for predicate, text in said if predicate == title},
            earlier.values | {text for _, text in said},
        )
    return found


def _holders(records: Mapping[str, _Written]) -> defaultdict[bytes, list[str]]:
    found = defaultdict(list)
    for record, written in records.items():
        for value in written.values:
            found[value].append(record)
    return found


def _held_by_others(
    values: set[bytes], added: set[str], parts: Iterable[Part], inventory: Inventory
) -> set[bytes]:
    found: set[bytes] = set()
    for part in parts if values else ():
        triples = inventory.folder.triples(part)
        if not added.isdisjoint(inventory.of(part).records):
            triples = b"".join(lines for stem, lines in runs(triples) if stem.decode() not in added)
        found |= values.intersection(_LITERAL.findall(triples))
    return found


def _candidates(
    records: Mapping[str, _Written], others: defaultdict[bytes, list[str]], telling: set[bytes]
) -> Iterator[tuple[str, str]]:
    """Pair each record with those that have a telling value of it, or may have all its values."""
    for record, written in records.items():
        rarest = min((others[value] for value in written.values), key=len, default=[])
        if len(rarest) <= _MOST_ALIKE:
            yield from ((record, other) for other in rarest)
        yield from ((record, others[value][0]) for value in written.values & telling)
