"""Finds the values of a catalogue that reach no Getty record."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from wenwu.errors import InputError
from wenwu.folding import squeeze
from wenwu.graph.concepts import project_concept
from wenwu.graph.rdf_files import is_rdf
from wenwu.reading.account import FileAccount
from wenwu.reading.files.inputs import input_files
from wenwu.reading.options import ReadOptions
from wenwu.reading.read_file import read_entries
from wenwu.reading.records import Cell
from wenwu.reading.withholding_checks import require_withheld_columns
from wenwu.values.interpret import LINKING_READERS, Value, interpret
from wenwu.values.notation import split_values
from wenwu.vocabulary.terms import Reader, Term, terms
from wenwu.vocabulary.thesauri import getty_match


@dataclass(frozen=True, slots=True)
class Unlinked:
    term: str
    #: The most usual of its spellings.
    text: str
    count: int

    @property
    def vocabulary(self) -> str:
        return "tgn" if terms()[self.term].reader is Reader.PLACE else "aat"


def unlinked_values(paths: Iterable[Path], options: ReadOptions) -> list[Unlinked]:
    """List the values that have no Getty link, most frequent first.

    Spellings that fold alike are one value, as they are once reviewed.
    """
    cells = Counter(
        (cell.field.term, cell.text, cell.field.scheme)
        for cell in _cells(paths, options)
        if cell.field.term and terms()[cell.field.term].reader in LINKING_READERS
    )
    spellings: dict[tuple[str, str], Counter[str]] = {}
    for (name, text, scheme), count in cells.items():
        term = terms()[name]
        for written in split_values(text, term.separators):
            value = interpret(term, written, scheme)
            if _wants_link(term, value):
                spellings.setdefault((name, squeeze(value.text)), Counter())[value.text] += count
    found = (
        Unlinked(name, counts.most_common(1)[0][0], counts.total())
        for (name, _), counts in spellings.items()
    )
    return sorted(found, key=lambda value: (-value.count, value.term, value.text))


def _cells(paths: Iterable[Path], options: ReadOptions) -> Iterator[Cell]:
    files = input_files(paths)
    for path in filter(is_rdf, files):
        raise InputError(
            f"{path} 是 RDF 文件。link 命令读的是原来的表格。",
            f"{path} is RDF. The link command reads the tables that it was made from.",
        )
    require_withheld_columns(files, options)
    for path in files:
        for builder, entry in read_entries(path, options, FileAccount(str(path))):
            yield from builder.record(entry).cells


def _wants_link(term: Term, value: Value) -> bool:
    reading = value.reading
    if reading.unknown or not any(map(str.isalpha, value.text)):
        return False
    if term.reader is Reader.DATE and any(map(str.isdigit, value.text)):
        return False  # Getty names periods. A date that could not be read needs mending instead.
    if term.reader in (Reader.CONCEPT, Reader.PLACE):
        return not any(getty_match(project_concept(found)) for found in reading.concepts)
    # A year or a grade that was understood is complete without Getty.
    return not reading.concepts and reading.earliest is None and reading.latest is None
