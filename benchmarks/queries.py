"""The worked queries through a real server's /sparql, against a bare store in this process."""

import json
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import pyoxigraph as ox

from benchmarks.serving import new_session, server
from wenwu.bundled import bundled
from wenwu.dataset.dataset import Dataset
from wenwu.dataset.dump import read_dump
from wenwu.graph.lines import by_graph


def bare_store(dataset: Path, folder: Path) -> ox.Store:
    """Make a compacted store that has the dataset's triples in its default graph."""
    store, triples = ox.Store(folder), folder.with_suffix(".nt")
    with Dataset.open(dataset) as opened, triples.open("wb") as file:
        blocks = by_graph(read_dump(opened.dump_path, opened.triples))
        file.writelines(block for _, block in blocks)
    store.bulk_load(path=triples)
    store.optimize()
    return store


def _timed(ask: Callable[[str], bytes | None], query: str) -> tuple[float, int]:
    start = time.perf_counter()
    answer = ask(query)
    return time.perf_counter() - start, len(json.loads(answer or b"")["results"]["bindings"])


def measure_queries(dataset: Path, bare: ox.Store, runs: int) -> str:
    """Sum each query's median time on both sides. The server keeps no cache of answers."""
    queries = [path.read_text("utf-8") for path in sorted(bundled("examples").glob("queries/*.rq"))]
    session = new_session()
    with server(dataset) as root:

        def ours(query: str) -> bytes:
            response = session.post(root + "sparql", {"query": query}, timeout=60)
            response.raise_for_status()
            return response.content

        def theirs(query: str) -> bytes | None:
            answer = bare.query(query)
            assert isinstance(answer, ox.QuerySolutions)
            return answer.serialize(format=ox.QueryResultsFormat.JSON)

        ours("ASK {}")  # It waits for the worker to start.
        medians = []
        for query in queries:
            rounds = [(_timed(ours, query), _timed(theirs, query)) for _ in range(runs)]
            if any(own[1] != peer[1] for own, peer in rounds):
                raise RuntimeError(f"the two stores give different numbers of rows for\n{query}")
            sides = zip(*rounds, strict=True)
            medians.append([statistics.median(seconds for seconds, _ in side) for side in sides])
    own, peer = zip(*medians, strict=True)
    return (
        f"{sum(own):.1f} s, the slowest {max(own):.1f} s; bare store: {sum(peer):.1f} s; "
        f"ratio {sum(own) / sum(peer):.2f}"
    )
