"""watch and the hints, as a person at a terminal meets them."""

import json
import termios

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


def test_watch_draws_a_colon_beside_a_dot_and_both_rows_of_leds(box):
    main = box.start(table(chip="tm1638", extra='board = "lkm1638"'))
    main.SetIndicator("green2", True)
    terminal = Terminal(box, "tm163xctl", "--session", "watch")
    terminal.wait_for(" ○ green1 ● green2 ○ green3 ○ green4 ○ green5 ○ green6 ○ green7 ○ green8\n ○ red1")

    box.reload(table(extra='board = "dots4"\ncolons = [{ after = 1, grid = 4, bit = 0 }]'))
    main.SetText("12:34")
    terminal.wait_for(TWELVE_THIRTY_FOUR)
    main.SetText("12.34")
    terminal.wait_for(TWELVE_THIRTY_FOUR.replace("●", " ").removesuffix("     ━━━━") + "  ●  ━━━━")
    assert (main.Segments, main.Marks) == ("06 db 4f 66", ["", ".", "", ""])
