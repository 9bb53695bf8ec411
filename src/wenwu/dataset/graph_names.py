"""Names the sources of a dataset, and the graphs that belong to no source."""

import secrets
import unicodedata
from pathlib import Path
from urllib.parse import unquote


def vocabulary_graph(base: str) -> str:
    return f"{base}graph/vocabulary"


def links_graph(base: str) -> str:
    return f"{base}graph/links"


def concepts_graph(base: str) -> str:
    return f"{base}graph/concepts"


def withheld_graph(base: str) -> str:
    return f"{base}graph/withheld"


def staging_graph(base: str) -> str:
    """Name a new graph, so that two publishers never fill or drop each other's."""
    return f"{base}graph/staging/{secrets.token_hex(8)}"


def source_name(path: Path | str) -> str:
    """Name a source by its file's name, wherever the file lies."""
    name = Path(path).name
    # macOS spells accents apart, and a name that is not UTF-8 must still fit in the manifest.
    return unicodedata.normalize("NFC", name.encode(errors="backslashreplace").decode())


def name_of_graph(graph: str) -> str:
    """Give the name of the source whose graph this is."""
    return unquote(graph.rpartition("/")[2])
