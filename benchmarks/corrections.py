"""The later publications of a large dataset: a small source, a new title, ten changed rows."""

import csv
import random
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from benchmarks.records import COLUMNS, rows
from benchmarks.timing import WENWU, Timing, timed

SMALL_RECORDS = 100
CHANGED_ROWS = 10


def _write(path: Path, records: Iterable[list[str]]) -> Path:
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([list(COLUMNS), *records])
    return path


class Corrections:
    """Times publications to a dataset that has `table`. No two calls publish the same."""

    def __init__(self, dataset: Path, table: Path) -> None:
        self._dataset = dataset
        self._table = table
        self._folder = table.with_name("corrections")
        self._numbers = count(1)

    def _publish(self, *arguments: str | Path) -> Timing:
        return timed([WENWU, "publish", *arguments, "--to", self._dataset])

    def small_source(self) -> Timing:
        number = next(self._numbers)
        records = ([f"{number}-{key}", *rest] for key, *rest in rows(SMALL_RECORDS, number))
        return self._publish(_write(self._folder / f"small-{number}.csv", records))

    def title(self) -> Timing:
        return self._publish("--title", f"Collection {next(self._numbers)}")

    def changed_rows(self) -> Timing:
        with self._table.open(encoding="utf-8", newline="") as stream:
            _, *records = csv.reader(stream)
        for record in random.Random(next(self._numbers)).sample(records, CHANGED_ROWS):
            record[1] += "（残）"
        return self._publish(_write(self._folder / self._table.name, records))
