"""Real stores on loopback, and a proxy that misbehaves on request."""

import subprocess
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

import psutil
import requests

from tests.programs import program
from tests.publishing.support import free_port, is_listening, wait_until

VIRTUOSO_INI = """
[Database]
DatabaseFile = virtuoso.db
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
NumberOfBuffers = 10000
TransactionAfterImageLimit = 400000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = {max_rows}
"""


class Store(NamedTuple):
    origin: str
    graphs_path: str
    query_path: str
    #: Of the account that a new database starts with.
    credentials: dict[str, str]

    @property
    def url(self):
        return self.origin + self.graphs_path

    def column(self, query):
        headers = {"Accept": "application/sparql-results+json"}
        response = requests.post(self.origin + self.query_path, {"query": query}, headers=headers)
        response.raise_for_status()
        return sorted(row["x"]["value"] for row in response.json()["results"]["bindings"])


@contextmanager
def _started(command, folder, port):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=folder, **quiet) as server:
        try:
            wait_until(lambda: server.poll() is not None or is_listening(port), 180)
            sockets = psutil.Process(server.pid).net_connections()
            assert {one.laddr.ip for one in sockets} == {"127.0.0.1"}
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


@contextmanager
def oxigraph(folder, *options):
    port = free_port()
    command = [program("oxigraph"), "serve", "--bind", f"127.0.0.1:{port}", *options]
    with _started(command, folder, port) as origin:
        yield Store(origin, "/store", "/query", {})


@contextmanager
def virtuoso(folder, max_rows=100_000):
    port = free_port()
    ini = VIRTUOSO_INI.format(sql=free_port(), http=port, max_rows=max_rows)
    (folder / "virtuoso.ini").write_text(ini, encoding="utf-8")
    with _started([program("virtuoso-t"), "+foreground"], folder, port) as origin:
        credentials = {"WENWU_STORE_USER": "dba", "WENWU_STORE_PASSWORD": "dba"}
        yield Store(origin, "/sparql-graph-crud-auth", "/sparql", credentials)


class Proxy(ThreadingHTTPServer):
    """`meddle(request)` returns None to pass a request on, a status, "lose" or "hang up"."""

    def __init__(self, store, meddle):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.store, self.meddle = store, meddle
        self.url = f"http://127.0.0.1:{self.server_address[1]}{store.graphs_path}"


class _Relay(BaseHTTPRequestHandler):
    def do_POST(self):
        self.body = self.rfile.read(int(self.headers["Content-Length"]))
        fate = self.server.meddle(self)
        if isinstance(fate, int):
            # Like a careless server, it quotes the whole request in its error.
            return self._answer(fate, f"{self.path} {self.headers['Authorization']}".encode())
        if fate == "lose":
            return self._answer(200, b"")
        headers = {name: self.headers[name] for name in ("Accept", "Content-Type")}
        response = requests.post(self.server.store.origin + self.path, self.body, headers=headers)
        return None if fate == "hang up" else self._answer(response.status_code, response.content)

    def _answer(self, status, body):
        self.send_response(status)
        self.send_header("WWW-Authenticate", 'Basic realm="store"')
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
