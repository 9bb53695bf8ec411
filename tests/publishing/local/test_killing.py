"""A real publisher, killed at seeded moments, beside a real server."""

import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
import requests

import wenwu
from tests.publishing.support import BASE, column, published, table, wait_until
from tests.web.sparql.serving import served
from wenwu.dataset.dataset import Dataset
from wenwu.pipeline.settings import Settings
from wenwu.search.index import SearchIndex

# It publishes one edition after another, so that any moment falls in some step of a publication.
PUBLISHER = """
import itertools, sys
from pathlib import Path
from tests.publishing.support import published, table
from wenwu.publishing.local import draft

draft.vocabulary_triples = bytes
folder = Path(sys.argv[1])
for edition in itertools.count(int(sys.argv[2])):
    keys = (f"E{edition}-{number}" for number in range(20))
    assert published(folder / "data", table(folder / "changing.csv", *keys)).published
    print(edition, flush=True)
"""


def edition_of(keys):
    """The one edition that these keys are, whole, beside the source that never changes."""
    edition = int(keys[0][1:].partition("-")[0])
    assert keys == sorted([*(f"E{edition}-{number}" for number in range(20)), "KEPT"])
    return edition


def served_keys(url):
    query = "SELECT ?key { ?record sach:generalRegistrationNumber ?key }"
    response = requests.get(url, {"query": query}, headers={"Accept": "text/csv"}, timeout=90)
    response.raise_for_status()
    return sorted(response.text.split()[1:])


def test_killed_at_any_moment_publish_loses_nothing(tmp_path, pytestconfig, small_vocabulary):
    data = tmp_path / "data"
    first = table(tmp_path / "changing.csv", *(f"E0-{number}" for number in range(20)))
    published(data, first, table(tmp_path / "kept.csv", "KEPT"))
    moments = random.Random(1912)
    with served(data) as url:
        for start in range(1000, 7000, 1000):
            command = [sys.executable, "-c", PUBLISHER, tmp_path, str(start)]
            with subprocess.Popen(
                command, cwd=pytestconfig.rootpath, stdout=subprocess.PIPE
            ) as publisher:
                try:
                    assert int(publisher.stdout.readline()) == start
                    began = time.monotonic()
                    publisher.stdout.readline()
                    one_publication = time.monotonic() - began
                    assert edition_of(served_keys(url)) > start
                    time.sleep(moments.random() * one_publication)
                    assert publisher.poll() is None
                finally:
                    publisher.kill()
                finished = max(map(int, publisher.stdout), default=start + 1)
            assert edition_of(column(data)) in (finished, finished + 1)
            assert served_keys(url) == column(data)
    published(data, remove=["changing.csv"])
    with Dataset.open(data) as dataset:
        assert len(dataset.store) == dataset.triples
        assert [lines[: lines.index(b">")] for lines in dataset.record_lines()] == [
            f"<{BASE}object/KEPT".encode()
        ]
    assert len(list((data / "generations").iterdir())) <= 2


def test_a_first_publication_that_was_killed_can_be_repeated(tmp_path, pytestconfig):
    data = tmp_path / "data"
    stalled = PUBLISHER.replace("= bytes", "= input")
    command = [sys.executable, "-c", stalled, tmp_path, "0"]
    with subprocess.Popen(command, cwd=pytestconfig.rootpath, stdin=subprocess.PIPE) as publisher:
        try:
            wait_until(lambda: list(data.glob("generations/*/scratch")))
        finally:
            publisher.kill()
    published(data, table(tmp_path / "a.csv", "A1"))
    assert column(data) == ["A1"]
    assert len(list((data / "generations").iterdir())) == 1


# It dies as it is about to make its nth change to the dataset's folder.
DYING = """
import os, sys
from pathlib import Path
import wenwu
from wenwu.publishing.local import draft

draft.vocabulary_triples = bytes
folder, left = Path(sys.argv[1]), int(sys.argv[2])
CHANGES = ("os.rename", "os.link", "os.mkdir", "shutil.rmtree", "shutil.copyfile", "os.remove")

def count(event, arguments):
    global left
    if event in CHANGES and str(folder) in str(arguments) and not (left := left - 1):
        os._exit(9)

sys.addaudithook(count)
exec(sys.argv[3])
print(-left)
"""
ACTIONS = {
    "a small change": "wenwu.publish(folder.parent / 'small.csv', folder)",
    "a replacement": "wenwu.publish(folder.parent / 'small.csv', folder, replace='large.csv')",
    "a restoration": "wenwu.restore(folder)",
    "a move": "wenwu.publish([], folder, rebase='https://other.example/')",
    "an erasure": "wenwu.history(folder, erase=True)",
    "a migration": "wenwu.publish(folder.parent / 'small.csv', folder)",
}


def state(data):
    with Dataset.open(data) as dataset:
        assert len(dataset.store) == dataset.triples
        assert SearchIndex(dataset.search_path).size == dataset.records
        return dataset.base, column(data), [entry.number for entry in wenwu.history(data)]


@pytest.mark.parametrize("action", ACTIONS)
def test_every_path_is_all_or_nothing(tmp_path, monkeypatch, action):
    monkeypatch.setattr("wenwu.publishing.local.draft.vocabulary_triples", bytes)
    start, data = tmp_path / "start", tmp_path / "data"
    if action == "a migration":
        shutil.copytree(Path(__file__).parents[2] / "dataset" / "format-1", start)
    else:
        published(start, table(tmp_path / "large.csv", *(f"L{number}" for number in range(60))))
        published(start, table(tmp_path / "small.csv", "S1"))
    table(tmp_path / "small.csv", "S2")
    before = state(start)

    def run(changes):
        shutil.rmtree(data, ignore_errors=True)
        shutil.copytree(start, data)
        command = [sys.executable, "-c", DYING, data, str(changes), ACTIONS[action]]
        return subprocess.run(command, capture_output=True, check=False)

    changes = int(run(0).stdout)
    after = state(data)
    assert after != before
    # The last changes are those around the new manifest.
    for moment in (*random.Random(action).sample(range(1, changes - 4), 2), changes - 3, changes):
        assert run(moment).returncode == 9
        assert (found := state(data)) in (before, after)
        published(data, table(tmp_path / "next.csv", "N1"), settings=Settings())
        assert column(data) == sorted([*found[1], "N1"])
        wenwu.restore(data)
        assert state(data)[:2] == found[:2]
        assert len(list((data / "generations").iterdir())) == 1
