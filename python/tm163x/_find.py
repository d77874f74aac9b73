# SPDX-License-Identifier: MIT
"""Finding a display by its name or its lines, and what to do if there is none."""

from typing import NamedTuple

from ._bus import BUS, DAEMON, DISPLAY, ROOT, Bus
from ._errors import NoSuchDisplay

# The offset of each line by its role, such as {"clk": 23, "dio": 24}.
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
        roles_that_may_be_shared = ["clk", "dio"] if "stb" in lines else ["clk"]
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
            displays.append(ListedDisplay(path, properties["Name"], properties.get("Lines", {})))
    return displays


def find_display(bus: Bus, name: str | None, lines: Lines) -> str:
    """The path of the one display that has this name, if one is given, and these lines."""
    displays = list_displays(bus)
    matches = [display for display in displays if display.has_lines(lines)]
    if name:
        matches = [display for display in matches if display.is_called(name)]
    if len(matches) == 1:
        return matches[0].path

    wanted = ""
    if name:
        wanted += f' called "{name}"'
    if lines:
        wanted += f" on {_describe_lines(lines)}"
    all_displays = "; ".join(f"{display.name} ({_describe_lines(display.lines)})" for display in displays)
    if matches:
        raise NoSuchDisplay(f"tm163xd has several displays{wanted}; name one of: {all_displays}")

    message = f"tm163xd has no display{wanted}. "
    if displays:
        message += f"It has: {all_displays}. "
    raise NoSuchDisplay(message + _advice(bus, name, lines, displays))


def _describe_lines(lines: Lines) -> str:
    return ", ".join(f"{role} {offset}" for role, offset in lines.items())


def _unused_name(displays: list[ListedDisplay]) -> str:
    name = "main"
    number = 1
    while any(display.is_called(name) for display in displays):
        number += 1
        name = f"display{number}"
    return name


def _display_in_the_way(name: str | None, lines: Lines, displays: list[ListedDisplay]) -> ListedDisplay | None:
    for display in displays:
        if display.clashes_with(lines) or (name and display.is_called(name)):
            return display
    return None


def _advice(bus: Bus, name: str | None, lines: Lines, displays: list[ListedDisplay]) -> str:
    """The table to add to the config, or the one to change if the daemon would refuse a new one."""
    file = bus.get_property(ROOT, DAEMON, "ConfigFile") or "a config file"
    reload_command = "tm163xctl --session reload" if bus.session else "sudo systemctl reload tm163xd"
    if displays and not lines:
        return f"Use one of those, or add a table to {file} and run: {reload_command}"

    obstacle = _display_in_the_way(name, lines, displays)
    if obstacle is not None:
        instruction = f"Correct the script's pins, or change [display.{obstacle.name}] in {file} to:"
        config = []
    else:
        instruction = f"Add this to {file}:"
        chip = "tm1638" if "stb" in lines else "tm1637"
        config = [f"[display.{name or _unused_name(displays)}]", f'chip = "{chip}"']
    for role, offset in ({"clk": 23, "dio": 24} | lines).items():
        config.append(f"{role} = {offset}")
    return "\n".join([instruction, "", *config, "", f"Then run: {reload_command}"])
