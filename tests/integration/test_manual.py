"""The links of the manual, and the examples in the README, docs/concepts.md and docs/options.md."""

import re
import shlex
import time

import pytest
from client import until
from sandbox import ACTIONS, TOP, code_blocks, listening, press_until, table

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
    main = box.start(code_blocks("README.md")["From the config"][0])
    box.ctl_in_background("pages")
    blocks = code_blocks("docs/concepts.md")
    for title, shown in [("Content", "42"), ("Priority", "door"), ("Pages", r"\d\d:\d\d")]:
        box.ctl(*blocks[title][0].split()[1:])
        until(lambda: re.fullmatch(shown, main.Text))


def test_the_readmes_commands_work_with_the_config_above_them(box):
    readme = code_blocks("README.md")
    clock, button = readme["From the config"]
    box.let_bus_start_services()
    main = box.start(clock)
    box.reload(clock + button)
    until(lambda: box.bus.has_owner(ACTIONS))
    press_until(main, 0, lambda: re.fullmatch(r"\d\d\.\d\d", main.Text))
    main.ReleaseKey(0)

    lines = readme["From the shell"][0].splitlines()
    text, number, keys, dismiss = [shlex.split(line, comments=True)[1:] for line in lines]
    box.ctl(*text)
    until(lambda: main.Text == "HELLO")
    box.ctl(*number)
    assert main.Text == "21°C"
    listener = listening(box.ctl_in_background(*keys))
    main.PressKey(0)
    assert listener.communicate(timeout=60)[0] == "pressed 0 top\n"
    until(lambda: re.fullmatch(r"\d\d\.\d\d", main.Text))
    box.ctl(*dismiss)
    assert re.fullmatch(r"\d\d:\d\d", main.Text)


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
