import json
import signal

import pytest
from client import ROOT, CallError, until
from sandbox import table


def test_an_unchanged_display_is_not_disturbed(box):
    steady = table(extra="refresh_ms = 3600000\nkeypad.long_press_ms = 0")
    main = box.start(steady + table("old", dio=5))
    main.ShowText("held", hold=True)
    main.PressKey(1)
    until(main.GetPressed)
    frames = main.Statistics["frames"]
    signals = main.record("PropertiesChanged", "Finished", "KeyReleased")
    comings = box.bus.root.record("InterfacesAdded", "InterfacesRemoved")

    box.reload(table("new", dio=5, extra='text = "2"') + steady)

    until(lambda: len(comings) == 2)
    assert [entry[:2] for entry in comings] == [
        ("InterfacesRemoved", ROOT + "/display/old"), ("InterfacesAdded", ROOT + "/display/new"),
    ]
    until(lambda: box.bus.display("new").Ram == "5b 00 00 00 00 00")
    assert (signals, main.Text, main.GetPressed()) == ([], "held", [1])
    assert main.Statistics["frames"] == frames


def test_a_changed_display_keeps_what_callers_set(box):
    main = box.start(table())
    main.SetBrightness(6)
    main.ShowText("21.5", hold=True)
    box.reload(table(extra='board = "dots4"'))
    until(lambda: (main.Ram, main.Control) == ("5b 86 6d 00 00 00", 14))
    box.reload(table(extra='brightness = 1\ntext = "7"'))
    until(lambda: (main.Ram, main.Control) == ("07 00 00 00 00 00", 9))


def test_content_on_a_dropped_display_finishes(box):
    main = box.start(table())
    log = main.record("Finished")
    main.ShowText("1", priority=3)
    box.reload("")
    assert until(lambda: log) == [("Finished", 3, "dismissed")]


def test_a_bad_file_is_reported_and_the_old_config_runs_on(box):
    main = box.start(table())
    with pytest.raises(CallError) as refused:
        box.reload(table(extra="brightness = 9"))
    assert refused.value.name == "org.tm163x.Error.BadConfig"
    assert refused.value.message.endswith(":5: display.main: brightness must be 0 to 7, not 9")
    assert refused.value.message in box.log()
    assert refused.value.message in box.ctl("reload", status=78).stderr
    main.SetText("1")
    assert main.Ram == "06 00 00 00 00 00"


def test_sighup_and_the_command_reload_too(box):
    main = box.start(table())
    box.config.write_text(table(extra="brightness = 1"))
    box.daemon.send_signal(signal.SIGHUP)
    until(lambda: main.Brightness == 1)
    box.config.write_text(table(extra="brightness = 2"))
    box.ctl("reload")
    assert main.Brightness == 2


def test_the_command_prints_warnings_apart_from_its_json(box):
    box.start(table())
    assert box.ctl("reload").stderr == ""
    box.config.write_text(table(extra='page = [{ show = "clock", format = "HH:MM" }]'))
    said = box.ctl("reload", "--json")
    assert said.stderr.startswith(f"tm163xctl: warning: {box.config}:5: ")
    assert "format has no %" in said.stderr
    assert json.loads(said.stdout) == {"ok": True}
