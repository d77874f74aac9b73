"""The recipes with keys and buttons, and the examples of docs/actions.md, on a bus that starts the services."""

import os
import re
import signal
import socket
import time
from pathlib import Path

import pytest
from client import PAGES, Connection, until
from sandbox import ACTIONS, TOP, code_blocks, table
from test_recipes import BLOCKS, zone_where_it_is

# On a busy machine, a tap must not turn into a hold.
SLOW_HOLD = 'long_press_ms = "2s"'


class Reader:
    """Someone who has been through Getting started, on a Pi whose other programs are stand-ins."""

    def __init__(self, box):
        self.box, self.folder = box, box.folder
        self.programs = self.folder / "bin"
        self.programs.mkdir()
        box.env["STATE_DIRECTORY"] = str(self.folder)
        box.env["PATH"] = f"{self.programs}:{box.env['PATH']}"
        self.install("sudo", 'exec "$@"')
        for name in ("tm163x-grant", "apt"):
            self.install(name)

    def install(self, name, script=""):
        """A stand-in that notes its arguments, and then runs `script` in the folder."""
        self.write(f"{name}.calls", "")
        program = self.programs / name
        program.write_text(f'#!/bin/sh\ncd {self.folder} || exit\necho "$*" >>{name}.calls\n{script}\n')
        program.chmod(0o755)

    def calls(self, name):
        return self.read(f"{name}.calls").splitlines()

    def read(self, name):
        return (self.folder / name).read_text()

    def write(self, name, text):
        draft = self.folder / "draft"
        draft.write_text(text)
        draft.chmod(0o666)
        draft.rename(self.folder / name)

    def start(self, config):
        self.box.let_bus_start_services()
        self.main = self.box.start(config)

    def follow(self, title, changes={}, longest=45):
        """Runs the recipe's commands. `changes` replaces outside things and long times in its example."""
        steps, *excerpts = BLOCKS[title]
        installed = re.search(r"/usr/share/tm163xd/(examples/\S+)", steps)
        config = (TOP / "config" / installed[1]).read_text()
        assert all(excerpt in config for excerpt in excerpts)
        assert len(config.splitlines()) <= longest
        for old, new in changes.items():
            assert old in config
            config = config.replace(old, new)
        self.write("example.toml", config)

        self.start(table())
        steps = steps.replace(installed[0], f"{self.folder}/example.toml")
        said = self.box.run("sh", "-e", input=steps.replace("/etc/tm163xd.toml", str(self.box.config)))
        assert said.stderr == ""
        self.await_actions()
        return self.main

    def await_actions(self):
        until(lambda: self.box.bus.has_owner(ACTIONS))

        # A key acts only once it has been seen up, and a release shows that all have been. This
        # press does nothing, since the keys are reserved as they are during a selftest.
        other = Connection(self.box.address)
        name = other.bus.get_unique_name()
        other.call(self.main.path, "org.tm163x.Private1", "ReserveKeys")
        self.tap(self.main.Keys[0])
        other.close()
        until(lambda: not self.box.bus.has_owner(name))

    def press(self, key):
        self.main.PressKey(self.main.Keys.index(key))
        until(self.main.GetPressed)

    def release(self, key):
        self.main.ReleaseKey(self.main.Keys.index(key))
        until(lambda: not self.main.GetPressed())

    def tap(self, key):
        self.press(key)
        self.release(key)

    def hold_button(self, key, seconds):
        """The press of await_actions() can come so soon that the button is found down. Such a one
        may be wired the wrong way round, so it must first stay up for as long as its hold takes."""
        time.sleep(seconds)
        self.press(key)


@pytest.fixture
def reader(box, folder):
    someone = Reader(box)
    yield someone
    log = box.services_log.read_text()
    print(log)
    assert "failed" not in log


