"""Give every record its own IRI. One register sees them all, whichever worker writes them."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

from wenwu.errors import InputError
from wenwu.findings import Finding, Rule
from wenwu.graph.iris import content_segment, is_segment, key_segment, record_iri
from wenwu.graph.rules import KEY_IN_OTHER_SOURCE, KEY_REPEATED, RECORD_REPEATED
from wenwu.language import Text
from wenwu.reading.columns.record_builder import Entry, RecordBuilder
from wenwu.reading.records import Key
from wenwu.values.notation import split_values

# A place is packed into one int, since there is one for each of millions of records.
_ROW_BITS = 40
_ELSEWHERE = -1


class KeyRegister:
    def __init__(
        self,
        base: str,
        taken: Mapping[str, str] | None,
        entries: Callable[[], Iterable[tuple[RecordBuilder, Entry]]],
    ) -> None:
        """`taken` gives the source of each record that is published already, by its IRI.

        It is None unless the run is a publication, in which no two sources may share a key.

        `entries` reads the run's files again, which is needed only if a fallback key is met.
        """
        self._base = base
        self._entries = entries
        prefix = record_iri(base, "")
        self._taken = taken
        self._places = {iri.removeprefix(prefix): _ELSEWHERE for iri in taken or ()}
        #: How many keys a file shares with a published source, by the names of the two.
        self.clashes: Counter[tuple[str, str]] = Counter()
        self._sheets: dict[tuple[str, str], int] = {}
        self._repeats: dict[str, int] = {}
        self._withdrawn: set[str] = set()

    def claim(self, builder: RecordBuilder, entry: Entry) -> tuple[str, Finding | None]:
        """Give the last segment of a record's IRI, and a finding if its key was in use."""
        key = builder.key(entry)
        if key and key.is_fallback and _segment(builder, key) in self._reserved:
            key = None
        if key is None:
            record = builder.record(entry)
            segment, row = content_segment(record.cells), record.row
        else:
            segment, row = _segment(builder, key), key.row
        sheet = self._sheets.setdefault((builder.file, builder.sheet), len(self._sheets))
        place = sheet << _ROW_BITS | row
        first = self._places.get(segment)
        if first is None:
            self._places[segment] = place
            return segment, None
        own = self._next_free(segment)
        self._places[own] = place
        holder = (self._taken or {}).get(record_iri(self._base, segment))
        if holder:
            self.clashes[builder.file, holder] += 1
        return own, Finding(
            self._rule(key, is_other_source=bool(holder) or self._sheet(first)[0] != builder.file),
            _published_in(holder) if holder else self._where(first),
            value="，".join(key.parts) if key else "",
            file=builder.file,
            sheet=builder.sheet,
            row=row,
            column=key.column if key else 0,
            record=record_iri(self._base, own),
        )

    @cached_property
    def _reserved(self) -> set[str]:
        """Find the keys that no fallback may take, as a later record or another source has them."""
        keys = ((builder, builder.key(entry)) for builder, entry in self._entries())
        stated = {_segment(builder, key) for builder, key in keys if key and not key.is_fallback}
        return stated | {segment for segment, place in self._places.items() if place == _ELSEWHERE}

    def withdraw(self, iris: Iterable[str]) -> None:
        """Note records that were left out of the output."""
        self._withdrawn.update(iri.rpartition("/")[2] for iri in iris)

    def names_one_record(self, segment: str) -> bool:
        """Tell whether exactly one record of this run's output has the key."""
        known = self._places.get(segment, _ELSEWHERE) != _ELSEWHERE
        return known and segment not in self._repeats and segment not in self._withdrawn

    def _next_free(self, segment: str) -> str:
        number = self._repeats.get(segment, 1) + 1
        while f"{segment};{number}" in self._places:
            number += 1
        self._repeats[segment] = number
        return f"{segment};{number}"

    def _rule(self, key: Key | None, *, is_other_source: bool) -> Rule:
        if key is None:
            return RECORD_REPEATED
        # Two departments may each count their local numbers from 1.
        is_refused = self._taken is not None and is_other_source and not key.is_fallback
        return KEY_IN_OTHER_SOURCE if is_refused else KEY_REPEATED

    def _sheet(self, place: int) -> tuple[str, str]:
        return list(self._sheets)[place >> _ROW_BITS]

    def _where(self, place: int) -> Text:
        sheet, row = " ".join(filter(None, self._sheet(place))), place % (1 << _ROW_BITS)
        return Text(f"另一条在 {sheet} 第 {row} 行。", f"The other is in {sheet}, row {row}.")


def _published_in(source: str) -> Text:
    return Text(
        f"另一条在已发布的 {source} 中。", f"The other is in the published source {source}."
    )


def _segment(builder: RecordBuilder, key: Key) -> str:
    if not key.verbatim:
        # Of several numbers in one cell the first is the key, as it is of several columns.
        return key_segment([split_values(part, "；")[0] for part in key.parts])
    if not is_segment(segment := key.parts[0]):
        raise InputError(
            f"{builder.file} 第 {key.row} 行：记录键“{segment}”被改动过，不能用作网址。"
            "请恢复原值，或清空此格。",
            f'{builder.file}, row {key.row}: the record key "{segment}" cannot end an IRI. '
            "Restore it as it was exported, or empty the cell.",
        )
    return segment
