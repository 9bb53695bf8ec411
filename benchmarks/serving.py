"""The latency of pages, and a crowd of clients, against a real server on loopback."""

import random
import re
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlencode

import requests

from benchmarks.records import rows
from benchmarks.timing import WENWU

CLIENTS = 16
CROWD_SECONDS = 60
_SAMPLES = 300
_WORDS = ["瓷", "纹", "青釉", "碗", "圈足", "乾隆", "龍", "北宋 罐", "bowl"]
_FACETS = {
    "profile": ["porcelain", "pottery"],
    "period": ["period/song", "period/qing", "period/tang"],
    "place": ["division/610000", "division/330000"],
    "grade": ["grade/1", "grade/3"],
}

Page = Callable[[random.Random], str]


@contextmanager
def server(dataset: Path) -> Iterator[str]:
    command = [str(WENWU), "serve", str(dataset), "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr
            yield next(m[0] for line in process.stderr if (m := re.search(r"http://\S+", line)))
        finally:
            process.terminate()


def _pages(records: int) -> dict[str, Page]:
    sample = random.Random(0).sample([row[:2] for row in rows(records)], min(records, 5000))

    def facets(chance: random.Random) -> str:
        chosen = chance.sample(sorted(_FACETS), chance.randint(1, 2))
        return "search?" + urlencode({name: chance.choice(_FACETS[name]) for name in chosen})

    def search(chance: random.Random) -> str:
        from_a_title = chance.choice(sample)[1][-chance.randint(1, 4) :]
        return "search?q=" + quote(chance.choice([chance.choice(_WORDS), from_a_title]))

    return {
        "object page": lambda chance: "object/" + quote(chance.choice(sample)[0]),
        "search": search,
        "facets": facets,
    }


def _get(session: requests.Session, url: str) -> float | None:
    """Milliseconds, or None for an error."""
    start = time.perf_counter()
    try:
        session.get(url, headers={"Accept": "text/html"}, timeout=30).raise_for_status()
    except requests.RequestException:
        return None
    return (time.perf_counter() - start) * 1000


def new_session() -> requests.Session:
    session = requests.Session()
    session.trust_env = False
    return session


def _summary(times: list[float | None]) -> str:
    good = [each for each in times if each is not None]
    slow = statistics.quantiles(good, n=20)[-1]
    return f"{len(times)} requests, {len(times) - len(good)} errors, 95% under {slow:.0f} ms"


def measure_pages(dataset: Path, records: int) -> Iterator[str]:
    pages = _pages(records)
    with server(dataset) as root:
        chance, session = random.Random(0), new_session()
        for name, page in pages.items():
            times = [_get(session, root + page(chance)) for _ in range(_SAMPLES)]
            yield f"{name}: {_summary(times)}"

        deadline = time.monotonic() + CROWD_SECONDS

        def client(seed: int) -> list[float | None]:
            chance, session, times = random.Random(seed), new_session(), []
            while time.monotonic() < deadline:
                times.append(_get(session, root + chance.choice(list(pages.values()))(chance)))
            return times

        with ThreadPoolExecutor(CLIENTS) as pool:
            times = [each for own in pool.map(client, range(CLIENTS)) for each in own]
        yield f"{CLIENTS} clients for {CROWD_SECONDS} s: {_summary(times)}"
