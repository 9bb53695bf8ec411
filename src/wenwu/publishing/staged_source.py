"""Cuts a graph's triples into parts, which wait until the publication is known to be good."""

import zlib
from collections.abc import Iterable, Iterator

from wenwu.dataset.parts import Part
from wenwu.graph.lines import runs
from wenwu.publishing.inventory import Inventory

#: The mean size of a part before it is compressed: about 150 records.
PART_BYTES = 2 << 20
_LARGEST = 8


class StagedSource:
    """The parts of one graph.

    A record's IRI decides whether a part ends after it. So a row that is changed, added or deleted
    changes one part, and the next publication shares the rest.
    """

    def __init__(self, inventory: Inventory, graph: str, parts: Iterable[Part] = ()) -> None:
        self.graph = graph
        self._inventory = inventory
        self._parts = list(parts)
        self._waiting: list[bytes] = []
        self._size = 0
        self._last_stem = b""
        self._may_end = False

    def add(self, triples: bytes) -> None:
        for stem, lines in runs(triples):
            if self._may_end and stem != self._last_stem:
                self._end_part()
            self._waiting.append(lines)
            self._size += len(lines)
            self._last_stem = stem
            is_chosen = zlib.crc32(stem) % PART_BYTES < len(lines)
            self._may_end = is_chosen or self._size > PART_BYTES * _LARGEST

    def _end_part(self) -> None:
        if self._waiting:
            self._parts.append(self._inventory.put(b"".join(self._waiting), self.graph))
            self._waiting, self._size = [], 0

    @property
    def parts(self) -> list[Part]:
        self._end_part()
        return self._parts

    @property
    def triples(self) -> int:
        return sum(part.lines for part in self.parts)

    def records(self) -> set[str]:
        return set(self._inventory.records(self.parts))

    def stems(self) -> set[str]:
        return {stem for part in self.parts for stem in self._inventory.of(part).digests}

    def blocks(self) -> Iterator[bytes]:
        """Yield the N-Triples of each part."""
        return map(self._inventory.folder.triples, self.parts)
