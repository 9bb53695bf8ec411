"""The records of JSON and XML files, each of which has headers of its own."""

from collections import Counter
from collections.abc import Hashable
from functools import cache, lru_cache, partial

from wenwu.reading.account import ColumnFate, RowFate
from wenwu.reading.header_rows import identifies
from wenwu.reading.headings import parse_header
from wenwu.reading.layout import Entries, Layout
from wenwu.reading.ledger import Ledger
from wenwu.reading.mapping import Mapping
from wenwu.reading.names import Role, context_words, unknown_words, uses_of
from wenwu.reading.rows import ColumnNumbers, Documents

#: A header, and which repeat of it this is.
_Name = tuple[str, int]


def document_entries(part: Documents, ledger: Ledger) -> Entries:
    numbers = ColumnNumbers(part.file)
    unions = _Unions(ledger.mapping)
    named_profiles = ledger.named_profiles
    row = 0

    @lru_cache(maxsize=512)
    def layout_of(headers: tuple[str, ...]) -> Layout:
        columns = numbers.of(headers)
        layout = Layout(part.file, "", headers, ledger.options, named_profiles, numbers=columns)
        ledger.enter_columns(layout, [(row, column) for column in columns], listed=True)
        return layout

    @lru_cache(maxsize=4096)
    def fitted(headers: tuple[str, ...]) -> tuple[Layout, list[int]]:
        union, places = unions.fit(headers)
        return layout_of(union), places

    sheet = ledger.sheet
    for row, headers, values in part.documents:
        if not any(map(str.strip, values)):
            sheet.rows[RowFate.EMPTY] += 1
            continue
        layout, places = fitted(headers)
        cells = values
        if len(values) < len(layout.headers):
            cells = [""] * len(layout.headers)
            for place, text in zip(places, values, strict=True):
                cells[place] = text
        sheet.records += 1
        yield layout, ((row, cells),)
    sheet.rows[RowFate.RECORD] = sheet.records
    if sheet.records and all(entry.fate is ColumnFate.UNKNOWN for entry in sheet.columns):
        sheet.records, sheet.skipped = 0, unknown_words([entry.header for entry in sheet.columns])


class _Unions:
    """Lets records that leave out their empty keys share a layout, which is costly to work out.

    A record is padded only with headers that cannot change how its own are read, so what it
    gives never depends on the records before it.
    """

    def __init__(self, mapping: Mapping) -> None:
        self.weight = cache(partial(_weight, mapping=mapping))
        self.known: dict[Hashable, list[_Name]] = {}

    def fit(self, headers: tuple[str, ...]) -> tuple[tuple[str, ...], list[int]]:
        """Headers that hold these in the same order, and the place of each among them."""
        repeats: Counter[str] = Counter()
        names = []
        for header in headers:
            repeats[header] += 1
            names.append((header, repeats[header]))
        if any(
            self.weight(header) is None or (n > 1 and _is_grouped(header)) for header, n in names
        ):
            return headers, list(range(len(headers)))
        if len(self.known) > 512:
            self.known.clear()
        union = self.known.setdefault(tuple(filter(self.weight, headers)), [])
        places = _merge(union, names)
        return tuple(header for header, _ in union), places


def _weight(header: str, mapping: Mapping) -> bool | None:
    """Whether a header bears on how others are read; None if its very position does."""
    heading = parse_header(header)
    uses = uses_of().get(heading.term, ())
    follows = heading.role is Role.SCHEME or any(use.on_person for use in uses)
    if follows or (heading.text in context_words() and not heading.under):
        return None
    plain = heading.role in (Role.TERM, Role.UNKNOWN, Role.LOCAL, Role.IGNORED, Role.AMBIGUOUS)
    return not plain or identifies(header, mapping)


def _is_grouped(header: str) -> bool:
    """Whether repeating the header starts a new occurrence."""
    heading = parse_header(header)
    return not heading.occurrence and any(use.element for use in uses_of().get(heading.term, ()))


def _merge(union: list[_Name], names: list[_Name]) -> list[int]:
    """Add the names to the union, in their own order, and give their places in it."""
    position = {name: at for at, name in enumerate(union)}
    places = [position[name] for name in names if name in position]
    if len(places) == len(names) and places == sorted(places):
        return places
    # Names that the union has in another order move, and keep their place after the one before.
    merged: list[_Name] = []
    at = 0
    wanted = set(names)
    for name in names:
        if position.get(name, -1) >= at:
            merged += [other for other in union[at : position[name]] if other not in wanted]
            at = position[name] + 1
        merged.append(name)
    union[:] = merged + [other for other in union[at:] if other not in wanted]
    return [at for at, name in enumerate(union) if name in wanted]
