# SPDX-License-Identifier: MIT
"""The methods that take options. The daemon checks those, and does all layout."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

from ._bus import string
from ._errors import InvalidArgs

# None leaves the option out.
Option = bool | int | float | str | Iterable[int] | None


def byte_string(values: Iterable[int]) -> bytes:
    items = list(values)
    try:
        return bytes(items)
    except ValueError:
        raise InvalidArgs(f"each of {items!r:.200} must be 0 to 255") from None


def variants(options: Mapping[str, Option]) -> dict[str, tuple[str, Any]]:
    return {string(name): _variant(name, value) for name, value in options.items() if value is not None}


def _variant(name: str, value: object) -> tuple[str, Any]:
    if isinstance(value, bool):
        return "b", value
    if isinstance(value, str):
        return "s", string(value)
    if isinstance(value, Iterable):
        return "ay", byte_string(value)
    if isinstance(value, SupportsIndex):
        return "x", value
    if isinstance(value, float):
        # A time is often worked out from seconds.
        return ("x", round(value)) if name.endswith("_ms") and abs(value) < 2**53 else ("d", value)
    raise InvalidArgs(f'option "{name}" cannot be {value!r}')


class Shows(ABC):
    """Each method replaces the content at its `priority`, and returns once the chip has it.

    The keywords are the options in dbus.md, such as priority, timeout_ms, blink_ms and align.
    """

    @abstractmethod
    def _show(self, member: str, signature: str, options: Mapping[str, Option], *arguments: Any) -> None:
        ...

    def show_text(self, text: str, **options: Option) -> None:
        """It scrolls if it is long."""
        self._show("ShowText", "s", options, string(text))

    def show_number(self, value: float, **options: Option) -> None:
        self._show("ShowNumber", "d", options, value)

    def show_level(self, level: float, **options: Option) -> None:
        """A bar, from 0 to 1."""
        self._show("ShowLevel", "d", options, level)

    def show_clock(self, **options: Option) -> None:
        self._show("ShowClock", "", options)

    def show_timer(self, seconds: float = 0, **options: Option) -> None:
        """Counts down and ends at zero; 0 counts up."""
        self._show("ShowTimer", "u", options, math.ceil(seconds))

    def show_frames(self, frames: Iterable[Iterable[int]], frame_ms: float = 100, **options: Option) -> None:
        """Each frame has a byte of segments for each digit."""
        self._show("ShowFrames", "aayu", options, [byte_string(frame) for frame in frames], round(frame_ms))

    def show_ram(self, ram: Iterable[int], **options: Option) -> None:
        """The chip's RAM from address 0, past the board's wiring."""
        self._show("ShowRam", "ay", options, byte_string(ram))
