"""One measured share, with the cases that fell short."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Figure:
    name: str
    hits: int
    total: int
    #: What was missed, one line each, most frequent first where that is known.
    misses: Sequence[str] = ()

    @property
    def share(self) -> float:
        return self.hits / self.total
