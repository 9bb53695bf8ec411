"""Checks by counting that a store has all the triples that it was sent."""

from collections import Counter

from wenwu.errors import InputError
from wenwu.publishing.remote.graphstore import GraphStore
from wenwu.publishing.remote.statements import (
    Statement,
    by_stem,
    parsed_statements,
    stored_statements,
)
from wenwu.publishing.staged_source import StagedSource


def check_count(store: GraphStore, graph: str, expected: int) -> None:
    if (found := store.count(graph)) != expected:
        raise _wrong_count(graph, found, expected)


def check_upload(store: GraphStore, graph: str, sent: StagedSource) -> int:
    """Make sure that a new graph has all that was sent to it, and give its number of triples."""
    found = store.count(graph)
    if found != sent.triples and found != (expected := _count_once_merged(store, graph, sent)):
        raise _wrong_count(graph, found, expected)
    return found


def _count_once_merged(store: GraphStore, graph: str, sent: StagedSource) -> int:
    """Count the triples that the graph should have, if some lines are spellings of one value.

    Stores differ in which spellings they merge, so this one is asked. To accept any count between
    all merged and none would hide a loss.
    """
    single = 0
    respelt: set[Statement] = set()
    for _, lines in by_stem(sent.blocks()):
        for statement, spellings in Counter(parsed_statements(lines)).items():
            if spellings == 1:
                single += 1
            else:
                respelt.add(statement)
    stored = stored_statements(store, graph, sorted({one.subject for one in respelt}))
    kept = Counter(one for one in stored if one in respelt)
    return single + sum(max(kept[one], 1) for one in respelt)


def _wrong_count(graph: str, found: int, expected: int) -> InputError:
    return InputError(
        f"存储库的图 {graph} 中有 {found:,} 个三元组，应为 {expected:,} 个。请重新发布。",
        f"The store has {found:,} triples in {graph}, where there should be {expected:,}. "
        "Publish again.",
    )
