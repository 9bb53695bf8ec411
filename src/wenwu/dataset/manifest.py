"""The manifest: what a dataset holds, and which generation is current."""

import json
import re
import time
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from wenwu.atomic import replacing
from wenwu.dataset.reader_locks import sync_folder
from wenwu.errors import InputError

FORMAT = 2
MANIFEST = "wenwu-dataset.json"
GENERATIONS = "generations"


@dataclass(frozen=True, slots=True)
class Source:
    """A published file. `triples` counts those that lie in its graph."""

    name: str
    graph: str
    records: int
    triples: int
    published: str
    #: Other names of files that stand for this source.
    aliases: tuple[str, ...] = ()
    #: What was left out of these records. After a restoration the source may withhold more.
    withheld: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Manifest:
    generation: str
    published: str
    base: str
    title: str | None
    license: str | None
    records: int
    triples: int
    #: Statements kept outside the dump, because another graph has them too.
    repeats: int
    sources: tuple[Source, ...]
    #: What each source keeps private. It outlasts the source, which may come back.
    withheld: dict[str, list[str]] = field(default_factory=dict)
    #: How many records it once had, and has no more.
    withdrawn: int = 0
    #: The generations that are kept, ending with this one. Format 1 has none.
    history: tuple[str, ...] = ()

    def folder_in(self, directory: Path) -> Path:
        """Give this generation's folder in a dataset's."""
        return directory / GENERATIONS / self.generation

    @property
    def number(self) -> int:
        return number_of(self.generation)

    @property
    def previous_number(self) -> int | None:
        return number_of(self.history[-2]) if self.history[1:] else None


def number_of(generation: str) -> int:
    return int(generation.partition("-")[0])


def read_manifest(directory: Path) -> Manifest | None:
    """Read a dataset's manifest. It is None where no publication has finished yet."""
    path = directory / MANIFEST
    try:
        fields = json.loads(path.read_bytes())
        version = fields.pop("format")
        if version > FORMAT:
            raise InputError(
                f"{directory} 的数据集格式为第 {version} 版，本程序只认到第 {FORMAT} 版。"
                "请升级 wenwu。该文件夹未作改动。",
                f"{directory} has dataset format {version}, newer than this program's "
                f"{FORMAT}. Upgrade wenwu. The folder was left as it is.",
            )
        return None if fields["generation"] is None else parse_manifest(fields)
    except InputError:
        raise
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(
            f"{directory} 不是 wenwu 数据集：其中没有 {MANIFEST}。",
            f"{directory} is not a wenwu dataset: it has no {MANIFEST}.",
        ) from None
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{path} 已损坏，请从备份恢复。该文件夹未作改动。",
            f"{path} is damaged. Restore it from a backup. The folder was left as it is.",
        ) from None


def published_manifest(directory: Path) -> Manifest:
    """Read the manifest of a dataset in which a publication must have finished."""
    if manifest := read_manifest(directory):
        return manifest
    raise InputError(
        f"{directory} 中还没有发布完成的数据。", f"Nothing has been published in {directory} yet."
    )


def parse_manifest(fields: dict[str, Any]) -> Manifest:
    history = tuple(fields.pop("history", ()))
    # A generation names a folder, so it must not be able to lead out of the dataset.
    for generation in (fields["generation"], *history):
        if not re.fullmatch(r"[0-9]+-[0-9a-f]+", generation):
            raise ValueError(generation)
    sources = tuple(
        Source(**source | {key: tuple(source.get(key, ())) for key in ("aliases", "withheld")})
        for source in fields.pop("sources")
    )
    return Manifest(**fields, sources=sources, history=history)


def write_manifest(directory: Path, manifest: Manifest | None) -> None:
    """Replace the manifest. This is the one step that changes what readers see."""
    fields = {"format": FORMAT} | (asdict(manifest) if manifest else {"generation": None})
    text = json.dumps(fields, ensure_ascii=False, indent=2) + "\n"
    for attempts_left in reversed(range(20)):
        try:
            with replacing(directory / MANIFEST) as partial:
                partial.write_bytes(text.encode())
            break
        except PermissionError:
            # Windows refuses to replace a file in the moment that a server is reading it.
            if not attempts_left:
                raise
            time.sleep(0.05)
    sync_folder(directory)
