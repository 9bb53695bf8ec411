"""A stand-in for Getty's two services, on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

import pytest
from pyoxigraph import QueryResultsFormat, Store


class Request(NamedTuple):
    path: str
    fields: dict
    agent: str


class StandIn(ThreadingHTTPServer):
    """Plays scripted replies first. Otherwise it reconciles from `hits`, and runs the SPARQL."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests = []
        self.script = {"/reconcile": [], "/sparql": []}
        self.hits = {}
        self.store = Store()
        self.released = threading.Event()

    def reply(self, path, fields):
        if self.script[path]:
            return self.script[path].pop(0)
        if path == "/sparql":
            return (
                200,
                {},
                self.store.query(fields["query"]).serialize(format=QueryResultsFormat.XML),
            )
        queries = json.loads(fields["queries"]).items()
        results = {key: {"result": self.hits.get(query["query"], [])} for key, query in queries}
        return 200, {}, json.dumps(results).encode()

    def asked(self, path):
        return [request.fields for request in self.requests if request.path == path]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.answer(urlsplit(self.path).query)

    def do_POST(self):
        self.answer(self.rfile.read(int(self.headers["Content-Length"])).decode())

    def answer(self, form):
        request = Request(
            urlsplit(self.path).path, dict(parse_qsl(form)), self.headers["User-Agent"]
        )
        self.server.requests.append(request)
        reply = self.server.reply(request.path, request.fields)
        if reply == "hang":
            self.server.released.wait()
            return
        status, headers, body = reply
        self.send_response(status)
        for name, value in {"Content-Length": str(len(body)), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def getty(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with StandIn() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.released.set()
        server.shutdown()


@pytest.fixture
def responses(shared):
    return shared / "reference" / "getty" / "responses"


@pytest.fixture
def recorded(responses):
    def reply(name):
        (exchange,) = json.loads((responses / f"{name}.json").read_bytes())
        return exchange["response"]["status_code"], {}, exchange["response"]["body"].encode()

    return reply
