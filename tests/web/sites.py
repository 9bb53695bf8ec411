"""Datasets, a real server and a real proxy, for the tests of the pages."""

import csv
import http.client
import subprocess
import sys
import threading
from contextlib import closing, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

from wenwu.bundled import bundled
from wenwu.pipeline.settings import Settings
from wenwu.publishing.local.publish import publish
from wenwu.publishing.request import PublishRequest
from wenwu.reading.options import ReadOptions
from wenwu.reports.report import Report

BASE = "https://data.museum.test/ld/"
MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>"
AWKWARD_KEYS = ["故 1/2", "A,1;2", "A%2C1", "@x!", "..", "a?b#c"]
FAULTY = bundled("examples") / "faulty" / "mistakes.csv"
CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def publish_rows(rows, table, directory, **options):
    with table.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    settings = Settings(read=ReadOptions(keep_unmapped=True), base=BASE)
    publish(PublishRequest([table], allow_invalid=True, **options), directory, settings, Report())


def publish_collection(folder):
    """The examples, and a few records with awkward keys and markup."""
    directory = folder / "dataset"
    examples = sorted(bundled("examples").glob("*.csv"))
    publish(PublishRequest(examples, title="示例博物馆"), directory, Settings(base=BASE), Report())
    rows = [["总登记号", "名称", "文物类型", "描述", "数字对象链接", "相关知识链接", "柜号"]]
    rows += [[key, f"铜镜{n}", "铜器", "", "", "", ""] for n, key in enumerate(AWKWARD_KEYS)]
    rows += [
        ["M-1", f"铁券{MARKUP}", "铁器", MARKUP, "javascript:alert(3)", "ftp://x.test/a", MARKUP]
    ]
    publish_rows(rows, folder / "odd ones.csv", directory)
    return directory


@contextmanager
def running(directory, **options):
    """The address of a server in a process of its own."""
    call = f"serve({str(directory)!r}, port=0, on_ready=print, **{options!r})"
    command = [sys.executable, "-uc", f"from wenwu.web.server import serve; {call}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            assert address, "the server did not start"
            yield address
        finally:
            server.terminate()


@contextmanager
def proxy(address, prefix):
    """The address of a proxy that takes `prefix` off, and knows nothing outside it."""

    class Handler(BaseHTTPRequestHandler):
        def relay(self):
            if not self.path.startswith(prefix + "/"):
                self.send_error(404)
                return
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            with closing(http.client.HTTPConnection(urlsplit(address).netloc)) as upstream:
                upstream.request(self.command, self.path.removeprefix(prefix), body, self.headers)
                answer = upstream.getresponse()
                self.send_response_only(answer.status)
                for name, value in answer.getheaders():
                    if name.lower() != "transfer-encoding":
                        self.send_header(name, value)
                self.end_headers()
                self.wfile.write(answer.read())

        do_GET = do_POST = relay  # noqa: N815 (http.server's names)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{prefix}/"
        finally:
            server.shutdown()
