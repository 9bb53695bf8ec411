"""What a publication did, or would do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from wenwu.reading.withholding import header_words

_MANY = 10


@dataclass(frozen=True, slots=True)
class RecordChanges:
    """The IRIs of records, by what becomes of them."""

    added: Sequence[str] = ()
    changed: Sequence[str] = ()
    withdrawn: Sequence[str] = ()
    #: The new IRI of each changed record that has one, by its old IRI.
    moved: Mapping[str, str] = field(default_factory=dict)
    #: Of the added records, those that another source seems to have already, with that source.
    doubled: Mapping[str, str] = field(default_factory=dict)
    #: For a dry run, the title of each record that has one.
    titles: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Clash:
    source: str
    #: How many of the source's records a file has too, and how many there are.
    shared: int
    records: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Outcome:
    #: False when nothing was changed: after Violations, a dry run, or a user's no.
    published: bool = False
    #: True when Violations stopped it.
    refused: bool = False
    #: Sources, by name.
    added: tuple[str, ...] = ()
    replaced: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    kept: tuple[str, ...] = ()
    #: Of the sources that this call loaded.
    records: int = 0
    triples: int = 0
    changes: RecordChanges = field(default_factory=RecordChanges)
    #: Each file that shares records with a published source, with that source.
    clashes: Mapping[str, Clash] = field(default_factory=dict)
    #: Sources that a marked workbook replaces, though it has none of their records.
    unrelated: tuple[str, ...] = ()
    #: By source: what it withholds; the terms that it did not publish before; and what it
    #: withholds but had in a publication that is restored.
    withheld: Mapping[str, frozenset[str]] = field(default_factory=dict)
    new_terms: Mapping[str, frozenset[str]] = field(default_factory=dict)
    exposed: Mapping[str, frozenset[str]] = field(default_factory=dict)
    #: By file, what was withheld from it, and must be from a report about it.
    remembered: Mapping[Path, frozenset[str]] = field(default_factory=dict)
    base: str = ""
    #: Set only when the base changes.
    old_base: str = ""
    #: The number of the publication before this one, if it is kept.
    undo: int | None = None
    #: The number of the publication that is restored.
    restored: int | None = None

    @property
    def withdraws_many(self) -> bool:
        """Tell whether ten records or more go, or as many as stay of those that were there."""
        staying = self.records - len(self.changes.added)
        return _are_many(len(self.changes.withdrawn), staying)

    @property
    def may_be_a_slip(self) -> bool:
        """Tell whether it withdraws or doubles many records, or may show what is withheld."""
        doubled = len(self.changes.doubled)
        doubles_many = _are_many(doubled, self.records - doubled)
        # A withheld column comes back as a local field if it is renamed, or its mapping forgotten.
        may_expose = any(header_words(self.new_terms.get(name, ())) for name in self.withheld)
        is_odd = bool(self.exposed or self.unrelated)
        return self.withdraws_many or doubles_many or may_expose or is_odd


def _are_many(count: int, others: int) -> bool:
    return count >= min(_MANY, max(others, 1))
