# SPDX-License-Identifier: MIT
"""The LEDs, digits and keys of a row of boards. Index n is on board n // 8, at place n % 8."""

from collections.abc import Sequence
from typing import TypeVar

import tm163x
from tm163x._old_scripts import keypad_tables_are_missing

from ._board import Board
from ._glyphs import encode
from ._keys import LED_KEY_BITS, KeyReader

_PLACES = 8

Item = TypeVar("Item")


def of_board(items: Sequence[Item], number: int) -> Item:
    """`items` has one for each board."""
    if not 0 <= number < len(items):
        raise IndexError(f"there is no board {number}; boards count from 0, and the script gave {len(items)} stb")
    return items[number]


def _check_bit(bit: int) -> None:
    if not 0 <= bit <= 7:
        raise IndexError(f"a bit must be 0 to 7, not {bit}")


class Leds:
    def __init__(self, boards: list[Board]) -> None:
        self._boards = boards

    def __setitem__(self, index: int, value: object) -> None:
        number, place = divmod(index, _PLACES)
        of_board(self._boards, number).write({2 * place + 1: 1 if value else 0})


class Segments:
    def __init__(self, boards: list[Board]) -> None:
        self._boards = boards

    def __setitem__(self, index: int | Sequence[int], value: object) -> None:
        """`[n] = "text"` writes from digit n on. `[n, bit] = x` sets or clears one segment."""
        if isinstance(index, Sequence):
            digit, bit = index
            self._write_bit(digit, bit, bool(value))
        elif isinstance(value, str):
            self._write_text(index, value)
        else:
            raise TypeError(f"segments[{index}] takes a text, not {value!r:.200}; use str()")

    def _write_bit(self, digit: int, bit: int, is_set: bool) -> None:
        _check_bit(bit)
        number, place = divmod(digit, _PLACES)
        of_board(self._boards, number).write_bit(2 * place, bit, is_set)

    def _write_text(self, first_digit: int, text: str) -> None:
        """A text that is too long raises once the boards have what fits."""
        writes_by_board: dict[int, dict[int, int]] = {}
        for digit, glyph in enumerate(encode(text), first_digit):
            number, place = divmod(digit, _PLACES)
            writes_by_board.setdefault(number, {})[2 * place] = glyph
        for number, writes in writes_by_board.items():
            of_board(self._boards, number).write(writes)


class Switches:
    def __init__(self, displays: list[tm163x.Display]) -> None:
        self._readers = [KeyReader(display) for display in displays]

    def __getitem__(self, index: int | Sequence[int]) -> bool:
        """`[n]` is whether key S(n+1) of a LED&KEY is down. `[[k, n]]` is bit n of the first board's key byte k."""
        if isinstance(index, Sequence):
            number = 0
            byte, bit = index
            _check_bit(bit)
        else:
            number, place = divmod(index, _PLACES)
            byte, bit = divmod(LED_KEY_BITS[place], 8)
        return bool(self._key_bytes(number)[byte] & 1 << bit)

    def _key_bytes(self, number: int) -> bytes:
        key_bytes = of_board(self._readers, number).read()
        if key_bytes is None:
            raise keypad_tables_are_missing([reader.display for reader in self._readers])
        return key_bytes
