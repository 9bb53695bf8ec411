"""Stores sets of records as integers, in which bit n is record n.

Counting a facet is then one `&` and one `bit_count`, however many records match.
"""

import zlib
from collections.abc import Iterable


def bitmap(numbers: Iterable[int], size: int) -> int:
    """Make the set of these numbers, each of which is less than `size`."""
    bits = bytearray(size // 8 + 1)
    for number in numbers:
        bits[number >> 3] |= 1 << (number & 7)
    return int.from_bytes(bits, "little")


def span(first: int, count: int) -> int:
    """Make the set of `count` numbers in a row."""
    return ((1 << count) - 1) << first


def members(bits: int, skip: int, limit: int) -> list[int]:
    """List up to `limit` members in rising order, after the first `skip`.

    >>> members(bitmap([0, 3, 4, 9], 10), 1, 2)
    [3, 4]
    """
    if skip >= bits.bit_count():
        return []
    digits = f"{bits:b}"[::-1].replace("1", "0", skip)
    found: list[int] = []
    position = -1
    while len(found) < limit and (position := digits.find("1", position + 1)) >= 0:
        found.append(position)
    return found


def pack(bits: int) -> bytes:
    return zlib.compress(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), 1)


def unpack(packed: bytes) -> int:
    return int.from_bytes(zlib.decompress(packed), "little")
