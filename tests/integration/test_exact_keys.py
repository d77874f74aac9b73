"""Keys do exactly what was pressed, and their commands run as their owner expects."""

import signal
import time

import pytest
from client import until
from sandbox import Sandbox, frozen, table
from test_pages import page


def entries(**commands):
    """Each writes its word to the trace. S1_held_1s stands for "S1 held 1s"."""
    lines = [f'"{name.replace("_", " ")}".command = "echo {word} >>@/trace"\n' for name, word in commands.items()]
    return "[display.main.actions]\n" + "".join(lines)


def trace_after_mark(acting):
    """S8 writes the mark, after whatever the keys before it have set off."""
    until(lambda: acting.press(7) or "mark" in acting.lines())
    return [word for word in acting.lines() if word != "mark"]


@pytest.mark.parametrize("is_down_again", [False, True])
def test_a_stall_makes_no_hold_of_a_tap(acting, is_down_again):
    main = acting.start(entries(S1_held_3s="off", S8="mark"))
    main.PressKey(0)
    until(main.GetPressed)
    if not is_down_again:
        main.start([], "ReleaseKey", 0)
    with frozen(acting.box.daemon):
        time.sleep(3.2)
    main.ReleaseKey(0)
    until(lambda: len(acting.key_log) == 4)
    assert trace_after_mark(acting) == []


def test_only_the_longest_hold_that_was_reached_runs_its_command(acting):
    main = acting.start(entries(S1_held_200ms="reboot", S1_held_5s="off", S8="mark") + '"S1 held 100ms" = "text hi"')
    with acting.holding(0):
        until(lambda: main.Text == "hi")
        until(lambda: "off" in acting.lines())
    assert acting.lines() == ["off"]
    with acting.holding(0):
        time.sleep(0.4)
    until(lambda: acting.lines() == ["off", "reboot"])


def restart_daemon(acting, how):
    acting.box.stop(how)
    acting.box.start()


def freeze_actions(acting):
    with frozen(acting.services["actions"]):
        acting.main.ReleaseKey(0)
        time.sleep(2.3)


def unplug(acting):
    acting.main.SetPlugged(False)
    until(lambda: not acting.main.GetPressed())
    acting.main.SetPlugged(True)
    until(lambda: acting.main.Online)


LAMP = entries(S1_pressed="on", S1_released="off", S8="mark")
TROUBLES = {
    "a reload": lambda acting: acting.box.reload(acting.config(LAMP + "# edited")),
    "a reload that drops the entries": lambda acting: acting.box.reload(acting.config(entries(S8="mark"))),
    "a reload of the display": lambda acting: acting.box.reload(acting.config(LAMP, "brightness = 1")),
    "unplugging": unplug,
    "a restart of the daemon": lambda acting: restart_daemon(acting, signal.SIGTERM),
    "a crash of the daemon": lambda acting: restart_daemon(acting, signal.SIGKILL),
    "a stall of the actions": freeze_actions,
    "a restart of the actions": lambda acting: acting.restart_service("actions"),
    "a crash of the actions": lambda acting: acting.restart_service("actions", signal.SIGKILL),
}


@pytest.mark.parametrize("trouble", TROUBLES)
def test_a_press_that_acted_gets_one_release(acting, trouble):
    main = acting.start(LAMP)
    main.PressKey(0)
    until(lambda: acting.lines() == ["on"])
    TROUBLES[trouble](acting)
    main.ReleaseKey(0)
    until(lambda: "off" in acting.lines() and not main.GetPressed())
    until(lambda: main.PressKey(7) or main.ReleaseKey(7) or "mark" in acting.lines())
    assert [word for word in acting.lines() if word != "mark"] == ["on", "off"]


def test_a_release_does_not_overtake_its_press(acting):
    acting.start(LAMP.replace("echo on", "sleep 0.1; echo on"))
    acting.press(0, times=3)
    until(lambda: len(acting.lines()) == 6)
    assert acting.lines() == ["on", "off"] * 3


def test_a_double_click_is_two_clicks_if_it_has_no_entry(acting):
    acting.config = lambda text, extra: table(chip="tm1638", extra="keypad.double_click_ms = 3000") + text.replace(
        "@", str(acting.folder))
    acting.start(entries(S1_clicked="click"))
    acting.press(0, times=2)
    until(lambda: acting.lines() == ["click", "click"])


