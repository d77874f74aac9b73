"""Regions, blinking digits, pauses and rows of indicators, from each kind of client."""

import json
import signal
import time

import pytest
import tm163x
from client import INVALID, CallError, until
from sandbox import Terminal, table


@pytest.fixture
def board(box):
    return box.start(table(chip="tm1638"))


def frames(display, *wanted):
    log = display.record("PropertiesChanged")
    until(lambda: set(wanted) <= {bytes(entry[2].get("Segments", [])).hex(" ") for entry in log})


def from_ctl(box):
    box.ctl("text", "1234", "--at", "4", "--blink-ms", "50", "--blink-digits", "2,3")
    box.ctl("timer", "--width", "4", "--priority", "1")
    box.ctl("pause", "1")
    return lambda: box.ctl("resume", "1")


def from_python(box):
    display = tm163x.Display()
    display.show_text("1234", at=4, blink_ms=50, blink_digits=range(2, 4))
    display.show_timer(width=4, priority=1)
    display.pause(1)
    return lambda: display.resume(1)


@pytest.mark.parametrize("client", [from_ctl, from_python])
def test_they_survive_a_kill_and_a_reload(box, board, client):
    resume = client(box)
    stopped, left = board.Text, board.Segments[:11]
    until(lambda: box.state.exists() and "paused" in box.state.read_text())
    box.stop(signal.SIGKILL)
    time.sleep(1.1)  # so that a stopwatch which ran on would show it
    box.start()
    box.reload(table(chip="tm1638", extra="refresh_ms = 500"))
    frames(board, left + " 06 5b 4f 66", left + " 06 5b 00 00")
    assert (board.Text, board.ContentStates) == (stopped, [(0, 4, True), (4, 4, False)])
    resume()
    until(lambda: board.Text > stopped)


def test_status_tells_of_them(box, board):
    from_ctl(box)
    assert "at priority 1 on digits 0 to 3, paused\n" in box.ctl("status").stdout
    timer, text = json.loads(box.ctl("status", "--json").stdout)["displays"][0]["contents"]
    assert timer["paused"] and text == {"priority": 0, "kind": "text", "text": "1234", "at": 4, "width": 4}


def test_content_beside_another_is_not_called_covered(box, board):
    def said(*words):
        terminal = Terminal(box, "tm163xctl", "--session", "text", "1", *words)
        assert terminal.finish() == 0
        return terminal.text()

    board.ShowText("top", priority=5, at=4)
    assert said() == said("--width", "4") == ""
    assert "on digits 4 to 7 covers" in said("--at", "6")


def test_what_cannot_be_is_refused(box, board):
    with pytest.raises(CallError) as refusal:
        board.ShowText("1", at=6, width=3)
    assert refusal.value.name == INVALID
    for words, cause in [
        ("text 1 --at 8", "--at must be 0 to 7"),
        ("text 1 --blink-digits 1", "--blink-digits needs --blink-ms"),
        ("text 1 --blink-digits one", '"one" is not'),
        ("pause", "no content at priority 0"),
        ("indicator led1 on led2", '"led2" needs on, off or toggle'),
        ("indicator led1 on led9 on", 'unknown indicator "led9"'),
    ]:
        assert cause in box.ctl(*words.split(), status=64).stderr
    assert board.Ram == " ".join(["00"] * 16)


def test_a_page_may_take_part_and_blink(box):
    page = 'show = "text", width = 4, blink_colon = true, blink_ms = 70, blink_digits = [0]'
    config = table(chip="tm1638", extra=f'page = [{{ {page}, command = "cat {box.folder}/time" }}]')
    (box.folder / "time").write_text("12:34")
    board = box.start(config)
    board.ShowText("1", at=7)
    box.ctl_in_background("pages")
    frames(board, "06 db 4f 66 00 00 00 06", "00 5b 4f 66 00 00 00 06")
    box.reload(config.replace("cat ", "false "))
    until(lambda: board.Segments == "40 40 40 40 00 00 00 06")


def test_a_row_of_leds_changes_in_one_frame(box):
    board = box.start(table(chip="tm1638", extra='board = "lkm1638"\nrefresh_ms = 3600000'))
    log, before = board.record("PropertiesChanged"), board.Statistics["frames"]
    board.SetIndicators({f"RED{n}": True for n in range(1, 9)} | {"green8": True})
    assert board.Ram == "00 01 " * 7 + "00 03"
    # One command sets the write mode, and the other carries the bytes.
    assert (board.Statistics["frames"] - before, len(until(lambda: log))) == (2, 1)
    box.ctl("indicator", "red1", "toggle", "green1", "on", "red8", "off")
    assert board.Ram == "00 02 " + "00 01 " * 6 + "00 02"
