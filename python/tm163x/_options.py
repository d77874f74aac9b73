# SPDX-License-Identifier: MIT
"""The options of the show methods, and how their values are sent. The daemon checks them."""

from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

from ._bus import checked_string
from ._errors import InvalidArgs

# None leaves the option out.
Option = bool | int | float | str | Iterable[int] | None

# A value with its D-Bus signature.
Variant = tuple[str, Any]
Variants = dict[str, Variant]

# Beyond this a float is not exact, and it may be infinite.
_LARGEST_EXACT_FLOAT = 2**53


def byte_string(values: Iterable[int]) -> bytes:
    items = list(values)
    try:
        return bytes(items)
    except ValueError:
        raise InvalidArgs(f"each of {items!r:.200} must be 0 to 255") from None


def to_variants(options: Mapping[str, Option]) -> Variants:
    return {checked_string(name): _to_variant(name, value) for name, value in options.items() if value is not None}


def _to_variant(name: str, value: object) -> Variant:
    if isinstance(value, bool):
        return "b", value
    if isinstance(value, str):
        return "s", checked_string(value)
    if isinstance(value, Iterable):
        return "ay", byte_string(value)
    if isinstance(value, SupportsIndex):
        return "x", value
    if isinstance(value, float):
        # A time is often worked out from seconds.
        if name.endswith("_ms") and abs(value) < _LARGEST_EXACT_FLOAT:
            return "x", round(value)
        return "d", value
    raise InvalidArgs(f'option "{name}" cannot be {value!r}')
