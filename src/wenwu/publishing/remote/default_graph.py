"""Warns when queries without GRAPH do not see what was published to a store."""

import logging
from collections.abc import Iterable
from urllib.parse import urlsplit

from wenwu.errors import InputError
from wenwu.language import Text
from wenwu.publishing.remote.graphstore import GraphStore

_FAULT = Text(
    "已发布，但不带 GRAPH 或 FROM 的查询（包括示例查询）查不到这些记录："
    "存储库的默认图不是各命名图的并集。",
    "Published, but queries without GRAPH or FROM, such as the examples, do not find the records: "
    "the store's default graph is not the union of its named graphs.",
)
#: By how the address of the graph service ends.
_REMEDIES = {
    "/store": Text(
        "如果是 Oxigraph，请用 oxigraph serve --union-default-graph 启动，"
        "或在查询地址后加上 ?union-default-graph。",
        "For Oxigraph, start it with oxigraph serve --union-default-graph, "
        "or add ?union-default-graph to the query address.",
    ),
    "/data": Text(
        "如果是 Fuseki，请在配置文件中给数据集加上 tdb2:unionDefaultGraph true"
        "（TDB1 用 tdb:unionDefaultGraph true），然后重启。",
        "For Fuseki, give the dataset tdb2:unionDefaultGraph true in its configuration file "
        "(tdb:unionDefaultGraph true for TDB1), and restart it.",
    ),
}
_ANY_STORE = Text(
    "请在存储库的设置中启用并集默认图（union default graph），或在查询中用 FROM 列出各图。",
    "Turn on the union default graph in the store's settings, or list the graphs with FROM.",
)


def warn_unless_union(store: GraphStore, url: str, graphs: Iterable[str]) -> None:
    """Say what to turn on, if the default graph lacks what these graphs hold."""
    try:
        if not _is_hidden(store, graphs):
            return
    except InputError:
        return  # The publication is complete, so it must not fail for want of advice.
    path = urlsplit(url).path.rstrip("/")
    remedy = next((text for end, text in _REMEDIES.items() if path.endswith(end)), _ANY_STORE)
    text = Text(_FAULT.zh + remedy.zh, f"{_FAULT.en} {remedy.en}")
    logging.getLogger(__name__).warning("%s\n%s", *text, extra={"text": text})


def _is_hidden(store: GraphStore, graphs: Iterable[str]) -> bool:
    """Look in the default graph for one subject of the first graph that is not empty."""
    for graph in graphs:
        # Two queries, since a join would read the whole graph before it found nothing.
        for row in store.select(f"SELECT ?s {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} LIMIT 1"):
            return not store.select(f"SELECT ?p {{ <{row['s']}> ?p ?o }} LIMIT 1")
    return False
