# SPDX-License-Identifier: MIT
"""Runs scripts that were written for the library `rpi_TM1638` on tm163xd.

New scripts are better served by the module tm163x. The manual is python.md in /usr/share/doc/tm163xd.
"""

from tm163x._rpi_gpio import default_to_bcm

from .TMBoards import TMBoards

__all__ = ["TMBoards"]

default_to_bcm()
