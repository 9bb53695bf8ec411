"""How well dates are read, on the real catalogues."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path

from scripts.accuracy.figure import Figure
from wenwu.findings import Severity
from wenwu.values.dates.reader import read_date
from wenwu.values.readings import Reading
from wenwu.vocabulary.thesauri import concept, getty_match

_REIGN_AND_WESTERN = re.compile(r"(?P<reign>[^（]+?)\s*（(?:西元)?(?P<year>\w{3,4}?)年?）")
_DIGITS = str.maketrans("〇０○一二三四五六七八九", "000123456789")
_DATE_COLUMNS = ("era", "时代", "Object Date", "Period", "accession_year", "AccessionYear")
#: What the Beijing files have where they state no period; 时代 is a repeated header.
_NO_PERIOD = ("未知", "时代")


def figures(shared: Path) -> list[Figure]:
    folder = shared / "collections"
    reign_dates = list(taipei_reign_dates(folder))
    periods = [text for text in _values(folder, "beijing-*", ["时代"]) if text not in _NO_PERIOD]
    met = [row for row in _rows(folder, "met-*") if _has_years(_read(row["Object Date"]))]
    return [
        _figure(
            "Taipei reign dates that give their Western year",
            ((_gives_year(reign, year), text) for text, reign, year in reign_dates),
        ),
        _figure(
            "Taipei reign dates that give it, or whose full text gets a finding",
            (
                (_gives_year(reign, year) or _is_flagged(text), text)
                for text, reign, year in reign_dates
            ),
        ),
        _figure("Beijing periods that reach AAT", ((_reaches_aat(text), text) for text in periods)),
        _met_figure("equal the Met's own", met, lambda ours, theirs: ours == theirs),
        _met_figure("are within 25 years of the Met's at both ends", met, _is_near),
        _met_figure("overlap the Met's", met, _overlaps),
        _figure(
            "Date values read without a Warning, in all the CSV files",
            ((_is_clean(_read(text)), text) for text in _values(folder, "*", _DATE_COLUMNS)),
        ),
    ]


def taipei_reign_dates(folder: Path) -> Iterator[tuple[str, str, int]]:
    """Each reign date that has a Western year beside it: the full text, and its two parts."""
    for text in _values(folder, "taipei-*", ["era"]):
        if match := _REIGN_AND_WESTERN.fullmatch(text):
            yield text, match["reign"], int(match["year"].translate(_DIGITS))


def _rows(folder: Path, pattern: str) -> Iterator[dict[str, str]]:
    for path in sorted(folder.glob(f"{pattern}.csv")):
        with path.open(encoding="utf-8-sig", newline="") as file:
            yield from csv.DictReader(file)


def _values(folder: Path, pattern: str, columns: Iterable[str]) -> Iterator[str]:
    for row in _rows(folder, pattern):
        for column in columns:
            yield from filter(None, map(str.strip, re.split("[；;]", row.get(column) or "")))


def _figure(name: str, outcomes: Iterable[tuple[bool, str]]) -> Figure:
    counts = Counter(outcomes)
    misses = [(count, text) for (hit, text), count in counts.most_common() if not hit]
    hits = counts.total() - sum(count for count, _ in misses)
    return Figure(name, hits, counts.total(), [f"{count} × {text}" for count, text in misses])


_read = cache(read_date)
Years = tuple[int, int]


def _met_figure(
    verb: str, rows: list[dict[str, str]], agree: Callable[[Years, Years], bool]
) -> Figure:
    def outcome(row: dict[str, str]) -> tuple[bool, str]:
        reading = _read(row["Object Date"])
        ours = (reading.earliest or 0, reading.latest or 0)
        theirs = (int(row["Object Begin Date"]), int(row["Object End Date"]))
        return agree(ours, theirs), f"{row['Object Date']}: ours {ours}, the Met's {theirs}"

    return _figure(f"Met dates read with two bounds, whose years {verb}", map(outcome, rows))


def _has_years(reading: Reading) -> bool:
    return reading.earliest is not None and reading.latest is not None


def _is_near(ours: Years, theirs: Years) -> bool:
    return abs(ours[0] - theirs[0]) <= 25 and abs(ours[1] - theirs[1]) <= 25


def _overlaps(ours: Years, theirs: Years) -> bool:
    return ours[0] <= theirs[1] and theirs[0] <= ours[1]


def _gives_year(text: str, year: int) -> bool:
    reading = _read(text)
    return reading.earliest == reading.latest == year


def _is_flagged(text: str) -> bool:
    return not _is_clean(_read(text))


def _is_clean(reading: Reading) -> bool:
    return all(problem.rule.severity is Severity.INFO for problem in reading.problems)


def _reaches_aat(text: str) -> bool:
    return any(getty_match(concept(concept_id)) for concept_id in _read(text).concepts)
