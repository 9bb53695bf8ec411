"""The copy of a museum's extension that a dataset keeps, beside its dump."""

from collections.abc import Iterable
from pathlib import Path

from wenwu.dataset.manifest import MANIFEST, read_manifest
from wenwu.errors import InputError
from wenwu.vocabulary.extension import Extension, using
from wenwu.vocabulary.extension_files import read_extension, write_extension
from wenwu.vocabulary.terms import profiles, terms
from wenwu.vocabulary.thesauri import own_concept_iris

_FOLDER = "vocabulary"
_MOST_NAMED = 5


def store_vocabulary(extension: Extension, generation: Path) -> None:
    write_extension(extension, generation / _FOLDER)


def vocabulary_in(generation: Path) -> Extension:
    folder = generation / _FOLDER
    return read_extension(folder, is_stored=True) if folder.is_dir() else Extension()


def vocabulary_of(paths: Iterable[Path]) -> Extension:
    """Give the extension of the first published dataset among these paths, if it has one."""
    for path in paths:
        if (path / MANIFEST).is_file() and (manifest := read_manifest(path)):
            return vocabulary_in(manifest.folder_in(path))
    return Extension()


def refuse_losses(stored: Extension, given: Extension) -> None:
    """Refuse an extension that lacks what the records already published may use."""
    if stored.tables == given.tables or not (lost := sorted(_iris(stored) - _iris(given))):
        return
    named = ", ".join(lost[:_MOST_NAMED]) + (", …" if lost[_MOST_NAMED:] else "")
    raise InputError(
        f"已发布的记录可能用到 {named}，而这次的词汇表中没有。请把它们加回去，"
        "或同时重新发布数据集的全部来源。数据集未作改动。",
        f"The published records may use {named}, which this vocabulary lacks. Put them back, or "
        "publish all the dataset's sources again with it. The dataset was left as it is.",
    )


def _iris(extension: Extension) -> set[str]:
    with using(extension):
        return {
            *(term.iri for term in terms().values()),
            *(profile.class_iri for profile in profiles().values()),
            *own_concept_iris().values(),
        }
