"""What the user may say about how files are read."""

from collections import abc
from dataclasses import dataclass, field, replace
from pathlib import Path

from wenwu.reading.mapping.model import Mapping


@dataclass(frozen=True, slots=True)
class ReadOptions:
    #: Holds for every record. Without it the mapping, or each record itself, decides.
    profile: str | None = None
    mapping: Mapping | None = None
    encoding: str | None = None
    keep_unmapped: bool = False
    #: Terms and headers, as `withheld_names` gives them. An element takes its refinements with it.
    withhold: frozenset[str] = frozenset()
    #: More such names for single files, by their paths as given. A folder's hold for its files.
    remembered: abc.Mapping[Path, frozenset[str]] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        # Workers are sent these options, and not every kind of mapping can be pickled.
        object.__setattr__(self, "remembered", dict(self.remembered))

    def remembered_for(self, path: Path) -> frozenset[str]:
        places = (path, *path.parents) if self.remembered else ()
        return frozenset(name for place in places for name in self.remembered.get(place, ()))

    def for_file(self, path: Path) -> "ReadOptions":
        """Give the options for one file, with all that it withholds in `withhold`."""
        return replace(self, withhold=self.withhold | self.remembered_for(path), remembered={})
