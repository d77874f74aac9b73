"""The links of the manual, and the examples in the README and in the pages that have no test of their own."""

import os
import re
import shlex
import signal
import time

import pytest
from client import until
from sandbox import ACTIONS, TOP, code_blocks, listening, press_until, table

README = code_blocks("README.md")
PAGES = sorted([*TOP.glob("*.md"), *TOP.glob("docs/*.md")])


def anchors(page):
    """As GitHub makes them."""
    titles = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for link in re.findall(r"\]\(([^) ]+)\)", page.read_text()):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readmes_config_and_the_commands_of_what_shows_when(box):
    main = box.start(README["From the config"][0])
    box.ctl_in_background("pages")
    blocks = code_blocks("docs/concepts.md")
    for title, shown in [("Content", "42"), ("Priority", "door"), ("Pages", r"\d\d:\d\d")]:
        box.ctl(*blocks[title][0].split()[1:])
        until(lambda: re.fullmatch(shown, main.Text))


def test_each_block_of_the_readme_has_a_test():
    assert {title: len(blocks) for title, blocks in README.items() if blocks} == {
        "From D-Bus": 3, "From the config": 1, "In Home Assistant": 1,
        "From Python": 1,  # in test_python_docs.py
    }


def test_the_readmes_first_commands_are_those_that_are_tested():
    """test_demo.py runs the first, tests/pi/check the third, and .ci/run the other two."""
    block = re.search(r"(?s)```sh\n(.*?)```", (TOP / "README.md").read_text())[1]
    demo, build, install, test = [line.split("#")[0].strip() for line in block.splitlines()]
    assert install in code_blocks("docs/getting-started.md")["3. Install the packages"][0]
    assert all(os.access(TOP / script, os.X_OK) for script in (demo, build, test))


def test_the_readmes_commands_work_with_its_config(box):
    calls, key_script, ctl_lines = README["From D-Bus"]
    box.let_bus_start_services()
    main = box.start(README["From the config"][0])
    until(lambda: box.bus.has_owner(ACTIONS))

    box.run("sh", "-e", input=calls)
    assert (main.Text, main.Control) == ("12:34", 8 + 5)

    script = box.spawn("sh", "-c", key_script)
    press_until(main, 0, lambda: main.Text == "HI" and (1, "clock") in [content[:2] for content in main.Contents])
    os.killpg(script.pid, signal.SIGTERM)
    main.ReleaseKey(0)

    text, number, keys, dismiss = [shlex.split(line, comments=True)[1:] for line in ctl_lines.splitlines()]
    box.ctl(*text)
    until(lambda: main.Text == "HELLO")
    box.ctl(*number)
    assert main.Text == "21°C"
    listener = listening(box.ctl_in_background(*keys))
    main.PressKey(0)
    assert listener.communicate(timeout=60)[0] == "pressed 0 top\n"
    until(lambda: re.fullmatch("[A-Z][a-z]{2}", main.Text))
    box.ctl(*dismiss)
    assert re.fullmatch(r"\d\d:\d\d", main.Text)


def test_the_readmes_broker_gets_the_display_and_its_key(box, mqtt):
    mqtt.broker.start()
    broker = README["In Home Assistant"][0].replace("homeassistant.local", f"127.0.0.1:{mqtt.broker.port}")
    box.start(README["From the config"][0] + broker)
    mqtt.start_bridge()
    until(lambda: len(mqtt.broker.retained("homeassistant/event/#")) == 1)


def test_the_calls_in_the_manual_of_dbus(box, main):
    block = re.search(r"(?s)```sh\n(.*?)```", (TOP / "docs/dbus.md").read_text())[1]
    assert box.run("sh", "-e", input=block).stdout.startswith('s "-')
    assert main.Contents[0][:2] == (1, "number") and main.Text.endswith("°") and main.Brightness == 5


def test_the_manuals_sample_of_status(box):
    def without_numbers(text):
        return re.sub(r"[\d.]+", "0", text)

    main = box.start(README["From the config"][0])
    box.ctl_in_background("pages")
    until(lambda: main.Text)
    box.ctl("text", "door", "--priority", "5")
    (sample,) = code_blocks("docs/tm163xctl.md")["Looking"]
    assert without_numbers(box.ctl("status").stdout.replace("simulated ", "")) == without_numbers(sample)


def test_the_manuals_variables(box):
    box.config.write_text(table() + code_blocks("docs/config.md")["Variables"][0])
    said = box.run("tm163xd", "--check-config", "--config", box.config)
    assert "variable round: a number, at first 1, from 1 to 9 and round" in said.stdout and said.stderr == ""


def rows(title):
    """The cells of each row that has an example, in that section of docs/options.md."""
    section = re.search(rf"(?ms)^## {title}$(.*?)^## ", (TOP / "docs/options.md").read_text())[1]
    lines = re.findall(r"(?m)^\| (.*` \|.*) \|$|^\| (`.*`) \|$", section)
    found = [[cell.strip("`") for cell in "".join(line).split(" | ")] for line in lines]
    return [cells for cells in found if "shows" not in cells]


def test_the_numbers_in_the_manual_of_options(box):
    main = box.start(table(extra='board = "dots4"'))
    examples = rows("Numbers")
    assert len(examples) == 8
    for command, shown in examples:
        box.ctl(*command.split())
        assert main.Text == shown.replace(" ", ""), command


def test_a_blank_keeps_the_unit_s_from_looking_like_a_digit(box, main):
    box.ctl("number", "42", "--suffix", "s")
    assert main.Segments == "66 5b 00 6d"
    box.ctl("number", "42", "--suffix", " s")
    assert main.Segments == "66 5b 00 6d"


def test_the_clocks_in_the_manual_of_options(box):
    main = box.start(table(chip="tm1638"))
    that_evening = time.strptime("2026-12-25 18:05", "%Y-%m-%d %H:%M")
    examples = rows("Clocks and dates")
    assert len(examples) == 9
    for _purpose, pattern, shown, digits in examples:
        assert time.strftime(pattern, that_evening) == shown
        assert len(re.sub("[.:]", "", shown)) <= int(digits)
        box.ctl("clock", "--format", pattern, "--timezone", "UTC")
        until(lambda: main.Text == time.strftime(pattern, time.gmtime()))


def test_the_leds_of_the_manual_of_pages(box):
    """Commands stand in for systemctl and for a CPU that is half busy."""
    (pages,) = code_blocks("docs/pages.md")["LEDs"]
    pages = pages.replace("systemctl is-active ssh", "echo active")
    main = box.start(table(chip="tm1638") + pages.replace('source = "cpu_percent"', 'command = "echo 50%"'))
    box.ctl_in_background("pages")
    until(lambda: list(bytes.fromhex(main.Ram)[1::2]) == [1, 0, 0, 0, 1, 1, 0, 0])
