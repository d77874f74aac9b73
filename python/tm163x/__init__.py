# SPDX-License-Identifier: MIT
"""A client of tm163xd, the daemon for TM163x LED displays and keypads.

    display = tm163x.Display()
    display.show_number(21.5, suffix="°C")

The manual is python.md in /usr/share/doc/tm163xd.
"""

from ._daemon import Daemon, PageReport, Reading
from ._display import Content, ContentState, Display
from ._errors import (
    AccessDenied, BadConfig, Error, InvalidArgs, LimitsExceeded, NoSuchDisplay, NotRunning, NotSupported, Offline,
)
from ._events import Events, Finished, KeyEvent
from ._options import Option
from ._show import Shows

__all__ = [
    "AccessDenied", "BadConfig", "Content", "ContentState", "Daemon", "Display", "Error", "Events", "Finished",
    "InvalidArgs", "KeyEvent", "LimitsExceeded", "NoSuchDisplay", "NotRunning", "NotSupported", "Offline", "Option",
    "PageReport", "Reading", "Shows",
]
