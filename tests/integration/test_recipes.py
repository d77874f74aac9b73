"""Runs each recipe in docs/recipes.md as it is written, but for the names of outside things."""

import re
import shutil
import socket

import pytest
from client import until
from sandbox import code_blocks, press_until, table

BLOCKS = code_blocks("docs/recipes.md")
RECIPES = {title: blocks[-1] for title, blocks in BLOCKS.items()}


def test_each_recipe_has_a_test():
    assert len(RECIPES) == len([name for name in globals() if name.startswith("test_recipe_")])


def test_recipe_clock_with_an_alert(box):
    clock, alert = BLOCKS["A clock with an alert over it"]
    main = box.start(table() + clock)
    box.ctl_in_background("pages")
    until(lambda: main.Text)
    log = main.record("PropertiesChanged")
    box.run("sh", "-e", input=alert)
    until(lambda: any(entry[2].get("Text") == "door" for entry in log))
    until(lambda: re.fullmatch(r"\d\d:\d\d", main.Text))


def test_recipe_cpu_temperature(box):
    """Not every machine has a sensor, so a command stands in for it."""
    recipe = RECIPES["CPU temperature, dimmed at night"]
    main = box.start(table() + recipe)
    assert main.Brightness in (5, 0)
    box.reload(table() + recipe.replace('source = "cpu_temperature"', 'command = "echo 48.7"'))
    box.ctl_in_background("pages")
    until(lambda: main.Text == "49°C")


def test_recipe_feed(box, main):
    (box.folder / "load").write_text("1.5 0.2 0.1 1/100 999\n")
    box.spawn("sh", "-c", RECIPES["A feed from a program"].replace("/proc/loadavg", f"{box.folder}/load"))
    until(lambda: main.Text == "1.5")


def test_recipe_key_runs_a_command(box):
    main = box.start(table(extra="keypad.double_click_ms = 0"))
    box.spawn("sh", "-c", RECIPES["A key that runs a command"])
    press_until(main, 1, lambda: main.Text == socket.gethostname())


def test_recipe_two_scripts(box):
    main = box.start(table(chip="tm1638"))
    box.run("sh", "-e", input=RECIPES["Two scripts on one display"])
    assert main.Segments.endswith(" 5b 86 6d 63") and re.fullmatch(r"\d\d:\d\d", main.Contents[1][2])
    assert "00" not in main.Segments


def test_recipe_kitchen_timer(box):
    recipe = RECIPES["A kitchen timer"]
    main = box.start(table(chip="tm1638", extra="keypad.long_press_ms = 0"))
    box.spawn("/usr/bin/python3", "-c", recipe)

    def tap(number, then):
        main.PressKey(number - 1)
        until(main.GetPressed)
        main.ReleaseKey(number - 1)
        until(lambda: not main.GetPressed() and then())

    until(lambda: main.Segments == "00 00 00 00 00 80 3f 3f" and main.Text == "03:00")
    tap(4, lambda: len(main.Contents) == 2 and main.Contents[1][2] == "End")
    tap(4, lambda: main.ContentStates[0] == (4, 4, True))
    tap(4, lambda: main.ContentStates[0] == (4, 4, False))
    tap(1, lambda: main.Contents == [(0, "text", "03:00")])
    for minutes in (2, 1, 0):
        tap(3, lambda: main.Text == f"0{minutes}:00")
    tap(1, lambda: main.Segments == "00 00 00 00 3f bf 00 00")
    tap(2, lambda: main.Text == "00:01")
    ends = main.record("Finished")
    tap(4, lambda: ("Finished", 1, "done") in ends)
    assert main.Text == "End" and len(recipe.splitlines()) < 30


@pytest.mark.skipif(not shutil.which("mosquitto", path="/usr/sbin"), reason="it runs in the chroots")
def test_recipe_mosquitto(box, main):
    path = box.folder / "mqtt"
    (box.folder / "mqtt.conf").write_text(f"user root\nlistener 0 {path}\nallow_anonymous true\n")
    box.spawn("mosquitto", "-c", box.folder / "mqtt.conf")
    until(path.exists)
    recipe = RECIPES["Many machines, fed from Mosquitto"].replace("-h broker", f"--unix {path}")
    subscriber, publisher = recipe.split("\n\n")
    until(lambda: box.spawn("sh", "-c", publisher).wait() == 0)
    box.spawn("sh", "-c", subscriber)
    until(lambda: main.Text == "OPEn")

    texts = main.record("PropertiesChanged")
    box.run("mosquitto_pub", "--unix", path, "-t", "displays/all", "-s", input="21\r\n")
    box.run("mosquitto_pub", "--unix", path, "-t", "displays/all", "-m", "22")
    until(lambda: main.Text == "22" and len(texts) >= 2)
    assert [entry[2]["Text"] for entry in texts] == ["21", "22"]
