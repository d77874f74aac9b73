# SPDX-License-Identifier: MIT
"""The glyphs that these scripts expect, which are not the daemon's."""

from string import ascii_lowercase, ascii_uppercase, digits

# The colon or dot after a digit.
MARK = 0x80

_DIGITS = bytes.fromhex("3f 06 5b 4f 66 6d 7d 07 7f 6f")
_LETTERS = bytes.fromhex("77 7c 39 5e 79 71 3d 76 06 1e 76 38 55 54 3f 73 67 50 6d 78 3e 1c 2a 76 6e 5b")

HEX_DIGITS = _DIGITS + _LETTERS[:6]
GLYPHS = {
    **dict(zip(digits, _DIGITS)),
    **dict(zip(ascii_lowercase, _LETTERS)),
    **dict(zip(ascii_uppercase, _LETTERS)),
    " ": 0x00,
    "-": 0x40,
    "*": 0x63,  # a degree sign
}
SEGMENT_TABLE = bytes(GLYPHS[char] for char in digits + ascii_lowercase + " -*")
