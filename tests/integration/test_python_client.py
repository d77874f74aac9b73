"""The module tm163x."""

import asyncio
import os
import re
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import jeepney
import pytest
import tm163x
from client import until
from sandbox import TOP, table

MEMBERS = [
    (interface.get("name"), member)
    for file in (TOP / "dbus/org.tm163x.Daemon1.xml", TOP / "dbus/org.tm163x.Pages1.xml")
    for interface in ElementTree.parse(file).iter("interface")
    for member in interface
    # These are Display's variables and change_variable, which test_variables.py has.
    if "Variable" not in member.get("name")
]
# A value of each D-Bus type, and what Python should give for a property of it.
ARGUMENTS = {"s": "led1", "y": 0, "u": 100, "d": 0.5, "b": True, "ay": [1], "aay": [[1]], "a{sb}": {"led1": 1}}
TYPES = {"s": str, "y": int, "t": int, "b": bool, "ay": bytes, "a{": dict, "a(": list, "as": list}


def test_it_has_each_member_of_the_api_and_sends_it_as_the_xml_has_it(box, monkeypatch):
    # Every string that is sent is "led1", so that is also the name of the display and of its page.
    box.start(table("led1", "tm1638", "keypad = {}\npage = { show = 'clock', name = 'led1' }"))
    box.ctl_in_background("pages")
    until(lambda: box.bus.display("led1").Contents)
    daemon, display, sent = tm163x.Daemon(), tm163x.Display(), []
    call = tm163x._bus.Connection.call
    monkeypatch.setattr(tm163x._bus.Connection, "call", lambda *all: sent.append(all[3:]) or call(*all))
    assert len(MEMBERS) > 40
    for interface, member in MEMBERS:
        name = member.get("name")
        owner = daemon if interface.endswith(("Daemon1", "Pages1")) else display
        if member.tag == "signal":
            continue
        found = getattr(owner, re.sub("(?<=.)(?=[A-Z])", "_", name).lower())
        if member.tag == "property":
            assert sent[-1][1:] == ("Get", "ss", interface, name) and type(found) is TYPES[member.get("type")[:2]]
        else:
            types = [each.get("type") for each in member.iter("arg") if each.get("direction") == "in"]
            found(*(ARGUMENTS[each] for each in types if each != "a{sv}"))
            assert sent[-1][:3] == (interface, name, "".join(types))


def test_it_hears_each_signal_of_the_api_as_the_daemon_sent_it(box):
    main = box.start(table(extra="keypad = { long_press_ms = 1000, repeat_ms = 100, double_click_ms = 500 }"))
    signals = {member.get("name") for _, member in MEMBERS if member.tag == "signal"}
    display = tm163x.Display()
    ends, keys, sent = display.finished(), display.key_events(), main.record(*signals)

    def was_sent(name):
        return name in [entry[0] for entry in sent]

    def tap():
        main.PressKey(1)
        until(main.GetPressed)
        main.ReleaseKey(1)
        until(lambda: not main.GetPressed())

    until(lambda: tap() or was_sent("KeyDoubleClicked"))
    main.PressKey(2)
    until(lambda: was_sent("KeyRepeated"))
    main.ReleaseKey(2)
    until(lambda: not main.GetPressed())
    tap()
    until(lambda: was_sent("KeyClicked"))
    main.ShowText("1", priority=3, timeout_ms=10)
    until(lambda: was_sent("Finished"))

    assert {entry[0] for entry in sent} == signals
    for name, *arguments in sent:
        if name == "Finished":
            end = ends.get(10)
            assert [end.priority, end.reason] == arguments
        else:
            key = keys.get(10)
            assert key.event == re.sub("(?<=.)(?=[A-Z])", "-", name.removeprefix("Key")).lower()
            assert [key.key, key.name, key.monotonic_usec] == arguments


def test_options_are_keywords(main):
    display = tm163x.Display()
    display.show_number(21.5, suffix="°C", priority=3, timeout_ms=0.1 * 3e6, brightness=None, zero_pad=False)
    assert (main.Text, display.contents) == ("22°C", [tm163x.Content(3, "number", "22°C")])
    display.show_frames([(1, 2), bytearray([1, 2])], align="right", priority=4)
    assert display.segments == bytes([0, 0, 1, 2])


