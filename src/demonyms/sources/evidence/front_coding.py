"""Simplemma's dictionaries: sorted records, each giving only how its key differs from the one before."""

from collections.abc import Collection

from demonyms.errors import InputError

#: The signature, then a zero for keys that are not stored backwards.
_START = b"SMFC1\x00"
#: After a key, this byte says that the lemma is that of the record before, and does not follow.
_SAME_LEMMA = 254
#: A number takes seven bits from each byte, and goes on while the eighth is set.
_BITS, _GOES_ON = 7, 0x80


def keys_among(data: bytes, words: Collection[str]) -> set[str]:
    """Return those of the words that are keys of a dictionary."""
    if not data.startswith(_START):
        raise InputError("the file is not one of Simplemma's dictionaries")
    wanted = {word.encode() for word in words}
    count, at = _number(data, len(_START))
    found, key = set(), b""
    for _ in range(count):
        # There are tens of millions of records, and nearly all have numbers of one byte.
        shared, length, start = data[at], data[at + 1], at + 2
        if shared >= _GOES_ON or length >= _GOES_ON:
            shared, at = _number(data, at)
            length, start = _number(data, at)
        at = start + length
        key = key[:shared] + data[start:at]
        if key in wanted:
            found.add(key.decode())
        if data[at] == _SAME_LEMMA:
            at += 1
        else:
            length, at = _number(data, at + 1)
            at += length
    return found


def _number(data: bytes, at: int) -> tuple[int, int]:
    """Return the number that starts at a position, and the position after it."""
    number, shift = 0, 0
    while data[at] >= _GOES_ON:
        number += (data[at] - _GOES_ON) << shift
        at, shift = at + 1, shift + _BITS
    return number + (data[at] << shift), at + 1
