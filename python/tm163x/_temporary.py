# SPDX-License-Identifier: MIT
"""Content that ends with a `with` block."""

from collections.abc import Mapping
from typing import Any

from ._bus import DISPLAY, Bus
from ._errors import Error
from ._options import Option, Variants
from ._show import Shows


class Overlay(Shows):
    """What Display.temporary() gives. Its content is held by a connection of its own, and so ends with that."""

    def __init__(self, bus: Bus, path: str, priority: int, options: Mapping[str, Option]) -> None:
        super().__init__({**options, "priority": priority, "hold": True})
        self._bus = bus.with_new_connection()
        self._path = path
        self._has_ended = False

    def _send_content(self, member: str, signature: str, options: Variants, *arguments: Any) -> None:
        if self._has_ended:
            raise Error("this temporary content's block has ended; show it on the display itself")
        self._bus.call(self._path, DISPLAY, member, signature + "a{sv}", *arguments, options)

    def end(self) -> None:
        self._has_ended = True
        self._bus.close()
