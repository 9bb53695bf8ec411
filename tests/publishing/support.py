"""Small tables, datasets and loopback servers for the publishing and endpoint tests."""

import socket
import socketserver
import threading
import time
from contextlib import contextmanager

from wenwu.dataset.dataset import Dataset
from wenwu.dataset.query.run import run_query
from wenwu.pipeline.settings import Settings
from wenwu.publishing.local.publish import publish
from wenwu.publishing.request import PublishRequest
from wenwu.reports.report import Report

BASE = "https://museum.example/"
KEYS = "SELECT ?key { ?record a ww:Relic ; sach:generalRegistrationNumber ?key }"


def table(path, *keys, title="青花碗", related=""):
    """Write a valid table with one record for each key."""
    rows = "".join(f"{key},{title},瓷器,瓷器,示例博物馆,北宋,高7.5厘米,{related}\n" for key in keys)
    path.parent.mkdir(parents=True, exist_ok=True)
    header = "总登记号,名称,文物类型,国家文物局普查分类,所在位置,创作时间,尺寸,相关文物识别号\n"
    path.write_text(header + rows, encoding="utf-8")
    return path


def published(directory, *paths, settings=None, **options):
    return publish(
        PublishRequest(paths, **options), directory, settings or Settings(base=BASE), Report()
    )


def column(directory, query=KEYS):
    """The first variable of every answer, sorted, with any doubles."""
    with Dataset.open(directory) as dataset:
        return sorted(row[0].value for row in run_query(dataset, query))


def files_of(directory):
    return {path: path.read_bytes() for path in directory.rglob("*") if path.is_file()}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running(server):
    thread = threading.Thread(target=server.serve_forever, args=(0.02,))
    thread.start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()
        thread.join()


class Listener(socketserver.TCPServer):
    """Counts the connections that it gets, and hangs up on each."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), socketserver.BaseRequestHandler)
        self.url = f"http://127.0.0.1:{self.server_address[1]}/"
        self.connections = 0

    def verify_request(self, request, client_address):
        self.connections += 1
        return False
