"""How tm163xctl reads its command line, and what it says about it."""

import json
import re
import shlex

import pytest
from client import until
from sandbox import listening, table

TWO = table("a", extra="keypad = {}") + table("b", "tm1638", "keypad = {}", dio=5)


@pytest.mark.parametrize(
    "words",
    [
        "--display b text 1 --priority 3", "text --display=b --priority=3 1", "-d b text --priority +3 1",
        "-db --priority 3 text 1", "text 1 --priority 3 -db",
        "text 1 -d B --priority 3 --wait=false", "text -d b --priority 3 -- 1",
    ],
)
def test_spellings(box, words):
    box.start(TWO)
    box.ctl(*words.split())
    assert [box.bus.display(name).Contents for name in "ab"] == [[], [(3, "text", "1")]]


def test_the_environment_names_the_display_unless_a_flag_does(box):
    box.start(TWO)
    for words in ("text 2", "text 1 -d a"):
        box.ctl(*words.split(), env={"TM163X_DISPLAY": "b"})
    assert [box.bus.display(name).Text for name in "ab"] == ["1", "2"]


def test_all_reaches_every_display_though_one_is_offline(box):
    box.start(TWO)
    a, b = map(box.bus.display, "ab")
    out = box.ctl("text", "1", "--all", "--json", "--timeout-ms", "1", "--wait").stdout
    assert list(map(json.loads, out.splitlines())) == [
        {"ok": True, "display": name, "reason": "timeout"} for name in "ab"
    ]
    for lit in (True, False):
        box.ctl("indicator", "LED2", "toggle", "--all")
        assert b.Indicators["led2"] == lit
    assert "a: --suffix" in box.ctl("number", "5", "--suffix", "volt", "--all", status=64).stderr
    assert b.Text == "5volt"
    a.SetPlugged(False)
    assert "a: no ACK" in box.ctl("text", "2", "--all", status=75).stderr
    assert (a.Text, b.Text) == ("2", "2")
    watch = box.ctl_in_background("watch", "--all", "--json")
    assert [json.loads(watch.stdout.readline())["name"] for _ in "ab"] == ["a", "b"]


def test_keys_of_every_keypad_say_whose_they_are(box):
    box.start(TWO)
    keys = listening(box.ctl_in_background("keys", "--all", "--event", "pressed", "double-clicked"))
    for name, line in [("b", "b pressed 1 S2\n"), ("a", "a pressed 1 K1/SG2\n")]:
        box.bus.display(name).PressKey(1)
        assert keys.stdout.readline() == line


def test_brightness_follows_a_feed(box, main):
    log = main.record("PropertiesChanged")
    assert '"9" is not' in box.ctl("brightness", "-", input="1\r\n\n9\n6\n", status=64).stderr
    assert [entry[2]["Brightness"] for entry in until(lambda: log[1:] and log)] == [1, 6]


@pytest.mark.parametrize(
    "words, message",
    [
        ("text 1 --priorty 3", 'unknown flag --priorty; did you mean "--priority"?'),
        ("text 1 --timeout 3", 'did you mean "--timeout-ms"?'),
        ("text 1 --timeout_ms 3", 'did you mean "--timeout-ms"?'),
        ("text 1 -priority 3", 'did you mean "--priority"?'),
        ("text -C", "to show it as text, put -- before it"),
        ("text 1 --suffix x", "--suffix is not for text, but for number"),
        ("text 1 --align", "--align needs a value: left, right or center"),
        ("text 1 --scroll-ms 1", "--scroll-ms must be 10 to"),
        ("text 1 --blink-ms soon", '--blink-ms: "soon" is not a time such as'),
        ("timer 1.5s", '"1.5s" is not a whole number of seconds'),
        ("clock --repeat 1", "--repeat needs content that comes to an end; use --timeout-ms"),
        ("number - --suffix volts", "--suffix leaves no digit"),
        ("number 1F --base 16", "for hex, write 0x"),
        ("keys --count 0", '--count: "0" is not 1 or more'),
        ("keys --event click", 'did you mean "clicked"?'),
        ("indicator a", 'indicator needs an argument, as in "tm163xctl indicator led1 toggle"'),
        ("clear now", '"now" is one word too many for clear'),
        ("clear --all -d main", "give either --all or --display"),
        ("help txet", 'did you mean "text"?'),
    ],
)
def test_an_error_calls_things_as_they_were_typed(box, main, words, message):
    (line,) = box.ctl(*words.split(), input="1\n2\n", status=64).stderr.splitlines()
    assert message in line


def test_each_command_has_help_with_defaults_and_an_example_that_works(box):
    box.start(table(chip="tm1638", extra="keypad = {}"))
    overview = box.ctl("--help").stdout
    commands = re.findall(r"(?m)^  (\w+)  ", overview)
    assert overview == box.ctl("help").stdout == box.ctl("-h").stdout and len(commands) >= 21
    for command in commands:
        text = box.ctl("help", command).stdout
        assert text == box.ctl(command, "--help").stdout == box.ctl("--help", command).stdout
        assert all("(default: " in line for line in re.findall(r"(?m)^ .*--\S+ [A-Z]+ .*", text))
        example = shlex.split(text.split("Example:\n")[1])
        assert example[:2] == ["tm163xctl", command]
        if command not in ("timer", "keys", "watch", "identify", "selftest", "page", "pages", "variable"):
            box.ctl(*example[1:])
