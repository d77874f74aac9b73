# SPDX-License-Identifier: MIT
"""What a script is told when it uses something that only its own copy of the old library had."""

SEE_THE_MANUAL = (
    "This tm1637 comes with tm163xd, and copies of the old library differ. "
    'See "Moving a script over" in /usr/share/doc/tm163xd/python.md for what it has'
)
