"""tm163xctl, but for the commands that need a terminal."""

import json

import pytest
from client import until
from sandbox import TOP, listening, table


@pytest.mark.parametrize(
    "words, text, segments",
    [
        (["text", "12:34"], "12:34", "06 db 4f 66"),
        (["text", "1", "2", "--align", "right"], "1 2", "00 06 00 5b"),
        (["text", "-5°C"], "-5°C", "40 6d 63 39"),
        (["text", "on"], "on", "5c 54 00 00"),
        (["text", "[1,]"], "[1,]", "39 06 08 0f"),
        (["text", "++"], "++", "46 46 00 00"),
        (["text", "--", "--1"], "--1", "40 40 06 00"),
        (["text", "----"], "----", "40 40 40 40"),
        (["text", ""], "", "00 00 00 00"),
        (["text", b"1\xb0"], "1°", "06 63 00 00"),
        (["number", "-5"], "-5", "00 00 40 6d"),
        (["number", "21,5"], "21.5", "5b 06 08 6d"),
        (["number", "-.5"], "-0.5", "40 3f 08 6d"),
        (["number", "--decimals", "0", "21.46", "--suffix", "°C"], "21°C", "5b 06 63 39"),
        (["number", "10", "--base", "16", "--zero-pad"], "000A", "3f 3f 3f 77"),
        (["level", "50%"], "", "36 36 00 00"),
        (["segments", "0x06", "5b"], "", "06 5b 00 00"),
        (["frames", "01020408", "00", "--frame-ms", "600000"], "", "01 02 04 08"),
        (["timer", "12h30m"], "12h", "00 06 5b 74"),
        (["clock", "--format", "%Z", "--timezone", "Asia/Tokyo"], "JST", "1e 6d 78 00"),
    ],
    ids=str,
)
def test_showing(box, main, words, text, segments):
    main.SetText("8888")
    assert box.ctl(*words).stdout == ""
    assert (main.Text, main.Ram) == (text, segments + " 00 00")


def test_the_flags_become_options(box, main):
    box.ctl("timer", "--priority", "010", "--brightness", "7", "--blink-ms", "500", "--blink-colon")
    saved = until(lambda: box.state.exists() and "timer" in (text := box.state.read_text()) and text)
    assert '"blink_colon" = true, "blink_ms" = 500, "brightness" = 7, "priority" = 10' in saved


def test_setting(box):
    main = box.start(table(extra='text = "1"\nindicators.alarm = { grid = 5, bit = 0 }'))
    box.ctl("text", "2", "--priority", "7")
    for words, ram, control in [
        ("brightness 5", "5b 00 00 00 00 00", 13),
        ("indicator alarm on", "5b 00 00 00 00 01", 13),
        ("off", "00 00 00 00 00 00", 5),
        ("on", "5b 00 00 00 00 01", 13),
        ("dismiss 7", "06 00 00 00 00 01", 13),
        ("indicator alarm off", "06 00 00 00 00 00", 13),
        ("clear", "00 00 00 00 00 00", 13),
        ("reload", "00 00 00 00 00 00", 13),
    ]:
        assert json.loads(box.ctl(*words.split(), "--json").stdout) == {"ok": True}
        assert (main.Ram, main.Control) == (ram, control), words


@pytest.mark.parametrize(
    "words, reason",
    [("text 1 --timeout-ms 1", "timeout"), ("text 12345 --repeat 1 --scroll-ms 10", "done")],
)
def test_wait_returns_when_its_own_content_ends(box, main, words, reason):
    main.SetText("earlier")
    out = box.ctl("--json", *words.split(), "--wait").stdout
    assert (json.loads(out), main.Text) == ({"ok": True, "reason": reason}, "")


def test_held_content_ends_with_the_program_and_the_program_with_the_daemon(box, main):
    holder = box.ctl_in_background("text", "1", "--hold")
    until(lambda: main.Text == "1")
    holder.kill()
    until(lambda: main.Text == "")
    waiter = box.ctl_in_background("text", "2", "--wait")
    until(lambda: main.Ram.startswith("5b"))
    box.stop()
    assert waiter.wait(60) == 69


def test_each_line_shows_as_it_comes_and_a_bad_one_does_not_end_the_feed(box, main):
    feed = box.ctl_in_background("text", "-")
    for line in ("one", "x" * 5000, "two"):
        print(line, file=feed.stdin, flush=True)
        until(lambda: main.Text == (line if len(line) < 9 else "one"))
    assert "the limit is 4096" in feed.communicate("end")[1]
    assert (feed.returncode, main.Text) == (64, "end")

    (box.folder / "numbers").write_text("1\r\n2,5\r\n")
    box.run("sh", "-c", f"tm163xctl --session number - <{box.folder}/numbers")
    assert main.Text == "2.5"
    box.ctl("frames", "-", "--frame-ms", "0600000", input="01020408 00\n")
    assert main.Segments == "01 02 04 08"


def test_held_content_waits_for_a_chip_that_is_away(box, main):
    main.SetPlugged(False)
    holder = box.ctl_in_background("text", "1", "--hold")
    assert "no ACK" in holder.stderr.readline()
    main.SetPlugged(True)
    until(lambda: main.Ram.startswith("06"))
    assert holder.poll() is None


