"""Finds the lines that turn the store of one dump into that of another."""

from collections import Counter
from collections.abc import Iterator, Sequence

from wenwu.dataset.indexes import Delta
from wenwu.dataset.parts import Part
from wenwu.graph.lines import as_quads
from wenwu.publishing.inventory import Inventory

#: Removing a line takes several times as long as loading one, so past this a new store is faster.
_MOST_REMOVED = 0.1

#: A graph, and a stem in it.
_Subject = tuple[str, str]


def store_delta(old: Sequence[Part], new: Sequence[Part], inventory: Inventory) -> Delta | None:
    """Give the lines of the subjects that differ, or None if so many do that it saves nothing."""
    shared = set(old) & set(new)
    gone, come = ([part for part in parts if part not in shared] for parts in (old, new))
    before, after = _digests(gone, inventory), _digests(come, inventory)
    differing = {subject for subject, _ in before.items() ^ after.items()}

    def stems(part: Part) -> set[str]:
        return {stem for stem in inventory.of(part).digests if (part.graph, stem) in differing}

    def count(parts: list[Part]) -> int:
        return sum(p.lines * len(stems(p)) // len(inventory.of(p).digests) for p in parts)

    def blocks(parts: list[Part]) -> Iterator[bytes]:
        for part in parts:
            found = inventory.runs_about(stems(part), [part])
            yield as_quads(b"".join(lines for _, lines in found), part.graph)

    total, removed = sum(part.lines for part in new), count(gone)
    if removed > total * _MOST_REMOVED:
        return None
    return Delta(blocks(gone), blocks(come), removed + count(come), total)


def _digests(parts: list[Part], inventory: Inventory) -> Counter[_Subject]:
    found: Counter[_Subject] = Counter()
    for part in parts:
        for stem, digest in inventory.of(part).digests.items():
            found[part.graph, stem] += digest
    return found
