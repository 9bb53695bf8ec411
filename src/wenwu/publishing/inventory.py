"""Knows what each part holds, so that a publication reads only the parts that change."""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from wenwu.dataset.parts import Part, PartFolder
from wenwu.graph.lines import lines_of, records_in, runs
from wenwu.graph.record import record_classes
from wenwu.publishing.related_records import RelatedNumbers, related_numbers
from wenwu.version import __version__

_CACHE = "inventory.json"


class PartContents(NamedTuple):
    #: For each stem, a digest of its lines that ignores their order and the stem itself.
    digests: dict[str, int]
    records: list[str]
    related: RelatedNumbers


def _contents(triples: bytes) -> PartContents:
    digests: dict[str, int] = {}
    for stem, lines in runs(triples):
        said = b"".join(sorted(lines_of(lines.replace(b"<" + stem, b"\0"))))
        digest = int.from_bytes(hashlib.sha256(said).digest()[:8])
        digests[stem.decode()] = digests.get(stem.decode(), 0) + digest
    return PartContents(
        digests, list(map(bytes.decode, records_in(triples))), related_numbers(triples)
    )


class Inventory:
    def __init__(self, folder: PartFolder) -> None:
        self.folder = folder
        self._known: dict[str, PartContents] = {}

    def put(self, triples: bytes, graph: str) -> Part:
        part = self.folder.put(triples, graph)
        if part.name not in self._known:
            self._known[part.name] = _contents(triples)
        return part

    def of(self, part: Part) -> PartContents:
        if part.name not in self._known:
            self._known[part.name] = _contents(self.folder.triples(part))
        return self._known[part.name]

    def records(self, parts: Iterable[Part]) -> dict[str, str]:
        """Map each record of these parts, in order, to its graph."""
        return {record: part.graph for part in parts for record in self.of(part).records}

    def runs_about(self, stems: set[str], parts: Iterable[Part]) -> Iterable[tuple[str, bytes]]:
        """Give (stem, N-Triples) for these stems, reading only the parts that have one."""
        for part in parts:
            if not stems.isdisjoint(self.of(part).digests):
                found = ((stem.decode(), lines) for stem, lines in runs(self.folder.triples(part)))
                yield from (run for run in found if run[0] in stems)

    def load(self, generation: Path) -> None:
        """Take in what was saved with a generation, if it can be used."""
        with suppress(OSError, ValueError, TypeError):
            maker, known = json.loads((generation / _CACHE).read_bytes())
            if maker == _maker():
                self._known |= {
                    name: PartContents(digests, records, RelatedNumbers(*related))
                    for name, digests, records, related in known
                }

    def save(self, generation: Path, parts: Iterable[Part]) -> None:
        known = [(part.name, *self.of(part)) for part in dict.fromkeys(parts)]
        (generation / _CACHE).write_text(json.dumps([_maker(), known]), encoding="ascii")


def _maker() -> list[str]:
    return [__version__, *sorted(record_classes())]
