"""How many real sizes give measures, and whether the Met's inches agree with its centimetres."""

import csv
import json
import re
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path

from scripts.accuracy.figure import Figure
from wenwu.values.measures import rules
from wenwu.values.measures.reader import read_measures

_METRIC_BRACKET = re.compile(r"\([^()]*cm\)")


def figures(shared: Path) -> list[Figure]:
    taipei = [
        size
        for name in ("taipei-textiles", "taipei-tapestries", "taipei-rubbings")
        for size in column(shared, name, "size")
    ]
    met = column(shared, "met-chinese", "Dimensions")
    register = json.loads((shared / "collections" / "census-register.json").read_bytes())
    census = [record[key] for record in register for key in ("ww_chicun", "ww_zhiliang_fw")]
    in_both_units = [size for size in met if _METRIC_BRACKET.search(size)]
    return [
        tally("Taipei sizes read in full", taipei, _is_read_in_full),
        tally("Met dimensions read in full", met, _is_read_in_full),
        tally("Census sizes and mass ranges read in full", census, _is_read_in_full),
        tally("Met inches, read alone, agree with its centimetres", in_both_units, _inches_agree),
    ]


def column(shared: Path, name: str, header: str) -> list[str]:
    """The filled cells of a column, without the repeats of its header."""
    with (shared / "collections" / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        cells = [row[header].strip() for row in csv.DictReader(file)]
    return [cell for cell in cells if cell not in ("", header)]


def tally(name: str, texts: list[str], passes: Callable[[str], bool]) -> Figure:
    missed = Counter(text for text in texts if not passes(text))
    misses = [f"{count} × {text!r}" for text, count in missed.most_common()]
    return Figure(name, len(texts) - missed.total(), len(texts), misses)


def _is_read_in_full(text: str) -> bool:
    reading = read_measures(text, quantity="length")
    left_unread = [problem for problem in reading.problems if problem.rule is not rules.NO_UNIT]
    return bool(reading.measures) and not left_unread


def _inches_agree(text: str) -> bool:
    """To within 2 mm or 1%, which the Met's rounding needs."""
    metric = read_measures(text, quantity="length").measures
    inches = read_measures(_METRIC_BRACKET.sub("", text), quantity="length").measures
    return len(metric) == len(inches) > 0 and all(
        abs(one.amount - other.amount) <= max(Decimal("0.2"), one.amount / 100)
        for one, other in zip(metric, inches, strict=True)
    )
