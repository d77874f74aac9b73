"""tm163xctl selftest"""

import json
import os
import time

from client import until
from sandbox import Terminal, table


def test_it_walks_everything_asks_for_keys_and_leaves_the_content(box):
    main = box.start(table(chip="tm1638", extra="keypad = {}\nbrightness = 2"))
    main.ShowText("kept", priority=254)
    before, log = (main.Ram, main.Control, main.Contents), main.record("PropertiesChanged")
    terminal = Terminal(box, "tm163xctl", "--session", "selftest")
    terminal.wait_for("Press each key twice")

    frames = [entry[2]["Segments"] for entry in log if "Segments" in entry[2]]
    assert all([1 << segment] * 8 in frames for segment in range(8)) and len(frames) > 100
    assert [entry[2]["Brightness"] for entry in log if "Brightness" in entry[2]][:8] == list(range(8))

    for seconds, said in [(0, "S3: down for"), (0.8, "ms; done")]:
        main.PressKey(2)
        until(main.GetPressed)
        time.sleep(seconds)
        main.ReleaseKey(2)
        terminal.wait_for(said)
    terminal.type("\n")
    assert terminal.finish() == 0
    report = dict(line.split(":", 1) for line in terminal.text().split("selftest:")[1].splitlines()[1:])
    assert [report[name].strip() for name in ("kernel", "retries", "rejected key bytes", "keys seen")] == [
        f"{os.uname().release} {os.uname().machine}", "0 (0 in all)", "0 (0 in all)", "1 of 8",
    ]
    assert "model" in report and 6 <= float(report["rise time"].split()[0]) <= 7.5
    assert report["  S3"].startswith(" pressed 2 times")
    assert (main.Ram, main.Control, main.Contents) == before


def test_without_a_terminal_it_asks_once_and_gives_up_by_itself(box, main):
    test = box.ctl_in_background("selftest", "--json")
    assert "Press each key.\n" in iter(test.stderr.readline, "")
    main.PressKey(9)
    until(main.GetPressed)
    main.ReleaseKey(9)
    report = json.loads(test.communicate(timeout=60)[0])
    assert report["ok"] and [(key["name"], key["presses"]) for key in report["keys"]] == [("K2/SG2", 1)]


def test_an_offline_chip_still_gets_its_report(box, main):
    main.SetPlugged(False)
    report = box.ctl("selftest", status=75).stdout
    assert "FAILED" in report and "no ACK" in report and main.Contents == []


def test_it_does_not_replace_what_is_at_the_top_priority(box, main):
    main.ShowText("kept", priority=255)
    assert "dismiss 255" in box.ctl("selftest", status=64).stderr
    assert main.Text == "kept"
