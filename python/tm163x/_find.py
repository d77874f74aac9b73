# SPDX-License-Identifier: MIT
"""Finding a display by its name or its GPIOs, and what to do if there is none."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from ._bus import BUS, DAEMON, DISPLAY, ROOT, Bus
from ._errors import NoSuchDisplay

# The number of each GPIO by its role, such as {"clk": 23, "dio": 24}.
Lines = dict[str, int]


class ListedDisplay(NamedTuple):
    path: str
    name: str
    lines: Lines

    def is_called(self, name: str) -> bool:
        """Letter case, and hyphens against underscores, make no difference."""
        return self.name.lower().replace("-", "_") == name.lower().replace("-", "_")

    def has_lines(self, lines: Lines) -> bool:
        return all(self.lines.get(role) == offset for role, offset in lines.items())

    def clashes_with(self, lines: Lines) -> bool:
        """Whether the daemon would refuse another display on `lines` beside this one."""
        both_have_stb = "stb" in lines and "stb" in self.lines
        roles_that_may_be_shared = ["clk", "dio"] if both_have_stb else ["clk"]
        for role, offset in lines.items():
            is_shared_properly = role in roles_that_may_be_shared and self.lines.get(role) == offset
            if offset in self.lines.values() and not is_shared_properly:
                return True
        return False


def list_displays(bus: Bus) -> list[ListedDisplay]:
    objects = bus.call(ROOT, BUS + ".ObjectManager", "GetManagedObjects")
    displays = []
    for path, interfaces in sorted(objects.items()):
        if DISPLAY in interfaces:
            properties = {name: value for name, (_signature, value) in interfaces[DISPLAY].items()}
            displays.append(ListedDisplay(path, properties["Name"], properties["Lines"]))
    return displays


def find_display(bus: Bus, name: str | None, lines: Lines) -> str:
    """The path of the one display that has this name, if one is given, and these GPIOs."""
    displays = list_displays(bus)
    matches = [display for display in displays if display.has_lines(lines)]
    if name:
        matches = [display for display in matches if display.is_called(name)]
    if not matches:
        raise _no_such_display(bus, name, [lines], displays)
    if len(matches) > 1:
        wanted = _describe_wanted(name, [lines])
        raise NoSuchDisplay(f"tm163xd has several displays{wanted}; name one of: {_describe_displays(displays)}")
    return matches[0].path


def require_displays(bus: Bus, wanted: list[Lines]) -> None:
    """Raises one error for all of `wanted` that no display has, so that one edit of the config is enough."""
    displays = list_displays(bus)
    missing = [lines for lines in wanted if not any(display.has_lines(lines) for display in displays)]
    if missing:
        raise _no_such_display(bus, None, missing, displays)


def advice_to_add(bus: Bus, tables: list[str]) -> str:
    return _advice_to_edit(bus, f"Add this to {_config_file(bus)}:", "\n".join(tables))


def _no_such_display(bus: Bus, name: str | None, missing: list[Lines], displays: list[ListedDisplay]) -> NoSuchDisplay:
    message = f"tm163xd has no display{_describe_wanted(name, missing)}. "
    if displays:
        message += f"It has: {_describe_displays(displays)}. "
    return NoSuchDisplay(message + _advice(bus, name, missing, displays))


def _describe_wanted(name: str | None, wanted: list[Lines]) -> str:
    description = f' called "{name}"' if name else ""
    return description + " or".join(f" on {describe_lines(lines)}" for lines in wanted if lines)


def _describe_displays(displays: list[ListedDisplay]) -> str:
    return "; ".join(f"{display.name} ({describe_lines(display.lines)})" for display in displays)


def describe_lines(lines: Lines) -> str:
    return ", ".join(f"{role} {offset}" for role, offset in lines.items())


def _unused_names(displays: list[ListedDisplay]) -> Iterator[str]:
    for number in itertools.count(1):
        name = "main" if number == 1 else f"display{number}"
        if not any(display.is_called(name) for display in displays):
            yield name


def _display_in_the_way(name: str | None, lines: Lines, displays: list[ListedDisplay]) -> ListedDisplay | None:
    for display in displays:
        if display.clashes_with(lines) or (name and display.is_called(name)):
            return display
    return None


def _config_file(bus: Bus) -> str:
    return bus.get_property(ROOT, DAEMON, "ConfigFile") or "a config file"


def _reload_command(bus: Bus) -> str:
    return "tm163xctl --session reload" if bus.session else "tm163xctl reload"


def _advice_to_edit(bus: Bus, instruction: str, config: str) -> str:
    return f"{instruction}\n\n{config}\n\nThen run: {_reload_command(bus)}"


def _settings(lines: Lines, with_chip: bool) -> str:
    chip = "tm1638" if "stb" in lines else "tm1637"
    settings = [f'chip = "{chip}"'] if with_chip else []
    for role, offset in ({"clk": 23, "dio": 24} | lines).items():
        settings.append(f"{role} = {offset}")
    return "\n".join(settings)


def _advice(bus: Bus, name: str | None, missing: list[Lines], displays: list[ListedDisplay]) -> str:
    """The tables to add to the config, or the one to change if the daemon would refuse a new one."""
    if displays and not any(missing):
        return f"Use one of those, or add a table to {_config_file(bus)} and run: {_reload_command(bus)}"

    unused_names = _unused_names(displays)
    tables = []
    for lines in missing:
        obstacle = _display_in_the_way(name, lines, displays)
        if obstacle is not None:
            instruction = f"Correct the script's GPIOs, or change [display.{obstacle.name}] in {_config_file(bus)} to:"
            needs_other_chip = "stb" in lines and "stb" not in obstacle.lines
            return _advice_to_edit(bus, instruction, _settings(lines, with_chip=needs_other_chip))
        tables.append(f"[display.{name or next(unused_names)}]\n{_settings(lines, with_chip=True)}")
    return advice_to_add(bus, tables)