def test_a_display_is_found_by_name_or_by_pins(box, monkeypatch):
    box.start(table("Front-Door") + table("panel", "tm1638", clk='"BCM5"', dio=6))
    box.bus.display("panel").SetPlugged(False)
    assert tm163x.Display("front_door").name == tm163x.Display(clk=23, dio=24, session=True).name == "Front-Door"
    assert tm163x.Display(stb=106).lines == {"clk": 5, "dio": 6, "stb": 106}
    assert tm163x.Daemon().displays == ["Front-Door", "panel"]
    with pytest.raises(tm163x.NoSuchDisplay, match="several displays; name one of: Front-Door .*; panel"):
        tm163x.Display()
    with pytest.raises(tm163x.NoSuchDisplay, match='no display called "back"'):
        tm163x.Display("back")
    monkeypatch.setenv("TM163X_DISPLAY", "panel")
    assert (tm163x.Display().name, tm163x.Display(clk=23).name) == ("panel", "Front-Door")


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda display: display.show_text("a", priorty=1), 'did you mean "priority"'),
        (lambda display: display.show_text("a", priority=1.5), "must be an integer"),
        (lambda display: display.show_text("a", priority=2**70), "ShowText cannot take"),
        (lambda display: display.show_text("a", align=object()), 'option "align" cannot be'),
        (lambda display: display.set_text("a\0b"), "NUL"),
        (lambda display: display.set_text("\udcff"), "surrogates"),
        (lambda display: display.set_brightness(-1), r"SetBrightness cannot take \(-1"),
        (lambda display: display.set_segments([256]), "must be 0 to 255"),
        (lambda display: display.show_number("21"), "ShowNumber cannot take"),
        (lambda display: display.key_events("click"), "use: pressed"),
    ],
)
def test_bad_input_names_its_cause_and_costs_nothing_that_is_held(main, call, words):
    display = tm163x.Display()
    display.show_text("held", hold=True)
    with pytest.raises(tm163x.InvalidArgs, match=words):
        call(display)
    assert display.text == "held"


def test_each_error_has_an_exception(box):
    main = box.start(table() + table("other", clk=5, dio=6))
    display, other = tm163x.Display("main"), tm163x.Display("other")
    for lacking in (display.key_events, lambda: display.keys):
        with pytest.raises(tm163x.NotSupported, match="no keypad"):
            lacking()
    with pytest.raises(tm163x.LimitsExceeded):
        for priority in range(256):
            display.show_text("8" * 4096, priority=priority)
    display.dismiss_all()
    box.reload(table())
    with pytest.raises(tm163x.NoSuchDisplay):
        other.clear()
    box.config.write_text("oops")
    with pytest.raises(tm163x.BadConfig, match="tm163xd.toml:1"):
        tm163x.Daemon().reload()
    main.SetPlugged(False)
    with pytest.raises(tm163x.Offline, match="main: "):
        display.set_text("1")


def test_temporary_content_ends_with_its_block_and_takes_nothing_else(main):
    display = tm163x.Display()
    display.set_text("base")
    with pytest.raises(KeyError), display.temporary(5, align="right") as over:
        over.show_text("1")
        assert (display.segments, display.contents[0].priority) == (bytes([0, 0, 0, 6]), 5)
        raise KeyError
    assert main.Text == "base"
    with display.temporary() as over:
        over.show_clock()
        main.ShowText("mine", priority=1)
    with display.temporary() as outer:
        outer.show_text("out")
        with display.temporary() as inner:
            inner.show_timer(90.0)
        assert main.Text == "out"
    with pytest.raises(tm163x.Error, match="has ended"):
        outer.show_text("late")
    assert main.Text == "mine"


def test_temporary_content_ends_with_a_killed_script(box, main):
    log = main.record("Finished")
    box.spawn("/usr/bin/python3", "-c", """
import os, time, tm163x
with tm163x.Display().temporary() as over:
    over.show_text("1")
    os.kill(os.getpid(), 9) if os.fork() else time.sleep(600)
""")
    assert until(lambda: log) == [("Finished", 1, "disconnected")]


def test_events_come_through_restarts_of_the_daemon_and_the_bus(box, main):
    display = tm163x.Display()
    keys, ends = display.key_events("pressed"), display.finished()
    assert keys.get(0) is None
    for key, restart in enumerate([lambda: main, lambda: box.stop(signal.SIGKILL) or box.start(), box.restart_bus]):
        restart()
        assert keys.get(0.3) is None and ends.get(0.3) is None
        display.press_key(key)
        assert next(keys)[:3] == ("pressed", key, f"K1/SG{key + 1}")
        display.release_key(key)
        display.show_text("1", priority=key, timeout_ms=1)
        assert next(ends) == tm163x.Finished(key, "timeout")
        until(lambda: not display.get_pressed())


def test_closing_ends_an_iterator_in_another_thread(main):
    with ThreadPoolExecutor() as pool, tm163x.Display().key_events() as keys:
        rest = pool.submit(list, keys)
        until(rest.running)
    assert rest.result() == []


