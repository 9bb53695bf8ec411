"""Checks that what is withheld is in the files, since a mistyped header would withhold nothing."""

import difflib
from collections.abc import Collection, Iterable, Iterator
from contextlib import closing
from pathlib import Path

from wenwu.errors import InputError
from wenwu.folding import squeeze
from wenwu.language import Text
from wenwu.reading.account import FileAccount
from wenwu.reading.headers.lexicon import resolve_term
from wenwu.reading.options import ReadOptions
from wenwu.reading.read_file import read_entries
from wenwu.reading.withholding import header_words, names_of_header, term_beside


def require_withheld_columns(tables: Iterable[Path], options: ReadOptions) -> None:
    """Refuse a word of `options.withhold` that is no term, and no header in any of the tables.

    The tables are read only until all such headers are found.
    """
    wanted = _headers_alone(options.withhold)
    headers: list[str] = []
    for path in tables if wanted else ():
        account = FileAccount(str(path))
        with closing(read_entries(path, options, account)) as entries:
            any(account.withheld.issuperset(wanted) for _ in entries)
        wanted = {name: word for name, word in wanted.items() if name not in account.withheld}
        if not wanted:
            return
        headers += [column.header for sheet in account.sheets for column in sheet.columns]
    for word in wanted.values():
        raise _nothing_called(word, headers)


def require_withheld_among(headers: Collection[str], options: ReadOptions) -> None:
    """Do as `require_withheld_columns` does, for a table of which only the headers are known."""
    found = {name for header in headers for name in names_of_header(header, options.withhold)}
    for name, word in _headers_alone(options.withhold).items():
        if name not in found:
            raise _nothing_called(word, headers)


def lost_column_notes(path: Path, options: ReadOptions, account: FileAccount) -> Iterator[Text]:
    """Yield a note for each remembered header that a file, read to its end, does not have.

    A word for a term needs none while the file has a column for that term.
    """
    names = options.remembered_for(path)
    for name, word in header_words(names).items():
        if account.withheld.isdisjoint((name, term_beside(name, names))):
            yield Text(
                f"{path.name} 中没有此前不公开的“{word}”列。"
                "如果这一列改了名，必须用 --withhold 按新的表头再次指定不公开。",
                f"{path.name} has no column “{word}”, which was withheld before. "
                "If the column was renamed, it must be withheld again: give --withhold "
                "with its new header.",
            )


def _headers_alone(names: frozenset[str]) -> dict[str, str]:
    words = header_words(names)
    return {name: word for name, word in words.items() if not term_beside(name, names)}


def _nothing_called(word: str, headers: Iterable[str]) -> InputError:
    zh, en = (
        f"--withhold：文件中没有表头为“{word}”的列。",
        f"--withhold: no column is headed “{word}”.",
    )
    written = {squeeze(header): " ".join(header.split()) for header in headers if header}
    if near := [written[each] for each in difflib.get_close_matches(word, written, cutoff=0.5)]:
        zh += f"最接近的表头：{'、'.join(near)}。"
        en += f" The nearest headers: {', '.join(near)}."
    try:
        resolve_term(word)
    except InputError as no_term:
        zh, en = zh + no_term.text.zh, f"{en} {no_term.text.en}"
    return InputError(zh, en)
