"""Decides which source each file is, which sources go, and what each one withholds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from wenwu.dataset.graph_names import source_name
from wenwu.dataset.history import HISTORY
from wenwu.dataset.manifest import GENERATIONS, MANIFEST
from wenwu.dataset.parts import PARTS
from wenwu.errors import InputError
from wenwu.pipeline.settings import Settings
from wenwu.publishing.outcome import Outcome, RecordChanges
from wenwu.publishing.request import PublishRequest
from wenwu.publishing.staged_source import StagedSource
from wenwu.reading.files.inputs import input_files
from wenwu.reading.files.origin import origin_of
from wenwu.reading.withholding import revealed

#: Each source of a dataset, in order, with the other names of its files.
Known = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class SourcePlan:
    #: The files to publish, by their sources' names.
    files: dict[str, Path] = field(default_factory=dict)
    removed: list[str] = field(default_factory=list)
    #: The sources that were chosen because a marked workbook came from them.
    by_origin: set[str] = field(default_factory=set)
    #: For a source that `--replace` names, another that has the name of the file given.
    namesakes: dict[str, str] = field(default_factory=dict)
    #: These two are of all sources, as they will be afterwards.
    aliases: dict[str, tuple[str, ...]] = field(default_factory=dict)
    withheld: dict[str, frozenset[str]] = field(default_factory=dict)

    @property
    def remembered(self) -> dict[Path, frozenset[str]]:
        """Give what each file withholds."""
        return {path: self.withheld[name] for name, path in self.files.items()}

    def outcome(
        self, known: Known, loaded: Mapping[str, StagedSource], changes: RecordChanges, base: str
    ) -> Outcome:
        """Say what this plan would do, now that its files are converted."""
        is_all_new = all(loaded[name].records() <= set(changes.added) for name in self.by_origin)
        return Outcome(
            added=tuple(name for name in self.files if name not in known),
            replaced=tuple(name for name in self.files if name in known),
            removed=tuple(self.removed),
            kept=self.kept(known),
            records=len({record for source in loaded.values() for record in source.records()}),
            triples=sum(source.triples for source in loaded.values()),
            changes=changes,
            withheld={name: self.withheld[name] for name in self.files if self.withheld[name]},
            remembered=self.remembered,
            unrelated=tuple(self.by_origin) if changes.withdrawn and is_all_new else (),
            base=base,
        )

    def kept(self, known: Known) -> tuple[str, ...]:
        return tuple(name for name in known if name not in self.files and name not in self.removed)


def files_to_publish(paths: Iterable[Path], dataset: Path | None = None) -> list[Path]:
    """List the files. A dataset may lie in a folder that is published, and is no source."""
    files = input_files(paths)
    if dataset and (dataset / MANIFEST).exists():
        own = [(dataset / name).resolve() for name in (MANIFEST, GENERATIONS, HISTORY, PARTS)]
        files = [file for file in files if not any(map(file.resolve().is_relative_to, own))]
    return files


def plan_sources(
    files: Sequence[Path],
    request: PublishRequest,
    settings: Settings,
    known: Known,
    remembered: Mapping[str, Iterable[str]],
) -> SourcePlan:
    """Match files to sources, and refuse a call that cannot be meant."""
    if request.replace and len(files) != 1:
        raise InputError(
            "--replace 须与一个文件同用，且只能是一个。", "--replace needs exactly one file."
        )
    plan = SourcePlan(aliases={name: tuple(aliases) for name, aliases in known.items()})
    plan.removed.extend(dict.fromkeys(_existing(name, known) for name in request.remove))
    for path in files:
        _place(path, request.replace and _existing(request.replace, known), known, plan)
    for name in plan.files.keys() & plan.removed:
        raise InputError(
            f"不能同时发布和撤下 {name}。", f"{name} cannot be both published and removed."
        )
    # Where two sources share a key, the earlier keeps its IRI however the files are listed.
    for name in dict.fromkeys([*known, *plan.files]):
        if name in plan.files:
            plan.files[name] = plan.files.pop(name)
    plan.withheld.update({name: frozenset(names) for name, names in remembered.items()})
    _withhold(plan, known, settings.read.withhold, request.reveal)
    return plan


def _named(name: str, names: Iterable[str]) -> str | None:
    """Find a name whatever its case. Of two that differ only so, the exact one is meant."""
    alike = [other for other in names if other.casefold() == name.casefold()]
    return name if name in alike else next(iter(alike), None)


def _source_of(name: str, known: Known) -> str | None:
    by_alias = (source for source, aliases in known.items() if _named(name, aliases))
    return _named(name, known) or next(by_alias, None)


def _existing(given: str | Path, known: Known) -> str:
    if found := _source_of(name := source_name(given), known):
        return found
    raise InputError(
        f"此基础地址下没有名为 {name} 的来源。现有来源：{'、'.join(known) or '无'}。",
        f"The dataset has no source named {name} under this base. "
        f"It has: {', '.join(known) or 'none'}.",
    )


def _source_of_marked(own: str, origin: str, known: Known) -> str:
    """Name a marked workbook's source. Its own name says little: reports are named alike."""
    namesake = _named(own, known)
    if namesake and not known[namesake]:
        return namesake
    return _source_of(origin, known) or (origin if _source_of(own, known) else own)


