"""watch and identify, as a person at a terminal meets them."""

import json
import termios

import pytest
from client import until
from sandbox import Terminal, table

TWELVE_THIRTY_FOUR = """\
           ━━━━     ━━━━
      ┃        ┃ ●      ┃   ┃    ┃
           ━━━━     ━━━━     ━━━━
      ┃   ┃      ●      ┃        ┃
           ━━━━     ━━━━"""


def test_watch_draws_live_and_presses_keys(box, main):
    terminal = Terminal(box, "tm163xctl", "--session", "watch")
    terminal.wait_for("main: simulated tm1637, clock4, brightness 3, ok")
    main.SetText("12:34")
    terminal.wait_for(TWELVE_THIRTY_FOUR)

    log = main.record("KeyPressed", "KeyReleased")
    until(lambda: terminal.type("a") or log)
    terminal.wait_for("released K2/SG1")
    assert log[0][:2] == ("KeyPressed", 8)

    main.SetPower(False)
    until(lambda: "━" not in terminal.text())
    box.stop()
    terminal.wait_for("tm163xd is not running")
    box.start().SetPower(True)
    terminal.wait_for(TWELVE_THIRTY_FOUR)

    terminal.type("q")
    assert terminal.finish() == 0
    assert termios.tcgetattr(terminal.slave)[3] & termios.ECHO
    assert terminal.raw.endswith(b"\033[?25h\033[?1049l")


def test_watch_takes_keys_that_arrive_together(box, main):
    terminal = Terminal(box, "tm163xctl", "--session", "watch")
    terminal.wait_for("q quits")
    log = main.record("KeyPressed")
    # The function key in the middle sends digits that are no keys.
    terminal.type("1\033[15~2a3q")
    assert terminal.finish() == 0
    assert [entry[1] for entry in until(lambda: log[3:] and log)] == [0, 1, 8, 2]


def test_a_call_that_cannot_be_seen_says_so_and_its_hint_works(box, main):
    def said(*words):
        terminal = Terminal(box, "tm163xctl", "--session", *words)
        assert terminal.finish() == 0
        return terminal.text()

    main.ShowText("old", priority=37)
    assert box.ctl("text", "1").stderr == "" and said("text", "1", "--json") == '{"ok":true}'
    assert said("text", "1", "--priority", "38", "--timeout-ms", "1") == ""
    until(lambda: main.Text == "old")
    assert 'text "old" at priority 37 covers the display' in said("clear")
    box.run("sh", "-c", said("text", "1").split("run: ")[1])
    assert (main.Text, said("text", "2")) == ("1", "")

    assert said("off") == ""
    box.run("sh", "-c", said("number", "3").split("is off; to switch it on, run: ")[1])
    assert main.Power


def test_watch_in_a_pipe_prints_each_state(box, main):
    plain, as_json = box.ctl_in_background("watch"), box.ctl_in_background("watch", "--json")
    assert plain.stdout.readline().startswith("main: simulated")
    assert json.loads(as_json.stdout.readline())["text"] == ""
    main.SetText("1")
    assert json.loads(as_json.stdout.readline())["segments"] == [6, 0, 0, 0]
    assert "      ┃" in next(line for line in plain.stdout if "┃" in line)


class Person:
    """Looks at the simulated chip's RAM through a wiring that the daemon does not know."""

    def __init__(self, display, leds):
        self.display, self.leds = display, leds  # (address, bit): (digit, segment) or a name

    def answer(self, question):
        ram = bytes.fromhex(self.display.Ram)
        lit = [what for (address, bit), what in self.leds.items() if ram[address] >> bit & 1]
        parts = [what for what in lit if isinstance(what, tuple)]
        digits, segments = {part[0] for part in parts}, {part[1] for part in parts}
        if "Name the icon" in question:
            return "".join(lit)
        if not parts:
            return "i" if lit else ""
        if "Which digit" in question:
            return str(digits.pop()) if len(digits) == 1 else "s"
        return segments.pop()


SALVAGED = {
    (grid, bit): (digit, segment)
    for digit, grid in enumerate([3, 0, 5, 1], 1)
    for bit, segment in enumerate("gab.cdfe")
} | {(2, 6): "bell"}
QYF_V1 = {
    (2 * grid, bit): (digit, segment)
    for digit, bit in enumerate([3, 2, 1, 0, 7, 6, 5, 4], 1)
    for grid, segment in enumerate("abcdefg.")
}


@pytest.mark.parametrize(
    "chip, board, leds", [("tm1637", "clock4", SALVAGED), ("tm1638", "straight8", QYF_V1)]
)
def test_identify_prints_a_config_that_works(box, chip, board, leds):
    main = box.start(table(chip=chip, extra=f'board = "{board}"\ntext = "old"\nkeypad = {{}}'))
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
    main.PressKey(9)
    terminal.wait_for("That is key 9")
    reply("Enter key")
    until(question)
    reply("")
    assert terminal.finish() == 0
    assert main.Text == "old"

    printed = terminal.raw.decode().replace("\r", "").split("that it has.\n")[1]
    box.reload(table(chip=chip, extra=printed))
    main.SetText("1.7")
    if "bell" in leds.values():
        main.SetIndicator("bell", True)
    ram = bytes.fromhex(main.Ram)
    assert {what for (address, bit), what in leds.items() if ram[address] >> bit & 1} == {
        (1, "b"), (1, "c"), (1, "."), (2, "a"), (2, "b"), (2, "c"),
    } | {"bell"} & set(leds.values())
    assert main.Keys[9] == "Enter key"


def test_identify_gives_json_and_refuses_answers_that_do_not_add_up(box):
    box.start(table(chip="tm1635"))
    answers = "\n".join("4321abcdefg") + "\n"
    config = json.loads(box.ctl("identify", "--json", input=answers).stdout)["config"]
    assert "digit_order = [3,2,1,0]\n" in config and 'punctuation = "none"' in config
    assert "none left out" in box.ctl("identify", input="1\n3\n\n\n", status=64).stderr
    assert "input ended" in box.ctl("identify", input="1\n", status=64).stderr
