# SPDX-License-Identifier: MIT
"""The options of the show methods, and how their values are sent. The daemon checks them."""

import math
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, SupportsFloat, SupportsIndex

from ._bus import checked_string
from ._errors import InvalidArgs

# The type of each option in options.md. A time is a timedelta or a number of milliseconds.
# A name that is not here is sent all the same: the daemon may be newer, or else names the mistake.
OPTIONS: dict[str, type] = {
    "add": bool,
    "align": str,
    "at": int,
    "base": int,
    "blink_colon": bool,
    "blink_digits": bytes,
    "blink_ms": timedelta,
    "brightness": int,
    "compact": bool,
    "days": bool,
    "decimals": int,
    "format": str,
    "grids": int,
    "hold": bool,
    "page": bool,
    "page_layer": int,
    "prefix": str,
    "priority": int,
    "repeat": int,
    "scroll_ms": timedelta,
    "suffix": str,
    "timeout_ms": timedelta,
    "timezone": str,
    "wake": bool,
    "width": int,
    "zero_pad": bool,
}

# None leaves the option out.
Option = bool | int | float | str | timedelta | Iterable[int] | None

# A value with its D-Bus signature.
Variant = tuple[str, Any]
Variants = dict[str, Variant]


def byte_string(values: Iterable[int]) -> bytes:
    items = list(values)
    try:
        return bytes(items)
    except ValueError:
        raise InvalidArgs(f"each of {items!r:.200} must be 0 to 255") from None


def whole_milliseconds(name: str, time: float | timedelta) -> int:
    """`name` is for the message."""
    if not isinstance(time, (timedelta, SupportsFloat)):
        raise TypeError(f"{name} must be milliseconds or a timedelta, not {time!r}")
    if isinstance(time, timedelta):
        time = time / timedelta(milliseconds=1)
    if not math.isfinite(time):
        raise InvalidArgs(f"{name} must be a time, not {time}")
    return round(time)


def to_variants(options: Mapping[str, Option]) -> Variants:
    return {checked_string(name): _to_variant(name, value) for name, value in options.items() if value is not None}


def _to_variant(name: str, value: object) -> Variant:
    # A time that was worked out is often a float.
    if OPTIONS.get(name) is timedelta and isinstance(value, (float, timedelta)):
        return "x", _time_option(name, value)
    if isinstance(value, bool):
        return "b", value
    if isinstance(value, str):
        return "s", checked_string(value)
    if isinstance(value, Iterable):
        return "ay", byte_string(value)
    if isinstance(value, SupportsIndex):
        return "x", value
    if isinstance(value, float):
        return "d", value
    raise InvalidArgs(f'option "{name}" cannot be {value!r}')


def _time_option(name: str, time: float | timedelta) -> int:
    milliseconds = whole_milliseconds(name, time)
    # To the daemon a timeout of 0 is none at all, so one that is up must be sent as the shortest there is.
    if name == "timeout_ms":
        if isinstance(time, timedelta):
            return max(milliseconds, 1)
        if time != 0 and milliseconds == 0:
            return 1
    return milliseconds
