"""Scripts that use stock D-Bus clients, and tm163xctl keys."""

import json
import resource
import signal

import pytest
import tm163x
from client import INVALID, NAME, PAGES, CallError, Gio, GLib, until
from sandbox import NO_ALLOC, TOP, frozen, listening, press_until, table
from test_pages import page

KEYPAD = table(chip="tm1638", extra="keypad = {}")


@pytest.mark.parametrize("script", sorted((TOP / "dbus/examples").glob("counter*")), ids=lambda path: path.name)
def test_each_example_script_works_through_a_restart(box, script):
    main = box.start(KEYPAD)
    box.spawn(script)
    until(lambda: (main.Text, main.Brightness) == ("PUSH", 5))
    press_until(main, 0, lambda: main.Text.isdigit())
    box.stop()
    box.start().SetText("back")
    press_until(main, 1, lambda: main.Text.isdigit() and int(main.Text) > 1)


def test_held_content_is_finished_at_a_stop(box, main):
    ends = main.record("Finished")
    main.ShowText("alarm", priority=7, hold=True)
    main.ShowText("saved", priority=8)
    box.stop()
    assert until(lambda: ends) == [("Finished", 7, "disconnected")]


def test_a_proxy_follows_a_reload(box):
    main = box.start(table(extra='brightness = 1\ntext = "old"'))
    proxy = Gio.DBusProxy.new_sync(box.bus.bus, 0, None, NAME, main.path, "org.tm163x.Display1", None)
    box.reload(table(extra='brightness = 6\ntext = "new"\nboard = "dots6"'))
    until(lambda: [proxy.get_cached_property(name).unpack() for name in ("Brightness", "Text", "Digits")]
          == [6, "new", 6])


@pytest.mark.parametrize("command", ["keys --event pressed", "watch --json"])
def test_a_command_ends_with_its_reader(box, command):
    main = box.start(KEYPAD)
    program = listening(box.ctl_in_background(*command.split()))
    main.PressKey(0)
    program.stdout.readline()
    program.stdout.close()
    assert program.wait(60) == 0


def test_keys_takes_names_and_a_timeout(box):
    main = box.start(KEYPAD)
    keys = listening(box.ctl_in_background("keys", "--event", "pressed", "released", "s2", "7", "--count", "3"))
    for key in (0, 1, 2, 7):
        main.PressKey(key)
        main.ReleaseKey(key)
    assert keys.communicate(timeout=60)[0] == "pressed 1 S2\nreleased 1 S2\npressed 7 S8\n"
    assert "S1, S2, S3, S4, S5, S6, S7, S8" in box.ctl("keys", "S9", status=64).stderr
    assert json.loads(box.ctl("--timeout-ms", "0.1s", "keys", "--json", status=124).stderr)["error"] == "timeout"


def test_options_are_taken_as_other_languages_send_them(main):
    ends = main.record("Finished")
    for timeout in (150.0, "0.15s"):
        main.ShowNumber(1.25, priority=1, timeout_ms=timeout)
        until(lambda: ends.pop() == ("Finished", 1, "timeout") if ends else False)
    main.ShowNumber(1.26, decimals=1.0)
    assert main.Text == "1.3"
    for digits in (GLib.Variant("ai", [3]), GLib.Variant("av", [GLib.Variant("d", 3), GLib.Variant("u", 3)])):
        main.ShowText("8888", blink_ms=50, blink_digits=digits)
        until(lambda: main.Segments == "7f 7f 7f 00")
    for options in ({"timeout_ms": 1500.5}, {"timeout_ms": "soon"}, {"decimals": float("nan")},
                    {"blink_ms": 50, "blink_digits": GLib.Variant("ai", [259])}):
        with pytest.raises(CallError, match="must be"):
            main.ShowNumber(1.0, **options)


