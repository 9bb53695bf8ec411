"""Chinese museum catalogues as linked data.

The names in `__all__` are the Python API, and are stable. Every module is internal.
"""

from typing import TYPE_CHECKING, Any

from wenwu.version import __version__ as __version__

if TYPE_CHECKING:
    from wenwu.api import (
        Finding,
        HistoryEntry,
        InputError,
        Publication,
        Validation,
        convert,
        export,
        history,
        ontology,
        publish,
        query,
        restore,
        shapes,
        validate,
    )

__all__ = [
    "Finding",
    "HistoryEntry",
    "InputError",
    "Publication",
    "Validation",
    "convert",
    "export",
    "history",
    "ontology",
    "publish",
    "query",
    "restore",
    "shapes",
    "validate",
]


def __getattr__(name: str) -> Any:
    # The API loads rdflib, which the commands and their workers do without.
    if name not in __all__:
        raise AttributeError(f"module 'wenwu' has no attribute {name!r}")
    from wenwu import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
