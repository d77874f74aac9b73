# SPDX-License-Identifier: MIT
"""The calls to the service that runs the pages."""

from datetime import time as time_of_day
from datetime import timedelta
from typing import Any

from ._bus import ROOT, Bus, checked_string
from ._errors import InvalidArgs, NotRunning
from ._options import whole_milliseconds

PAGES = "org.tm163x.Pages1"

Variable = int | bool | time_of_day


def call_pages(bus: Bus, member: str, signature: str = "", *arguments: Any) -> Any:
    """It is sent only once, since a second "next" would turn another page."""
    return bus.call_once(PAGES, ROOT + "/pages", PAGES, member, signature, *arguments)


def _call_running_pages(bus: Bus, member: str, signature: str, *arguments: Any) -> Any:
    try:
        return call_pages(bus, member, signature, *arguments)
    except NotRunning:
        raise NotRunning("nothing runs the pages; see: tm163xctl doctor") from None


def choose_page(bus: Bus, display: str, which: str) -> None:
    _call_running_pages(bus, "Choose", "ss", checked_string(display), checked_string(which))


def snooze_alarms(bus: Bus, display: str, time: float | timedelta) -> None:
    milliseconds = whole_milliseconds("a snooze", time)
    # 0 would stop the alarm for good.
    if time and milliseconds <= 0:
        raise InvalidArgs(f"a snooze must be 1 ms or more, not {time}")
    try:
        call_pages(bus, "Snooze", "su", checked_string(display), milliseconds)
    except NotRunning:
        # With no pages, there is no alarm to end.
        if bus.has_owner(PAGES):
            raise NotRunning("tm163x-pages does not answer; see: tm163xctl doctor") from None


def get_variables(bus: Bus, display: str) -> dict[str, Variable]:
    values = _call_running_pages(bus, "GetVariables", "s", checked_string(display))
    return {name: _to_variable(value) for name, value in values.items()}


def change_variable(bus: Bus, display: str, name: str, change: Variable | str) -> Variable:
    # The pages take each of these as Python writes it.
    if not isinstance(change, (str, int, time_of_day)):
        raise TypeError(f'expected an int, a bool, a datetime.time, or words such as "up", not {change!r}')
    arguments = map(checked_string, (display, name, str(change)))
    return _to_variable(_call_running_pages(bus, "ChangeVariable", "sss", *arguments))


def _to_variable(printed: str) -> Variable:
    if printed in ("on", "off"):
        return printed == "on"
    return time_of_day.fromisoformat(printed) if ":" in printed else int(printed)