def _refuse_mixed(path: Path, origins: list[str], known: Known, going: list[object]) -> None:
    """Refuse a workbook that was marked from several files, while one of their sources stays."""
    found = dict.fromkeys(_source_of(origin, known) for origin in origins)
    if staying := ", ".join(name for name in found if name and name not in going):
        raise InputError(
            f"{path} 是由几个文件一起标注而成的，其中 {staying} 已经发布。请逐个检查、逐个发布；"
            "若要合并为一个来源，请同时用 --remove 撤下它们。",
            f"{path} was marked from several files, and has the records of {staying}. Check and "
            "publish each file on its own. To make them one source, add --remove for each.",
        )


def _place(path: Path, replaced: str | Path | None, known: Known, plan: SourcePlan) -> None:
    """Give a file its source: the one named, that of its name, or the one that it was made from."""
    own, origins = source_name(path), [source_name(name) for name in origin_of(path)]
    if origins[1:]:
        _refuse_mixed(path, origins, known, [replaced, *plan.removed])
        origins = []
    if replaced:
        name = str(replaced)
    elif origins:
        name = _source_of_marked(own, origins[0], known)
        if name in known and name != _named(own, known):
            plan.by_origin.add(name)
    else:
        name = _source_of(own, known) or own
    name = name if name in known else _named(name, plan.files) or name
    other = plan.files.setdefault(name, path)
    if other.resolve() != path.resolve():
        raise InputError(
            f"{other} 和 {path} 同名或同出一个文件，都是来源 {name}，后者会替换前者。"
            "请只发布其中一个；若是不同的藏品，请给其中一个改名。",
            f"{other} and {path} have one name or one origin, the source {name}, so the second "
            "would replace the first. Publish one of them, or rename one if they are unrelated.",
        )
    if replaced and (namesake := _named(own, known)) and namesake not in (name, *plan.removed):
        plan.namesakes[name] = namesake
    mine = [alias for alias in dict.fromkeys([own, *origins]) if not _named(alias, [name])]
    for source, aliases in plan.aliases.items():
        plan.aliases[source] = tuple(alias for alias in aliases if not _named(alias, mine))
    plan.aliases[name] = (*plan.aliases.get(name, ()), *mine)


def _withhold(plan: SourcePlan, known: Known, given: frozenset[str], reveal: Sequence[str]) -> None:
    """Work out what each source withholds. A file inherits from any source that it succeeds."""
    withheld, nothing = plan.withheld, frozenset[str]()
    for name in plan.removed:
        for alias in known[name]:
            withheld[alias] = withheld.get(alias, nothing) | withheld.get(name, nothing)
    before = dict(withheld)
    for name in plan.files:
        own = [_named(each, before) for each in (name, *plan.aliases[name])]
        former = [each for each in own if each and (each == name or each not in known)]
        for each in former:
            withheld.pop(each, None)
        succeeded = (*former, *plan.removed, plan.namesakes.get(name, name))
        withheld[name] = given.union(*(before.get(each, ()) for each in succeeded))
    for word in reveal:
        if revealed(given, word):
            raise InputError(
                f"不能同时隐去和公开“{word}”。", f'"{word}" cannot be both withheld and revealed.'
            )
        if not any(revealed(withheld[name], word) for name in plan.files):
            raise InputError(
                f"要发布的文件中，没有哪个来源隐去了“{word}”。--reveal 须与该来源的文件同用。",
                f'No source that is being published withholds "{word}". '
                "Give --reveal together with that source's file.",
            )
    for name in plan.files:
        withheld[name] -= nothing.union(*(revealed(withheld[name], word) for word in reveal))
