#!/usr/bin/python3
"""Counts the presses of any key, with the D-Bus library of python3-gi. Run it as a member of the group gpio."""

import itertools

from gi.repository import Gio, GLib

DAEMON = "org.tm163x.Daemon1"
DISPLAY = "/org/tm163x/display/main"

bus = Gio.bus_get_sync(Gio.BusType.SYSTEM)
counts = itertools.count(1)


def call(method: str, signature: str, *arguments: object) -> None:
    """Each call goes to the daemon's name, so it reaches whichever daemon has that by then."""
    bus.call_sync(DAEMON, DISPLAY, "org.tm163x.Display1", method, GLib.Variant(f"({signature})", arguments),
                  None, Gio.DBusCallFlags.NONE, -1, None)


def on_press(_bus: Gio.DBusConnection, _sender: str, _path: str, _interface: str, _signal: str,
             arguments: GLib.Variant) -> None:
    _number, name, _monotonic_usec = arguments.unpack()
    print(name, "was pressed")
    call("ShowNumber", "da{sv}", next(counts), {"align": GLib.Variant("s", "right")})


bus.signal_subscribe(DAEMON, "org.tm163x.Keypad1", "KeyPressed", DISPLAY, None, Gio.DBusSignalFlags.NONE, on_press)
call("SetBrightness", "y", 5)
call("SetText", "s", "PUSH")
GLib.MainLoop().run()
