"""The actions under their own unit and the bus policy, and the grants."""

import json
import re
import subprocess
import time
from pathlib import Path

import pytest
from client import NAME, until
from rig import MEMBER, NOBODY, PAGES, button, chip, journal, page, sh, unit

ACTIONS = "tm163x-actions"
ACTIONS_NAME = "org.tm163x.Actions1"
AS_PAGES = f"setpriv --reuid={PAGES} --regid={PAGES} --clear-groups"
# As under the grant "gpio", which is the most that this user ever has.
AS_ACTIONS = f"setpriv --reuid={ACTIONS} --regid={ACTIONS} --groups=gpio"
SHARED = Path("/var/lib/tm163x-actions")
NOTES = SHARED / "notes"
TOP, SIDE = 17, 27


def shell(command):
    return f"{{ command = {json.dumps(command)} }}"


def note(word):
    return shell(f"echo {word} >>{NOTES}")


def notes():
    return NOTES.read_text().split() if NOTES.exists() else []


def await_actions(rig):
    until(lambda: rig.bus.has_owner(ACTIONS_NAME))
    # A button acts only once it has been seen up.
    time.sleep(0.5)


def start(rig, top, side='"clear"', pages="", chips="1637:23:24"):
    """A display with two buttons, and an action for each."""
    config = f"buttons = {{ top = {TOP}, side = {SIDE} }}\nactions.top = {top}\nactions.side = {side}\n"
    (main,) = rig.start(chips, config + pages)
    await_actions(rig)
    return main


def tap(line):
    for down in (True, False):
        button(line, down)
        time.sleep(0.2)


@pytest.fixture(autouse=True)
def nothing_left_over():
    yield
    print(sh(f"journalctl -n 20 -u {ACTIONS} -u {PAGES}"))
    NOTES.unlink(missing_ok=True)
    for grant in Path(f"/etc/systemd/system/{ACTIONS}.service.d").glob("*.conf"):
        sh(f"tm163x-grant --revoke {grant.stem}")


def test_a_button_runs_a_command_as_the_actions_user_and_a_page_reads_its_file(rig):
    reader = page(show="text", command=f"cat {NOTES}; ! touch {SHARED}/other", every_ms="1h", fail_text="none")
    command = f"! touch /var/tmp/other && ! head -c1 /dev/gpiochip0 && echo $(id -un) $(id -Gn) >{NOTES}"
    main = start(rig, shell(command), shell("tm163xctl text 1234"), reader)
    until(lambda: main.Contents)

    tap(TOP)
    until(lambda: main.Text == f"{ACTIONS} {ACTIONS}")
    assert [path.name for path in SHARED.iterdir()] == [NOTES.name]
    tap(SIDE)
    until(lambda: chip()["ram"].startswith("065b4f66"))

    verdict = sh(f"systemd-analyze security {ACTIONS}.service").splitlines()[-1]
    assert float(re.search(r": (\d+\.\d) ", verdict)[1]) <= 2.5, verdict


LISTENER = """
import sys; sys.path.insert(0, "/job/tests/support")
from client import *
main = Connection("unix:path=/run/dbus/system_bus_socket").display()
log = main.record("KeyPressed", "Triggered", "Finished")
Path(sys.argv[1]).touch()
until(lambda: log and log[-1][0] == "Finished")
print(*sorted(entry[0] for entry in log))
"""


def test_a_pages_command_hears_no_key(rig):
    """The same listener runs as root and as the actions' user, to show what there was to hear."""
    script = Path("/run/listener.py")
    script.write_text(LISTENER)
    signs = [Path("/run/listens"), Path(f"/run/{ACTIONS}/listens"), Path(f"/run/{PAGES}/listens")]
    listening_page = page(show="text", command=f"python3 -B {script} {signs[2]}", every_ms="1h")
    main = start(rig, '"text 1 --priority 1 --timeout-ms 100"', pages=listening_page)
    others = [
        subprocess.Popen(f"{user} python3 -B {script} {sign}", shell=True, stdout=subprocess.PIPE, text=True)
        for user, sign in zip(("", AS_ACTIONS), signs)
    ]
    until(lambda: all(sign.exists() for sign in signs))

    tap(TOP)
    heard = [each.communicate()[0] for each in others]
    sh(f"rm {script} {signs[0]}")
    assert heard == ["Finished KeyPressed Triggered\n", "Finished Triggered\n"]
    until(lambda: "Finished" in main.Text)
    assert main.Text == "Finished"


