"""Moves what a dataset names to another base."""

import re
from collections.abc import Iterable
from dataclasses import replace

from wenwu.dataset.graph_names import vocabulary_graph
from wenwu.dataset.history import KeptPublication
from wenwu.dataset.parts import Part
from wenwu.publishing.inventory import Inventory
from wenwu.vocabulary.terms import Kind, terms

_IRIS = re.compile(rb"^<([^>]*)> <([^>]*)> (?:<([^<>]*)> )?", re.MULTILINE)


def rebased_iri(iri: str, old: str, new: str) -> str:
    return new + iri.removeprefix(old) if iri.startswith(old) else iri


def rebased(kept: KeptPublication, base: str, inventory: Inventory) -> KeptPublication:
    """Give a publication under another base.

    Only the IRIs that its sources describe move. An address that a museum wrote stays as it is.
    """
    old = kept.manifest.base
    if old == base:
        return kept

    def stems(parts: Iterable[Part]) -> set[bytes]:
        found = (stem for part in parts for stem in inventory.of(part).digests)
        return {stem.encode() for stem in found if stem.startswith(old)}

    vocabulary = [part for part in kept.dump if part.graph == vocabulary_graph(old)]
    moving = stems(kept.stated) - stems(vocabulary)
    addresses = {term.iri.encode() for term in terms().values() if term.kind is Kind.LINK}
    start, skipped = base.encode(), len(old.encode())

    def moved(iri: bytes) -> bytes:
        return start + iri[skipped:] if iri.partition(b"#")[0] in moving else iri

    def line_start(found: re.Match[bytes]) -> bytes:
        subject, predicate, value = found.groups()
        written = b"<%b> <%b> " % (moved(subject), moved(predicate))
        if value is None:
            return written
        return written + b"<%b> " % (value if predicate in addresses else moved(value))

    new = {
        part: inventory.put(
            _IRIS.sub(line_start, inventory.folder.triples(part)),
            rebased_iri(part.graph, old, base),
        )
        for part in {*kept.stated, *kept.dump}
    }
    sources = (replace(s, graph=rebased_iri(s.graph, old, base)) for s in kept.manifest.sources)
    return replace(
        kept,
        manifest=replace(kept.manifest, base=base, sources=tuple(sources)),
        stated=tuple(new[part] for part in kept.stated),
        dump=tuple(new[part] for part in kept.dump),
    )