def test_status(box, main):
    main.SetText("\a[2J")
    out = box.ctl("status").stdout
    assert out.startswith("main: simulated tm1637, clock4, brightness 3, ok\n  text:       \\x07[2J\n")
    raw = box.ctl("status", "--json").stdout
    (display,) = json.loads(raw)["displays"]
    assert "\a" not in raw + out
    assert display.pop("keys")[15] == "K2/SG8" and display.pop("statistics")["failures"] == 0
    assert display == {
        "name": "main", "chip": "tm1637", "board": "clock4", "digits": 4, "punctuation": "colon",
        "contents": [{"priority": 0, "kind": "text", "text": "\a[2J"}],
        "text": "\a[2J", "segments": [0x49, 0x39, 0x5B, 0x1E], "brightness": 3, "power": True,
        "indicators": {}, "online": True, "status": "ok", "simulated": True,
    }


def test_keys_prints_each_event_at_once_even_across_a_restart(box, main):
    keys = listening(box.ctl_in_background("keys"))
    main.PressKey(2)
    assert keys.stdout.readline() == "pressed 2 K1/SG3\n"
    box.stop()
    assert "released 2 K1/SG3\n" in iter(keys.stdout.readline, "")
    box.start().PressKey(8)
    assert keys.stdout.readline() == "pressed 8 K2/SG1\n"


def test_keys_can_wait_for_one_event_of_one_kind(box):
    box.start(table(extra="keypad.long_press_ms = 10") + table("plain", dio=5))
    keys = listening(box.ctl_in_background("keys", "--count", "1", "--event", "held", "--json"))
    box.bus.display().PressKey(0)
    event = json.loads(keys.communicate(timeout=60)[0])
    assert event.pop("monotonic_usec") > 0 and keys.returncode == 0
    assert event == {"display": "main", "event": "held", "key": 0, "name": "K1/SG1"}


@pytest.mark.parametrize(
    "words, status, advice",
    [
        ("", 64, "give a command: text, number"),
        ("text", 64, "see: tm163xctl --help"),
        ("frobnicate", 64, "frobnicate"),
        ("number 1 2", 64, "see: tm163xctl --help"),
        ("text 1 --colour red", 64, "--colour"),
        ("text 1", 64, "give --display and one of: a, B-b"),
        ("--display c text 1", 64, 'unknown display "c"; use one of: a, B-b'),
        ("--display a number 1.2.3", 64, "is not a number such as"),
        ("--display a brightness 8", 64, "is not a brightness from 0 to 7"),
        ("--display a text 1 --priority x", 64, '--priority: "x" is not a whole number'),
        ("--display a text 1 --priority 999", 64, "must be 0 to 255"),
        ("keys", 78, "keypad] line to the config"),
        ("--display b-b text 1", 75, "check that CLK goes to GPIO23"),
    ],
)
def test_an_error_says_what_to_do(box, words, status, advice):
    box.start(table("a") + table("B-b", dio=5))
    box.bus.display("B_b").SetPlugged(False)
    result = box.ctl(*words.split(), status=status)
    assert result.stdout == ""
    assert all(part in result.stderr for part in advice.replace("a, B-b", "B-b, a").split(": "))
    as_json = json.loads(box.ctl("--json", *words.split(), status=status).stderr)
    assert as_json["ok"] is False and as_json["message"]


def test_without_the_daemon_it_says_to_start_the_service(box):
    assert "sudo systemctl start tm163xd" in box.run("tm163xctl", "status", status=69).stderr


def doctor(box, status, *words):
    report = json.loads(box.ctl("doctor", "--json", *words, status=status).stdout)
    assert report["ok"] == (status == 0)
    return {check["check"]: f"{check['result']}: {check['detail']}" for check in report["checks"]}


def test_doctor_finds_each_trouble(box):
    main = box.start("daemon.realtime_priority = 0\n" + table(extra="refresh_ms = 10"))
    healthy = doctor(box, 0)
    assert set(healthy) == {"service", "calls", "config", "realtime", "ack", "rise"}
    assert all(finding.startswith("ok") for finding in healthy.values())
    assert "ok      ack       main: the chip answers, or acknowledges, so it is connected\n" in box.ctl("doctor").stdout

    main.SetPlugged(False)
    until(lambda: not main.Online)
    assert doctor(box, 1)["ack"].startswith("failed: no ACK")
    box.config.write_text(table(extra="edge_delay_us = 1") + table("new", dio=5))
    found = doctor(box, 1)
    assert "tm163xctl reload" in found["config"] and "should be at least" in found["rise"]

    box.stop()
    box.config.write_text("[display.main]")
    found = doctor(box, 1, "--config", box.config)
    assert found["service"].startswith("failed") and "has no chip" in found["config"]


@pytest.mark.parametrize(
    "line, words",
    [
        ("tm163xctl --session ti", "timer"),
        ("tm163xctl number --ze", "--zero-pad"),
        ("tm163xctl --session --display m", "main"),
        ("tm163xctl text --align r", "right"),
        ("tm163xd --ch", "--check-config"),
    ],
)
def test_bash_completion(box, main, line, words):
    program, *_ = typed = line.split()
    script = f"""source {TOP}/completion/{program}
        COMP_WORDS=({line}) COMP_CWORD={len(typed) - 1}
        _{program} {program} {typed[-1]} {typed[-2]}; echo "${{COMPREPLY[*]}}" """
    assert box.run("bash", "-c", script).stdout == words + "\n"
