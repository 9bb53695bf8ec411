"""Publish sources to a dataset on disk, all or nothing."""

from collections.abc import Mapping
from pathlib import Path

from wenwu.graph.iris import checked_base
from wenwu.publishing.folder import claimed
from wenwu.publishing.generation import Generation


def publish_triples(
    sources: Mapping[str, bytes],
    directory: Path,
    *,
    base: str,
    title: str | None = None,
    license: str | None = None,
) -> None:
    """Publish N-Triples as they stand, each under its name, with no validation."""
    with claimed(directory) as previous:
        generation = Generation(directory, previous, checked_base(base))
        generation.carry_over(set(sources))
        for name, triples in sources.items():
            generation.source(name).add(triples)
        generation.commit(title, license)
