"""identify, with a person who answers from the simulated chip's RAM."""

import json
from collections import Counter

import pytest
from client import until
from sandbox import Terminal, table

TURNED = dict(zip("abcdefg.", "defabcg'"))  # ' is a dot at the top left


class Person:
    """Looks at the RAM through a wiring that the daemon does not know."""

    def __init__(self, display, leds):
        self.display, self.leds = display, leds  # (address, bit): (digit, segment or mark) or a name

    def lit(self):
        ram = bytes.fromhex(self.display.Ram)
        return [what for (address, bit), what in self.leds.items() if ram[address] >> bit & 1]

    def answer(self, question):
        lit = self.lit()
        parts = [what for what in lit if isinstance(what, tuple)]
        bars = [part for part in parts if part[1] != ":"]
        if "After which digit" in question:
            return "".join(str(digit) for digit, _ in parts)
        if "Name the icon" in question:
            return ":" if parts else "".join(lit)
        if "red or green" in question:
            return lit[0][0]
        if "at the top" in question:
            return "y" if parts[0][1] == "'" else ""
        if "make a colon" in question:
            return "y"
        if "Which digit" in question:
            digits = Counter(digit for digit, _ in bars)
            return ("i" if lit else "") if not bars else str(bars[0][0]) if len(digits) == 1 else "s"
        if "lit on digit " in question:
            parts = [part for part in parts if f"on digit {part[0]}," in question]
        segments = {segment.replace("'", ".") for _, segment in parts}
        return "m" if len(segments) > 1 else segments.pop() if segments else "i" if lit else ""


def digits(addresses, segments="abcdefg.", rotated=()):
    return {
        (address, bit): (digit, TURNED[segment] if digit in rotated else segment)
        for digit, address in enumerate(addresses, 1)
        for bit, segment in enumerate(segments) if segment != " "
    }