def test_a_forged_signal_runs_nothing(rig):
    """Either of two guards is enough: the policy drops it, and the service checks its sender."""
    main = start(rig, note("top"), note("side"))
    real = main.record("Triggered")
    tap(TOP)
    until(lambda: real and notes() == ["top"])

    # The real signal is copied with a fresh time, so only its sender is wrong.
    _, checksum, entry, _ = real[0]
    service = rig.bus.ask_bus("GetNameOwner", "s", ACTIONS_NAME)
    for user in (NOBODY, MEMBER, AS_PAGES):
        for destination in ("", f"--destination={service}"):
            signal = f"org.tm163x.TriggersPrivate1 Triggered sut {checksum} {entry} {time.monotonic_ns() // 1000}"
            sh(f"{user} busctl emit {destination} {main.path} {signal}")

    tap(SIDE)
    until(lambda: "side" in notes())
    assert notes() == ["top", "side"] and journal("-p warning", ACTIONS) == ""


def test_each_user_may_make_only_its_own_calls(rig):
    main = start(rig, '"page next"', pages=page(show="clock"))
    until(lambda: main.Contents)
    pages = "org.tm163x.Pages1 /org/tm163x/pages org.tm163x.Pages1"
    bus = "org.freedesktop.DBus / org.freedesktop.DBus"
    who_may = {
        f"{pages} Choose ss main next": [MEMBER, AS_ACTIONS],
        f"{pages} Snooze su main 0": [MEMBER, AS_ACTIONS],
        f"{ACTIONS_NAME} /org/tm163x/actions org.tm163x.ActionsPrivate1 GetReports": [MEMBER],
        f"{NAME} {main.path} org.tm163x.Private1 StepBrightness s up": [MEMBER, AS_ACTIONS],
        f"{NAME} {main.path} org.tm163x.Keypad1 GetPressed": [MEMBER],
        f"{NAME} /org/tm163x {NAME} Reload": [MEMBER],
        f"{bus} RequestName su {ACTIONS_NAME} 4": [AS_ACTIONS],
    }

    for call, allowed in who_may.items():
        for user in (MEMBER, AS_ACTIONS, AS_PAGES):
            answer = sh(f"{user} busctl call {call}", status=0 if user in allowed else 1)
            assert ("denied" in answer) == (user not in allowed), (user, call, answer)


def press_for_advice(rig, line, grant):
    """Presses a button whose command lacks a grant, and does what the log and doctor say."""
    advice = f"sudo tm163x-grant {grant}"
    tap(line)
    until(lambda: time.sleep(1) or advice in journal("-p warning", ACTIONS))
    assert advice in sh(f"{MEMBER} tm163xctl doctor", status=None)
    assert notes() == []

    sh(advice.removeprefix("sudo "))
    await_actions(rig)
    assert advice not in sh(f"{MEMBER} tm163xctl doctor", status=None)


@pytest.fixture
def harmless_poweroff():
    """systemd still starts poweroff.target, but that has nothing in it."""
    target = Path("/run/systemd/system/poweroff.target")
    target.write_text("[Unit]\nDefaultDependencies=no\n")
    sh("systemctl daemon-reload")
    assert unit("FragmentPath", target.name) == str(target)
    yield lambda: unit("ActiveState", target.name) == "active"
    sh(f"systemctl stop {target.name} && rm {target} && systemctl daemon-reload")


