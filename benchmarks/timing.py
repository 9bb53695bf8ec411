"""Time whole commands, and watch the memory of every process that they start."""

import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

Command = Sequence[str | Path]
WENWU = Path(sys.executable).with_name("wenwu")

_POLL_SECONDS = 0.2


@dataclass(frozen=True)
class Timing:
    seconds: float
    #: Of the one process that held the most.
    peak_megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.peak_megabytes:.0f} MB"


def timed(command: Command, allowed_exits: tuple[int, ...] = (0,)) -> Timing:
    peak = 0
    finished = threading.Event()

    def watch(root: psutil.Process) -> None:
        nonlocal peak
        while not finished.wait(_POLL_SECONDS):
            with suppress(psutil.Error):
                family = (root, *root.children(recursive=True))
                peak = max(peak, *(process.memory_info().rss for process in family))

    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=subprocess.STDOUT)
        threading.Thread(target=watch, args=(psutil.Process(process.pid),), daemon=True).start()
        code = process.wait()
        seconds = time.perf_counter() - start
        finished.set()
        if code not in allowed_exits:
            output.seek(0)
            raise RuntimeError(f"{command} gave {code}:\n{output.read().decode()[-2000:]}")
    return Timing(seconds, peak / 1e6)


def in_turn(runs: int, *contenders: Callable[[], Timing]) -> list[Timing]:
    """Alternate, so that a busy spell hits all alike. Gives each one's median time and top peak."""
    rounds = [[contender() for contender in contenders] for _ in range(runs)]
    return [
        Timing(statistics.median(t.seconds for t in own), max(t.peak_megabytes for t in own))
        for own in zip(*rounds, strict=True)
    ]