def test_a_list_does_not_wait_for_a_page_that_it_does_not_choose(acting):
    slow = page(show="text", command="sleep 600", read_timeout_ms="1h")
    acting.start(slow + '[display.main.actions]\nS1 = [{ command = "echo x >>@/trace" }, "text HI"]')
    acting.press(0, times=20)
    until(lambda: len(acting.lines()) == 20, seconds=30)


def test_a_press_that_is_dropped_is_logged(acting):
    acting.start('[display.main.actions]\nS1.command = "sleep 600"')
    acting.press(0, times=34)
    assert until(lambda: acting.log()) == "warning: main: S1: a press is dropped, since 32 are waiting already\n"


def test_a_seldom_page_is_read_after_the_first_and_the_last_command_of_a_burst(acting):
    def requests():
        return (acting.folder / "requests").read_text().split()

    seldom = page(show="text", command="wc -l <@/trace | tee -a @/requests", every_ms="10m")
    main = acting.start(seldom + entries(S1_repeated="x"))
    until(lambda: main.Text == "0")
    with acting.holding(0):
        until(lambda: len(acting.lines()) >= 12)
    until(lambda: main.Text == str(len(acting.lines())))
    # On a busy machine, a gap may split the burst in two.
    assert requests()[1] == "1" and len(requests()) <= 5


def test_debounce_ms_keeps_noise_from_a_button(box):
    main = box.start(table(extra='buttons.door = { line = 17, debounce_ms = "1.5s" }'))
    events = main.record("KeyPressed", "KeyReleased")
    for _ in range(5):
        main.PressKey(0)
        main.ReleaseKey(0)
    assert main.GetPressed() == []
    main.PressKey(0)
    until(main.GetPressed)
    main.ReleaseKey(0)
    main.PressKey(0)
    assert main.GetPressed() == [0]
    main.ReleaseKey(0)
    until(lambda: len(events) == 2)
    assert events[1][3] - events[0][3] >= 1500000


def check(box, config, status=0):
    box.config.write_text(config)
    return box.run("tm163xd", "--check-config", "--config", box.config, status=status)


def test_likely_mistakes_with_keys_get_a_warning(box):
    pages = page(show="clock", name="t") + page(show="clock", name="g")
    keys = 'buttons.b = { line = 2, active = "high" }\nactions.b = ["page t", "page g"]'
    warnings = check(box, table(extra=keys) + pages).stderr
    assert "fixed pull-up on GPIO2" in warnings and '"page t" never shows' in warnings
    assert "must be 0ms to 10s" in check(box, table(extra='buttons.b = { line = 17, debounce_ms = "11s" }'), 78).stderr


def test_a_name_of_many_words_is_refused_within_a_cap_on_time(box):
    box.config.write_text(table(extra=f'keypad = {{}}\nactions."{"a " * 20000}" = "on"'))
    run = box.run("sh", "-c", f"ulimit -t 2; exec tm163xd --check-config --config {box.config}", status=78)
    assert "names no key" in run.stderr


def test_under_session_a_command_reaches_the_simulated_display(acting):
    other = Sandbox()
    try:
        real = other.start(table())
        acting.box.env["DBUS_SYSTEM_BUS_ADDRESS"] = other.address
        main = acting.start('[display.main.actions]\nS1.command = "tm163xctl text hi; echo done >>@/trace"')
        acting.press(0)
        until(acting.lines)
        assert (main.Text, real.Text) == ("hi", "")
    finally:
        other.close()


def test_commands_start_in_their_home(acting):
    acting.box.env["HOME"] = str(acting.folder)
    main = acting.start(page(show="text", command="pwd") + '[display.main.actions]\nS1.command = "pwd >>@/trace"')
    acting.press(0)
    until(lambda: acting.lines() == [main.Text] == [str(acting.folder)])


def test_the_advice_is_gpioset_and_not_pinctrl(acting):
    acting.start('[display.main.actions]\nS1.command = "echo pinctrl: no access >&2; false"')
    acting.press(0)
    assert "use gpioset in place of pinctrl" in until(acting.log)