def test_the_power_key_is_refused_with_advice_until_its_grant(rig, harmless_poweroff):
    start(rig, f"[{shell('systemctl poweroff')}, {note('off')}]")
    press_for_advice(rig, TOP, "power")
    assert not harmless_poweroff()

    # The grant is for the actions alone.
    sh(f"{AS_PAGES} systemctl poweroff", status=1)
    tap(TOP)
    until(lambda: notes() == ["off"])
    until(harmless_poweroff)

    sh("tm163x-grant --revoke power")
    await_actions(rig)
    tap(TOP)
    until(lambda: time.sleep(1) or "tm163x-grant power" in journal("-p warning", ACTIONS))
    assert notes() == ["off"]


def buzzer_command():
    """The one that the manual gives for this release of Debian."""
    release = Path("/etc/debian_version").read_text().split(".")[0]
    manual = Path("/usr/share/doc/tm163xd/actions.md").read_text()
    return re.search(rf"(?m)^\| Debian {release},.*`(gpioset .*)`", manual)[1]


def test_sound_and_a_buzzer_each_work_after_their_own_grant(rig):
    sound = "aplay -q --samples=4800 /usr/share/sounds/alsa/Noise.wav"
    start(rig, f"[{shell(sound)}, {note('sound')}]", f"[{shell(buzzer_command())}, {note('buzzer')}]")
    press_for_advice(rig, TOP, "sound")
    press_for_advice(rig, SIDE, "gpio")

    tap(TOP)
    until(lambda: notes() == ["sound"])
    tap(SIDE)
    until(lambda: notes() == ["sound", "buzzer"])


@pytest.mark.same_on_each_release
def test_an_led_page_lights_its_led_until_the_pages_die(rig):
    rig.start("1638:23:24:25", page(show="indicator", indicator="led1", command="systemctl is-active dbus"))
    until(lambda: chip()["ram"].startswith("0001"))

    sh(f"systemctl kill --signal=KILL {PAGES}")
    until(lambda: chip()["ram"].startswith("0000"))
    until(lambda: chip()["ram"].startswith("0001"))


@pytest.mark.same_on_each_release
def test_an_alarm_starts_once_and_stays_hushed_through_a_stop(rig):
    alarm = page(show="text", command="echo ring", stay=True, wake=True)
    hooks = f"on_start = {note('start')}\non_end = {note('end')}\n"
    main = start(rig, '"snooze"', note("side"), page(show="text", value="calm") + alarm + hooks)

    def stop_and_start(text):
        sh("systemctl stop tm163xd && systemctl start tm163xd")
        await_actions(rig)
        until(lambda: main.Text == text)

    until(lambda: notes() == ["start"])
    stop_and_start("ring")
    tap(TOP)
    until(lambda: "end" in notes())
    stop_and_start("calm")
    tap(SIDE)
    until(lambda: "side" in notes())
    assert notes() == ["start", "end", "side"] and main.Text == "calm"


def test_the_example_script_runs_for_a_plain_member_of_gpio(rig):
    (main,) = rig.start("1637:23:24", f"buttons.top = {TOP}")
    script = subprocess.Popen(f"exec {MEMBER} /usr/share/tm163xd/scripts/counter.sh", shell=True,
                              start_new_session=True)
    try:
        until(lambda: main.Text == "PUSH")
        until(lambda: tap(TOP) or main.Text.isdigit())
        sh("systemctl restart tm163xd; tm163xctl text back")
        until(lambda: tap(TOP) or main.Text.isdigit())
        assert int(main.Text) > 1 and chip()["brightness"] == 5
    finally:
        sh(f"kill -s KILL -- -{script.pid}")
        script.wait()


def test_commands_start_in_a_folder_that_they_can_write(rig):
    main = start(rig, shell(f"mkfifo pipe && pwd >>{NOTES}"), pages=page(show="text", command="touch x && pwd"))
    tap(TOP)
    until(lambda: notes() == [f"/run/{ACTIONS}"] and main.Text == f"/run/{PAGES}")
