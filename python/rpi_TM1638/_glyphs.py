# SPDX-License-Identifier: MIT
"""The glyphs that these scripts expect, which are neither the daemon's nor those of tm1637."""

from string import ascii_lowercase, ascii_uppercase, digits

_DOT = 0x80

_DIGITS = bytes.fromhex("3f 06 5b 4f 66 6d 7d 27 7f 6f")
_CAPITALS = bytes.fromhex("77 7f 39 3f 79 71 3d 76 06 1f 69 38 15 37 3f 73 67 31 6d 78 3e 2a 1d 76 6e 5b")
_SMALL_LETTERS = bytes.fromhex("5f 7c 58 5e 7b 31 6f 74 04 0e 75 30 55 54 5c 73 67 50 6d 78 1c 2a 1d 76 6e 47")
_SIGNS = {
    "!": 0x86, '"': 0x22, "(": 0x30, ")": 0x06, ",": 0x04, "-": 0x40, ".": _DOT, "/": 0x52, "=": 0x48, "?": 0x53,
    "@": 0x5f, "[": 0x39, "]": 0x0f, "_": 0x08, "`": 0x20, "{": 0x46, "|": 0x06, "}": 0x70, "~": 0x01,
}
_GLYPHS = {
    **dict(zip(digits, _DIGITS)),
    **dict(zip(ascii_uppercase, _CAPITALS)),
    **dict(zip(ascii_lowercase, _SMALL_LETTERS)),
    " ": 0x00,
    **_SIGNS,
}


def encode(text: str) -> bytearray:
    """A byte for each digit. A "." lights the dot of the character before it, if there is one."""
    glyphs = bytearray()
    for char in text:
        if char not in _GLYPHS:
            raise ValueError(f"there is no glyph for {char!r}; use digits, letters, space and {' '.join(_SIGNS)}")
        if char == "." and glyphs:
            glyphs[-1] |= _DOT
        else:
            glyphs.append(_GLYPHS[char])
    return glyphs
