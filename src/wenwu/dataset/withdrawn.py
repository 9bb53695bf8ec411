"""The records that a dataset once had, each with the IRI that it moved to, if that is known."""

import logging
from collections.abc import Mapping
from pathlib import Path

from wenwu.dataset.dump import open_dump, read_dump
from wenwu.errors import InputError
from wenwu.language import Text

_FILE = "withdrawn.tsv.gz"


def write_withdrawn(generation: Path, successors: Mapping[str, str]) -> None:
    if successors:
        with open_dump(generation / _FILE) as file:
            file.write("".join(f"{old}\t{new}\n" for old, new in successors.items()).encode())


def read_withdrawn(generation: Path, count: int) -> dict[str, str]:
    """Give each withdrawn IRI with its successor, or with "". Damage here stops nothing."""
    try:
        lines = b"".join(read_dump(generation / _FILE, count)).decode().split("\n")[:-1]
    except InputError:
        text = Text(
            f"{generation / _FILE} 已丢失或损坏，此前撤下的记录将显示为不存在。",
            f"{generation / _FILE} is missing or damaged, so records that were withdrawn before "
            "now answer 404.",
        )
        logging.getLogger(__name__).warning("%s", text.en, extra={"text": text})
        return {}
    return {old: new for old, _, new in (line.partition("\t") for line in lines)}
