# SPDX-License-Identifier: MIT
"""One display: a method or a property for each member of its D-Bus interfaces."""

import contextlib
import os
from collections.abc import Iterable, Iterator, Mapping
from datetime import timedelta
from typing import Any, NamedTuple

from ._bus import DAEMON, DISPLAY, Bus, checked_string
from ._errors import InvalidArgs
from ._events import KEY_EVENTS, Events, Finished, KeyDecoder, KeyEvent, decode_finished
from ._find import find_display
from ._options import Option, Variants, byte_string
from ._pages import Variable, change_variable, choose_page, get_variables, snooze_alarms
from ._show import Shows
from ._temporary import Overlay

KEYPAD = "org.tm163x.Keypad1"
LIGHTING = "org.tm163x.Lighting1"
SIMULATOR = "org.tm163x.Simulator1"


class Content(NamedTuple):
    priority: int
    kind: str
    text: str


class ContentState(NamedTuple):
    at: int
    width: int
    paused: bool


class Display(Shows):
    """The display with this name, or on these GPIOs, or else that of $TM163X_DISPLAY or the only one.

    Any number of threads may use it. With `session` the daemon is on the session bus.
    """

    def __init__(
        self, name: str | None = None, *, clk: int | None = None, dio: int | None = None, stb: int | None = None,
        session: bool = False,
    ) -> None:
        super().__init__({})
        lines = {role: int(line) for role, line in [("clk", clk), ("dio", dio), ("stb", stb)] if line is not None}
        if name:
            checked_string(name)
        elif not lines:
            name = os.getenv("TM163X_DISPLAY")
        self._bus = Bus(session)
        self._path = find_display(self._bus, name, lines)

    def _call(self, member: str, signature: str = "", *arguments: Any, interface: str = DISPLAY) -> Any:
        return self._bus.call(self._path, interface, member, signature, *arguments)

    def _send_content(self, member: str, signature: str, options: Variants, *arguments: Any) -> None:
        if "add" in options:
            # Unlike any other call, this one must not be sent twice.
            self._bus.call_once(DAEMON, self._path, DISPLAY, member, signature + "a{sv}", *arguments, options)
        else:
            self._call(member, signature + "a{sv}", *arguments, options)

    def close(self) -> None:
        """Leaves the bus until the next call. Content stays, unless it was shown with hold=True."""
        self._bus.close()

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    @contextlib.contextmanager
    def temporary(self, priority: int | None = None, **options: Option) -> Iterator[Shows]:
        """What is shown through this has these options, and ends with the block or the process.

        Without a priority it takes a free one, just over all that is there and every open block.
        """
        overlay = Overlay(self._bus, self._path, priority, options)
        try:
            yield overlay
        finally:
            overlay.end()

    def set_text(self, text: str) -> None:
        """Replaces the content at priority 0."""
        self._call("SetText", "s", checked_string(text))

    def set_segments(self, segments: Iterable[int]) -> None:
        """The same with a byte for each digit: bits 0-6 are segments a-g, and bit 7 the dot or colon."""
        self._call("SetSegments", "ay", byte_string(segments))

    def write_ram(self, address: int, data: Iterable[int], brightness: int) -> None:
        """Changes those bytes of the content at priority 0, and switches on at that brightness."""
        self._call("WriteRam", "yayy", address, byte_string(data), brightness)

    def clear(self) -> None:
        """Removes the content at priority 0."""
        self._call("Clear")

    def dismiss(self, priority: int) -> None:
        self._call("Dismiss", "y", priority)

    def dismiss_all(self) -> None:
        self._call("DismissAll")

    def dismiss_page(self, layer: int = 0) -> None:
        """Ends the page that this object holds in that layer, if there is one."""
        self._call("DismissPage", "y", layer)

    def pause(self, priority: int = 0, paused: bool = True) -> None:
        """Stops or resumes the time of the content there. Its timeout runs on."""
        self._call("Pause", "yb", priority, bool(paused))

    def resume(self, priority: int = 0) -> None:
        self.pause(priority, False)

    def set_brightness(self, level: int) -> None:
        """0 to 7; 0 is dim, not off."""
        self._call("SetBrightness", "y", level)

    def set_power(self, on: bool) -> None:
        self._call("SetPower", "b", bool(on))

    def follow_schedule(self) -> None:
        """Ends the brightness and power that callers have set. The schedule's apply, or else the config's."""
        self._call("FollowSchedule")

    def set_indicator(self, name: str, on: bool) -> None:
        self._call("SetIndicator", "sb", checked_string(name), bool(on))

    def set_indicators(self, indicators: Mapping[str, bool]) -> None:
        """All in one frame."""
        self._call("SetIndicators", "a{sb}", {checked_string(name): bool(on) for name, on in indicators.items()})

    def choose(self, which: str) -> None:
        """Shows the "next" page of the config, the "previous" one, or the one with that name."""
        choose_page(self._bus, self.name, which)

    def snooze(self, ms: float | timedelta = 0) -> None:
        """Ends the alarms that have started, for that long, or with 0, until they next start."""
        snooze_alarms(self._bus, self.name, ms)

    @property
    def variables(self) -> dict[str, Variable]:
        """Those of the config, each as an int, a bool or a datetime.time."""
        return get_variables(self._bus, self.name)

    def change_variable(self, name: str, change: Variable | str) -> Variable:
        """`change` is a value, or words such as "up 5", "toggle" or "reset". Returns the new value."""
        return change_variable(self._bus, self.name, name, change)

    def finished(self) -> Events[Finished]:
        """The end of each content from now on."""
        return Events(self._bus.session, self._path, DISPLAY, decode_finished)

    def key_events(self, *events: str) -> Events[KeyEvent]:
        """Those events from now on, such as "clicked" and "held", or else all."""
        for event in events:
            if event not in KEY_EVENTS.values():
                raise InvalidArgs(f"unknown key event {event!r}; use: {', '.join(KEY_EVENTS.values())}")
        self.get_pressed()  # the bus drops forbidden signals in silence, but a forbidden call says so
        decoder = KeyDecoder(events or KEY_EVENTS.values())
        return Events(self._bus.session, self._path, KEYPAD, decoder.decode)

    def get_pressed(self) -> list[int]:
        return list(self._call("GetPressed", interface=KEYPAD))

    def _get(self, name: str, interface: str = DISPLAY) -> Any:
        return self._bus.get_property(self._path, interface, name)

    @property
    def name(self) -> str:
        return str(self._get("Name"))

    @property
    def chip(self) -> str:
        return str(self._get("Chip"))

    @property
    def board(self) -> str:
        return str(self._get("Board"))

    @property
    def digits(self) -> int:
        return int(self._get("Digits"))

    @property
    def punctuation(self) -> str:
        return str(self._get("Punctuation"))

    @property
    def lines(self) -> dict[str, int]:
        """The GPIO numbers of clk, dio and stb, where they are known."""
        return dict(self._get("Lines"))

    @property
    def text(self) -> str:
        return str(self._get("Text"))

    @property
    def contents(self) -> list[Content]:
        """Highest first."""
        return [Content(*row) for row in self._get("Contents")]

    @property
    def content_states(self) -> list[ContentState]:
        """One for each of `contents`."""
        return [ContentState(at, width, bool(paused)) for at, width, paused in self._get("ContentStates")]

    @property
    def segments(self) -> bytes:
        return bytes(self._get("Segments"))

    @property
    def marks(self) -> list[str]:
        return list(self._get("Marks"))

    @property
    def brightness(self) -> int:
        return int(self._get("Brightness"))

    @property
    def power(self) -> bool:
        return bool(self._get("Power"))

    @property
    def lit(self) -> bool:
        """Whether the power is on, or content with wake=True is in view."""
        return bool(self._get("Lit", LIGHTING))

    @property
    def off_by_schedule(self) -> bool:
        return bool(self._get("OffBySchedule", LIGHTING))

    @property
    def next_schedule_entry(self) -> str:
        """For people, such as "Mon 06:30 5". Empty with no schedule."""
        return str(self._get("NextScheduleEntry", LIGHTING))

    @property
    def indicators(self) -> dict[str, bool]:
        return {name: bool(on) for name, on in self._get("Indicators").items()}

    @property
    def online(self) -> bool:
        return bool(self._get("Online"))

    @property
    def status(self) -> str:
        return str(self._get("Status"))

    @property
    def statistics(self) -> dict[str, int]:
        return dict(self._get("Statistics"))

    @property
    def keys(self) -> list[str]:
        """The name of each key, by number."""
        return list(self._get("Keys", KEYPAD))

    # The rest is for a display under tm163xd --simulate.

    def press_key(self, key: int) -> None:
        self._call("PressKey", "y", key, interface=SIMULATOR)

    def release_key(self, key: int) -> None:
        self._call("ReleaseKey", "y", key, interface=SIMULATOR)

    def set_plugged(self, plugged: bool) -> None:
        self._call("SetPlugged", "b", bool(plugged), interface=SIMULATOR)

    def reset(self) -> None:
        """A brown-out."""
        self._call("Reset", interface=SIMULATOR)

    @property
    def ram(self) -> bytes:
        return bytes(self._get("Ram", SIMULATOR))

    @property
    def control(self) -> int:
        return int(self._get("Control", SIMULATOR))

    @property
    def breaches(self) -> int:
        return int(self._get("Breaches", SIMULATOR))