def common_anode(bits, segments="abcdefg."):
    return {
        (2 * grid + bit // 8, bit % 8): (digit, segment)
        for digit, bit in enumerate(bits, 1)
        for grid, segment in enumerate(segments)
    }


def two_colours(*colours):
    return digits(range(0, 16, 2)) | {
        (2 * n + 1, bit): f"{colour}{n + 1}" for n in range(8) for bit, colour in enumerate(colours)
    }


def shapes(text):
    """What a person should see of a text of ones and sevens."""
    seen, digit = set(), 0
    for char in text:
        digit += char not in ".:"
        seen |= {(digit, part) for part in {"1": "bc", "7": "abc"}.get(char, char)}
    return seen


# The chip, its LEDs, a text to try, what else should then be lit, and a line of the config.
BOARDS = {
    "salvaged": ("tm1637", digits([3, 0, 5, 1], "gab.cdfe") | {(2, 6): "bell"}, "1.7", {"bell"}, "bell"),
    "clock": ("tm1637", digits(range(4), "abcdefg") | {(1, 7): (2, ":")}, "17:71", set(), 'punctuation = "colon"'),
    "two colons": (
        "tm1637", digits(range(6), "abcdefg") | {(0, 7): (2, ":"), (5, 7): (4, ":")}, "17:71:11", set(), "after = 3",
    ),
    "colon and dots": ("tm1637", digits(range(4)) | {(4, 0): (2, ":")}, "1.7:71", set(), "grid = 4"),
    "rotated": ("tm1637", digits(range(4), rotated=[3]), "1.777", set(), "rotated = [2]"),
    "first rotated": ("tm1637", digits(range(4), "gabcdef", rotated=[1]), "7717", set(), "rotated = [0]"),
    "most rotated": ("tm1637", digits(range(4), rotated=[1, 2, 3]), "7771.", set(), "rotated = [0,1,2]"),
    "colon among dots": ("tm1637", digits(range(4)) | {(1, 7): (2, ":")}, "1.7:7.1", set(), "no_dot = [1]"),
    "qyf-v1": ("tm1638", common_anode([3, 2, 1, 0, 7, 6, 5, 4]), "1.7", set(), "common_anode = true"),
    "ten digits": ("tm1638", common_anode(range(9, -1, -1)), "171717171.7", set(), "digits = 10"),
    "tm1628": ("tm1628", digits([12, 10, 0, 2]) | {(9, 1): "bell"}, "1.7", {"bell"}, "digit_order = [6,5,0,1]"),
    "tm1628 anode": ("tm1628", common_anode(range(10), "abcdefg"), "1717171717", set(), "common_anode = true"),
    "tm1630": ("tm1630", digits(range(0, 8, 2), " abcdefg") | {(3, 5): (2, ":")}, "17:71", set(), "5,6,7,13]"),
    "lkm1638": ("tm1638", two_colours("red", "green"), "1.7", {"red2", "green8"}, '"lkm1638"'),
    "green first": ("tm1638", two_colours("green", "red"), "1.7", {"red2", "green8"}, '"red1" = { grid = 0, bit = 9'),
}


@pytest.mark.parametrize("chip, leds, text, icons, line", BOARDS.values(), ids=BOARDS)
def test_identify_prints_a_config_that_works(box, chip, leds, text, icons, line):
    main = box.start(table(chip=chip, extra='text = "old"\nkeypad = {}'))
    terminal = Terminal(box, "tm163xctl", "--session", "identify")
    person = Person(main, leds)

    def question():
        asked = terminal.text() and terminal.raw.rsplit(b"\n", 1)[-1].decode()
        return asked.endswith((") ", ": ", "? ")) and asked

    def reply(answer):
        lines = terminal.raw.count(b"\n")
        terminal.type(answer + "\n")
        until(lambda: terminal.text() and terminal.raw.count(b"\n") > lines)

    until(question)
    reply("nonsense")
    assert until(question).startswith("Type one of")
    reply(person.answer("Which digit"))
    while "Press a key" not in (asked := until(question)):
        reply(person.answer(asked))
    main.PressKey(5)
    terminal.wait_for("That is key 5")
    reply("Enter key")
    until(question)
    reply("")
    assert terminal.finish() == 0
    assert main.Text == "old"

    printed = terminal.raw.decode().replace("\r", "").split("that it has.\n")[1]
    assert line in printed
    box.reload(table(chip=chip, extra=printed))
    main.SetText(text)
    for icon in icons:
        main.SetIndicator(icon, True)
    assert set(person.lit()) == shapes(text) | icons
    assert main.Keys[5] == "Enter key"


def test_identify_gives_json_and_refuses_answers_that_do_not_add_up(box):
    box.start(table(chip="tm1635"))
    answers = "\n".join("4321abcdefg") + "\n"
    config = json.loads(box.ctl("identify", "--json", input=answers).stdout)["config"]
    assert "digit_order = [3,2,1,0]\n" in config and 'punctuation = "none"' in config
    assert "none left out" in box.ctl("identify", input="1\n3\n\n\n", status=64).stderr
    assert "input ended" in box.ctl("identify", input="1\n", status=64).stderr


@pytest.mark.parametrize("chip, wrong", [
    ("tm1637", "rotated = [2]"),
    ("tm1637", 'board = "dots4"\nno_dot = [0]'),
    ("tm1637", "colons = [{ after = 2, grid = 5, bit = 0 }]"),
    ("tm1637", "flip = true\ndigit_order = [3, 2, 1, 0]"),
    ("tm1639", "common_anode = true"),
])
def test_the_lines_of_identify_undo_every_wiring_key(box, chip, wrong):
    main = box.start(table(chip=chip, extra=wrong))
    unused_grids = [""] * {"tm1637": 2, "tm1639": 4}[chip]
    answers = "\n".join([*"1234", *unused_grids, *"abcdefg."]) + "\n"
    printed = json.loads(box.ctl("identify", "--json", input=answers).stdout)["config"]
    kept = [line for line in wrong.splitlines() if f"\n{line.split()[0]} = " not in printed]

    box.reload(table(chip=chip, extra="\n".join([*kept, printed])))
    main.SetText("1.23:4")
    assert main.Ram.startswith({"tm1637": "86 5b cf 66 00 00", "tm1639": "06 08 0b 05 0f 0c 06 06"}[chip])
    assert "under [display.main]" in printed and "above its" in printed
