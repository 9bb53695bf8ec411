"""Run ours and a peer in turn, and print times, ratios and peak memory."""

import argparse
import compileall
import platform
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pyoxigraph

import wenwu
from benchmarks import peers
from benchmarks.corrections import Corrections
from benchmarks.queries import bare_store, measure_queries
from benchmarks.records import write_records
from benchmarks.serving import measure_pages
from benchmarks.timing import WENWU, Command, Timing, in_turn, timed
from wenwu.dataset.bulk_load import ALLOCATOR_SETTINGS
from wenwu.dataset.dump import DUMP
from wenwu.dataset.history import HISTORY
from wenwu.dataset.parts import PARTS
from wenwu.processes import usable_cores
from wenwu.vocabulary.namespaces import SH
from wenwu.vocabulary.shapes.files import all_shapes

_GRAPH_RECORDS = 5000
_SMALL_PUBLICATIONS = 20
_RESULTS = f"""SELECT ?focus ?component ?severity ?shape {{
    ?result <{SH}focusNode> ?focus ; <{SH}sourceConstraintComponent> ?component ;
        <{SH}resultSeverity> ?severity ; <{SH}sourceShape> ?shape }}"""


def _results(report: Path) -> Counter[tuple[object, ...]]:
    store = pyoxigraph.Store()
    store.load(path=report)
    return Counter(tuple(solution) for solution in store.query(_RESULTS))


