"""Accesses a remote store: by the Graph Store Protocol to load, and by SPARQL to count and swap."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from urllib.parse import parse_qs, urlsplit

import pyoxigraph as ox

from wenwu.errors import InputError
from wenwu.publishing.remote.http import Connection, public_form, without_credentials

CHUNK_BYTES = 4 << 20
#: How many IRIs one query lists.
IRIS_PER_QUERY = 500
#: How the addresses of a store's graph, update and query services end.
_SERVICES = (
    ("/store", "/update", "/query"),  # Oxigraph
    ("/sparql-graph-crud-auth", "/sparql-auth", "/sparql-auth"),  # Virtuoso
    ("/sparql-graph-crud", "/sparql", "/sparql"),
    ("/data", "/update", "/query"),  # Fuseki
    ("/rdf-graphs/service", "/statements", ""),  # RDF4J, GraphDB
)


def service_urls(url: str, update_url: str | None = None) -> tuple[str, str]:
    """Derive the addresses for updates and for queries.

    >>> service_urls("http://store.example/store")
    ('http://store.example/update', 'http://store.example/query')
    >>> service_urls("http://store.example/graphs", "http://store.example/sparql")
    ('http://store.example/sparql', 'http://store.example/sparql')
    """
    shown = public_form(url)
    if parse_qs(urlsplit(url).query, keep_blank_values=True).keys() & {"graph", "default"}:
        raise InputError(
            f"{shown}：请去掉地址中的 ?graph 或 ?default。每个来源都有自己的图。",
            f"{shown}: leave ?graph or ?default out of the address. Each source has its own graph.",
        )
    if update_url:
        without_credentials(update_url)  # Refuses one that cannot be used.
        queries = (_sibling(update_url, update, query) for _, update, query in _SERVICES)
        return update_url, next(filter(None, queries), update_url)
    for graphs, update, query in _SERVICES:
        if found := _sibling(url, graphs, update):
            return found, _sibling(url, graphs, query)
    raise InputError(
        f"无法由 {shown} 推知 SPARQL 更新服务的地址。请用 --update-url 指定。",
        f"The address for SPARQL updates cannot be told from {shown}. Give it with --update-url.",
    )


def _sibling(url: str, ending: str, other: str) -> str:
    parts = urlsplit(url)
    path = parts.path.rstrip("/")
    if not path.endswith(ending):
        return ""
    return parts._replace(path=path.removesuffix(ending) + other).geturl()


class GraphStore:
    """Loads, updates and queries the graphs of a remote store.

    Graph names are this project's own IRIs, so they can stand in SPARQL as they are.
    """

    def __init__(self, url: str, update_url: str | None = None) -> None:
        self._url = url
        self._update_url, self._query_url = service_urls(url, update_url)
        self._connection = Connection(url, self._update_url)

    def close(self) -> None:
        self._connection.close()

    def add(self, graph: str, blocks: Iterable[bytes]) -> None:
        """Merge N-Triples into a graph. With no blank nodes, a chunk sent twice does no harm."""
        # N-Triples is Turtle, and Turtle is the one syntax that every store takes.
        headers = {"Content-Type": "text/turtle"}
        for chunk in _chunks(blocks):
            self._connection.send(
                "POST", self._url, params={"graph": graph}, data=chunk, headers=headers
            )

    def update(self, operations: Iterable[str], *, retry: bool = True) -> None:
        """Send updates as one request, which a store with transactions runs whole or not at all."""
        data = {"update": " ;\n".join(operations)}
        self._connection.send("POST", self._update_url, data=data, retry=retry)

    def select(self, query: str) -> list[dict[str, str]]:
        """Give the text of each bound variable, in as many rows as the store answers with."""
        names, rows = self._solutions(query)
        return [
            {name: text_of(row[name]) for name in names if row[name] is not None} for row in rows
        ]

    def select_all(self, query: str) -> list[ox.QuerySolution]:
        """Give every row of a SELECT DISTINCT that has no ORDER BY or LIMIT.

        Virtuoso cuts an answer at ResultSetMaxRows without an error, so the rows are counted.
        """
        names, rows = self._solutions(query)
        if not rows or len(rows) == (total := self._count(f"{{ {query} }}")):
            return rows
        # Virtuoso refuses a large OFFSET beside ORDER BY, but not outside it.
        ordered = f"SELECT * {{ {{ {query} ORDER BY ?{' ?'.join(names)} }} }} LIMIT {len(rows)}"
        pages = (f"{ordered} OFFSET {start}" for start in range(0, total, len(rows)))
        found = {tuple(row): row for page in pages for row in self._solutions(page)[1]}
        if len(found) != total:
            shown = public_form(self._query_url)
            raise InputError(
                f"{shown} 只给出了 {total:,} 行结果中的 {len(found):,} 行。"
                "可能有人正在改动存储库，请重试。",
                f"{shown} gave {len(found):,} of an answer's {total:,} rows. "
                "Someone may be changing the store. Try again.",
            )
        return list(found.values())

    def _solutions(self, query: str) -> tuple[list[str], list[ox.QuerySolution]]:
        """Run a SELECT, and give the names of its variables and its rows."""
        headers = {"Accept": "application/sparql-results+json"}
        response = self._connection.send(
            "POST", self._query_url, data={"query": query}, headers=headers
        )
        if solutions := _parse_solutions(response.content):
            return solutions
        shown = public_form(self._query_url)
        raise InputError(
            f"{shown} 的应答不是 SPARQL 查询结果。请检查地址。",
            f"{shown} did not answer with SPARQL results. Check the address.",
        )

    def count(self, graph: str) -> int:
        return self._count(f"GRAPH <{graph}> {{ ?s ?p ?o }}")

    def _count(self, pattern: str) -> int:
        rows = self.select(f"SELECT (COUNT(*) AS ?n) {{ {pattern} }}")
        return int(rows[0]["n"]) if rows else 0

    def has(self, graph: str) -> bool:
        return bool(self.select(f"SELECT ?s {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} LIMIT 1"))

    def graphs_under(self, prefix: str) -> list[str]:
        """List in order the named graphs that hold triples and whose IRI starts with `prefix`."""
        # An empty pattern reads only the list of graphs. Virtuoso binds nothing to it.
        keeps_a_list = any(self.select("SELECT ?g { GRAPH ?g { } } LIMIT 1"))
        rows = self.select_all(
            f"SELECT DISTINCT ?g {{ GRAPH ?g {{ {'' if keeps_a_list else '?s ?p ?o'} }} "
            f"FILTER STRSTARTS(STR(?g), {ox.Literal(prefix)}) }}"
        )
        graphs = sorted(text_of(row["g"]) for row in rows)
        return list(filter(self.has, graphs)) if keeps_a_list else graphs


def _parse_solutions(body: bytes) -> tuple[list[str], list[ox.QuerySolution]] | None:
    # The parser must be freed in this thread. A failed attempt's traceback keeps the frames that
    # sent it alive, so it cannot be a local of theirs.
    with suppress(SyntaxError):
        answer = ox.parse_query_results(body, ox.QueryResultsFormat.JSON)
        if isinstance(answer, ox.QuerySolutions):
            return [variable.value for variable in answer.variables], list(answer)
    return None


def text_of(term: object) -> str:
    return term.value if isinstance(term, ox.NamedNode | ox.Literal) else str(term)


def values_clauses(variable: str, iris: Iterable[str]) -> Iterator[str]:
    """Yield VALUES clauses that list the IRIs, IRIS_PER_QUERY at a time.

    >>> list(values_clauses("s", ["urn:a", "urn:b"]))
    ['VALUES ?s { <urn:a> <urn:b> }']
    """
    remaining = iter(iris)
    while some := list(islice(remaining, IRIS_PER_QUERY)):
        yield f"VALUES ?{variable} {{ <{'> <'.join(some)}> }}"


def _chunks(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Yield whole lines, at most CHUNK_BYTES at a time unless one line is longer."""
    waiting = b""
    for block in blocks:
        waiting += block
        while len(waiting) > CHUNK_BYTES:
            end = waiting.rfind(b"\n", 0, CHUNK_BYTES) + 1 or waiting.index(b"\n") + 1
            yield waiting[:end]
            waiting = waiting[end:]
    if waiting:
        yield waiting
