# SPDX-License-Identifier: MIT
"""Content that ends with a `with` block."""

from collections.abc import Mapping
from typing import Any

from ._bus import DISPLAY, Bus
from ._errors import Error, LimitsExceeded, Offline
from ._options import Option, Variants
from ._show import Shows

HIGHEST_PRIORITY = 255

# The open blocks of this process, by display path and priority. The daemon cannot know of one that
# has shown nothing yet. Each use is one step, so threads and signal handlers need no lock.
_reservations: dict[tuple[str, int], "Overlay"] = {}


def priority_over(taken: set[int]) -> int:
    """A free priority, just over all of `taken` but for those at the very top, which have no room over them."""
    highest_free = HIGHEST_PRIORITY
    while highest_free in taken:
        highest_free -= 1
    # Priority 0 is left for set_text() and the like.
    if highest_free < 1:
        raise LimitsExceeded("every priority from 1 to 255 is in use; dismiss some content first")
    return max((priority for priority in taken if priority < highest_free), default=0) + 1


class Overlay(Shows):
    """What Display.temporary() gives. Its content is held by a connection of its own, and so ends with that."""

    def __init__(self, bus: Bus, path: str, priority: int | None, options: Mapping[str, Option]) -> None:
        """Without a `priority` it takes a free one."""
        super().__init__({**options, "priority": priority, "hold": True})
        self._display_bus = bus
        self._bus = bus.with_new_connection()
        self._path = path
        self._has_ended = False
        self._has_shown = False
        if priority is None:
            priority = self._reserve_a_free_priority()
        else:
            _reservations.setdefault((path, priority), self)
        self._priority = priority

    def _priorities_shown(self) -> set[int]:
        contents = self._display_bus.get_property(self._path, DISPLAY, "Contents")
        return {priority for priority, _kind, _text in contents}

    def _reserve_a_free_priority(self) -> int:
        while True:
            reserved = {priority for path, priority in _reservations.copy() if path == self._path}
            priority = priority_over(reserved | self._priorities_shown())
            # Another thread may have just taken it.
            if _reservations.setdefault((self._path, priority), self) is self:
                return priority

    def _cancel_reservation(self) -> None:
        if _reservations.get((self._path, self._priority)) is self:
            del _reservations[self._path, self._priority]

    def _move_if_priority_is_taken(self) -> None:
        """Another script knows nothing of the reservation, and may have shown something there since."""
        if self._priority in self._priorities_shown():
            free_priority = self._reserve_a_free_priority()
            self._cancel_reservation()
            self._priority = free_priority

    def _send_content(self, member: str, signature: str, options: Variants, *arguments: Any) -> None:
        if self._has_ended:
            raise Error("this temporary content's block has ended; show it on the display itself")
        if "priority" in options:  # the caller has chosen one
            self._call(member, signature, options, *arguments)
            return

        if not self._has_shown:
            self._move_if_priority_is_taken()
        try:
            self._call(member, signature, options | {"priority": ("x", self._priority)}, *arguments)
        except Offline:  # the daemon keeps the content all the same
            self._has_shown = True
            raise
        self._has_shown = True

    def _call(self, member: str, signature: str, options: Variants, *arguments: Any) -> None:
        self._bus.call(self._path, DISPLAY, member, signature + "a{sv}", *arguments, options)

    def end(self) -> None:
        self._has_ended = True
        try:
            self._bus.close()
        finally:
            self._cancel_reservation()
