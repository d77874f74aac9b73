# SPDX-License-Identifier: MIT
"""The methods of the tm1637.py that is copied from project to project, which are capitalised."""

import math
import threading
import time
from collections.abc import Sequence

import tm163x
from tm163x._old_scripts import ScriptLine, calling_line

from ._chip import Chip
from ._glyphs import HEX_DIGITS, MARK

_DIGITS = 4
_BLANK = 0x7f


def _glyph(item: int | None) -> int:
    return 0 if item is None or item == _BLANK else HEX_DIGITS[item]


def _clock_digits(military_time: bool) -> list[int]:
    now = time.localtime()
    hour = now.tm_hour
    if not military_time:
        hour = hour % 12 or 12
    return [hour // 10, hour % 10, now.tm_min // 10, now.tm_min % 10]


class CapitalisedMethods(Chip):
    def __init__(self, clk: int, dio: int, brightness: float) -> None:
        super().__init__(clk, dio, brightness)
        self._takes_0_to_7 = isinstance(brightness, int)
        self._glyphs = bytearray(_DIGITS)
        self._colon = False
        self._drawing_lock = threading.RLock()
        self._clock_thread: threading.Thread | None = None
        self._clock_stop = threading.Event()
        self._clock_started_by: ScriptLine | None = None

    def _line_to_blame(self) -> ScriptLine:
        if self._clock_started_by and threading.current_thread() is self._clock_thread:
            return self._clock_started_by
        return super()._line_to_blame()

    def _draw(self, first: int, glyphs: bytes | bytearray, brightness: int | None = None) -> None:
        with self._drawing_lock:
            self._glyphs[first:first + len(glyphs)] = glyphs
            if self._colon:
                # Every digit that is not blank gets the mark.
                glyphs = bytes(glyph | MARK if glyph else 0 for glyph in glyphs)
            self._send(first, bytes(glyphs), brightness)

    def Show(self, data: Sequence[int | None]) -> None:
        """Four items: 0-15, or 0x7f or None for a blank."""
        self._draw(0, bytes(_glyph(data[digit]) for digit in range(_DIGITS)))

    def Show1(self, position: int, item: int | None) -> None:
        if 0 <= position < _DIGITS:
            self._draw(position, bytes([_glyph(item)]))

    def ShowInt(self, i: int) -> None:
        digits = [int(digit) for digit in str(i)]
        blanks = [None] * _DIGITS
        self.Show([*digits, *blanks])

    def ShowDoublepoint(self, on: bool) -> None:
        with self._drawing_lock:
            self._colon = on
            self._draw(0, bytes(self._glyphs))

    def SetBrightnes(self, brightness: int) -> None:
        self._chosen_brightness = max(0, min(int(brightness), 7))
        self._send()

    def SetBrightness(self, percent: float) -> None:
        """From 0 to 1. But if the constructor got an int, a whole number is a brightness from 0 to 7."""
        is_0_to_7 = self._takes_0_to_7 and (isinstance(percent, int) or percent > 1)
        self.SetBrightnes(int(percent) if is_0_to_7 else math.ceil(7 * percent))

    def Clear(self) -> None:
        self._draw(0, bytes(_DIGITS), brightness=0)

    def StartClock(self, military_time: bool = True) -> None:
        """Its thread keeps the script alive until StopClock()."""
        self.StopClock()
        self._colon = True
        digits = _clock_digits(military_time)
        self.Show(digits)
        self._clock_started_by = calling_line()
        self._clock_stop = threading.Event()
        self._clock_thread = threading.Thread(
            target=self._run_clock, args=(military_time, digits, self._clock_stop), daemon=False
        )
        self._clock_thread.start()

    def _run_clock(self, military_time: bool, shown_digits: list[int], stop: threading.Event) -> None:
        while True:
            rest_of_second = 1 - time.time() % 1
            if stop.wait(rest_of_second):
                return
            digits = _clock_digits(military_time)
            if digits == shown_digits:
                continue
            try:
                self.Show(digits)
                shown_digits = digits
            except tm163x.Error as error:  # no caller could catch it, and the daemon may return
                self._warning.give(error, self._line_to_blame())

    def StopClock(self) -> None:
        self._clock_stop.set()
        if self._clock_thread:
            self._clock_thread.join()

    def cleanup(self) -> None:
        self.StopClock()
        self.Clear()
