# SPDX-License-Identifier: MIT
"""The methods that take options. The daemon checks those, and does all layout."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, SupportsFloat

from ._bus import checked_string
from ._errors import InvalidArgs
from ._options import Option, Variants, byte_string, to_variants, whole_milliseconds

# The daemon takes no shorter frame.
_SHORTEST_FRAME_MS = 10
# The options that a timer has and frames do not.
_TIMER_OPTIONS = ("add", "blink_colon", "days", "decimals", "prefix")


class Shows(ABC):
    """Each method replaces the content at its `priority`, and returns once the chip has it.

    The keywords are the options in options.md, such as priority, timeout_ms, blink_ms and align.
    """

    def __init__(self, default_options: Mapping[str, Option]) -> None:
        self._default_options = to_variants(default_options)

    @abstractmethod
    def _send_content(self, member: str, signature: str, options: Variants, *arguments: Any) -> None:
        """Calls a Show method of the daemon. `signature` is that of `arguments`, which come before the options."""

    def _show(self, member: str, signature: str, options: Mapping[str, Option], *arguments: Any) -> None:
        self._send_content(member, signature, self._default_options | to_variants(options), *arguments)

    def show_text(self, text: str, **options: Option) -> None:
        """It scrolls if it is long."""
        self._show("ShowText", "s", options, checked_string(text))

    def show_number(self, value: float, **options: Option) -> None:
        self._show("ShowNumber", "d", options, value)

    def show_level(self, level: float, **options: Option) -> None:
        """A bar, from 0 to 1."""
        self._show("ShowLevel", "d", options, level)

    def show_clock(self, **options: Option) -> None:
        self._show("ShowClock", "", options)

    def show_timer(self, seconds: float | timedelta = 0, **options: Option) -> None:
        """Counts down and ends at zero. The number 0 counts up; any other time that is up ends at once."""
        if not isinstance(seconds, (timedelta, SupportsFloat)):
            raise TypeError(f"expected seconds, as in 180 or timedelta(minutes=3), not {seconds!r}")
        if isinstance(seconds, timedelta):
            seconds = seconds.total_seconds()
            is_up = seconds <= 0
        else:
            is_up = seconds < 0
        if not math.isfinite(seconds):
            raise InvalidArgs(f"a timer cannot run {seconds} seconds")
        if is_up:
            self._show_timer_that_is_up(options)
        else:
            self._show("ShowTimer", "u", options, math.ceil(seconds))

    def _show_timer_that_is_up(self, options: Mapping[str, Option]) -> None:
        """ShowTimer cannot count down from 0. One blank frame ends as that would, with the reason "done"."""
        variants = self._default_options | to_variants({**options, "repeat": 1})
        for name in _TIMER_OPTIONS:
            variants.pop(name, None)
        self._send_content("ShowFrames", "aayu", variants, [b""], _SHORTEST_FRAME_MS)

    def show_frames(
        self, frames: Iterable[Iterable[int]], frame_ms: float | timedelta = 100, **options: Option
    ) -> None:
        """Each frame has a byte of segments for each digit."""
        frame_bytes = [byte_string(frame) for frame in frames]
        self._show("ShowFrames", "aayu", options, frame_bytes, whole_milliseconds("frame_ms", frame_ms))

    def show_ram(self, ram: Iterable[int], **options: Option) -> None:
        """The chip's RAM from address 0, past the board's wiring."""
        self._show("ShowRam", "ay", options, byte_string(ram))