def test_key_events_with_asyncio(box, main):
    display = tm163x.Display()

    async def listen(keys):
        heard = []
        async for event in keys:
            heard.append(event[:2])
            asyncio.get_running_loop().call_soon(keys.close)
        return heard

    async def scene():
        keys = display.key_events("pressed")
        with pytest.raises(asyncio.TimeoutError):
            await asyncio.wait_for(anext(keys), 0.01)
        box.restart_bus()
        task = asyncio.create_task(listen(keys))
        while not task.done():
            (display.release_key if display.get_pressed() else display.press_key)(3)
            await asyncio.sleep(0.05)
        return task.result()

    assert asyncio.run(asyncio.wait_for(scene(), 60)) == [("pressed", 3)]


def test_threads_get_their_own_replies(main):
    display = tm163x.Display()
    expected = {"name": "main", "chip": "tm1637", "board": "clock4", "digits": 4}
    with ThreadPoolExecutor(4) as pool:
        seen = pool.map(lambda name: {getattr(display, name) for _ in range(50)}, expected)
    assert list(seen) == [{value} for value in expected.values()]


def test_a_signal_handler_and_a_forked_child_may_call_too(box, main):
    box.python("""
import os, signal, tm163x
display, heard = tm163x.Display(), []
child = os.fork()
signal.signal(signal.SIGALRM, lambda *_: heard.append(display.board))
while len(heard) < 30:
    count = len(heard)
    signal.setitimer(signal.ITIMER_REAL, 0.0003)
    while len(heard) == count:
        assert (display.name == "main") if child else (display.chip == "tm1637")
assert set(heard) == {"clock4"} and (not child or os.wait()[1] == 0)
""")


def test_a_call_after_an_interrupted_one_starts_afresh(main, monkeypatch):
    display = tm163x.Display()

    def interrupt(parser, data, **_):
        monkeypatch.setattr(jeepney.Parser, "add_data", add_data)
        add_data(parser, data[:20])
        raise KeyboardInterrupt

    add_data = jeepney.Parser.add_data
    monkeypatch.setattr(jeepney.Parser, "add_data", interrupt)
    with pytest.raises(KeyboardInterrupt):
        display.chip
    assert display.board == "clock4"


def test_a_daemon_that_stays_away_is_an_error(box, main, monkeypatch):
    monkeypatch.setattr("tm163x._bus.RESTART_SECONDS", 0.2)
    display = tm163x.Display()
    box.stop()
    with pytest.raises(tm163x.NotRunning, match="systemctl start"):
        display.clear()
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={box.folder}/none")
    with pytest.raises(tm163x.NotRunning, match="DBUS_SYSTEM_BUS_ADDRESS"):
        tm163x.Display()


def test_the_readings_of_pages(box):
    box.start(table(extra='page = [{ show = "number", command = "echo 7" }]'))
    assert tm163x.Daemon().get_readings() == []
    box.ctl_in_background("pages")
    assert until(tm163x.Daemon().get_readings)[0][:3] == ("main", 1, True)
    (report,) = tm163x.Daemon().get_pages()
    assert (report.page, report.last_reading, report.steps[0][0]) == (1, "ok", "read")


def test_a_wheel_installs_in_a_fresh_venv(box, main):
    """The venv sees Debian's packages, so that pip finds jeepney with no network."""
    source, venv, clean = box.folder / "source", box.folder / "venv", {"env": {"PYTHONPATH": ""}, "cwd": "/"}
    shutil.copytree(TOP / "python", source)
    box.run("/usr/bin/python3", "-m", "venv", "--without-pip", "--system-site-packages", venv)
    pip = [venv / "bin/python", "-m", "pip", "--no-cache-dir", "--disable-pip-version-check"]
    box.run(*pip, "wheel", "--no-index", "--no-deps", "--no-build-isolation", "-w", box.folder, source, **clean)
    shutil.rmtree(source)
    wheel = box.folder / f"tm163x-{box.bus.root.Version}-py3-none-any.whl"
    box.run(*pip, "install", "--no-index", wheel, **clean)
    code = (
        "import rpi_TM1638, tm163x, tm1637; tm163x.Display().set_text('Hi'); "
        "print(*rpi_TM1638.__path__, *tm163x.__path__, *tm1637.__path__)"
    )
    folders = box.run(venv / "bin/python", "-c", code, **clean).stdout.split()
    assert main.Text == "Hi" and len(folders) == 3
    assert all(each.startswith(str(venv)) and os.path.exists(each + "/py.typed") for each in folders)
