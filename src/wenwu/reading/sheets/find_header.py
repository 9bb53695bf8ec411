"""Finds the header of a table: below any title, and in one row or two."""

from collections.abc import Sequence
from typing import NamedTuple

from wenwu.folding import squeeze
from wenwu.reading import limits
from wenwu.reading.files.grid import Merge, Row
from wenwu.reading.headers.composition import plain_meaning
from wenwu.reading.headers.grammar import is_element, parse_header
from wenwu.reading.headers.lexicon import Role, spelling
from wenwu.reading.inference.value_tests import is_like_a_value
from wenwu.reading.mapping.model import Mapping

#: The terms that tell one record from the next.
IDENTIFYING = ("title", "generalRegistrationNumber", "identifier")
#: A row of nothing but such marks is ruled off, and counts as empty.
RULING = "-—=:`"
#: How many columns the census template merges each of these headers over.
_CENSUS_SPANS = {Role.STEP: 4, Role.PATH: 2}
_ROWS_READ_BY_WORDS = 12


class Header(NamedTuple):
    rows: tuple[Row, ...]
    #: For each column; a two-row header gives `above/below`.
    names: tuple[str, ...]
    #: True where its words do not show that there are records under it.
    is_guess: bool = False
    #: In a two-row header, the upper header of each column, which its name may leave out.
    above: tuple[str, ...] = ()


def is_ruled_off(cells: Sequence[str]) -> bool:
    return not any(map(str.isalnum, "".join(cells)))


def identifies(name: str, mapping: Mapping) -> bool:
    if mapping.names(name) and squeeze(name) in map(squeeze, mapping.key):
        return True
    headings = mapping.headings_of(name) or [parse_header(name)]
    return any(heading.term in IDENTIFYING or heading.role is Role.KEY for heading in headings)


def is_code_list(names: Sequence[str]) -> bool:
    """Tell whether a sheet holds pick-lists side by side, each with its column of codes."""
    codes = [name for name in names if spelling(name).startswith(("编号", "代码", "编码", "code"))]
    has_title = any(parse_header(name).term == "title" for name in names)
    return len(codes) > 2 and len(codes) * 3 > len(names) and not has_title


def reads_like_a_record(header: Header, mapping: Mapping) -> bool:
    """Tell whether the row that was found has a few known words only by chance."""
    cells = [cell.strip() for cell in header.rows[-1][1] if cell.strip()]
    if any(identifies(name, mapping) for name in header.names):
        return False
    values = (cell for cell in cells if not mapping.knows(cell) or any(map(str.isdigit, cell)))
    return sum(map(is_like_a_value, values)) > (known_count(cells, mapping) > 1)


def guess_header(opening: Sequence[Row], merges: Sequence[Merge]) -> Header | None:
    """Take the first of the fullest rows for the header, unless it reads like a record."""
    widths = [sum(bool(cell.strip()) for cell in cells) for _, cells in opening]
    row = next(
        row for row, width in zip(opening, widths, strict=True) if width >= max(widths) * 0.8
    )
    words = [cell.strip() for cell in row[1] if cell.strip()]
    if len(words) < 2 or len(set(words)) < len(words) or any(map(is_like_a_value, words)):
        return None
    return header_in_row(row, merges)._replace(is_guess=True)


def known_count(cells: Sequence[str], mapping: Mapping) -> int:
    return sum(map(mapping.knows, cells))


def is_plainly_header(cells: Sequence[str], mapping: Mapping) -> bool:
    """Tell whether a row is mostly known words, among them one that identifies a record."""
    known = known_count(cells, mapping)
    filled = sum(bool(cell.strip()) for cell in cells)
    return known > max(1, filled / 2) and any(identifies(cell, mapping) for cell in cells)


def find_header(opening: Sequence[Row], merges: Sequence[Merge], mapping: Mapping) -> Header | None:
    """Find the header among a sheet's first rows that are not empty."""
    at = _best_row(opening, mapping)
    if at is None:
        return None
    for top in (at, at - 1):
        pair = opening[top : top + 2] if top >= 0 else ()
        if len(pair) == 2 and pair[0][0] + 1 == pair[1][0] and not is_ruled_off(pair[1][1]):
            width = max(len(cells) for _, cells in pair)
            names = _two_rows(pair[0], pair[1], width, merges, mapping)
            if names:
                upper, lower = (_trimmed(row, width) for row in pair)
                above = _parents(_spread(upper, pair[0][0], merges), upper, lower)
                return Header(tuple(pair), names, above=tuple(above))
    return header_in_row(opening[at], merges)


def header_in_row(row: Row, merges: Sequence[Merge]) -> Header:
    ends = [merge.last_column for merge in merges if merge.first_row == row[0]]
    width = min(max([len(row[1]), *ends]), limits.COLUMNS)
    return Header((row,), _spread(_trimmed(row, width), row[0], merges))


