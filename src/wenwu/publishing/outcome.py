"""What a publication did."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Outcome:
    #: False when Violations stopped it, and nothing was changed.
    published: bool
    #: Sources, by name.
    added: tuple[str, ...] = ()
    replaced: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    #: Of the sources that this call loaded.
    records: int = 0
    triples: int = 0
