"""Tells a file's format by its content, never by its name."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from wenwu.reading.account import FileAccount
from wenwu.reading.encodings import choose_encoding, decoding, lines
from wenwu.reading.formats.delimited import delimited_rows, likely_separator
from wenwu.reading.options import ReadOptions
from wenwu.reading.rows import Documents, Grid
from wenwu.reading.sources import open_bytes


@contextmanager
def open_contents(
    path: Path, options: ReadOptions, account: FileAccount
) -> Iterator[Iterator[Grid | Documents]]:
    file = account.file
    with ExitStack() as stack:
        stream = stack.enter_context(open_bytes(path, file))
        encoding = choose_encoding(stream, file, options.encoding)
        text = stack.enter_context(decoding(stream, file, encoding))
        separator = likely_separator(text.read(65536))
        text.seek(0)
        yield iter(
            [Grid(file, "", delimited_rows(lines(text, file), file, separator), delimited=True)]
        )