def _best_row(opening: Sequence[Row], mapping: Mapping) -> int | None:
    if mapping.header_row:
        return next((at for at, (row, _) in enumerate(opening) if row == mapping.header_row), None)
    scores = []
    for at, (_, cells) in enumerate(opening):
        # 收藏单位： above a table labels a value of its own.
        words = [cell for cell in cells if not cell.rstrip().endswith((":", "："))] or cells
        if is_plainly_header(words, mapping):
            return at
        identifying = any(identifies(cell, mapping) for cell in words)
        scores.append(known_count(words, mapping) + 2 * identifying)
    # A cell of a record may be a listed word by chance, and outweigh a header that has none.
    for at, (_, cells) in enumerate(opening[:_ROWS_READ_BY_WORDS]):
        composed = {plain_meaning(cell) for cell in cells[:100] if not mapping.knows(cell)} - {""}
        scores[at] += len(composed) if len(composed) > 1 else 0
    return scores.index(max(scores)) if any(scores) else None


def _trimmed(row: Row, width: int) -> list[str]:
    return [cell.strip() for cell in row[1]] + [""] * (width - len(row[1]))


def _spread(names: list[str], row: int, merges: Sequence[Merge]) -> tuple[str, ...]:
    """Give a merged header to each column under it. In CSV, only the census's spans are known."""
    is_census = any(parse_header(name).role is Role.CENSUS for name in names)
    ends = {m.first_column - 1: m.last_column for m in merges if m.first_row == row}
    spread = list(names)
    for at, name in enumerate(names):
        span = _CENSUS_SPANS.get(parse_header(name).role, 1) if is_census else 1
        for following in range(at + 1, min(ends.get(at, at + span), len(names))):
            if names[following]:
                break
            spread[following] = name
    return tuple(spread)


def _two_rows(
    top: Row, bottom: Row, width: int, merges: Sequence[Merge], mapping: Mapping
) -> tuple[str, ...] | None:
    """Join two rows as one header; None if they are a title and a header, or a header and data."""
    above, below = _trimmed(top, width), _trimmed(bottom, width)
    parents = _parents(_spread(above, top[0], merges), above, below)
    # Over a row that is a whole header by itself, an unknown word is only a banner.
    bannered = bool(_identifying(below)) and not _identifying(above)
    names = tuple(
        _joined(
            parent,
            child,
            (bannered and below.count(child) == 1) or (not own and mapping.knows(parent)),
            mapping,
        )
        for parent, child, own in zip(parents, below, above, strict=True)
    )
    children = [name for name, child in zip(names, below, strict=True) if child]
    heads_something = any(
        mapping.recognises(name) or parse_header(name).role is Role.GROUP
        for name in above
        if not name.endswith((":", "："))
    )
    # Under a title or a number, data is never a header, whatever the other cells happen to say.
    is_data = any(
        child
        and identifies(parent, mapping)
        and not mapping.knows(name)
        and not mapping.knows(child)
        for parent, child, name in zip(above, below, names, strict=True)
    )
    known = known_count(children, mapping)
    if not heads_something or is_data or known * 2 < len(children) or not known:
        return None
    # A line such as 收藏单位, 某博物馆 above the header must not take its title for its own.
    if not _identifying(above) and _identifying(below) - _identifying(names):
        return None
    return _spread(list(names), 0, ())


def _identifying(names: Sequence[str]) -> set[str]:
    return {parse_header(name).term for name in names}.intersection(IDENTIFYING)


def _parents(spread: Sequence[str], above: list[str], below: list[str]) -> list[str]:
    """List the upper header of each column, numbered where one element is merged several times."""
    parents: list[str] = []
    starts: dict[str, list[int]] = {}
    for at, name in enumerate(spread):
        # Saved as CSV, a merged cell leaves empty cells to its right.
        if not name and at and below[at]:
            name = parents[-1]
        if above[at] and (not at or name != above[at - 1]):
            starts.setdefault(name, []).append(at)
        parents.append(name)
    return [
        f"{name}{sum(start <= at for start in starts[name])}"
        if len(starts.get(name, ())) > 1 and is_element(name)
        else name
        for at, name in enumerate(parents)
    ]


def _joined(parent: str, child: str, loosely: bool, mapping: Mapping) -> str:
    """Join an upper and a lower header into one name.

    `loosely` is for a parent that may have no bearing on the child, as in a gap to its right.
    """
    if not parent or not child or parent == child:
        return parent or child
    path = f"{parent}/{child}"
    if mapping.knows(path):
        return path
    return child if mapping.names(child) or (loosely and mapping.knows(child)) else path
