# SPDX-License-Identifier: MIT
"""The four key bytes of a TM1638, made from the keys that the daemon says are down."""

from time import monotonic, sleep

import tm163x
from tm163x._old_scripts import has_keypad_table

# Scripts read the keys in loops with no pause. The daemon is asked only this often, which is half of its usual poll_ms.
ASK_SECONDS = 0.01
# Any other read takes this long, so that such a loop leaves the CPU to other programs.
PAUSE_SECONDS = 0.001

_KEY_BYTE_COUNT = 4

# The bit of each key, by the daemon's number for it. Bit 0 is the lowest of the first byte. A row goes from KS1 to KS8.
_K1 = (2, 6, 10, 14, 18, 22, 26, 30)
_K2 = (1, 5, 9, 13, 17, 21, 25, 29)
_K3 = (0, 4, 8, 12, 16, 20, 24, 28)
_WHOLE_MATRIX = _K1 + _K2 + _K3
LED_KEY_BITS = (0, 8, 16, 24, 4, 12, 20, 28)
_BITS_BY_BOARD = {"led-key": LED_KEY_BITS, "lkm1638": LED_KEY_BITS, "qyf": _K1 + _K2, "qyf-v1": _K1 + _K2}


class KeyReader:
    def __init__(self, display: tm163x.Display) -> None:
        self.display = display
        self._next_ask = 0.0
        # The daemon's last answer, and the key bytes for it. They are one value, so that threads need no lock.
        self._last: tuple[list[int], bytes] | None = None

    def read(self) -> bytes | None:
        """None if the display has no keypad table."""
        last = self._last
        if last is not None and monotonic() < self._next_ask:
            sleep(PAUSE_SECONDS)
            return last[1]
        try:
            pressed = self.display.get_pressed()
        except tm163x.NotSupported:
            return None
        # The config is looked at for each change of the keys, since it may have been reloaded.
        if last is None or pressed != last[0]:
            if not has_keypad_table(self.display):
                return None
            last = pressed, _key_bytes(pressed, self.display.board)
        self._last = last
        self._next_ask = monotonic() + ASK_SECONDS
        return last[1]


def _key_bytes(pressed: list[int], board: str) -> bytes:
    bits = _BITS_BY_BOARD.get(board, _WHOLE_MATRIX)
    # Push buttons have the numbers after those of the chip's keys.
    word = sum(1 << bits[key] for key in pressed if key < len(bits))
    return word.to_bytes(_KEY_BYTE_COUNT, "little")