@dataclass(frozen=True)
class Benchmarks:
    work: Path
    rows: int
    runs: int

    def _table(self, count: int, suffix: str = "csv") -> Path:
        return write_records(self.work / f"records-{count}.{suffix}", count)

    def _convert(self, table: Path, suffix: str = "nt") -> Command:
        return [WENWU, "convert", table, "-o", self.work / f"out.{suffix}"]

    def _fresh(self, command: Command, output: Path, exits: tuple[int, ...] = (0,)) -> Timing:
        shutil.rmtree(output, ignore_errors=True)
        output.unlink(missing_ok=True)
        return timed(command, exits)

    def startup(self) -> Iterator[str]:
        commands = ([WENWU, "--help"], self._convert(self._table(1), "ttl"))
        helping, converting = in_turn(9, *(partial(timed, command) for command in commands))
        yield f"--help: {helping.seconds:.2f} s; converting one record: {converting.seconds:.2f} s"

    def convert(self) -> Iterator[str]:
        table, out, theirs = self._table(self.rows), self.work / "out.nt", self.work / "morph.nt"
        copied = self.work / "maplib.nt"
        ours, peer, maplib, checking = in_turn(
            self.runs,
            partial(self._fresh, self._convert(table), out),
            partial(self._fresh, peers.morph_kgc(table, theirs, self.work), theirs),
            partial(self._fresh, peers.maplib(table, copied, self.work), copied),
            partial(timed, [WENWU, "validate", table]),
        )
        yield f"convert: {ours}, {_count_lines(out):,} triples"
        yield f"Morph-KGC: {peer}, {_count_lines(theirs):,} triples"
        yield f"convert / Morph-KGC: {ours.seconds / peer.seconds:.2f}"
        yield f"maplib: {maplib}, {_count_lines(copied):,} triples"
        yield f"convert / maplib: {ours.seconds / maplib.seconds:.2f}"
        yield f"validate the table: {checking}; / convert: {checking.seconds / ours.seconds:.2f}"

    def graph(self) -> Iterator[str]:
        timed(self._convert(self._table(_GRAPH_RECORDS)))
        graph, shapes = self.work / "out.nt", self.work / "shapes.ttl"
        # Every 50th title is dropped, so that there are Violations to agree on.
        lines = graph.read_bytes().splitlines(keepends=True)
        titles = set([line for line in lines if b"/terms/title> " in line][::50])
        graph.write_bytes(b"".join(line for line in lines if line not in titles))
        # Not the five files together, whose shared shapes pySHACL would check five times.
        shapes.write_text(all_shapes(), encoding="utf-8")
        own, theirs = self.work / "ours.ttl", self.work / "theirs.nt"
        ours, peer = in_turn(
            self.runs,
            partial(timed, [WENWU, "validate", graph, "--report", own], (1,)),
            partial(timed, peers.pyshacl(graph, shapes, theirs), (1,)),
        )
        found = _results(own)
        agreement = "the same" if found == _results(theirs) else "DIFFERENT"
        yield f"validate {_count_lines(graph):,} triples: {ours}; pySHACL: {peer}"
        yield f"pySHACL / ours: {peer.seconds / ours.seconds:.0f}"
        yield f"{found.total()} results, {agreement}"

    def scale(self) -> Iterator[str]:
        for suffix in ("csv", "jsonl"):
            tables = [self._table(count, suffix) for count in (self.rows, self.rows * 10)]
            for goal in ("nt", "ttl", "validate"):
                out = self.work / f"out.{goal}"
                small, large = (
                    self._fresh(
                        [WENWU, goal, table] if goal == "validate" else self._convert(table, goal),
                        out,
                    )
                    for table in tables
                )
                out.unlink(missing_ok=True)
                ratio = large.seconds / small.seconds
                yield f"{suffix}, {goal}: {small}; ten times the rows: {large}; ratio {ratio:.1f}"

    def publish(self) -> Iterator[str]:
        table, dataset, store = self._table(self.rows), self.work / "dataset", self.work / "store"
        timed(self._convert(table))
        bare = peers.bulk_load(self.work / "out.nt", store)
        later = Corrections(dataset, table)
        peer, tuned, ours, *corrections = in_turn(
            self.runs,
            partial(self._fresh, bare, store),
            partial(self._fresh, ["env", f"GLIBC_TUNABLES={ALLOCATOR_SETTINGS}", *bare], store),
            partial(self._fresh, [WENWU, "publish", table, "--to", dataset], dataset),
            later.small_source,
            later.title,
            later.changed_rows,
        )
        yield f"publish: {ours}; bulk load: {peer}; ratio {ours.seconds / peer.seconds:.2f}"
        yield f"bulk load with our huge pages: {tuned}; ratio {ours.seconds / tuned.seconds:.2f}"
        for name, each in zip(("a small source", "a title", "ten rows"), corrections, strict=True):
            yield f"{name}: {each}; of a first publication {each.seconds / ours.seconds:.3f}"
        yield f"the dataset takes {_megabytes(dataset):.0f} MB"
        dump = _megabytes(next(dataset.glob(f"generations/*/{DUMP}")))
        kept = _megabytes(dataset / PARTS) + _megabytes(dataset / HISTORY)
        yield f"its dump takes {dump:.1f} MB, and its four publications {kept:.1f} MB"

    def _dataset(self) -> Path:
        dataset = self.work / "dataset"
        self._fresh([WENWU, "publish", self._table(self.rows), "--to", dataset], dataset)
        return dataset

    def queries(self) -> Iterator[str]:
        dataset, folder = self._dataset(), self.work / "store"
        later = Corrections(dataset, self._table(self.rows))
        for count in (0, _SMALL_PUBLICATIONS):
            if times := [later.small_source().seconds for _ in range(count)]:
                yield f"{count} small publications took {min(times):.1f} to {max(times):.1f} s"
            shutil.rmtree(folder, ignore_errors=True)
            measured = measure_queries(dataset, bare_store(dataset, folder), self.runs)
            yield f"queries after {count} small publications: {measured}"

    def pages(self) -> Iterator[str]:
        dataset = self.work / "dataset"
        yield from measure_pages(dataset if dataset.exists() else self._dataset(), self.rows)


def _megabytes(path: Path) -> float:
    return sum(each.stat().st_size for each in (path, *path.rglob("*")) if each.is_file()) / 1e6


def _count_lines(path: Path) -> int:
    with path.open("rb") as lines:
        return sum(1 for _ in lines)


def main() -> None:
    names = ["startup", "convert", "graph", "scale", "publish", "queries", "pages"]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(names)}")
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--work", type=Path, default=Path(__file__).parent / "work")
    given = parser.parse_args()
    if unknown := set(given.names) - set(names):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    given.work.mkdir(parents=True, exist_ok=True)
    # As pip does for the peers, and for us unless the install is editable.
    compileall.compile_dir(Path(wenwu.__file__).parent, quiet=1)
    print(f"{platform.platform()}, {usable_cores()} cores, Python {platform.python_version()}")
    benchmarks = Benchmarks(given.work.resolve(), given.rows, given.runs)
    for name in given.names or names:
        for line in getattr(benchmarks, name)():
            print(line, flush=True)


if __name__ == "__main__":
    main()
