# SPDX-License-Identifier: MIT
"""The interface whose methods are capitalised."""

import math
import threading
import time
from collections.abc import Sequence

import tm163x

from ._chip import Chip
from ._glyphs import HEX_DIGITS, MARK

_DIGITS = 4
_BLANK = 0x7f


def _glyph(item: int | None) -> int:
    return 0 if item is None or item == _BLANK else HEX_DIGITS[item]


class CapitalisedMethods(Chip):
    def __init__(self, clk: int, dio: int, brightness: float) -> None:
        super().__init__(clk, dio, brightness)
        self._takes_levels = isinstance(brightness, int)
        self._glyphs = bytearray(_DIGITS)
        self._colon = False
        self._drawing = threading.RLock()
        self._clock_thread: threading.Thread | None = None
        self._clock_stop = threading.Event()

    def _draw(self, first: int, glyphs: bytes | bytearray, level: int | None = None) -> None:
        with self._drawing:
            self._glyphs[first:first + len(glyphs)] = glyphs
            self._send(first, bytes(glyph | MARK if glyph and self._colon else glyph for glyph in glyphs), level)

    def Show(self, data: Sequence[int | None]) -> None:
        """Four items: 0-15, or 0x7f or None for a blank."""
        self._draw(0, bytes(_glyph(data[digit]) for digit in range(_DIGITS)))

    def Show1(self, position: int, item: int | None) -> None:
        if 0 <= position < _DIGITS:
            self._draw(position, bytes([_glyph(item)]))

    def ShowInt(self, i: int) -> None:
        self.Show([*map(int, str(i)), *[None] * _DIGITS])

    def ShowDoublepoint(self, on: bool) -> None:
        with self._drawing:
            self._colon = on
            self._draw(0, bytes(self._glyphs))

    def SetBrightnes(self, brightness: int) -> None:
        self._level = max(0, min(int(brightness), 7))
        self._send()

    def SetBrightness(self, percent: float) -> None:
        """From 0 to 1. But a script that gave the constructor an int means a level by one here."""
        is_level = self._takes_levels and (isinstance(percent, int) or percent > 1)
        self.SetBrightnes(int(percent) if is_level else math.ceil(7 * percent))

    def Clear(self) -> None:
        self._draw(0, bytes(_DIGITS), level=0)

    def StartClock(self, military_time: bool = True) -> None:
        """Its thread keeps the script alive until StopClock()."""
        def reading() -> list[int]:
            now = time.localtime()
            return [*divmod(now.tm_hour if military_time else now.tm_hour % 12 or 12, 10), *divmod(now.tm_min, 10)]

        def run(shown: list[int], stop: threading.Event) -> None:
            while not stop.wait(1 - time.time() % 1):
                try:
                    if (now := reading()) != shown:
                        self.Show(now)
                        shown = now
                except tm163x.Error as error:  # no caller could catch it, and the daemon may return
                    self._warn_once(error)

        self.StopClock()
        self._colon = True
        self.Show(first := reading())
        self._clock_stop = threading.Event()
        self._clock_thread = threading.Thread(target=run, args=(first, self._clock_stop), daemon=False)
        self._clock_thread.start()

    def StopClock(self) -> None:
        self._clock_stop.set()
        if self._clock_thread:
            self._clock_thread.join()

    def cleanup(self) -> None:
        self.StopClock()
        self.Clear()
