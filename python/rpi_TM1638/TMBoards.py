# SPDX-License-Identifier: MIT
"""The class that scripts use. They import it from this file too, and may pass arguments by these names."""

from collections.abc import Iterable

from tm163x._old_scripts import find_displays

from ._board import RAM_SIZE, Board
from ._parts import Leds, Segments, Switches, of_board

__all__ = ["TMBoards"]

# The fields of a command byte.
_COMMAND_KIND = 0xc0
_DISPLAY_CONTROL = 0x80
_DISPLAY_ON = 0x08
_BRIGHTNESS = 0x07


class TMBoards:
    """The TM1638 boards that the daemon has on these GPIOs, one for each `stb`. Making it clears them.

    A `TMindex` is the number of a board, from 0. None means every board.
    """

    def __init__(self, dio: int, clk: int, stb: int | Iterable[int], brightness: int = 1) -> None:
        strobes = list(stb) if isinstance(stb, Iterable) and not isinstance(stb, str) else [stb]
        displays = find_displays([{"clk": clk, "dio": dio, "stb": strobe} for strobe in strobes], chips=["tm1638"])
        self._boards = [Board(display) for display in displays]
        self._leds = Leds(self._boards)
        self._segments = Segments(self._boards)
        self._switches = Switches(displays)
        for board in self._boards:
            board.start(int(brightness) & _BRIGHTNESS)

    @property
    def nbBoards(self) -> int:
        return len(self._boards)

    @property
    def leds(self) -> Leds:
        return self._leds

    @property
    def segments(self) -> Segments:
        return self._segments

    @property
    def switches(self) -> Switches:
        return self._switches

    def _chosen_boards(self, number: int | None) -> list[Board]:
        return self._boards if number is None else [of_board(self._boards, number)]

    def clearDisplay(self, TMindex: int | None = None) -> None:
        """Darkens the digits and the LEDs."""
        for board in self._chosen_boards(TMindex):
            board.write(dict.fromkeys(range(RAM_SIZE), 0))

    def turnOn(self, brightness: int, TMindex: int | None = None) -> None:
        """The low three bits are the brightness."""
        for board in self._chosen_boards(TMindex):
            board.turn_on(int(brightness) & _BRIGHTNESS)

    def turnOff(self, TMindex: int | None = None) -> None:
        """What is written from now on shows after turnOn()."""
        for board in self._chosen_boards(TMindex):
            board.turn_off()

    def sendData(self, addr: int, data: int, TMindex: int | None) -> None:
        """One byte of RAM. As on the chip, only the low four bits of `addr` count."""
        for board in self._chosen_boards(TMindex):
            board.write({addr % RAM_SIZE: data & 0xff})

    def getData(self, TMindex: int | None) -> list[int]:
        """The four key bytes. Boards cannot be read together, so None means the first."""
        return list(self._switches._key_bytes(TMindex or 0))

    def sendCommand(self, cmd: int, TMindex: int | None) -> None:
        """Only display control has a lasting effect on the chip, so any other command does nothing."""
        boards = self._chosen_boards(TMindex)
        if cmd & _COMMAND_KIND != _DISPLAY_CONTROL:
            return
        for board in boards:
            if cmd & _DISPLAY_ON:
                board.turn_on(cmd & _BRIGHTNESS)
            else:
                board.turn_off()
