# SPDX-License-Identifier: MIT
"""What this module needs to know of the script that uses it."""

import sys
from typing import NamedTuple

# The BCM number of each GPIO pin of the Raspberry Pi's header.
_LINE_AT_PIN = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9, 22: 25,
    23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}


class ScriptLine(NamedTuple):
    file: str
    number: int
    module: str


def calling_line() -> ScriptLine:
    """The line of the script that has called into this package."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    return ScriptLine(frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "__main__"))


def counts_header_pins() -> bool:
    """Whether the script has called RPi.GPIO.setmode(GPIO.BOARD)."""
    gpio = sys.modules.get("RPi.GPIO")
    # Scripts that also run on a PC put stand-ins there, which may have no getmode().
    if gpio is None or not hasattr(gpio, "getmode"):
        return False
    return bool(gpio.getmode() == gpio.BOARD)


def line_at_pin(pin: int) -> int:
    if pin not in _LINE_AT_PIN:
        raise ValueError(f"the script has set GPIO.BOARD, and pin {pin} of the header is not a GPIO pin")
    return _LINE_AT_PIN[pin]
