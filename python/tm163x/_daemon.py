# SPDX-License-Identifier: MIT
"""The daemon as a whole, and finding a display in it."""

from typing import Any, NamedTuple

from ._bus import BUS, DAEMON, Bus
from ._errors import NoSuchDisplay, NotRunning

ROOT = "/org/tm163x"
PAGES = "org.tm163x.Pages1"
DISPLAY = "org.tm163x.Display1"


class Reading(NamedTuple):
    """The last reading of a page, which counts from 1."""

    display: str
    page: int
    ok: bool
    detail: str


class Daemon:
    """tm163xd on the system bus, or with `session` on the session bus."""

    def __init__(self, *, session: bool = False) -> None:
        self._bus = Bus(session)

    def reload(self) -> None:
        """Reads the config again. A bad file raises BadConfig, and the old config stays."""
        self._bus.call(ROOT, DAEMON, "Reload")

    def get_readings(self) -> list[Reading]:
        """Empty if no pages are running."""
        try:
            rows = self._bus.call_once(PAGES, ROOT + "/pages", PAGES, "GetReadings", "")
        except NotRunning:
            return []
        return [Reading(display, page, bool(ok), detail) for display, page, ok, detail in rows]

    @property
    def displays(self) -> list[str]:
        """Their names."""
        return sorted(each["Name"] for each in _displays(self._bus).values())

    @property
    def version(self) -> str:
        return str(self._bus.get(ROOT, DAEMON, "Version"))

    @property
    def config_file(self) -> str:
        return str(self._bus.get(ROOT, DAEMON, "ConfigFile"))

    @property
    def config_checksum(self) -> str:
        return str(self._bus.get(ROOT, DAEMON, "ConfigChecksum"))

    @property
    def realtime(self) -> str:
        return str(self._bus.get(ROOT, DAEMON, "Realtime"))


def _displays(bus: Bus) -> dict[str, dict[str, Any]]:
    """The properties of each display, by its path."""
    return {
        path: {name: value for name, (_type, value) in interfaces[DISPLAY].items()}
        for path, interfaces in sorted(bus.call(ROOT, BUS + ".ObjectManager", "GetManagedObjects").items())
        if DISPLAY in interfaces
    }


def _spelling(name: str) -> str:
    return name.lower().replace("-", "_")


def _describe(lines: dict[str, int]) -> str:
    return ", ".join(f"{role} {offset}" for role, offset in lines.items())


def _advice(bus: Bus, name: str | None, lines: dict[str, int], displays: list[dict[str, Any]]) -> str:
    """The table to add, unless the daemon would refuse that."""
    file = bus.get(ROOT, DAEMON, "ConfigFile") or "a config file"
    command = "tm163xctl --session reload" if bus.session else "sudo systemctl reload tm163xd"
    taken = [_spelling(each["Name"]) for each in displays]
    if displays and not lines:
        return f"Use one of those, or add a table to {file} and run: {command}"

    settings = [f"{role} = {offset}" for role, offset in ({"clk": 23, "dio": 24} | lines).items()]
    shared = ["clk", "dio"] if "stb" in lines else ["clk"]
    for each in displays:
        used = each.get("Lines", {})
        if _spelling(each["Name"]) == _spelling(name or "") or any(
            offset in used.values() and not (role in shared and used.get(role) == offset)
            for role, offset in lines.items()
        ):
            start = f"Correct the script's pins, or change [display.{each['Name']}] in {file} to:"
            break
    else:
        free = next(each for each in ["main", *(f"display{n}" for n in range(2, 99))] if each not in taken)
        start = f"Add this to {file}:"
        settings[:0] = [f"[display.{name or free}]", f'chip = "{"tm1638" if "stb" in lines else "tm1637"}"']
    return "\n".join([start, "", *settings, "", f"Then run: {command}"])


def find_display(bus: Bus, name: str | None, lines: dict[str, int]) -> str:
    """The path of the one display that has this name, if one is given, and these lines."""
    displays = _displays(bus)
    found = [
        path for path, each in displays.items()
        if (not name or _spelling(name) == _spelling(each["Name"])) and lines.items() <= each.get("Lines", {}).items()
    ]
    if len(found) == 1:
        return found[0]

    wanted = (f' called "{name}"' if name else "") + (f" on {_describe(lines)}" if lines else "")
    known = "; ".join(f"{each['Name']} ({_describe(each.get('Lines', {}))})" for each in displays.values())
    if found:
        raise NoSuchDisplay(f"tm163xd has several displays{wanted}; name one of: {known}")
    raise NoSuchDisplay(
        f"tm163xd has no display{wanted}. " + (f"It has: {known}. " if known else "")
        + _advice(bus, name, lines, list(displays.values()))
    )
