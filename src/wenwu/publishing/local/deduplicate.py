"""Removes repeats between sources, so that no triple lies in two graphs.

Oxigraph's union of graphs gives a triple once for each graph that has it. So a triple that
several sources state goes into the graph of one, and is a *repeat* in the others. Repeats are
kept apart, and one takes its place in the dataset when the source before it is withdrawn.
"""

from collections import defaultdict
from collections.abc import Mapping

from wenwu.dataset.parts import Part
from wenwu.errors import InputError
from wenwu.graph.lines import canonical, lines_of, runs
from wenwu.publishing.inventory import Inventory
from wenwu.publishing.related_records import RELATED_RECORD
from wenwu.publishing.staged_source import StagedSource


class Deduplicator:
    """Only lines about a subject that two sources share are ever compared, and few are."""

    def __init__(self, sources: Mapping[str, StagedSource], inventory: Inventory) -> None:
        self._sources = sources
        self._inventory = inventory
        self._shared: set[str] = set()
        described: set[str] = set()
        for source in sources.values():
            self._shared |= described & (stems := source.stems())
            described |= stems
        self._holders: dict[bytes, str] = {}
        self._placed: set[bytes] = set()
        self._keep_records_whole()

    def _keep_records_whole(self) -> None:
        """A record stays with the first source that has it. Another may only have its twin."""
        first: dict[str, tuple[str, set[bytes]]] = {}
        for name, source in self._sources.items():
            for record, lines in self._shared_records(source).items():
                said = {line for line in lines if RELATED_RECORD not in line}
                holder, held = first.setdefault(record, (name, said))
                if held != said:
                    raise two_records(record, holder, name)
                if holder == name:
                    self._holders |= dict.fromkeys(lines, name)

    def _shared_records(self, source: StagedSource) -> dict[str, set[bytes]]:
        found: defaultdict[str, set[bytes]] = defaultdict(set)
        for stem, run in self._inventory.runs_about(source.records() & self._shared, source.parts):
            found[stem].update(map(canonical, lines_of(run)))
        return found

    def split(self, name: str, part: Part) -> tuple[Part | None, bytes]:
        """Give a source's part without its repeats, and those. Ask for each part once, in order."""
        if self._shared.isdisjoint(self._inventory.of(part).digests):
            return part, b""
        own, repeats = [], []
        for stem, run in runs(self._inventory.folder.triples(part)):
            if stem.decode() not in self._shared:
                own.append(run)
                continue
            for line in lines_of(run):
                triple = canonical(line)
                if self._holders.get(triple, name) != name or triple in self._placed:
                    repeats.append(line)
                else:
                    self._placed.add(triple)
                    own.append(line)
        return self._inventory.put(b"".join(own), part.graph) if own else None, b"".join(repeats)


def two_records(record: str, first: str, second: str) -> InputError:
    return InputError(
        f"{first} 和 {second} 都有记录 {record}。两条记录不会被合并：若后者是前者的新版本，"
        f"请加上 --replace {first}；否则请撤下其中一个来源，或改用另一个编号。",
        f"{first} and {second} both have the record {record}. Two records are never merged. "
        f"If the second is a new version of the first, add --replace {first}. Otherwise remove "
        "one of the sources, or give one record another number.",
    )
