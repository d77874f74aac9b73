# SPDX-License-Identifier: MIT
"""What a script shows on one board.

Each write sends all of the RAM with ShowRam, from a copy. WriteRam would switch the display on, and could not change
several digits at once without the LEDs that lie between them.
"""

import threading
from collections.abc import Callable, Mapping
from time import monotonic
from typing import Any

import tm163x
from tm163x._old_scripts import OneWarning, calling_line

RAM_SIZE = 16

# Loops write the same again and again. That is sent only this often, in case something else has replaced it.
REPEAT_SECONDS = 0.25


class _RamCopy:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.ram = bytearray(RAM_SIZE)
        self.sent_ram = b""
        self.sent_at = 0.0


# By the display's name, since a script may make several TMBoards for one board.
_ram_copies: dict[str, _RamCopy] = {}


class Board:
    def __init__(self, display: tm163x.Display) -> None:
        self._display = display
        self._copy = _ram_copies.setdefault(display.name, _RamCopy())
        self._warning = OneWarning()

    def start(self, brightness: int) -> None:
        """Clears the board and switches it on, in one step."""
        with self._copy.lock:
            self._copy.ram[:] = bytes(RAM_SIZE)
            self._copy.sent_ram = b""
            self._call(self._display.write_ram, 0, bytes(RAM_SIZE), brightness)

    def turn_on(self, brightness: int) -> None:
        self._call(self._display.write_ram, 0, b"", brightness)

    def turn_off(self) -> None:
        self._call(self._display.set_power, False)

    def write(self, bytes_by_address: Mapping[int, int]) -> None:
        with self._copy.lock:
            for address, byte in bytes_by_address.items():
                self._copy.ram[address] = byte
            self._send_ram()

    def write_bit(self, address: int, bit: int, is_set: bool) -> None:
        with self._copy.lock:
            other_bits = self._copy.ram[address] & ~(1 << bit)
            self.write({address: other_bits | is_set << bit})

    def _send_ram(self) -> None:
        copy = self._copy
        if copy.ram == copy.sent_ram and monotonic() - copy.sent_at < REPEAT_SECONDS:
            return
        ram = bytes(copy.ram)
        # If the call is interrupted, nobody knows what the daemon has.
        copy.sent_ram = b""
        self._call(self._display.show_ram, ram)
        copy.sent_ram = ram
        copy.sent_at = monotonic()

    def _call(self, method: Callable[..., None], *arguments: Any) -> None:
        try:
            method(*arguments)
        except tm163x.Offline as error:
            self._warning.give(error, calling_line())
