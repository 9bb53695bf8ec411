import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from urllib.parse import quote, urlsplit

import psutil
import pytest
import requests

from tests.publishing.support import Listener, running, wait_until
from tests.web.sparql.serving import served

DIRECT = {"Content-Type": "application/sparql-query"}
PRODUCT = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r"
RUNAWAY = f"SELECT (COUNT(*) AS ?count) {{ {PRODUCT} }}"


def post(url, query, **options):
    return requests.post(url, {"query": query}, **options)


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def busy_worker(server=None):
    """Wait for a worker that has spent far more time than starting takes."""

    def find():
        for child in psutil.Process(server).children():
            with suppress(psutil.Error):
                if "wenwu.web.sparql.worker" in child.cmdline() and child.cpu_times().user > 0.6:
                    return child
        return None

    return wait_until(find)


def start_runaway(url):
    address = urlsplit(url)
    client = socket.create_connection((address.hostname, address.port))
    client.sendall(f"GET /sparql?query={quote(RUNAWAY)} HTTP/1.1\r\nHost: x\r\n\r\n".encode())
    return client


def test_a_runaway_is_killed_at_the_time_limit(data):
    before = set(psutil.Process().children())
    with served(data, seconds=1) as url:
        (worker,) = set(psutil.Process().children()) - before
        response = post(url, RUNAWAY)
        assert (response.status_code, "time limit of 1 s" in response.text) == (504, True)
        wait_until(lambda: not is_alive(worker))


def test_others_are_answered_beside_a_runaway_which_ends_when_its_client_leaves(data):
    with served(data, seconds=600) as url:
        with start_runaway(url):
            worker = busy_worker()
            assert post(url, "ASK {}").json()["boolean"]
            assert is_alive(worker)
        wait_until(lambda: not is_alive(worker))


def test_a_full_queue_says_when_to_come_back(data):
    with served(data, seconds=600, workers=1, queue=1) as url, ThreadPoolExecutor() as clients:
        with start_runaway(url):
            busy_worker()
            answers = as_completed([clients.submit(post, url, "ASK {}") for _ in range(2)])
            refused = next(answers).result()
            assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
        assert next(answers).result().json()["boolean"]


def test_each_limit_has_its_status_and_costs_only_its_own_query(data):
    limits = {"memory_bytes": 200 << 20, "request_bytes": 2000, "result_bytes": 5000}
    with served(data, seconds=600, **limits) as url:
        for status, response in (
            (413, post(url, "ASK {}" + " " * 2000)),
            (413, requests.post(url, iter([b" " * 1500] * 2), headers=DIRECT)),
            (414, requests.get(url, {"query": "ASK {}" + " " * 2000})),
            (422, post(url, "SELECT * { ?s ?p ?o }")),
            (422, post(url, "CONSTRUCT WHERE { ?s ?p ?o }")),
            (422, post(url, f"SELECT * {{ {PRODUCT} }}")),
            (507, post(url, f"SELECT * {{ {PRODUCT} }} ORDER BY ?r")),
        ):
            assert response.status_code == status
        assert post(url, "ASK {}").json()["boolean"]


def test_a_crash_costs_one_worker(url):
    assert post(url, "ASK " + "{" * 100_000 + "}" * 100_000).status_code == 500
    assert post(url, "ASK {}").json()["boolean"]


def test_workers_die_with_a_server_that_is_killed(data, pytestconfig):
    script = (
        "import sys; from tests.web.sparql.serving import served\n"
        "with served(sys.argv[1], seconds=600) as url: input(url + '\\n')"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    command = [sys.executable, "-c", script, data]
    with subprocess.Popen(command, cwd=pytestconfig.rootpath, **pipes) as server:
        try:
            with start_runaway(server.stdout.readline().strip()):
                worker = busy_worker(server.pid)
                server.kill()
                wait_until(lambda: not is_alive(worker), 30)
        finally:
            server.kill()


@pytest.mark.skipif(sys.platform != "linux", reason="the filter is Linux's")
@pytest.mark.parametrize(("first", "connections"), [("pass", 1), ("assert forbid_sockets()", 0)])
def test_without_the_guard_a_worker_still_cannot_connect(first, connections):
    with running(Listener()) as listener:
        script = (
            f"from wenwu.web.sparql.sandbox import forbid_sockets; {first}; import pyoxigraph\n"
            f"pyoxigraph.Store().query('ASK {{ SERVICE SILENT <{listener.url}> {{}} }}')"
        )
        subprocess.run([sys.executable, "-c", script], check=True)
        assert listener.connections == connections
