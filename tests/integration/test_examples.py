"""Each example in config/ runs, with the RAM for "1234" written out from its memory map."""

import re

import tomllib

import pytest
from sandbox import TOP, code_blocks

WIDE = "06 00 5b 00 4f 00 66 00 00 00 00 00 00 00 00 00"
RAM = {
    "tm1628-straight6": "06 00 5b 00 4f 00 66 00 00 00 00 00 00 00",
    "tm1630-dots4": "0c 00 b6 00 9e 00 cc 00 00 00",
    "tm1635-plain4": "06 5b 4f 66",
    "tm1636-clock4": "74 79 5b 30",
    "tm1637-clock4": "06 5b 4f 66 00 00",
    "tm1637-dots4": "06 5b 4f 66 00 00",
    "tm1637-dots6": "4f 5b 06 00 00 66",
    "tm1637-straight6": "06 5b 4f 66 00 00",
    "tm1637-salvaged": "65 2f 3b 05 00 00",
    "tm1638-led-key": WIDE,
    "tm1638-qyf": "60 00 f0 00 b0 00 60 00 40 00 10 00 70 00 00 00",
    "tm1638-qyf-v1": "06 00 0f 00 0b 00 06 00 04 00 01 00 07 00 00 00",
    "tm1639-straight8": "06 00 0b 05 0f 04 06 06 00 00 00 00 00 00 00 00",
    "tm1638-lkm1638": WIDE,
    "common-anode": "06 00 0f 00 0d 00 06 00 02 00 08 00 0e 00 00 00",
    "rotated-digit": "06 5b 79 66 00 00",
    "clock-thermometer": "06 5b 4f 66 00 00",
    "thermometer": "06 5b 4f 66 00 00",
    "weather": "06 5b 4f 66 00 00",
    "shared-lines": WIDE,
    "alarm-clock": "06 5b 4f 66 00 00",
    "clock-beside-temperature": WIDE,
    "freezer-alert": "06 5b 4f 66 00 00",
    "kitchen-timer": WIDE,
    "music-remote": WIDE,
    "server-panel": WIDE,
    "settable-alarm": WIDE,
    "scoreboard": WIDE,
    "counter": "06 5b 4f 66 00 00",
    "days-since": "06 5b 4f 66 00 00",
}


@pytest.mark.parametrize("path", sorted(TOP.glob("config/examples/*")), ids=lambda path: path.stem)
def test_example(box, path):
    box.start(path.read_text())
    first = box.bus.display(re.search(r"\[display\.(\w+)", path.read_text())[1])
    # Some have a schedule, which may have switched the display off.
    first.SetPower(True)
    first.SetText("1234")
    assert first.Ram == RAM[path.stem]


@pytest.mark.parametrize("key, part", [("chip", 0), ("board", 1)])
def test_every_chip_and_board_has_an_example(box, key, part):
    box.config.write_text(
        "[display.a]\nclk = 1\ndio = 2\n" + 'chip = "tm1637"\n' * part + f'{key} = "?"'
    )
    refusal = box.run("tm163xd", "--check-config", "--config", box.config, status=78).stderr
    known = set(refusal.split("use one of: ")[1].strip().split(", "))
    with_example = {name.split("-", 1)[part] for name in RAM if name.startswith("tm16")}
    assert len(known) >= 5 and known <= with_example


@pytest.mark.parametrize("chip", ["tm1637", "tm1638"])
def test_each_display_of_the_shipped_config_is_that_of_getting_started(box, chip):
    def is_for_another_chip(lines):
        return "chip =" in lines and chip not in lines

    paragraphs = (TOP / "config/tm163xd.toml").read_text().split("\n\n")
    config = re.sub(r"(?m)^#(?=\S)", "", "\n".join(each for each in paragraphs if not is_for_another_chip(each)))
    assert box.start(config).Online
    (block,) = [each for each in code_blocks("docs/getting-started.md")["4. Tell the daemon about the module"]
                if chip in each]
    pasted = tomllib.loads("\n".join(block.splitlines()[1:-1]))
    assert pasted["display"]["main"].items() <= tomllib.loads(config)["display"]["main"].items()


RELEASED = tomllib.loads((TOP / "tests/cases/released-configs.toml").read_text())


@pytest.mark.parametrize("name", RELEASED)
def test_an_example_of_an_earlier_release_means_what_it_meant(box, name):
    box.config.write_text(RELEASED[name]["config"])
    result = box.run("tm163xd", "--check-config", "--config", box.config)
    # Release 1.3.0 had another word for the wires.
    means = RELEASED[name]["means"].replace("\n  lines: ", "\n  wires: ")
    # Nor did it give times in larger units, cut a command down to its program, or know of a schedule at the start.
    means = re.sub(r"(every|for|within) (\d+)000 ms", lambda found: f"{found[1]} {with_unit(int(found[2]))}", means)
    means = means.replace("refresh every 1s", "refresh every 1000 ms")
    means = re.sub(r'command "(\w+)[^"]*"', r'command "\1"', means)
    if "schedule:" in means:
        means = re.sub(r"at start: brightness \d", "at start: brightness as the schedule says", means)
    assert (result.stdout, result.stderr) == (means + "the config is ok\n", "")


def with_unit(seconds):
    if seconds % 3600 == 0:
        return f"{seconds // 3600}h"
    return f"{seconds}s" if seconds % 60 else f"{seconds // 60}m"
