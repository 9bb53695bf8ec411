"""Everything that decides what a run produces, and where it runs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from wenwu.errors import InputError
from wenwu.graph.iris import DEFAULT_BASE, checked_base
from wenwu.links.reviewed import ReviewedLinks, load_links
from wenwu.reading.mapping.parser import load_mapping
from wenwu.reading.options import ReadOptions
from wenwu.reading.withholding import withheld_names
from wenwu.validation.engines import EngineName
from wenwu.vocabulary.extension import Extension, extension_in_use
from wenwu.vocabulary.terms import profile_named


@dataclass(frozen=True)
class Settings:
    read: ReadOptions = field(default_factory=ReadOptions)
    #: None leaves the base to the mapping, or to the dataset that is published to.
    base: str | None = None
    links: ReviewedLinks | None = None
    #: The SHACL engine; None converts without validating.
    engine: EngineName | None = None
    #: Shapes of the user's own, which are checked beside the standards'.
    shapes: tuple[Path, ...] = ()
    skip_invalid: bool = False
    #: Worker processes; None for one on each core, once the input proves large.
    jobs: int | None = None
    #: The address of a Dask scheduler, which then replaces the local workers.
    scheduler: str | None = None
    #: The extension that was in use when these were made. Workers use it too.
    vocabulary: Extension = field(default_factory=extension_in_use)

    def remembering(self, withheld: Mapping[Path, frozenset[str]]) -> "Settings":
        """Give settings under which these files withhold these names as well."""
        return replace(self, read=replace(self.read, remembered=withheld))

    @property
    def given_base(self) -> str | None:
        """The base that the user named, directly or in the mapping."""
        base = self.base or (self.read.mapping.base if self.read.mapping else None)
        return checked_base(base) if base else None

    @property
    def resolved_base(self) -> str:
        return self.given_base or DEFAULT_BASE


def load_settings(
    *,
    profile: str | None = None,
    base: str | None = None,
    mapping: Path | None = None,
    encoding: str | None = None,
    links: Path | None = None,
    keep_unmapped: bool = False,
    withhold: Iterable[str] = (),
    jobs: int | None = None,
) -> Settings:
    """Check what the user gave, and load the files that it names."""
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs 至少是 1，不能是 {jobs}。", f"jobs must be 1 or more, not {jobs}.")
    read = ReadOptions(
        profile=profile_named(profile) if profile else None,
        mapping=load_mapping(mapping) if mapping else None,
        encoding=encoding,
        keep_unmapped=keep_unmapped,
        withhold=frozenset(name for word in withhold for name in withheld_names(word)),
    )
    return Settings(
        read=read,
        base=checked_base(base) if base else None,
        links=load_links(links) if links else None,
        jobs=jobs,
    )