def too_large_calls():
    """Each argument that can grow, at ten times its limit."""
    text, data = "x" * 40960, bytes(10240)
    options = {f"o{number}": GLib.Variant("i", 1) for number in range(2560)}
    nested = {"blink_digits": GLib.Variant("aai", [[0] * 1000] * 20)}
    shows = [("ShowText", "s", ["x"]), ("ShowNumber", "d", [1]), ("ShowLevel", "d", [1]), ("ShowClock", "", []),
             ("ShowTimer", "u", [1]), ("ShowFrames", "aayu", [[b"1"], 10]), ("ShowRam", "ay", [b"1"])]
    for member, signature, values in shows:
        for each in (options, nested, {"prefix": GLib.Variant("s", text)}, {text: GLib.Variant("i", 1)}):
            yield "Display1", member, signature + "a{sv}", [*values, each]
    leds = dict.fromkeys(options, True)
    yield from [
        ("Display1", "SetText", "s", [text]), ("Display1", "ShowText", "sa{sv}", [text, {}]),
        ("Display1", "SetSegments", "ay", [data]), ("Display1", "WriteRam", "yayy", [0, data, 0]),
        ("Display1", "ShowRam", "aya{sv}", [data, {}]), ("Display1", "ShowFrames", "aayua{sv}", [[data], 10, {}]),
        ("Display1", "ShowFrames", "aayua{sv}", [[b"1"] * 10240, 10, {}]),
        ("Display1", "SetIndicator", "sb", [text, True]), ("Display1", "SetIndicators", "a{sb}", [leds]),
        ("Private1", "HoldIndicators", "a{sb}", [leds]), ("Private1", "Examine", "ssda{sv}", ["text", "", 0, options]),
        ("Private1", "ChangeIndicators", "a{sb}as", [{}, ["led1"] * 10240]),
    ]


def test_each_argument_has_a_limit(acting):
    main = acting.start(page(show="text", value="calm"))
    for interface, member, signature, values in too_large_calls():
        with pytest.raises(CallError, match="the limit is") as refusal:
            acting.box.bus.call(main.path, "org.tm163x." + interface, member, GLib.Variant(f"({signature})", values))
        assert refusal.value.name == INVALID
    with pytest.raises(CallError, match="the limit is"):
        acting.box.bus.call("/org/tm163x/pages", PAGES, "Choose", GLib.Variant("(ss)", ("main", "x" * 40960)), PAGES)
    until(lambda: main.Text == "calm")


@pytest.mark.skipif(not NO_ALLOC.exists(), reason="a sanitizer needs more address space than the cap")
def test_a_huge_call_is_refused_under_a_cap_on_memory_and_time(box, main):
    resource.prlimit(box.daemon.pid, resource.RLIMIT_AS, (400 << 20, 400 << 20))
    resource.prlimit(box.daemon.pid, resource.RLIMIT_CPU, (5, 5))
    entries = ",".join(f"'{number}':<1>" for number in range(400000))
    with pytest.raises(CallError, match="the limit is 256"):
        box.bus.call(main.path, "org.tm163x.Display1", "ShowText", GLib.Variant.parse(None, f"('x', {{{entries}}})"))


def test_simulated_presses_back_to_back_all_count(box):
    main = box.start(KEYPAD + "buttons.top = 17")
    presses = main.record("KeyPressed")
    for key in (0, 8) * 10:
        main.PressKey(key)
        assert main.GetPressed() == [key]
        main.ReleaseKey(key)
    until(lambda: len(presses) == 20)


def test_a_choice_that_waits_fails_when_the_pages_end(acting):
    main = acting.start(page(show="text", value="a") + page(show="text", value="b"), "turn_pages = false")
    until(lambda: main.Text == "a")
    replies = []
    with frozen(acting.box.daemon):
        acting.box.bus.bus.call(PAGES, "/org/tm163x/pages", PAGES, "Choose", GLib.Variant("(ss)", ("main", "next")),
                                None, 0, 60000, None, lambda _bus, result: replies.append(result))
        until(lambda: acting.box.bus.call("/org/tm163x/pages", PAGES, "GetPages", name=PAGES)[0][1][2] == "showing")
        acting.stop_service("pages", signal.SIGTERM)
        with pytest.raises(GLib.Error, match="the pages have stopped"):
            acting.box.bus.bus.call_finish(until(lambda: replies)[0])


def test_status_has_the_led_that_a_page_lights(acting):
    acting.start(page(show="indicator", indicator="led1", value="on"))
    until(lambda: acting.leds() == "10000000")
    assert json.loads(acting.box.ctl("status", "--json").stdout)["displays"][0]["indicators"]["led1"]


def test_python_takes_none_for_the_first_board_and_says_what_a_timer_takes(box):
    main = box.start(KEYPAD)
    main.PressKey(0)
    until(main.GetPressed)
    code = "from rpi_TM1638 import TMBoards; print(TMBoards(24, 23, 124).getData(None))"
    assert box.python(code).stdout == "[1, 0, 0, 0]\n"
    with pytest.raises(TypeError, match=r"timedelta\(minutes=3\)"):
        tm163x.Display().show_timer("3m")