def is_running(pid):
    """A zombie has ended too. In a container, nobody may come to collect it."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_recipe_alarm_clock(box, reader):
    # The zone makes it 06:31 on a Monday. The stand-in plays until it is stopped.
    box.env |= zone_where_it_is(box.folder, 0, 6, 31, 0)
    reader.write("players", "")
    reader.install("aplay", "echo $$ >>players; while test -e players; do sleep 0.1; done")
    main = reader.follow("An alarm clock that is dark at night", {
        "snooze 9m": "snooze 1s",
        "--timeout-ms 5s": "--timeout-ms 1.5s",
        "dio = 24": f"dio = 24\nkeypad.{SLOW_HOLD}",
    })
    assert reader.calls("tm163x-grant") == ["sound"]

    def players():
        return [is_running(pid) for pid in reader.read("players").split()]

    until(lambda: players() == [True] and main.Control == 8 + 7)
    assert not main.Power

    # A press shows the time and snoozes. The time goes, and the alarm comes back.
    ends = main.record("Finished")
    reader.tap("top")
    until(lambda: ("Finished", 1, "timeout") in ends)
    until(lambda: players() == [False, True] and main.Control == 8 + 7)

    reader.hold_button("top", 2)
    until(lambda: players() == [False, False] and not main.Lit)
    reader.release("top")

    # Now a press only shows the time, and brings no alarm back.
    ends.clear()
    reader.tap("top")
    until(lambda: main.Lit)
    until(lambda: ("Finished", 1, "timeout") in ends and not main.Lit)
    assert re.fullmatch(r"06:3\d", main.Text) and players() == [False, False]


@pytest.mark.parametrize("when, is_a_slip", [("07:15-06:35", True), ("07:15-07:20", False), ("23:58-00:03", False)])
def test_an_alarm_whose_end_was_not_moved_gets_a_warning(box, when, is_a_slip):
    config = (TOP / "config/examples/alarm-clock.toml").read_text()
    box.start(config)
    box.config.write_text(config.replace("06:30-06:35", when))
    for said in box.run("tm163xd", "--check-config", "--config", box.config), box.ctl("reload"):
        assert ("this alarm lasts over 12 hours" in said.stderr) == is_a_slip


def test_recipe_alarm_clock_set_with_keys(box, reader):
    def is_ringing():
        return any(map(is_running, reader.read("players").split()))

    box.env |= zone_where_it_is(box.folder, 0, 12, 0, 0)
    reader.write("players", "")
    reader.install("aplay", "echo $$ >>players; while test -e players; do sleep 0.1; done")
    main = reader.follow("An alarm clock that you set with keys", {
        "snooze 9m": "snooze 1s",
        "[display.main.keypad]": f"[display.main.keypad]\n{SLOW_HOLD}",
    })
    until(lambda: main.Ram.endswith("01"))
    for led in ("00", "01"):
        reader.tap("S8")
        until(lambda: main.Ram.endswith(led))

    reader.tap("S1")
    until(lambda: main.Text == "06:30")
    reader.tap("S2")
    until(lambda: main.Text == "07:30")
    reader.press("S3")
    until(lambda: "07:33" <= main.Text < "12:00")
    reader.release("S3")
    until(lambda: main.Text.startswith("12:"))

    # The clock is set to just before the alarm's time, by a new zone that a restart brings in.
    hour, minute = map(int, box.ctl("variable", "alarm").stdout.split(":"))
    zone_where_it_is(box.folder, 0, hour, minute, -10)
    os.kill(box.bus.ask_bus("GetConnectionUnixProcessID", "s", PAGES), signal.SIGTERM)
    until(lambda: not box.bus.has_owner(PAGES))
    box.ctl("variable")
    until(is_ringing)
    reader.tap("S1")
    until(lambda: len(reader.read("players").split()) == 2)
    reader.tap("S8")
    until(lambda: not is_ringing())
    assert box.ctl("variable", "armed").stdout == "on\n"


def test_recipe_scoreboard(reader):
    main = reader.follow("A scoreboard")
    for key in ("S1", "S1", "S8", "S2", "S8", "S8", "S7", "S4"):
        reader.tap(key)
    until(lambda: main.Segments == "06 00 00 00 00 00 00 5b")
    reader.press("S4")
    until(lambda: main.Segments == "3f 00 00 00 00 00 00 3f")


def test_recipe_counter(reader):
    main = reader.follow("A counter")
    for _ in range(5):
        reader.tap("top")
    until(lambda: main.Text == "5")
    reader.hold_button("top", 3)
    until(lambda: main.Text == "0")


def test_recipe_days_since_a_date(reader):
    long_ago = time.strftime("%Y-%m-%d %H:%M", time.gmtime(time.time() - 123 * 86400))
    main = reader.follow("Days since a date", {"2026-06-01": long_ago})
    until(lambda: main.Text == "123d")
    reader.tap("top")
    until(lambda: re.fullmatch(r"\d\d:\d\d", main.Text))
    until(lambda: main.Text == "123d")


def test_recipe_stopwatch(reader):
    reader.start(table(chip="tm1638", extra="keypad = {}") + BLOCKS["A stopwatch"][0])
    reader.await_actions()
    main = reader.main
    reader.tap("S1")
    until(lambda: re.search(r"[1-9]\.\d\d$", main.Text))
    reader.tap("S2")
    until(lambda: main.ContentStates == [(0, 8, True)])
    reader.tap("S3")
    until(lambda: main.Contents == [])


def test_recipe_dimming_at_sunset(reader):
    reader.install("curl", "cat answer")
    reader.write("answer", '{"current": {"is_day": 0}}')
    reader.start(table() + BLOCKS["Dimming at sunset"][0].replace('"10m"', "100\nread_timeout_ms = 60000"))
    until(lambda: reader.main.Brightness == 0)
    reader.write("answer", '{"current": {"is_day": 1}}')
    until(lambda: reader.main.Brightness == 3)


def test_recipe_ip_address_once(box, reader):
    """A file that is not there yet stands in for a network that is not up."""
    source = f'file = "{reader.folder}/address"\nevery_ms = 100\nread_timeout_ms = 60000'
    recipe = BLOCKS["The IP address once at boot"][0].replace('source = "ip_address"', source)
    reader.start(table() + '[[display.main.page]]\nshow = "text"\nvalue = "A"\n' + recipe)
    until(lambda: reader.main.Text == "A" and box.bus.has_owner(ACTIONS))
    reader.write("address", "10.0.0.2")
    until(lambda: reader.main.Text == "10.0.0.2")
    until(lambda: reader.main.Text == "A")


def test_recipe_kitchen_timer(reader):
    reader.install("speaker-test")
    main = reader.follow("A kitchen timer", {"timer +1m": "timer +2s"})
    assert reader.calls("tm163x-grant") == ["sound"]

    def shows_only_the_clock():
        return len(main.Contents) == 1 and re.fullmatch(r"\d\d.\d\d.\d\d", main.Text)

    until(shows_only_the_clock)
    reader.tap("S2")
    until(lambda: main.Contents[0][1] == "timer")
    # The timer has all eight digits, so none of the clock shows beside it.
    assert main.ContentStates[0] == (0, 8, False)
    reader.tap("S7")
    until(lambda: main.ContentStates[0] == (0, 8, True))
    reader.tap("S2")
    until(lambda: main.Text.startswith(("19", "20")) and main.ContentStates[0] == (0, 8, True))
    reader.tap("S7")
    until(lambda: main.ContentStates[0] == (0, 8, False))
    reader.tap("S8")
    until(shows_only_the_clock)

    # Three presses make one timer, so there is one beep.
    assert reader.calls("speaker-test") == []
    reader.tap("S1")
    until(lambda: main.Contents[0][1] == "timer")
    reader.tap("S7")
    until(lambda: main.ContentStates[0][2])
    reader.tap("S1")
    reader.tap("S1")
    until(lambda: main.Text[-1] in "56")
    reader.tap("S7")
    until(lambda: main.Text == "End" and reader.calls("speaker-test"))
    reader.tap("S8")
    until(shows_only_the_clock)
    assert reader.calls("speaker-test") == ["-t sine -f 880 -l 1"]


def test_recipe_server_panel(reader):
    reader.install("systemctl", 'if [ "$1" = poweroff ]; then ! [ -e apt ]; else grep -qx "$2" running; fi')
    for name, text in {"running": "ssh\nnginx\n", "disk": "40", "load": "2.0"}.items():
        reader.write(name, text)
    main = reader.follow("A server's front panel", {
        'source = "ip_address"': 'value = "10.0.0.2"',
        'source = "disk_percent"': f'file = "{reader.folder}/disk"\nevery_ms = 100',
        'source = "load"': f'file = "{reader.folder}/load"\nevery_ms = 100',
        'is-active nginx"': 'is-active nginx"\nevery_ms = 100',
    }, longest=60)
    assert reader.calls("tm163x-grant") == ["power"]

    def lit():
        return [number for number, byte in enumerate(main.Ram.split()[1::2], 1) if byte == "01"]

    until(lambda: main.Text == socket.gethostname() and lit() == [1, 2, 5, 6])
    for key, text in [("S2", "10.0.0.2"), ("S2", "disk40"), ("S1", "10.0.0.2")]:
        reader.tap(key)
        until(lambda: main.Text.replace(" ", "") == text)

    reader.write("running", "ssh\n")
    reader.write("load", "9.5")
    until(lambda: lit() == [1, 5, 6, 7, 8])
    reader.write("disk", "95")
    for is_lit in (True, False, True):
        until(lambda: (3 in lit()) == is_lit)

    # Letting go of S8 at once does nothing, as the key after it shows.
    reader.tap("S8")
    reader.tap("S1")
    until(lambda: main.Text == socket.gethostname())
    assert "poweroff" not in reader.calls("systemctl")
    reader.press("S8")
    until(lambda: "poweroff" in reader.calls("systemctl"))
    assert main.Text == "bye"

    reader.write("apt", "")
    main.ReleaseKey(7)
    reader.press("S8")
    until(lambda: main.Text == "refused" and "failed" in reader.box.services_log.read_text())
    reader.box.services_log.write_text("")


MPC = """
case $1 in
current) echo "Song $(cat song)" ;;
next) echo $(($(cat song) + 1)) >song ;;
prev) echo $(($(cat song) - 1)) >song ;;
volume) [ $# = 1 ] && echo "volume: $(cat volume)%" || echo $(($(cat volume) $2)) >volume ;;
esac
"""


def test_recipe_music_remote(reader):
    reader.install("mpc", MPC)
    reader.write("song", "1")
    reader.write("volume", "50")
    # With an hour between readings, only a key's command can have the pages read again.
    main = reader.follow("A remote for a music player", {
        '\ncommand = "mpc': '\nevery_ms = "1h"\ncommand = "mpc',
        'for_ms = "2s"': "for_ms = 500",
        "[display.main.keypad]": f"[display.main.keypad]\n{SLOW_HOLD}",
    })
    assert reader.calls("apt") == ["install mpc"]

    until(lambda: main.Text == "Song 1")
    for key, text in [("S3", "Song 2"), ("S3", "Song 3"), ("S1", "Song 2")]:
        reader.tap(key)
        until(lambda: main.Text == text)
    reader.tap("S2")
    until(lambda: "toggle" in reader.calls("mpc"))

    changes = main.record("PropertiesChanged")

    def texts():
        return [entry[2]["Text"].replace(" ", "") for entry in changes if "Text" in entry[2]]

    reader.tap("S8")
    until(lambda: texts()[-1:] == ["Song2"])
    assert texts() == ["Vol55", "Song2"]

    reader.press("S7")
    until(lambda: "Vol40" in texts())
    reader.release("S7")


def test_recipe_freezer_alert(reader):
    def measure(degrees):
        scratchpad = "e0 fe 4b 46 7f ff 10 10 2c"
        reader.write("28-0123/w1_slave", f"{scratchpad} : crc=2c YES\n{scratchpad} t={degrees}000\n")

    def await_both_pages(degrees):
        """Each reads the sensor by itself, and a hushed alarm does not show what it has read."""
        until(lambda: all(f'"{degrees}' in detail for *_, detail in reader.box.readings()))

    def shows(*texts):
        """The temperature, and over it the alarm if that is on."""
        until(lambda: [content[2] for content in main.Contents] == list(texts))

    (reader.folder / "28-0123").mkdir()
    measure(-18)
    reader.install("curl")
    reader.install("nano", 'sed -i s/YOUR-SECRET-TOPIC/x7k2/ "$1"')
    quick_times = "keep_ms = 300\nevery_ms = 100\nread_timeout_ms = 60000"
    changes = {"/sys/bus/w1/devices": str(reader.folder), 'keep_ms = "5m"': quick_times}
    main = reader.follow("A freezer alert", changes)
    shows("-18°")
    assert reader.calls("curl") == []

    measure(-10)
    shows("-10°", "-10°")
    until(lambda: reader.calls("curl"))
    for degrees in (-13, -11):
        measure(degrees)
        shows(f"{degrees}°", f"{degrees}°")
    reader.tap("hush")
    shows("-11°")
    for degrees in (-9, -16):
        measure(degrees)
        shows(f"{degrees}°")
        await_both_pages(degrees)
    assert reader.calls("curl") == ["-fsS --retry 10 --retry-all-errors -d Check the freezer https://ntfy.sh/x7k2"]

    # It has been cold again, so the next fault is a new alert.
    reader.write("28-0123/w1_slave", "")
    until(lambda: main.Text == "Err" and len(reader.calls("curl")) == 2)


MANUAL = code_blocks("docs/actions.md")


def test_the_manuals_first_action(reader):
    reader.start(table() + MANUAL["A first action"][0])
    reader.await_actions()
    reader.tap("top")
    until(lambda: reader.main.Text == "HI")


@pytest.mark.parametrize("title", ["Actions", "When a page starts or ends", "Alarms", "Grants"])
def test_the_manuals_other_examples_get_no_warning(box, title):
    (example,) = MANUAL[title]
    box.config.write_text(table(chip="tm1638", extra='keypad = {}\n[[display.main.page]]\nshow = "clock"') + example)
    said = box.run("tm163xd", "--check-config", "--config", box.config)
    assert 'command "' in said.stdout and said.stderr == ""
